//! Classes in square brackets.

use super::ast::{Class, Kind};
use super::named_class::collating;
use super::{Parsed, Parser};
use crate::classes::MultiCharFold;
use crate::diagnostic::Diagnostic;
use crate::flavor::{Anchor, Flags, Halves, Operators, Posix, PosixSlips, Units};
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
pub(super) struct Union {
    /// Literals and ranges, to which case folding applies.
    pub listed: Vec<(u32, u32)>,
    /// What has had its case dealt with.
    pub named: Vec<(u32, u32)>,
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
            MultiCharFold::Ranges if !is_negated => CharSet::new(union.listed.iter().copied()),
            MultiCharFold::Singles if !is_negated => singles,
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
            MultiCharFold::Ranges if !members.contains(char::MAX.into()) => members.clone(),
            _ => CharSet::default(),
        }
    }

    pub(super) fn skip_ignored_in_class(&mut self) {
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

    pub(super) fn sees_intersection(&self) -> bool {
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

    pub(super) fn sees_subtraction(&self) -> bool {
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

    pub(super) fn unclosed(&self, opener: Span) -> Diagnostic {
        let mut help = r"end it with `]`, or write `\[` for the character".to_owned();
        if !self.rules.classes.may_be_empty {
            help += "; a `]` that comes first in a class is a member";
        }
        Diagnostic::new("this class is never closed", opener).help(help)
    }

    pub(super) fn add(&mut self, union: &mut Union, member: Member, start: usize) {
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
    pub(super) fn member(&mut self) -> Option<Member> {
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
