//! A position in a pattern's text.

use crate::source::Source;
use crate::span::Span;

/// Reads characters; in a byte string, each byte is the character of that number.
#[derive(Clone, Copy)]
pub struct Cursor<'p> {
    source: Source<'p>,
    pub at: usize,
}

impl<'p> Cursor<'p> {
    pub fn new(source: Source<'p>, at: usize) -> Self {
        Self { source, at }
    }

    pub fn rest(&self) -> &'p [u8] {
        &self.source.as_bytes()[self.at..]
    }

    pub fn before(&self, offset: usize) -> &'p [u8] {
        &self.source.as_bytes()[..offset]
    }

    pub fn is_at_end(&self) -> bool {
        self.rest().is_empty()
    }

    pub fn peek(&self) -> Option<char> {
        match (self.rest(), self.source) {
            ([], _) => None,
            ([0x80..=0xFF, ..], Source::Text(text)) => text[self.at..].chars().next(),
            ([byte, ..], _) => Some(char::from(*byte)),
        }
    }

    pub fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.at += match self.source {
            Source::Text(_) => c.len_utf8(),
            Source::Bytes(_) => 1,
        };
        Some(c)
    }

    pub fn sees(&self, ascii: &str) -> bool {
        self.rest().starts_with(ascii.as_bytes())
    }

    pub fn eat_str(&mut self, ascii: &str) -> bool {
        let seen = self.sees(ascii);
        if seen {
            self.at += ascii.len();
        }
        seen
    }

    pub fn eat(&mut self, c: char) -> bool {
        self.peek() == Some(c) && self.bump().is_some()
    }

    pub fn skip_while(&mut self, mut wanted: impl FnMut(char) -> bool) -> Span {
        let start = self.at;
        while self.peek().is_some_and(&mut wanted) {
            self.bump();
        }
        self.since(start)
    }

    pub fn skip_blanks(&mut self) {
        self.skip_while(|c| c == ' ' || c == '\t');
    }

    /// Moves past the next `closer`, or to the end if there is none.
    pub fn skip_past(&mut self, closer: char) -> bool {
        self.skip_while(|c| c != closer);
        self.eat(closer)
    }

    /// Moves past the `closer` of a bracket that is open, or to the end if there is none.
    pub fn skip_nested(&mut self, opener: char, closer: char) -> bool {
        let mut depth = 1;
        while depth > 0
            && let Some(c) = self.bump()
        {
            match c {
                '\\' => drop(self.bump()),
                _ if c == opener => depth += 1,
                _ if c == closer => depth -= 1,
                _ => {}
            }
        }
        depth == 0
    }

    pub fn skip_to_end(&mut self) {
        self.at += self.rest().len();
    }

    /// Reads at most `most` digits. A number too large for `u32` comes out as its maximum.
    pub fn digits(&mut self, radix: u32, most: usize) -> Option<u32> {
        let mut value = None;
        for _ in 0..most {
            let Some(digit) = self.peek().and_then(|c| c.to_digit(radix)) else {
                break;
            };
            value = Some(
                value
                    .unwrap_or(0u32)
                    .saturating_mul(radix)
                    .saturating_add(digit),
            );
            self.at += 1;
        }
        value
    }

    pub fn decimal(&mut self) -> Option<u32> {
        self.digits(10, usize::MAX)
    }

    pub fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.at,
        }
    }

    /// The span of the next character, which is empty at the end.
    pub fn next_span(&self) -> Span {
        let mut after = *self;
        after.bump();
        after.since(self.at)
    }

    pub fn text(&self, span: Span) -> String {
        match self.source {
            Source::Text(text) => text[span.start..span.end].to_owned(),
            Source::Bytes(bytes) => bytes[span.start..span.end]
                .iter()
                .copied()
                .map(char::from)
                .collect(),
        }
    }

    /// The text from `start` to here, fit to stand in a message.
    pub fn quote(&self, start: usize) -> String {
        crate::diagnostic::quote(&self.text(self.since(start)))
    }
}
