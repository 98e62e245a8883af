//! Branches, the items in them, and what is ignored between items.

use super::ast::{Kind, Node};
use super::{Parsed, Parser};
use crate::diagnostic::Diagnostic;
use crate::flavor::{Anchor, Crlf, Escape, Flags, Opener};

/// How the branches of a group are numbered.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Branches {
    Consecutive,
    /// `(?|...)`
    Reset,
}

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Node {
        let start = self.cursor.at;
        let mut parts = vec![self.alternation(Branches::Consecutive)];
        while !self.cursor.is_at_end() {
            self.report.add(
                Diagnostic::new("this `)` closes no group", self.cursor.next_span()).help(
                    r"remove it, add the `(` that it belongs to, or write `\)` for the character",
                ),
            );
            self.cursor.bump();
            self.quantifier();
            parts.push(self.alternation(Branches::Consecutive));
        }
        self.node(Kind::Sequence(parts), start)
    }

    /// Reads up to a `)` or the end.
    pub(super) fn alternation(&mut self, numbering: Branches) -> Node {
        let start = self.cursor.at;
        let mut branches = self.branches(numbering);
        match branches.len() {
            1 => branches.remove(0),
            _ => self.node(Kind::Alternation(branches), start),
        }
    }

    pub(super) fn branches(&mut self, numbering: Branches) -> Vec<Node> {
        self.has_branch_reset |= numbering == Branches::Reset;
        let first = self.opened;
        let mut highest = first;
        let mut branches = Vec::new();
        loop {
            branches.push(self.sequence());
            highest = highest.max(self.opened);
            if !self.cursor.eat('|') {
                self.opened = highest;
                return branches;
            }
            self.is_at_start = false;
            if numbering == Branches::Reset {
                self.opened = first;
            }
        }
    }

    fn sequence(&mut self) -> Node {
        let start = self.cursor.at;
        let mut items = Vec::new();
        loop {
            self.skip_ignored();
            if self.report.is_full() {
                self.is_abandoned = true;
                self.cursor.skip_to_end();
            }
            match self.cursor.peek() {
                None => break,
                Some('|' | ')') if !self.is_quoting => break,
                Some(_) => {
                    let outer = std::mem::replace(&mut self.deepest, self.depth);
                    items.extend(self.item());
                    self.deepest = self.deepest.max(outer);
                }
            }
        }
        self.note_angle_brackets(&items);
        self.node(Kind::Sequence(items), start)
    }

    /// An atom and its quantifiers; `None` for what only changes the modes.
    fn item(&mut self) -> Option<Node> {
        let (start, flags) = (self.cursor.at, self.flags);
        let atom = if !self.is_quoting && self.cursor.eat('(') {
            self.group(start).transpose()?
        } else {
            self.atom()
        };
        self.is_at_start = false;
        let kind = self.report.check(atom).unwrap_or(Kind::Empty);
        let span = self.cursor.since(start);
        Some(self.quantified(Node { kind, span, flags }))
    }

    /// Anything but a group.
    fn atom(&mut self) -> Parsed<Kind> {
        let start = self.cursor.at;
        if !self.is_quoting
            && let Some(stray) = self.stray_quantifier()
        {
            return stray;
        }
        let Some(c) = self.cursor.bump() else {
            return Ok(Kind::Empty);
        };
        Ok(match c {
            _ if self.is_quoting => self.literal(c),
            '\\' => self.escape(start)?,
            '[' => self.class(start)?,
            '.' => Kind::Dot,
            '^' => Kind::Anchor(Anchor::Caret),
            '$' => Kind::Anchor(Anchor::Dollar),
            ']' | '}' if !self.rules.escapes.literal_closers => {
                let mistake = Diagnostic::new(
                    format!("this `{c}` closes nothing"),
                    self.cursor.since(start),
                );
                return Err(mistake
                    .help(format!(r"write `\{c}` for the character"))
                    .into());
            }
            _ => self.literal(c),
        })
    }

    pub(super) fn literal(&mut self, c: char) -> Kind {
        self.spells_newline |= c == '\r' || c == '\n';
        Kind::Literal(c)
    }

    /// Skips comments, ignored space, `\Q` and `\E`.
    pub(super) fn skip_ignored(&mut self) {
        while self.skip_quote_mark()
            || (!self.is_quoting && (self.skip_comment() || self.skip_spacing()))
        {}
    }

    pub(super) fn skip_quote_mark(&mut self) -> bool {
        let [b'\\', letter @ (b'Q' | b'E'), ..] = self.cursor.rest() else {
            return false;
        };
        let is_mark = if self.is_quoting {
            *letter == b'E' && !self.options.literal
        } else {
            matches!(
                self.rules.escapes.table.find(&[*letter]),
                Some((_, Escape::Quote | Escape::EndQuote))
            )
        };
        if is_mark {
            self.is_quoting = *letter == b'Q';
            self.cursor.at += 2;
        }
        is_mark
    }

    fn skip_comment(&mut self) -> bool {
        let [b'(', b'?', b'#', ..] = self.cursor.rest() else {
            return false;
        };
        if !matches!(
            self.rules.groups.openers.find(b"?#"),
            Some((_, Opener::Comment))
        ) {
            return false;
        }
        let start = self.cursor.at;
        self.cursor.eat_str("(?#");
        let opener = self.cursor.since(start);
        while let Some(c) = self.cursor.peek()
            && c != ')'
        {
            self.cursor.bump();
            if c == '\\' && self.rules.modes.escapes_in_comments {
                self.cursor.bump();
            }
        }
        if !self.cursor.eat(')') {
            self.abandon(
                Diagnostic::new("this comment is never closed", opener).help("end it with `)`"),
            );
        }
        true
    }

    /// Skips one space or one `#` comment, if the mode ignores them.
    pub(super) fn skip_spacing(&mut self) -> bool {
        if !self.flags.has(Flags::SPACED) {
            return false;
        }
        match self.cursor.peek() {
            Some('#') => {
                let newline = self.settings.newline(self.flags);
                while !(newline.crlf != Crlf::Unknown && self.cursor.eat_str("\r\n"))
                    && self
                        .cursor
                        .bump()
                        .is_some_and(|c| !newline.chars.contains(c))
                {}
                true
            }
            Some(c) => self.rules.modes.spaces.contains(c) && self.cursor.eat(c),
            None => false,
        }
    }
}
