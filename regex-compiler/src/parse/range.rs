//! Ranges in a class, and the hyphens that make none.

use super::Parser;
use super::class::{Member, Union, is_newline};
use crate::classes::{Casing, with_a_case_in};
use crate::diagnostic::Diagnostic;
use crate::flavor::{CaselessRanges, LooseHyphen, Operators};
use crate::hir::CharSet;
use crate::span::Span;

impl Parser<'_> {
    /// Reads one member, or two with a hyphen between them.
    pub(super) fn range(&mut self, union: &mut Union) {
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
}
