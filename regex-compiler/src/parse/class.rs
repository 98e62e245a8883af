//! Classes in square brackets.

use super::ast::{Class, Kind};
use super::named_class::collating;
use super::{Parsed, Parser};
use crate::classes::{Casing, Expansion, with_a_case_in};
use crate::diagnostic::Diagnostic;
use crate::flavor::{
    Anchor, CaselessRanges, Flags, Halves, LooseHyphen, Operators, Posix, PosixSlips, Units,
};
use crate::hir::{CharSet, surrogate};
use crate::span::Span;

/// One item of a class.
pub(super) enum Member {
    Char(u32),
    /// Its case is already dealt with.
    Set(CharSet),
}

/// The members on one side of an operator.
#[derive(Default)]
struct Union {
    /// Literals and ranges, to which case folding applies.
    listed: Vec<(u32, u32)>,
    /// What has had its case dealt with.
    named: Vec<(u32, u32)>,
    expanding_by_name: Vec<(u32, u32)>,
}

impl Union {
    fn is_empty(&self) -> bool {
        self.listed.is_empty() && self.named.is_empty()
    }
}

impl Parser<'_> {
    /// Reads the class whose `[` is at `start`.
    pub(super) fn class(&mut self, start: usize) -> Parsed<Kind> {
        if self.rules.classes.operators == Operators::UnicodeSets {
            return self.unicode_set(start);
        }
        if let Posix::Classes(_, PosixSlips::Invalid) = self.rules.classes.posix {
            for (spelling, anchor) in [("[:<:]]", Anchor::WordStart), ("[:>:]]", Anchor::WordEnd)] {
                if self.cursor.eat_str(spelling) {
                    return Ok(Kind::Sequence(vec![self.node(Kind::Anchor(anchor), start)]));
                }
            }
            if let Some(span) = self.posix_span(start) {
                let is_class = self.cursor.sees(":");
                self.cursor.at = span.end;
                let mistake = Diagnostic::new("a POSIX class must stand inside a class", span)
                    .help("add another pair of brackets, as in `[[:alpha:]]`");
                return Err(if is_class {
                    mistake.into()
                } else {
                    collating(span)
                });
            }
        }
        let mut class = self.bracketed(start);
        class.members = self.finish_set(class.members, start)?;
        Ok(Kind::Class(class))
    }

    /// Reads from after the `[` at `start` to after its `]`.
    pub(super) fn bracketed(&mut self, start: usize) -> Class {
        let opener = self.cursor.since(start);
        if !self.rules.classes.always_spaced {
            self.skip_ignored_in_class();
        }
        let is_negated = !self.is_quoting && self.cursor.eat('^');
        let mut union = Union::default();
        let mut left: Option<CharSet> = None;
        let mut subtracted = None;
        let mut is_first = true;
        loop {
            self.skip_ignored_in_class();
            if self.cursor.is_at_end() || self.report.is_full() {
                self.abandon(self.unclosed(opener));
                break;
            }
            if !self.is_quoting {
                if (!is_first || self.rules.classes.may_be_empty) && self.cursor.eat(']') {
                    break;
                }
                if self.eat_intersection() {
                    left = self.intersect(left, std::mem::take(&mut union), opener);
                    is_first = false;
                    continue;
                }
                self.note_ampersands();
                if !is_first && self.sees_subtraction() {
                    subtracted = self.subtracted();
                    continue;
                }
            }
            self.range(&mut union);
            is_first = false;
        }

        let singles = CharSet::new(
            union
                .listed
                .iter()
                .copied()
                .filter(|(low, high)| low == high),
        );
        if !(is_negated && singles.as_single().is_some()) {
            self.spells_newline |= union
                .listed
                .iter()
                .any(|&(low, high)| is_newline(low) || is_newline(high));
        }
        let expanding = match self.settings.casing(self.flags).expansion() {
            Expansion::Ranges if !is_negated => CharSet::new(union.listed.iter().copied()),
            Expansion::Singles if !is_negated => singles,
            _ => CharSet::default(),
        };
        let by_name = std::mem::take(&mut union.expanding_by_name);
        let by_name = CharSet::new(by_name.into_iter().filter(|_| !is_negated));
        let mut members = self.intersect(left, union, opener).unwrap_or_default();
        if is_negated {
            members = self.negate(&members);
        }
        if let Some(subtracted) = subtracted {
            members = members.difference(&subtracted);
        }
        Class {
            expanding: expanding.intersection(&members),
            expanding_by_name: by_name.intersection(&members),
            members,
        }
    }

    /// The members of a named class that also match their folding of several characters.
    ///
    /// A negated name, which holds the last code point, gives none. Ruby's `(?i)[\W]` does match
    /// `ss`, for the sake of `ß`, but no one means that.
    pub(super) fn expanding_by_name(&self, members: &CharSet) -> CharSet {
        match self.settings.casing(self.flags).expansion() {
            Expansion::Ranges if !members.contains(char::MAX.into()) => members.clone(),
            _ => CharSet::default(),
        }
    }

    fn skip_ignored_in_class(&mut self) {
        loop {
            let at = self.cursor.at;
            let is_overridden = !self.is_quoting
                && matches!(self.cursor.rest(), [b'\\', escape @ ..] if self.rules.escapes.in_class.find(escape).is_some());
            if !is_overridden && !self.skip_quote_mark() && !self.is_quoting {
                if self.rules.classes.always_spaced {
                    self.skip_spacing();
                } else if self.flags.has(Flags::SPACED_CLASSES) {
                    self.cursor.skip_blanks();
                }
            }
            if self.cursor.at == at {
                return;
            }
        }
    }

    fn sees_intersection(&self) -> bool {
        match self.rules.classes.operators {
            Operators::NestingAndIntersection => self.cursor.sees("&&"),
            Operators::SubtractionAndIntersection => self.cursor.sees("&&["),
            Operators::None | Operators::Subtraction | Operators::UnicodeSets => false,
        }
    }

    fn eat_intersection(&mut self) -> bool {
        self.sees_intersection() && self.cursor.eat_str("&&")
    }

    fn intersect(&mut self, left: Option<CharSet>, right: Union, span: Span) -> Option<CharSet> {
        if right.is_empty() && self.rules.classes.skips_empty_operand {
            return left;
        }
        let mut members = self.fold(&CharSet::new(right.listed), span);
        if !right.named.is_empty() {
            members = CharSet::new(
                right
                    .named
                    .into_iter()
                    .chain(members.ranges().iter().copied()),
            );
        }
        Some(match left {
            Some(left) => {
                self.charge(&left, span);
                left.intersection(&members)
            }
            None => members,
        })
    }

    fn sees_subtraction(&self) -> bool {
        let operators = self.rules.classes.operators;
        matches!(
            operators,
            Operators::Subtraction | Operators::SubtractionAndIntersection
        ) && self.cursor.sees("-[")
    }

    fn subtracted(&mut self) -> Option<CharSet> {
        let start = self.cursor.at;
        self.cursor.eat_str("-[");
        let inner = self.inner_class(start + 1);
        if !self.cursor.sees("]") && !self.cursor.is_at_end() {
            self.report.add(
                Diagnostic::new(
                    "a subtraction must come last in its class",
                    self.cursor.since(start),
                )
                .help("move what follows it to before the hyphen"),
            );
        }
        inner
    }

    fn inner_class(&mut self, start: usize) -> Option<CharSet> {
        self.nested(self.cursor.since(start), |parser| {
            parser.bracketed(start).members
        })
    }

    /// Reads one member, or two with a hyphen between them.
    fn range(&mut self, union: &mut Union) {
        let start = self.cursor.at;
        let opens_bracket = self.cursor.sees("[") && !self.cursor.sees("[:");
        let Some(first) = self.member() else { return };
        let is_nested =
            opens_bracket && self.rules.classes.operators == Operators::NestingAndIntersection;
        let loose_hyphen = self.rules.classes.loose_hyphen;
        let can_open_range = match first {
            Member::Char(_) => true,
            Member::Set(_) if loose_hyphen == LooseHyphen::AsFalseRange => true,
            Member::Set(_) => !is_nested && loose_hyphen < LooseHyphen::AfterClass,
        };
        if !can_open_range || !self.eat_range_hyphen() {
            return self.add(union, first, start);
        }
        let Some(last) = self.member() else { return };
        let span = self.cursor.since(start);
        match (self.range_end(first), self.range_end(last)) {
            (Member::Char(low), Member::Char(high)) if low <= high => {
                self.add_range(union, low, high, span);
                let hyphen = self.cursor.next_span();
                if loose_hyphen == LooseHyphen::Nowhere && self.eat_range_hyphen() {
                    self.report.add(
                        Diagnostic::new(
                            "this flavor takes no hyphen straight after a range",
                            hyphen,
                        )
                        .help(r"write `\-`, or move it to the end of the class"),
                    );
                }
            }
            (Member::Char(_), Member::Char(_)) => self.report.add(self.backward_range(start)),
            (first, last) if loose_hyphen >= LooseHyphen::EitherSide => {
                for member in [first, Member::Char(b'-'.into()), last] {
                    self.add(union, member, start);
                }
            }
            _ => self.report.add(self.range_of_class(start)),
        }
    }

    pub(super) fn unclosed(&self, opener: Span) -> Diagnostic {
        let mut help = r"end it with `]`, or write `\[` for the character".to_owned();
        if !self.rules.classes.may_be_empty {
            help += "; a `]` that comes first in a class is a member";
        }
        Diagnostic::new("this class is never closed", opener).help(help)
    }

    pub(super) fn backward_range(&self, start: usize) -> Diagnostic {
        let mut end = self.cursor;
        if self.has_half_left {
            end.bump();
        }
        let range = end.quote(start);
        let help = match self.rules.text.units.is_utf16()
            && range.chars().any(|c| c.len_utf16() == 2)
        {
            true => {
                "a character above U+FFFF is two members of a class, unless the `unicode` option is given"
            }
            false => r"put the lower character first, or write `\-` for a hyphen",
        };
        Diagnostic::new(
            format!("the range {range} runs backwards"),
            end.since(start),
        )
        .help(help)
    }

    pub(super) fn range_of_class(&self, start: usize) -> Diagnostic {
        let message = format!(
            "{} is not a range: one end is a class",
            self.cursor.quote(start)
        );
        Diagnostic::new(message, self.cursor.since(start))
            .help(r"write `\-` for a hyphen, or move it to the end of the class")
    }

    /// Boost puts the ends of a range in lower case before it looks at their order.
    fn range_end(&self, member: Member) -> Member {
        let casing = self.settings.casing(self.flags);
        match (member, self.rules.classes.caseless_ranges, casing) {
            (Member::Char(code @ 0x41..=0x5A), CaselessRanges::LowerCase, Casing::Ascii) => {
                Member::Char(code | 0x20)
            }
            (member, ..) => member,
        }
    }

    fn add_range(&mut self, union: &mut Union, low: u32, high: u32, span: Span) {
        let range = CharSet::range(low, high);
        let casing = self.settings.casing(self.flags);
        let members = match (self.rules.classes.caseless_ranges, casing) {
            (CaselessRanges::MembersAnd(rows), Casing::Unicode(_)) => {
                let rows = rows.iter().filter(|row| range.contains(row.0.into()));
                let more = CharSet::of_chars(&rows.map(|row| row.1).collect::<String>());
                union.named.extend_from_slice(more.ranges());
                return union.listed.push((low, high));
            }
            (CaselessRanges::CasesOfText, Casing::Unicode(_)) => {
                with_a_case_in(&range, &self.fold(&range, span))
            }
            (CaselessRanges::LowerCase, Casing::Ascii) => {
                casing.apply(&range.difference(&CharSet::range(0x41, 0x5A)))
            }
            _ => return union.listed.push((low, high)),
        };
        self.spells_newline |= is_newline(low) || is_newline(high);
        union.named.extend_from_slice(members.ranges());
    }

    fn eat_range_hyphen(&mut self) -> bool {
        self.skip_ignored_in_class();
        let before = self.cursor;
        if self.is_quoting || self.sees_subtraction() || !self.cursor.eat('-') {
            return false;
        }
        self.skip_ignored_in_class();
        let opens_class = self.rules.classes.operators == Operators::NestingAndIntersection
            && self.rules.classes.loose_hyphen >= LooseHyphen::AfterClass
            && self.cursor.sees("[");
        let is_literal = self.cursor.sees("]") || opens_class || self.sees_intersection();
        if self.cursor.is_at_end() || (is_literal && !self.is_quoting) {
            (self.cursor, self.is_quoting) = (before, false);
            return false;
        }
        true
    }

    fn add(&mut self, union: &mut Union, member: Member, start: usize) {
        match member {
            Member::Char(code) => union.listed.push((code, code)),
            Member::Set(set) => {
                self.charge(&set, self.cursor.since(start));
                union.named.extend_from_slice(set.ranges());
                let expanding = self.expanding_by_name(&set);
                union
                    .expanding_by_name
                    .extend_from_slice(expanding.ranges());
            }
        }
    }

    /// `None` after a mistake.
    fn member(&mut self) -> Option<Member> {
        let start = self.cursor.at;
        let member = match self.cursor.bump()? {
            c if self.is_quoting => Ok(Member::Char(c.into())),
            '\\' => self.class_escape(start),
            '[' => match self.posix_class(start) {
                Some(members) => members.map(Member::Set),
                None if self.opens_nested_class(start) => Ok(Member::Set(self.inner_class(start)?)),
                None => Ok(Member::Char(b'['.into())),
            },
            c => Ok(Member::Char(c.into())),
        };
        let member = member.and_then(|member| match member {
            Member::Char(code) if code > self.max_unit() => {
                self.half(code, start).map(Member::Char)
            }
            _ => Ok(member),
        });
        self.report.check(member)
    }

    /// A character above U+FFFF is two members of a class of UTF-16 units, so it is read twice.
    fn half(&mut self, code: u32, start: usize) -> Parsed<u32> {
        if self.rules.text.units != Units::Utf16(Halves::Allowed) {
            return Err(self.half_a_pair(start));
        }
        let (high, low) = surrogate::split(code);
        self.has_half_left = !self.has_half_left;
        if !self.has_half_left {
            return Ok(low);
        }
        self.cursor.at = start;
        Ok(high)
    }

    fn opens_nested_class(&self, start: usize) -> bool {
        match self.rules.classes.operators {
            Operators::NestingAndIntersection => true,
            Operators::SubtractionAndIntersection => self.cursor.before(start).ends_with(b"&&"),
            Operators::None | Operators::Subtraction | Operators::UnicodeSets => false,
        }
    }
}

pub(super) fn is_newline(code: u32) -> bool {
    code == u32::from(b'\r') || code == u32::from(b'\n')
}
