//! Warnings for the syntax of other tools, where that is valid here and means something else.

use super::Parser;
use super::ast::{GroupKind, Kind, Node};
use crate::diagnostic::Diagnostic;
use crate::flavor::{Digits, Grammar, Opener};
use crate::span::Span;

/// The first place of each habit.
#[derive(Default)]
pub(super) struct Habits {
    word_edge: Option<Diagnostic>,
    /// Some `<` or `>` cannot be the edge of a word, so all of them are brackets, as in `\</a\>`.
    has_angle_brackets: bool,
    named_boundary: Option<Diagnostic>,
    intersection: Option<Diagnostic>,
    plain_escape: Option<Diagnostic>,
}

impl Habits {
    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let word_edge = self.word_edge.filter(|_| !self.has_angle_brackets);
        [
            word_edge,
            self.named_boundary,
            self.intersection,
            self.plain_escape,
        ]
        .into_iter()
        .flatten()
        .collect()
    }
}

impl Parser<'_> {
    /// `\<` and `\>`, which are the edges of a word in grep and Vim.
    pub(super) fn note_angle_brackets(&mut self, items: &[Node]) {
        for (index, item) in items.iter().enumerate() {
            let (bracket, inner) = match item.kind {
                Kind::Literal('<') => ('<', items.get(index + 1)),
                Kind::Literal('>') => ('>', items[..index].last()),
                _ => continue,
            };
            let is_escaped = self.cursor.text(item.span) == format!(r"\{bracket}");
            if !is_escaped || !inner.is_some_and(is_part_of_word) {
                self.habits.has_angle_brackets = true;
            } else if self.habits.word_edge.is_none() {
                let message =
                    format!(r"`\{bracket}` is the character `{bracket}`, not the edge of a word");
                let warning = Diagnostic::new(message, item.span)
                    .help(r"write `\b`")
                    .note(format!(
                        "if you mean the character, write `{bracket}` alone"
                    ));
                self.habits.word_edge = Some(warning);
            }
        }
    }

    /// The `regex` crate's `\b{start}` and its kin. The `\b` at `start` has just been read.
    pub(super) fn note_named_boundary(&mut self, start: usize) {
        let names = ["{start}", "{end}", "{start-half}", "{end-half}"];
        if let Some(name) = names.into_iter().find(|name| self.cursor.sees(name)) {
            let end = self.cursor.at + name.len();
            let message = format!(r"`\b{name}` is a word boundary and then the text `{name}`");
            let warning = Diagnostic::new(message, Span { start, end })
                .help(
                    r"add `flavor = rust` for its meaning in the regex crate, or write `\b` alone",
                )
                .note(format!(r"if you mean the text, write `\b\{name}`"));
            self.habits.named_boundary.get_or_insert(warning);
        }
    }

    /// An escape that JavaScript takes for plain text, such as `\p` or `\A`. It has just been read, and
    /// `rest` is what follows its backslash.
    pub(super) fn note_plain_escape(&mut self, start: usize, rest: &[u8]) {
        if self.habits.plain_escape.is_some() {
            return;
        }
        let (escape, letter) = (self.cursor.quote(start), char::from(rest[0]));
        let help = match rest {
            [b'p' | b'P' | b'u', b'{', ..] => {
                Some("add the `unicode` option, which is the `u` flag".to_owned())
            }
            [b'x' | b'u', ..] => Some(self.respell_code()),
            [b'c', ..] => Some(r"follow `\c` with a letter, as in `\cM`".to_owned()),
            [b'k' | b'8' | b'9', ..] => {
                Some("a backreference needs its group in the pattern".to_owned())
            }
            _ => self.respell_escape(rest),
        };
        let text = if letter == 'c' {
            r"\\c".to_owned()
        } else {
            letter.to_string()
        };
        let warning = Diagnostic::new(
            format!("{escape} is plain text here"),
            self.cursor.since(start),
        )
        .help(help.unwrap_or_else(|| "remove the backslash".to_owned()))
        .note(format!("if you mean the text, write `{text}`"));
        self.habits.plain_escape = Some(warning);
    }

    /// A `\2` that is octal because the pattern has no such group. It has just been read.
    pub(super) fn note_octal_digit(&mut self, start: usize) {
        if self.rules.escapes.digits == Digits::ReferenceOnlyIfDefined
            && let [b'\\', digit] = self.cursor.before(self.cursor.at)[start..]
        {
            let digit = char::from(digit);
            let message =
                format!(r"there is no group {digit}, so `\{digit}` is a control character");
            let warning = Diagnostic::new(message, self.cursor.since(start))
                .help("correct the number; `(?:...)` has none")
                .note(format!(r"if you mean the character, write `\x0{digit}`"));
            self.habits.plain_escape.get_or_insert(warning);
        }
    }

    /// A `&&` that is next in a class, and is no operator.
    pub(super) fn note_ampersands(&mut self) {
        if !self.cursor.sees("&&") || self.habits.intersection.is_some() {
            return;
        }
        let (start, end) = (self.cursor.at, self.cursor.at + "&&".len());
        let help = match self.rules.groups.openers.spelling_of(Opener::SetExpression) {
            Some(_) => {
                "write `(?[ [a-z] & [^aeiou] ])` for `[a-z&&[^aeiou]]`, or add `flavor = rust`"
            }
            None if matches!(self.options.flavor.spec().grammar, Grammar::ByOption { .. }) => {
                "add the `unicode_sets` option, and write `[[a-z]&&[^aeiou]]`"
            }
            None if !self.has_lookahead() => "list the characters that both sides have",
            None => "write `(?=[^aeiou])[a-z]` for `[a-z&&[^aeiou]]`",
        };
        let message = "`&&` in a class is the character `&`, not an intersection";
        let warning = Diagnostic::new(message, Span { start, end })
            .help(help)
            .note("if you mean the character, write one `&`");
        self.habits.intersection = Some(warning);
    }
}

/// Whether a node looks like a word or a part of one. `[^>]` and `.` do not.
fn is_part_of_word(node: &Node) -> bool {
    match &node.kind {
        Kind::Literal(c) => c.is_alphanumeric() || *c == '_',
        Kind::Class(class) => {
            let holds = |c: char| class.members.contains(c.into());
            !holds(' ') && !holds('/')
        }
        Kind::Backreference(_) | Kind::Piece(_) => true,
        Kind::Sequence(items) => items.first().is_some_and(is_part_of_word),
        Kind::Alternation(branches) => branches.iter().all(is_part_of_word),
        Kind::Repeat(_, body)
        | Kind::Group(GroupKind::Capture(_) | GroupKind::NonCapturing, body) => {
            is_part_of_word(body)
        }
        _ => false,
    }
}
