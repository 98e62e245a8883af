//! Help for syntax from another flavor: what it means there, and how this flavor spells that.

use super::ast::{GroupKind, Role};
use super::group::Head;
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::flavor::{
    Action, Anchor, CallStyle, CharCode, Escape, Flavor, Letter, Opener, ReferenceSyntax, Rules,
    Shorthand, Table, Takes,
};

/// The first flavor that has a meaning for the start of `text`, with its row.
fn elsewhere<T: Copy + PartialEq + 'static>(
    text: &[u8],
    table: impl Fn(&Rules) -> Table<T>,
    is_valid: impl Fn(T) -> bool,
) -> Option<(&'static str, &'static str, T)> {
    Flavor::ALL.into_iter().find_map(|flavor| {
        let (spelling, meaning) = table(flavor.rules()?)
            .find(text)
            .filter(|row| is_valid(row.1))?;
        Some((flavor.name(), spelling, meaning))
    })
}

impl Parser<'_> {
    /// Help for the escape that `text` starts with, if another flavor has it.
    pub(super) fn respell_escape(&self, text: &[u8]) -> Option<String> {
        let is_valid = |escape| !matches!(escape, Escape::Invalid(_) | Escape::Unsupported(_));
        let (flavor, spelling, escape) = elsewhere(text, |rules| rules.escapes.table, is_valid)?;
        let advice = match (self.rules.escapes.table.spelling_of(escape), escape) {
            (_, Escape::Reference(syntax)) => self.respell_reference(syntax.action),
            (_, Escape::Code(_) | Escape::Char(_)) => self.respell_code(),
            (Some(own), _) => format!(r"here write `\{own}`"),
            (
                _,
                Escape::Class(Shorthand::Fixed(_))
                | Escape::NotClass(Shorthand::Fixed(_))
                | Escape::Property
                | Escape::NotProperty,
            ) => "here list the characters in `[...]`".to_owned(),
            (_, Escape::Anchor(Anchor::Start)) => "here write `^`".to_owned(),
            (_, Escape::Anchor(Anchor::End)) => "here write `$`".to_owned(),
            (_, Escape::Anchor(Anchor::EndOrFinalNewline)) if !self.has_lookahead() => {
                r"here write `\n?\z`".to_owned()
            }
            (_, Escape::Anchor(Anchor::EndOrFinalNewline)) => r"here write `(?=\n?$)`".to_owned(),
            (_, Escape::Linebreak) if self.rules.escapes.table.find(b"u").is_none() => {
                r"here write `(?:\r\n|[\n-\r\x85\x{2028}\x{2029}])`".to_owned()
            }
            (_, Escape::Linebreak) => r"here write `(?:\r\n|[\n-\r\x85\u2028\u2029])`".to_owned(),
            (_, Escape::NotNewline) => r"here write `[^\n]`".to_owned(),
            (_, Escape::Quote | Escape::EndQuote) => {
                "here put a backslash before each special character".to_owned()
            }
            _ => "this flavor has nothing like it".to_owned(),
        };
        Some(format!(r"`\{spelling}` is {flavor} syntax; {advice}"))
    }

    pub(super) fn has_lookahead(&self) -> bool {
        self.rules.groups.openers.find(b"?=").is_some()
    }

    /// How this flavor gives a character by its number.
    pub(super) fn respell_code(&self) -> String {
        let table = self.rules.escapes.table;
        let example = match table.spelling_of(Escape::Code(CharCode::Braced(16))) {
            Some(opener) => format!("{opener}20AC}}"),
            None => "u20AC".to_owned(),
        };
        format!(r"write a character's number as in `\x41` or `\{example}`")
    }

    pub(super) fn respell_numbered(&self, number: u32, role: Role) -> String {
        match role {
            Role::Backreference => format!(r"write `\{number}` to refer to a group by its number"),
            Role::Call => format!("write `(?{number})` to call a group by its number"),
            _ => "write the number with nothing around it".to_owned(),
        }
    }

    fn respell_reference(&self, action: Action) -> String {
        let is_alike = |syntax: ReferenceSyntax| {
            syntax.takes != Takes::Number
                && (syntax.action == Action::Backreference) == (action == Action::Backreference)
        };
        let escapes =
            self.rules
                .escapes
                .table
                .rows()
                .filter_map(|(spelling, escape)| match escape {
                    Escape::Reference(syntax) | Escape::IfNames(&Escape::Reference(syntax)) => {
                        Some(('\\', spelling, syntax))
                    }
                    _ => None,
                });
        let openers =
            self.rules
                .groups
                .openers
                .rows()
                .filter_map(|(spelling, opener)| match opener {
                    Opener::Reference(syntax) => Some(('(', spelling, syntax)),
                    _ => None,
                });
        match escapes.chain(openers).find(|row| is_alike(row.2)) {
            Some((lead, spelling, syntax)) => format!(
                "here write `{lead}{spelling}name{}`",
                String::from_iter(syntax.closer)
            ),
            None if action == Action::Backreference => {
                "this flavor has no backreferences".to_owned()
            }
            None => "this flavor has no calls, so repeat the group's pattern".to_owned(),
        }
    }

    /// Help for the mode at the cursor, if another flavor has it.
    pub(super) fn respell_letter(&self) -> Option<String> {
        let is_valid = |letter| !matches!(letter, Letter::Unsupported(_));
        let (flavor, spelling, letter) =
            elsewhere(self.cursor.rest(), |rules| rules.modes.letters, is_valid)?;
        let advice = match (self.rules.modes.letters.spelling_of(letter), spelling) {
            (Some(own), _) => format!("here write `{own}`"),
            (None, "u") => "here use the `unicode` option".to_owned(),
            (None, "n") => "here use the `explicit_capture` option".to_owned(),
            (None, "U") => "here use the `swap_greed` option".to_owned(),
            (None, "x") => "here use the `ignore_whitespace` option".to_owned(),
            (None, "J") => "here use the `duplicate_names` option".to_owned(),
            _ => "this flavor has nothing like it".to_owned(),
        };
        Some(format!("`(?{spelling})` is {flavor} syntax; {advice}"))
    }

    /// Reports the group at `start` if another flavor has its opener, and reads on as that does.
    pub(super) fn foreign_head(
        &mut self,
        start: usize,
        is_numbered_call: bool,
    ) -> Option<Parsed<Head>> {
        let (flavor, spelling, opener) = if is_numbered_call {
            (Flavor::Pcre.name(), "?", Opener::Recursion)
        } else {
            elsewhere(
                self.cursor.rest(),
                |rules| rules.groups.openers,
                |opener| !matches!(opener, Opener::Unsupported(_)),
            )?
        };
        self.cursor.eat_str(spelling);
        if is_numbered_call {
            self.signed_digits();
        }
        let openers = self.rules.groups.openers;
        let advice = match (opener, openers.spelling_of(opener)) {
            (Opener::Named(_) | Opener::PythonNamed, _) => {
                let own = openers.spelling_of(Opener::Named('>')).unwrap_or("?P<");
                format!("here write `({own}name>...)`")
            }
            (Opener::Reference(syntax), _) if spelling == "?&" => format!(
                "{}, or list a piece of that name in `use(...)`",
                self.respell_reference(syntax.action)
            ),
            (Opener::Reference(syntax), _) => self.respell_reference(syntax.action),
            (Opener::Recursion, _) => self.respell_reference(Action::Call(CallStyle::Restoring)),
            (_, Some(own)) => format!("here write `({own}...)`"),
            (Opener::Comment, _) if self.rules.modes.letters.find(b"x").is_none() => {
                "here use the `ignore_whitespace` option, and start a comment with `#`".to_owned()
            }
            (Opener::Comment, _) => "here turn on `(?x)` and start a comment with `#`".to_owned(),
            (Opener::Atomic, _) if self.has_lookahead() => r"here write `(?=(...))\1`".to_owned(),
            (Opener::BranchReset, _) => {
                "here write `(?:...)`, in which each group has its own number".to_owned()
            }
            _ => "this flavor has nothing like it".to_owned(),
        };
        // PCRE2 has these too, but they are known by the flavor that they came from.
        let flavor = if spelling.starts_with("?P") && spelling != "?P>" {
            Flavor::Python.name()
        } else {
            flavor
        };
        let quoted = self.cursor.quote(start);
        let mistake = Diagnostic::new(
            format!("this flavor has no {quoted}"),
            self.cursor.since(start),
        )
        .help(format!("{quoted} is {flavor} syntax; {advice}"));
        let kind = match opener {
            Opener::Named(closer) => self.named_group(closer, start),
            Opener::PythonNamed => self.named_group('>', start),
            Opener::BranchReset
            | Opener::Atomic
            | Opener::Around(..)
            | Opener::ScriptRun
            | Opener::AtomicScriptRun => GroupKind::NonCapturing,
            Opener::Conditional => {
                self.skip_group();
                GroupKind::NonCapturing
            }
            _ => {
                if !spelling.ends_with(')') {
                    self.skip_group();
                }
                return Some(Err(mistake.into()));
            }
        };
        self.report.add(mistake);
        Some(Ok(Head::body(kind)))
    }
}
