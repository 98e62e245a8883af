//! Backtracking verbs, such as `(*SKIP)` and `(*MARK:name)`.

use super::ast::Kind;
use super::settings::SETTINGS;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake, did_you_mean, quote};
use crate::flavor::VerbKind;

/// In bytes.
const LONGEST_MARK: usize = 255;

impl Parser<'_> {
    /// Reads what follows the spelling of the verb at `start`.
    pub(super) fn verb(&mut self, verb: VerbKind, start: usize) -> Parsed<Kind> {
        let has_marks = self.rules.groups.openers.find(b"*:").is_some();
        let has_colon = self.cursor.before(self.cursor.at).ends_with(b":")
            || (has_marks && self.cursor.eat(':'));
        if !has_colon && !self.cursor.sees(")") && !self.cursor.is_at_end() {
            self.cursor.at = start + "(*".len();
            return Err(self.unknown_verb(start));
        }
        let name = self.cursor.skip_while(|c| c != ')');
        let is_closed = self.cursor.eat(')');
        let mistake = |message, help| {
            Err(Diagnostic::new(message, self.cursor.since(start))
                .help(help)
                .into())
        };
        match name.end - name.start {
            _ if !is_closed => mistake("this verb is never closed", "end it with `)`"),
            0 if verb == VerbKind::Mark => {
                mistake("a mark needs a name", "write it as in `(*MARK:name)`")
            }
            0 => Ok(Kind::Verb(verb, None)),
            1..=LONGEST_MARK => Ok(Kind::Verb(verb, Some(self.cursor.text(name)))),
            _ => mistake(
                "this verb's name is too long",
                "shorten it to at most 255 bytes",
            ),
        }
    }

    /// Reads past what follows the `(*` at `start`, which is no verb of this flavor.
    pub(super) fn unknown_verb(&mut self, start: usize) -> Mistake {
        let word = self
            .cursor
            .skip_while(|c| c.is_ascii_alphanumeric() || c == '_');
        let (word, span) = (self.cursor.text(word), self.cursor.since(start));
        let is_trimmed = |c| matches!(c, '(' | '*' | ':' | ')' | '=');
        let settings = || SETTINGS.rows().map(|row| row.0.trim_matches(is_trimmed));
        let mistake = if word.is_empty() {
            Diagnostic::new("`*` has nothing to repeat", span)
                .help(r"put what should repeat before it, or write `\*` for the character")
        } else if settings().any(|setting| setting == word) {
            if self.rules.modes.settings {
                Diagnostic::new(
                    format!("`(*{word})` must stand at the very start of the pattern"),
                    span,
                )
                .help("move it there")
            } else {
                Diagnostic::new(format!("this flavor has no `(*{word})`"), span)
                    .help("use an option after the pattern, such as `unicode` or `crlf`")
            }
        } else {
            let verbs = self
                .rules
                .groups
                .openers
                .rows()
                .map(|row| row.0)
                .filter(|row| row.starts_with('*'));
            let known = verbs
                .map(|verb| verb.trim_matches(is_trimmed))
                .chain(settings().filter(|_| self.rules.modes.settings));
            let help = match did_you_mean(&word, known) {
                Some(meant) if meant == word => format!(
                    "check what follows `{word}`: a verb ends with `)`, and a group's name with `:`"
                ),
                Some(meant) => format!("did you mean `{meant}`?"),
                None => r"write `(\*` for a group that starts with an asterisk".to_owned(),
            };
            Diagnostic::new(format!("unknown verb {}", quote(&word)), span).help(help)
        };
        self.skip_group();
        mistake.into()
    }
}
