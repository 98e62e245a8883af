//! `*`, `+`, `?` and counts in braces.

use super::ast::{GroupKind, Kind, Node, Quantifier};
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::flavor::{
    Flags, Halves, OmittedMinimum, Repeatable, StrayCount, Suffixes, Units, VerbKind,
};
use crate::hir::{CharSet, Direction, Greed, surrogate};
use crate::limits;
use crate::span::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Symbol,
    /// `{n}`
    Exact,
    Range,
}

impl Parser<'_> {
    /// The atom with the quantifiers that follow it.
    pub(super) fn quantified(&mut self, mut atom: Node) -> Node {
        if let Kind::Literal(c @ '\u{10000}'..) = atom.kind
            && self.rules.text.units == Units::Utf16(Halves::Allowed)
        {
            return self.quantified_pair(c, atom);
        }
        let start = atom.span.start;
        let mut previous = None;
        let mut is_repeated = false;
        loop {
            self.skip_ignored();
            let counts = &self.rules.counts;
            let is_stray_count = counts.stray == StrayCount::Ignored && self.cursor.sees("{");
            if self.is_quoting || (previous.is_some() && is_stray_count) {
                return atom;
            }
            let Some((quantifier, span)) = self.quantifier() else {
                return atom;
            };
            let misuse = match previous {
                Some(first) if counts.suffixes != Suffixes::Stacking => {
                    Some(self.doubled(first, span))
                }
                Some(_) => None,
                None => self.unrepeatable(&atom, span),
            };
            previous = Some(span);
            if let Some(mistake) = misuse {
                self.report.add(mistake);
            } else if is_repeated && self.deepest >= limits::DEEPEST_NESTING {
                self.abandon(limits::too_deep(span));
            } else {
                // Stacked quantifiers nest without parentheses, so they count as groups do.
                self.deepest += usize::from(is_repeated);
                is_repeated = true;
                atom = self.node(Kind::Repeat(quantifier, Box::new(atom)), start);
                self.check_product(&atom, quantifier, span);
            }
        }
    }

    /// In UTF-16, a quantifier after a character above U+FFFF repeats only its second half.
    fn quantified_pair(&mut self, c: char, whole: Node) -> Node {
        let half = |code| Node {
            kind: CharSet::single(code).into(),
            ..whole
        };
        let (high, low) = surrogate::split(c.into());
        let low = self.quantified(half(low));
        match low.kind {
            Kind::Repeat(..) => self.node(Kind::Sequence(vec![half(high), low]), whole.span.start),
            _ => whole,
        }
    }

    fn check_product(&mut self, repeat: &Node, quantifier: Quantifier, span: Span) {
        let largest = self.rules.counts.largest;
        if !self.rules.counts.limits_product || !(2..=largest).contains(&quantifier.copies()) {
            return;
        }
        // Only the innermost count that is too large is to blame.
        let product = copies(repeat);
        if product > largest && product / quantifier.copies() <= largest {
            let message = format!(
                "this count and those inside it multiply to {product}: the limit is {largest}"
            );
            self.report.add(
                Diagnostic::new(message, span)
                    .help("lower a count, or write the repeated part out"),
            );
        }
    }

    /// Reads a quantifier that stands where an atom should.
    pub(super) fn stray_quantifier(&mut self) -> Option<Parsed<Kind>> {
        let counts = &self.rules.counts;
        let is_brace = self.cursor.peek() == Some('{');
        if is_brace && counts.stray == StrayCount::Literal {
            return None;
        }
        let first = self.cursor.next_span();
        let mistake = match self.quantifier() {
            Some(_) if is_brace && counts.stray == StrayCount::Ignored => {
                return Some(Ok(Kind::Empty));
            }
            Some((_, span)) => {
                let quantifier = self.cursor.quote(span.start);
                let symbol = self.cursor.text(first);
                Diagnostic::new(format!("{quantifier} has nothing to repeat"), span).help(format!(
                    r"put what should repeat before it, or write `\{symbol}` for the character"
                ))
            }
            None if is_brace && !counts.literal_brace => {
                self.cursor.bump();
                Diagnostic::new("this `{` does not open a count", first)
                    .help(r"write a count such as `{2}` or `{0,5}`, or `\{` for the character")
            }
            None => return None,
        };
        Some(Err(mistake.into()))
    }

    pub(super) fn quantifier(&mut self) -> Option<(Quantifier, Span)> {
        let start = self.cursor.at;
        let (min, max, form) = match self.cursor.peek()? {
            '*' => (0, None, Form::Symbol),
            '+' => (1, None, Form::Symbol),
            '?' => (0, Some(1), Form::Symbol),
            '{' => self.count()?,
            _ => return None,
        };
        self.cursor.bump();
        let mut span = self.cursor.since(start);
        self.check_count(min, max, span);

        let counts = &self.rules.counts;
        if counts.detached_suffix {
            self.skip_ignored();
        }
        let (may_be_lazy, may_be_possessive) = match counts.suffixes {
            _ if self.is_quoting => (false, false),
            Suffixes::Lazy => (true, false),
            Suffixes::LazyOrPossessive => (true, true),
            Suffixes::Stacking => (form != Form::Exact, form == Form::Symbol),
        };
        let is_lazy = may_be_lazy && self.cursor.eat('?');
        let is_possessive = !is_lazy && may_be_possessive && self.cursor.eat('+');
        if is_lazy || is_possessive {
            span.end = self.cursor.at;
        }
        let greed = if is_possessive || is_lazy == self.flags.has(Flags::SWAP_GREED) {
            Greed::Greedy
        } else {
            Greed::Lazy
        };
        Some((
            Quantifier {
                min,
                max,
                greed,
                is_possessive,
            },
            span,
        ))
    }

    pub(super) fn sees_count(&mut self) -> bool {
        let before = self.cursor;
        let is_count = self.cursor.sees("{") && self.count().is_some();
        self.cursor = before;
        is_count
    }

    /// Reads from `{` up to its `}`, if they hold a count.
    fn count(&mut self) -> Option<(u32, Option<u32>, Form)> {
        let counts = &self.rules.counts;
        let mut ahead = self.cursor;
        let mut number_after = |mark| {
            if !ahead.eat(mark) {
                return None;
            }
            if counts.padded {
                ahead.skip_blanks();
            }
            if !counts.zero_padded && matches!(ahead.rest(), [b'0', b'0'..=b'9', ..]) {
                return None;
            }
            let number = ahead.decimal();
            if counts.padded {
                ahead.skip_blanks();
            }
            Some(number)
        };
        let count = match (
            number_after('{')?,
            number_after(','),
            counts.omitted_minimum,
        ) {
            (Some(exact), None, _) => (exact, Some(exact), Form::Exact),
            (Some(min), Some(max), _) => (min, max, Form::Range),
            (None, Some(max @ Some(_)), OmittedMinimum::WithMaximum)
            | (None, Some(max), OmittedMinimum::Always) => (0, max, Form::Range),
            _ => return None,
        };
        ahead.sees("}").then(|| {
            self.cursor = ahead;
            count
        })
    }

    fn check_count(&mut self, min: u32, max: Option<u32>, span: Span) {
        let counts = &self.rules.counts;
        let has_leading_zero = || {
            self.cursor
                .text(span)
                .split(['{', ',', ' ', '}'])
                .any(|number| number.len() > 1 && number.starts_with('0'))
        };
        if !self.rules.references.leading_zeros && has_leading_zero() {
            self.report.add(super::reference::leading_zero(span));
        } else if min.max(max.unwrap_or(0)) > counts.largest {
            let mut mistake = limits::count_too_large(counts.largest, span);
            if counts.limits_product {
                mistake = mistake.help("write several in a row, as in `a{1000}a{1000}`");
            }
            self.report.add(mistake);
        } else if let Some(max) = max
            && max < min
            && !counts.reversed_fails
        {
            self.report.add(
                Diagnostic::new(
                    format!("this count's minimum, {min}, is above its maximum, {max}"),
                    span,
                )
                .help(format!("write `{{{max},{min}}}`")),
            );
        }
    }

    fn doubled(&self, first: Span, second: Span) -> Diagnostic {
        let (inner, outer) = (self.cursor.text(first), self.cursor.text(second));
        let help = if outer == "+" && self.rules.counts.suffixes == Suffixes::Lazy {
            match self.rules.groups.openers.find(b"?>") {
                Some(_) => {
                    format!("this flavor has no possessive quantifiers; write `(?>x{inner})`")
                }
                None => "this flavor has no possessive quantifiers; remove the `+`".to_owned(),
            }
        } else {
            "remove one, or put the first and what it repeats in `(?:...)`".to_owned()
        };
        Diagnostic::new("a quantifier cannot follow another", second).help(help)
    }

    fn unrepeatable(&self, atom: &Node, quantifier: Span) -> Option<Diagnostic> {
        let repeatable = self.rules.counts.repeatable;
        let what = match atom.kind {
            Kind::Literal(c) if c.len_utf16() == 2 && self.rules.text.units.is_utf16() => {
                let mistake =
                    Diagnostic::unsupported("repeating half of a surrogate pair", quantifier);
                return Some(mistake.help("the engine repeats only the character's second half; put the character in `(?:...)`"));
            }
            _ if repeatable == Repeatable::LookaroundAndAnchors => return None,
            Kind::Anchor(_) => "an anchor",
            Kind::ResetStart => r"`\K`",
            Kind::Verb(verb, _) if verb != VerbKind::Accept => "a verb",
            Kind::Group(GroupKind::Around(Direction::Behind, _), _)
                if repeatable != Repeatable::Lookaround =>
            {
                "a lookbehind"
            }
            Kind::Group(GroupKind::Around(..), _) if repeatable == Repeatable::Nothing => {
                "a lookahead"
            }
            _ => return None,
        };
        Some(
            Diagnostic::new(format!("{what} cannot be repeated"), quantifier)
                .also(atom.span, "this consumes nothing")
                .help("remove the quantifier, or put a backslash before it to match the character"),
        )
    }
}

/// The most copies that writing out its counts would make of any part of a node.
fn copies(node: &Node) -> u32 {
    let inner = node.children().into_iter().map(copies).max().unwrap_or(1);
    match node.kind {
        Kind::Repeat(Quantifier { max: Some(0), .. }, _) => 1,
        Kind::Repeat(quantifier, _) => inner.saturating_mul(quantifier.copies().max(1)),
        _ => inner,
    }
}
