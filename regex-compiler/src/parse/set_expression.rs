//! `(?[...])`: classes combined by operators. `!` binds tightest, then `&`, then the rest.

use super::ast::Kind;
use super::class::Member;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::flavor::Flags;
use crate::hir::CharSet;

impl Parser<'_> {
    /// Reads what follows the `(?[` at `start`.
    pub(super) fn set_expression(&mut self, start: usize) -> Parsed<Kind> {
        let outer = self.flags;
        self.flags = outer.with(Flags::SPACED_CLASSES);
        let members = self.set_sum().and_then(|members| {
            if self.cursor.eat_str("])") {
                Ok(members)
            } else {
                Err(self.expected_in_set("an operator or `])`"))
            }
        });
        self.flags = outer;
        match members {
            Ok(members) => Ok(self.finish_set(members, start)?.into()),
            Err(_) if self.is_abandoned => Ok(Kind::Empty),
            Err(mistake) => {
                self.is_quoting = false;
                while !self.cursor.eat_str("])") && self.cursor.bump().is_some() {}
                self.is_abandoned |= self.cursor.is_at_end();
                Err(mistake)
            }
        }
    }

    fn set_sum(&mut self) -> Parsed<CharSet> {
        let mut left = self.set_product()?;
        while let Some(operator @ ('+' | '|' | '-' | '^')) = self.cursor.peek() {
            self.charge(&left, self.cursor.next_span());
            self.cursor.bump();
            let right = self.set_product()?;
            left = match operator {
                '-' => left.difference(&right),
                '^' => left.union(&right).difference(&left.intersection(&right)),
                _ => left.union(&right),
            };
        }
        Ok(left)
    }

    fn set_product(&mut self) -> Parsed<CharSet> {
        let mut left = self.set_factor()?;
        while self.cursor.eat('&') {
            self.charge(&left, self.cursor.next_span());
            left = left.intersection(&self.set_factor()?);
        }
        Ok(left)
    }

    fn set_factor(&mut self) -> Parsed<CharSet> {
        let mut is_negated = false;
        self.skip_ignored_in_set();
        while !self.is_quoting && self.cursor.eat('!') {
            is_negated = !is_negated;
            self.skip_ignored_in_set();
        }
        let start = self.cursor.at;
        let operand = self.set_operand()?;
        self.charge(&operand, self.cursor.since(start));
        self.skip_ignored_in_set();
        if self.is_quoting {
            return Err(self.expected_in_set("an operator or `])`"));
        }
        Ok(if is_negated {
            self.negate(&operand)
        } else {
            operand
        })
    }

    fn set_operand(&mut self) -> Parsed<CharSet> {
        let (start, first) = (self.cursor.at, self.cursor.next_span());
        let Some(opener @ ('(' | '[' | '\\')) = self.cursor.peek().filter(|_| !self.is_quoting)
        else {
            return Err(self.expected_in_set("a class, an escape or `(`"));
        };
        self.cursor.bump();
        match opener {
            '(' => {
                let inner = self
                    .nested(first, Self::set_sum)
                    .transpose()?
                    .unwrap_or_default();
                if self.cursor.eat(')') {
                    Ok(inner)
                } else {
                    Err(self.expected_in_set("an operator or `)`"))
                }
            }
            '[' => self
                .posix_class(start)
                .unwrap_or_else(|| Ok(self.bracketed(start).members)),
            _ => Ok(match self.class_escape(start)? {
                Member::Char(code) => self.fold(&CharSet::single(code), first),
                Member::Set(members) => members,
            }),
        }
    }

    fn skip_ignored_in_set(&mut self) {
        loop {
            if !self.is_quoting {
                self.cursor.skip_blanks();
            }
            if !self.skip_quote_mark() {
                return;
            }
        }
    }

    fn expected_in_set(&self, what: &str) -> Mistake {
        Diagnostic::new(
            format!("expected {what} in this extended class"),
            self.cursor.next_span(),
        )
        .help(r"join classes and escapes with `+`, `-`, `&` or `^`, as in `(?[ \pL - [aeiou] ])`")
        .into()
    }
}
