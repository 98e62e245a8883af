//! Backreferences and calls, in all their spellings.

use super::ast::{Kind, Name, Reference, ReferenceId, Role, Target};
use super::named_class::Place;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, quote};
use crate::flavor::{Action, ReferenceSyntax, Relative, Takes};
use crate::group_table::GroupTable;
use crate::ordered::Set;
use crate::span::Span;

/// The groups that an earlier pass found.
pub(super) struct KnownGroups<'p> {
    table: &'p GroupTable,
    names: Set<&'p str>,
}

impl<'p> KnownGroups<'p> {
    pub(super) fn new(table: &'p GroupTable, inputs: &'p [String]) -> Self {
        let names = table.names.iter().map(|name| &name.name).chain(inputs);
        Self {
            table,
            names: names.map(String::as_str).collect(),
        }
    }

    pub(super) fn has_number(&self, number: u32) -> bool {
        self.table.defines(number)
    }

    pub(super) fn has_names(&self) -> bool {
        !self.table.names.is_empty()
    }

    pub(super) fn has_name(&self, name: &str) -> bool {
        self.names.contains(name)
    }
}

impl Parser<'_> {
    pub(super) fn refer(&mut self, role: Role, target: Target, span: Span) -> ReferenceId {
        self.references.push(Reference { role, target, span });
        ReferenceId(self.references.len() - 1)
    }

    /// Reads what follows the spelling of a backreference or call that begins at `start`.
    pub(super) fn reference(&mut self, syntax: ReferenceSyntax, start: usize) -> Parsed<Kind> {
        let name = match syntax.closer {
            Some(closer) => self.delimited_name(closer)?,
            None => self.signed_digits().ok_or_else(|| {
                let message = format!(
                    "{} needs a group's number or name",
                    self.cursor.quote(start)
                );
                Diagnostic::new(message, self.cursor.since(start))
                    .help(r"write it as in `\g1`, `\g{-1}` or `\g{name}`")
            })?,
        };
        Ok(match syntax.action {
            Action::Backreference => {
                Kind::Backreference(self.refer_to(name, syntax.takes, Role::Backreference)?)
            }
            Action::Call(style) => {
                Kind::Call(self.refer_to(name, syntax.takes, Role::Call)?, style)
            }
        })
    }

    /// .NET's `\<name>`, whose `\<` is a literal when no name and closer follow.
    pub(super) fn reference_or_literal(&mut self, closer: char, start: usize) -> Parsed<Kind> {
        let mut ahead = self.cursor;
        let name = ahead.skip_while(|c| self.rules.groups.names.rest.admits(c));
        if name.start < name.end && ahead.eat(closer) {
            return self.reference(ReferenceSyntax::back(Takes::Either, closer), start);
        }
        self.cursor.at = start + 1;
        self.unlisted_escape(start, Place::Alone).map(Kind::Literal)
    }

    /// Reads digits with an optional sign, if they are next.
    pub(super) fn signed_digits(&mut self) -> Option<Name> {
        let mut ahead = self.cursor;
        let _ = ahead.eat('-') || ahead.eat('+');
        ahead.decimal()?;
        let span = ahead.since(self.cursor.at);
        self.cursor = ahead;
        Some(Name {
            text: self.cursor.text(span),
            span,
        })
    }

    /// Records a reference to the group that `name` gives by name or by number.
    pub(super) fn refer_to(&mut self, name: Name, takes: Takes, role: Role) -> Parsed<ReferenceId> {
        let digits = name.text.strip_prefix(['-', '+']).unwrap_or(&name.text);
        let number = Name {
            text: digits.to_owned(),
            span: name.span,
        }
        .as_number();
        if number.is_some()
            && digits.len() > 1
            && digits.starts_with('0')
            && !self.rules.references.leading_zeros
        {
            return Err(leading_zero(name.span).into());
        }
        let target = match (number, takes) {
            (Some(number), Takes::Number | Takes::Either) => {
                Target::Number(self.absolute(number, &name, role)?)
            }
            (None, Takes::Number) => {
                let mistake = Diagnostic::new(
                    format!("{} is not a group number", quote(&name.text)),
                    name.span,
                );
                return Err(mistake.help("write only digits here, and then `)`").into());
            }
            (Some(number), Takes::Name) if self.check_name(&name).is_err() => {
                let mistake = Diagnostic::new(
                    format!(
                        "{} is a number, and a name is needed here",
                        quote(&name.text)
                    ),
                    name.span,
                );
                return Err(mistake.help(self.respell_numbered(number, role)).into());
            }
            _ => {
                self.check_name(&name)?;
                Target::Name(name.text)
            }
        };
        Ok(self.refer(role, target, name.span))
    }

    /// The number that `written`, whose digits are `number`, means where it stands.
    fn absolute(&self, number: u32, written: &Name, role: Role) -> Parsed<u32> {
        let Some(sign @ ('-' | '+')) = written.text.chars().next() else {
            return Ok(number);
        };
        let is_allowed = match self.rules.references.relative {
            Relative::Nowhere => false,
            Relative::BackOrCall => {
                role == Role::Call || (role == Role::Backreference && sign == '-')
            }
            Relative::Everywhere => true,
        };
        let mistake = |message: String, help: &str| {
            Err(Diagnostic::new(message, written.span).help(help).into())
        };
        if !is_allowed {
            mistake(
                "this flavor takes no relative number here".into(),
                "give the group's own number or its name",
            )
        } else if number == 0 {
            mistake(
                "a relative group number cannot be zero".into(),
                "`-1` is the group opened last, and `+1` the next to open",
            )
        } else if sign == '+' {
            Ok(self.opened.saturating_add(number))
        } else if number <= self.opened {
            Ok(self.opened + 1 - number)
        } else {
            let before = match self.opened {
                0 => "no group opens".to_owned(),
                1 => "only 1 group opens".to_owned(),
                opened => format!("only {opened} groups open"),
            };
            mistake(
                format!(
                    "there is no group {}: {before} before it",
                    quote(&written.text)
                ),
                "`-1` is the group opened last",
            )
        }
    }
}

pub(super) fn leading_zero(span: Span) -> Diagnostic {
    Diagnostic::new("this flavor takes no number with a leading zero", span).help("remove the zero")
}
