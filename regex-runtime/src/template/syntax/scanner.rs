//! A position in a template, with the small reading steps that the flavors share.

use super::perl::InForce;
use super::{Part, Problem, Token};
use crate::unicode::{sets, utf8};

/// A range of a template's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub const fn of(self, bytes: &[u8]) -> &[u8] {
        bytes.split_at(self.end).0.split_at(self.start).1
    }

    pub const fn is_empty(self) -> bool {
        self.start == self.end
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Scanner<'s> {
    pub bytes: &'s [u8],
    pub in_force: InForce,
    token_start: usize,
    at: usize,
}

impl<'s> Scanner<'s> {
    /// As many digits as there are.
    pub const ALL: usize = usize::MAX;

    pub const fn new(bytes: &'s [u8]) -> Self {
        Self {
            bytes,
            in_force: InForce::Nothing,
            token_start: 0,
            at: 0,
        }
    }

    pub const fn is_done(&self) -> bool {
        self.at == self.bytes.len()
    }

    /// The next byte, or 0 at the end.
    pub const fn peek(&self) -> u8 {
        if self.is_done() {
            0
        } else {
            self.bytes[self.at]
        }
    }

    pub const fn next(&mut self) -> u8 {
        let byte = self.peek();
        self.at += !self.is_done() as usize;
        byte
    }

    pub const fn begin_token(&mut self) {
        self.token_start = self.at;
    }

    /// All that has been read of the current token.
    pub const fn span(&self) -> Span {
        self.since(self.token_start)
    }

    const fn since(&self, start: usize) -> Span {
        Span {
            start,
            end: self.at,
        }
    }

    pub const fn sees(&self, mut wanted: &[u8]) -> bool {
        let mut ahead = self.bytes.split_at(self.at).1;
        while let ([first, rest @ ..], [next, beyond @ ..]) = (wanted, ahead) {
            if *first != *next {
                return false;
            }
            (wanted, ahead) = (rest, beyond);
        }
        wanted.is_empty()
    }

    pub const fn eat(&mut self, wanted: &[u8]) -> bool {
        let seen = self.sees(wanted);
        if seen {
            self.at += wanted.len();
        }
        seen
    }

    /// Reads one byte, if it is among `choices`.
    pub const fn eat_any(&mut self, mut choices: &[u8]) -> bool {
        while let [choice, rest @ ..] = choices {
            if self.eat(&[*choice]) {
                return true;
            }
            choices = rest;
        }
        false
    }

    /// Reads up to `most` digits. The value saturates.
    pub const fn number(&mut self, radix: u32, most: usize) -> Option<usize> {
        let (start, mut value) = (self.at, 0_usize);
        while self.at - start < most {
            let Some(digit) = (self.peek() as char).to_digit(radix) else {
                break;
            };
            value = value.saturating_mul(radix as usize);
            value = value.saturating_add(digit as usize);
            self.at += 1;
        }
        if self.at == start { None } else { Some(value) }
    }

    /// Reads a number that `close` follows, or nothing.
    pub const fn number_before(&mut self, radix: u32, most: usize, close: u8) -> Option<usize> {
        let mut ahead = *self;
        let Some(number) = ahead.number(radix, most) else {
            return None;
        };
        if !ahead.eat(&[close]) {
            return None;
        }
        *self = ahead;
        Some(number)
    }

    /// Reads ASCII letters, digits and underscores.
    pub const fn ascii_word(&mut self) -> Span {
        let start = self.at;
        while self.peek().is_ascii_alphanumeric() || self.peek() == b'_' {
            self.at += 1;
        }
        self.since(start)
    }

    /// Reads a word in any script.
    pub const fn word(&mut self) -> Span {
        let start = self.ascii_word().start;
        while self.eat_letter_beyond_ascii() {
            self.ascii_word();
        }
        self.since(start)
    }

    /// Reads a name as PCRE2 and Go do. Nothing closes it, so `$n℃` must end at exactly the right place.
    pub const fn bare_name(&mut self) -> Span {
        let start = self.ascii_word().start;
        while !self.peek().is_ascii() {
            self.at = match utf8::decode(self.bytes, self.at) {
                Some((code, end)) if sets::LETTERS_AND_DIGITS.contains(code) => end,
                Some(_) => break,
                // A byte that is not UTF-8 could be a letter of some other encoding.
                None => self.at + 1,
            };
            self.ascii_word();
        }
        self.since(start)
    }

    /// Takes everything for a letter but the common blocks of punctuation and symbols, since each
    /// flavor has its own idea of a name. A bracket ends the word, or the word is an error anyway.
    const fn eat_letter_beyond_ascii(&mut self) -> bool {
        let is_letter = match self.bytes.split_at(self.at).1 {
            [0xC2, 0xAA | 0xB5 | 0xBA, ..] | [0xE2, 0x84 | 0x85 | 0xB0..=0xB7, ..] => true,
            [0xE2, 0x81, 0xB1 | 0xBF, ..] | [0xE2, 0x82, 0x90..=0x9C, ..] => true,
            [0xC2 | 0xE2, ..] | [0xC3, 0x97 | 0xB7, ..] | [0xF0, 0x9F, ..] => false,
            [0xE3, 0x80, 0x80..=0x84 | 0x88..=0xA0, ..] => false,
            [0xEF, 0xBC, 0x81..=0x8F | 0x9A..=0xA0, ..] => false,
            [byte, ..] => !byte.is_ascii(),
            [] => false,
        };
        if is_letter {
            self.character();
        }
        is_letter
    }

    /// Reads past the next `close` and returns what was before it, or reads nothing.
    pub const fn until(&mut self, close: u8) -> Option<Span> {
        let start = self.at;
        let mut end = start;
        while end < self.bytes.len() {
            if self.bytes[end] == close {
                self.at = end + 1;
                return Some(Span { start, end });
            }
            end += 1;
        }
        None
    }

    /// Reads a number or a name that `close` follows.
    pub const fn group_before(&mut self, close: u8) -> Token {
        if let Some(number) = self.number_before(10, Self::ALL, close) {
            return Token::Number(number);
        }
        self.name_before(close)
    }

    pub const fn name_before(&mut self, close: u8) -> Token {
        let name = self.word();
        if self.eat(&[close]) && !name.is_empty() {
            Token::Name(name)
        } else {
            Token::Invalid(Problem::BadReference)
        }
    }

    pub const fn character(&mut self) -> Span {
        let start = self.at;
        let is_ascii = self.next().is_ascii();
        while !is_ascii && self.peek() & 0xC0 == 0x80 {
            self.at += 1;
        }
        self.since(start)
    }

    /// The next character, as plain text.
    pub const fn quoted(&mut self) -> Token {
        Token::Part(Part::Text(self.character()))
    }

    /// What has been read of the token, as plain text.
    pub const fn as_typed(&self) -> Token {
        Token::Part(Part::Text(self.span()))
    }

    /// Gives back all of the token but its first byte, which is plain text.
    pub const fn sigil_alone(&mut self) -> Token {
        self.at = self.token_start + 1;
        self.as_typed()
    }
}
