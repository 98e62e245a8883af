//! `(?i)`, `(?-i)` and `(?i:...)`.

use super::ast::GroupKind;
use super::group::Head;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake, quote};
use crate::flavor::{Flags, Letter, Omissions, Scope};
use crate::ordered::sort;

/// The modes that one group turns on and off.
struct Change {
    on: Flags,
    /// Turned off to make way for `on`.
    replaced: Flags,
    off: Flags,
}

impl Parser<'_> {
    /// Reads what follows the `(?` at `start`, and puts it in force.
    pub(super) fn modes(&mut self, start: usize) -> Parsed<Head> {
        let change = self.mode_letters();
        let Some(change) = self.report.check(change) else {
            self.cursor
                .skip_while(|c| c.is_ascii_alphabetic() || c == '-');
            self.cursor.eat(':');
            self.is_abandoned |= self.cursor.is_at_end();
            return Ok(Head::body(GroupKind::NonCapturing));
        };
        let is_group = self.cursor.bump() == Some(':');
        let span = self.cursor.since(start);
        let misplaced = match self.rules.modes.scope {
            Scope::Start if is_group => {
                Some("this flavor cannot set modes for a part of the pattern")
            }
            Scope::Start if start > 0 => {
                Some("this flavor sets modes only once, at the start of the pattern")
            }
            Scope::StartOrGroup if !is_group && !self.is_at_start => {
                Some("this flavor sets modes only at the start of the pattern")
            }
            Scope::Start | Scope::StartOrGroup if !is_group && change.off != Flags::NONE => {
                Some("this flavor cannot turn a mode off for the whole pattern")
            }
            Scope::Group if !is_group => Some("this flavor sets modes only for a group"),
            _ => None,
        };
        if let Some(message) = misplaced {
            let help = match self.rules.modes.scope {
                Scope::Start => "set the modes for the whole pattern, as in `(?im)...`",
                Scope::Group => {
                    "write `(?i:...)`, or give an option such as `case_insensitive` after the pattern"
                }
                _ => "put the part that it applies to in a group, as in `(?i:...)` or `(?-i:...)`",
            };
            self.report.add(Diagnostic::new(message, span).help(help));
        }
        self.flags = self
            .flags
            .without(change.replaced)
            .with(change.on)
            .without(change.off);
        Ok(if is_group {
            Head::body(GroupKind::NonCapturing)
        } else {
            Head::Modes
        })
    }

    /// Reads up to the `:` or `)`.
    fn mode_letters(&mut self) -> Parsed<Change> {
        let rules = &self.rules.modes;
        let mut change = Change {
            on: Flags::NONE,
            replaced: Flags::NONE,
            off: Flags::NONE,
        };
        let caret = rules.caret.filter(|_| self.cursor.eat('^'));
        change.replaced = caret.unwrap_or(Flags::NONE);
        let (mut is_negated, mut has_charset) = (false, false);
        let mut needs_letter = !matches!(
            rules.omissions,
            Omissions::Anywhere | Omissions::WithoutHyphen
        );
        while needs_letter || !matches!(self.cursor.peek(), Some(':' | ')')) {
            if (!is_negated || rules.many_hyphens) && caret.is_none() && self.cursor.eat('-') {
                is_negated = true;
                needs_letter = match rules.omissions {
                    Omissions::Nowhere | Omissions::WithoutHyphen => true,
                    Omissions::OneSide => needs_letter,
                    Omissions::BesideHyphen | Omissions::Anywhere => false,
                };
                continue;
            }
            let Some((spelling, letter)) = rules.letters.find(self.cursor.rest()) else {
                return Err(self.unknown_letter());
            };
            let first = self.cursor.at;
            self.cursor.eat_str(spelling);
            let span = self.cursor.since(first);
            let (on, replaced) = match letter {
                Letter::Switch(modes) => (modes, Flags::NONE),
                Letter::Replace(on, replaced) => (on, replaced),
                Letter::Charset(..) if is_negated || has_charset => {
                    let fault = if is_negated {
                        "be turned off"
                    } else {
                        "follow another choice of character set"
                    };
                    let mistake =
                        Diagnostic::new(format!("the mode `{spelling}` cannot {fault}"), span);
                    return Err(mistake
                        .help("give one character set, before any hyphen")
                        .into());
                }
                Letter::Charset(on, replaced) => {
                    has_charset = true;
                    (on, replaced)
                }
                Letter::Unsupported(what) => return Err(Diagnostic::unsupported(what, span).into()),
            };
            if !rules.repeated_letters && change.on.with(change.off).has(on) {
                let message = format!("the mode `{spelling}` is given twice");
                return Err(Diagnostic::new(message, span).help("remove one").into());
            }
            needs_letter = false;
            if is_negated {
                change.off = change.off.with(on).with(replaced);
            } else {
                change.on = change.on.with(on);
                change.replaced = change.replaced.with(replaced);
            }
        }
        Ok(change)
    }

    fn unknown_letter(&self) -> Mistake {
        let span = self.cursor.next_span();
        let mistake = match self.cursor.peek() {
            None => Diagnostic::new("the pattern ends inside `(?`", span).help("finish the group, as in `(?:...)` or `(?i)`"),
            Some('-') => Diagnostic::new("this hyphen is out of place", span).help("modes take one hyphen, as in `(?i-s)`, and none after `^`"),
            Some(c) if c.is_ascii_alphabetic() => {
                let mut letters: Vec<_> = self.rules.modes.letters.rows().map(|row| row.0).filter(|row| row.len() == 1).collect();
                sort(&mut letters);
                letters.dedup();
                let help = self.respell_letter().unwrap_or_else(|| format!("the modes are {}", letters.join(", ")));
                Diagnostic::new(format!("unknown mode `{c}`"), span).help(help)
            }
            Some(c) => Diagnostic::new(format!("{} starts no kind of group and is no mode", quote(&c.to_string())), span)
                .help(r"write `(?:...)` for a group that does not capture, or `\(?` for an optional parenthesis"),
        };
        mistake.into()
    }
}
