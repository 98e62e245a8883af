//! `(?(condition)yes|no)`.

use super::ast::{Condition, Conditional, GroupKind, Kind, Name, Role, Target};
use super::sequence::Branches;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::flavor::{BareWord, Opener, Takes, Test};
use crate::hir::{AroundKind, Direction};
use crate::span::Span;

/// The release of PCRE2 that `(?(VERSION...)` is compared with.
const VERSION: (u32, u32) = (10, 46);

impl Parser<'_> {
    /// Reads from after `(?(` up to the conditional's `)`.
    pub(super) fn conditional(&mut self) -> Kind {
        self.is_at_start = false;
        let condition = self.condition();
        let condition = self
            .report
            .check(condition)
            .unwrap_or(Condition::Known(true));
        let mut branches = self.branches(Branches::Consecutive).into_iter();
        let Some(yes) = branches.next() else {
            return Kind::Empty;
        };
        let no = if let Condition::Define = condition {
            None
        } else {
            branches.next()
        };
        if let Some(extra) = branches.next() {
            self.report.add(extra_branch(&condition, extra.span.start));
        }
        Kind::Conditional(Box::new(Conditional { condition, yes, no }))
    }

    /// Reads a condition and its `)`.
    fn condition(&mut self) -> Parsed<Condition> {
        let rules = &self.rules.groups.conditions;
        let start = self.cursor.at - 1;
        let opener = self
            .rules
            .groups
            .openers
            .find(self.cursor.rest())
            .map(|row| row.1);
        if rules.assertions
            && let Some(Opener::Around(_, AroundKind::Positive | AroundKind::Negative)) = opener
        {
            let kind = self.group(start)?.unwrap_or(Kind::Empty);
            return Ok(Condition::Holds(self.node(kind, start)));
        }
        if rules.bare_word == BareWord::GroupOrLookahead && !self.sees_known_group() {
            return self.implicit_lookahead(start, opener);
        }
        let inside = self.cursor;
        let condition = match opener {
            Some(Opener::Unsupported(what)) => {
                Err(Diagnostic::unsupported(what, self.cursor.next_span()).into())
            }
            _ => self.test(),
        }
        .and_then(|condition| {
            if self.cursor.eat(')') {
                Ok(condition)
            } else {
                Err(self.bad_condition())
            }
        });
        if condition.is_err() {
            self.cursor = inside;
            self.skip_group();
        }
        condition
    }

    /// Reads a condition that is no assertion, up to its `)`.
    fn test(&mut self) -> Parsed<Condition> {
        let rules = &self.rules.groups.conditions;
        if let Some(number) = self.signed_digits() {
            if !self.cursor.sees(")") {
                return Err(self.bad_condition());
            }
            return self
                .refer_to(number, Takes::Number, Role::Condition)
                .map(Condition::Group);
        }
        let before = self.cursor;
        if let Some((spelling, test)) = rules.tests.find(self.cursor.rest()) {
            self.cursor.eat_str(spelling.trim_end_matches(')'));
            match test {
                Test::Group(takes, closer) => {
                    let name = self.delimited_name(closer)?;
                    return self
                        .refer_to(name, takes, Role::Condition)
                        .map(Condition::Group);
                }
                Test::NamedRecursion => {
                    let name = self.bare_word();
                    return self
                        .refer_to(name, Takes::Name, Role::CallCondition)
                        .map(Condition::Group);
                }
                Test::Recursion => {
                    self.cursor.decimal();
                    if self.cursor.sees(")") {
                        self.cursor = before;
                        let word = self.bare_word();
                        return Ok(Condition::Group(self.refer(
                            Role::AmbiguousCondition,
                            Target::Name(word.text),
                            word.span,
                        )));
                    }
                }
                Test::Define => return Ok(Condition::Define),
                Test::Version if matches!(self.cursor.peek(), Some('=' | '>' | '<')) => {
                    return self.version(before.at);
                }
                Test::Version => {}
            }
            self.cursor = before;
        }
        let name = self.bare_word();
        if rules.bare_word == BareWord::Invalid || name.text.is_empty() || !self.cursor.sees(")") {
            self.cursor = before;
            return Err(self.bad_condition());
        }
        self.refer_to(name, Takes::Name, Role::Condition)
            .map(Condition::Group)
    }

    fn bare_word(&mut self) -> Name {
        let rest = self.rules.groups.names.rest;
        let span = self.cursor.skip_while(|c| c != ')' && rest.admits(c));
        Name {
            text: self.cursor.text(span),
            span,
        }
    }

    fn sees_known_group(&mut self) -> bool {
        let before = self.cursor;
        let word = self.bare_word();
        let is_known = self
            .known
            .as_ref()
            .is_some_and(|known| known.has_name(&word.text));
        let is_group = word.text.starts_with(|c: char| c.is_ascii_digit())
            || (is_known && self.cursor.sees(")"));
        self.cursor = before;
        is_group
    }

    /// .NET's `(?(pattern)`, which looks ahead for the pattern.
    fn implicit_lookahead(&mut self, start: usize, opener: Option<Opener>) -> Parsed<Condition> {
        let kind = match opener {
            Some(Opener::Named(_) | Opener::Comment) => {
                let mistake = self.bad_condition();
                self.skip_group();
                return Err(mistake);
            }
            Some(_) => self.group(start)?.unwrap_or(Kind::Empty),
            None => {
                let (opener, outer) = (self.cursor.since(start), self.flags);
                let body = self.alternation(Branches::Consecutive);
                self.flags = outer;
                self.close(opener, None);
                Kind::Group(GroupKind::NonCapturing, Box::new(body))
            }
        };
        let lookahead = GroupKind::Around(Direction::Ahead, AroundKind::Positive);
        let body = Box::new(self.node(kind, start));
        Ok(Condition::Holds(
            self.node(Kind::Group(lookahead, body), start),
        ))
    }

    fn version(&mut self, start: usize) -> Parsed<Condition> {
        let or_later = self.cursor.eat('>');
        match self.version_number() {
            Some(version) if self.cursor.sees(")") => Ok(Condition::Known(
                VERSION == version || (or_later && VERSION > version),
            )),
            _ => Err(Diagnostic::new(
                "this test of the version is malformed",
                self.cursor.since(start),
            )
            .help("write it as in `(?(VERSION>=10.4)...)` or `(?(VERSION=10.46)...)`")
            .into()),
        }
    }

    fn version_number(&mut self) -> Option<(u32, u32)> {
        let major = self.cursor.eat('=').then(|| self.cursor.decimal())??;
        let minor = if self.cursor.eat('.') {
            self.cursor.digits(10, 1)? * 10 + self.cursor.digits(10, 1).unwrap_or(0)
        } else {
            0
        };
        (major <= 1000).then_some((major, minor))
    }

    fn bad_condition(&self) -> Mistake {
        let rules = &self.rules.groups.conditions;
        let name = if rules.bare_word == BareWord::Invalid {
            "<name>"
        } else {
            "name"
        };
        let assertion = if rules.assertions {
            ", or a lookaround, as in `(?(?=a)...)`"
        } else {
            ""
        };
        Diagnostic::new("this is not a valid condition", self.cursor.next_span())
            .help(format!(
                "test a group, as in `(?(1)...)` or `(?({name})...)`{assertion}"
            ))
            .into()
    }
}

fn extra_branch(condition: &Condition, start: usize) -> Diagnostic {
    let bar = Span {
        start: start - 1,
        end: start,
    };
    match condition {
        Condition::Define => Diagnostic::new("`(?(DEFINE)...)` has more than one branch", bar),
        _ => Diagnostic::new("a conditional has more than two branches", bar),
    }
    .help("put the alternatives in `(?:...)`")
}
