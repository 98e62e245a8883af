//! Reads a text as symbols. A symbol is a class of characters that the pattern cannot tell apart, so
//! `\w` costs a DFA no more states in Unicode than in ASCII.

use crate::unicode::Encoding;
use crate::unicode::marks::MOST_MARKS;

pub type Symbol = usize;

/// The symbols that are not a class of characters.
pub mod symbol {
    use super::Symbol;

    /// What lies before the start of the text, and after its end.
    pub const EDGE: Symbol = 0;
    /// A `\n` that ends the text.
    pub const FINAL_NEWLINE: Symbol = 1;
    /// A byte that is not valid UTF-8.
    pub const INVALID: Symbol = 2;
    /// In the table of bytes, it stands for one whose character must be decoded and looked up. Its
    /// column is always unknown, so a loop over bytes needs no other test for it.
    pub const DECODE: Symbol = 3;
    pub const FIRST_CLASS: Symbol = 4;
    /// Only the symbols below this have a column in a DFA's table.
    pub const MOST_COLUMNS: Symbol = 256;
}

/// What a symbol is to Java's `\b`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Other,
    /// A letter or a digit.
    Base,
    /// A combining mark. After a base it is read as the next symbol.
    Mark,
}

#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'t> {
    pub encoding: Encoding,
    /// The symbol of each byte.
    pub bytes: &'t [u8; 256],
    /// The symbol of each code from 0 up, as a little-endian `u16`. It may be empty.
    pub direct: &'t [u8],
    /// Where each range of codes starts, in order: its symbol in two little-endian bytes, and its
    /// first code in four.
    pub ranges: &'t [u8],
    /// For each 256 codes up to U+FFFF, then for the rest, then for the last code: the index of the
    /// range that holds the first of them, as a little-endian `u16`. It may be empty.
    pub pages: &'t [u8],
    /// Two bytes for each symbol: its class among those that assertions tell apart when it stands
    /// before a position, and when it stands after one.
    pub sides: &'t [u8],
    /// The [`Role`] of each symbol, or nothing if the pattern has no use for them.
    pub roles: &'t [u8],
}

fn u16_at(table: &[u8], index: usize) -> Option<usize> {
    Some(u16::from_le_bytes(*table.as_chunks().0.get(index)?).into())
}

impl Alphabet<'_> {
    pub const CODES_IN_PAGE: u32 = 256;
    pub const PAGES: u32 = 256;

    pub fn symbols(&self) -> usize {
        self.sides.len() / 2
    }

    /// How many symbols have a column in a DFA's table.
    #[inline]
    pub fn columns(&self) -> usize {
        self.symbols().min(symbol::MOST_COLUMNS)
    }

    #[inline]
    pub fn class_before(&self, symbol: Symbol) -> u8 {
        self.sides[2 * symbol]
    }

    #[inline]
    pub fn class_after(&self, symbol: Symbol) -> u8 {
        self.sides[2 * symbol + 1]
    }

    /// The symbol that starts at `at`, and where it ends.
    #[inline(always)]
    pub(crate) fn at(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        match text.get(at) {
            None => (symbol::EDGE, at + 1),
            Some(b'\n') if at + 1 == text.len() => (symbol::FINAL_NEWLINE, at + 1),
            Some(&byte) => match self.bytes[usize::from(byte)].into() {
                symbol::DECODE => self.decode(text, at),
                known => (known, at + 1),
            },
        }
    }

    /// The symbol that ends at `at`, and where it starts.
    #[inline(always)]
    pub(super) fn before(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        match text.get(at.wrapping_sub(1)) {
            None => (symbol::EDGE, 0),
            Some(b'\n') if at == text.len() => (symbol::FINAL_NEWLINE, at - 1),
            Some(&byte) => match self.bytes[usize::from(byte)].into() {
                symbol::DECODE => self.decode_last(text, at),
                known => (known, at - 1),
            },
        }
    }

    /// As [`at`](Self::at), where the byte does not tell. Most such characters take two bytes.
    #[inline(always)]
    pub(crate) fn decode(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        if let Some(&[lead @ 0xC2..0xE0, tail @ 0x80..0xC0]) = text[at..].first_chunk()
            && let Some(symbol) = u16_at(
                self.direct,
                usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F),
            )
        {
            return (symbol, at + 2);
        }
        self.decode_slowly(text, at)
    }

    #[inline(never)]
    fn decode_slowly(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        match self.encoding.decode(text, at) {
            Some((code, end)) => (self.in_context(code, text, at), end),
            None => (symbol::INVALID, at + 1),
        }
    }

    #[inline(never)]
    pub(super) fn decode_last(&self, text: &[u8], at: usize) -> (Symbol, usize) {
        match self.encoding.decode_last(text, at) {
            Some((code, start)) => (self.in_context(code, text, start), start),
            None => (symbol::INVALID, at - 1),
        }
    }

    /// The symbol of the character that starts at `at`.
    #[inline(always)]
    fn in_context(&self, code: u32, text: &[u8], at: usize) -> Symbol {
        let symbol = self.look_up(code);
        match self.roles.get(symbol) == Some(&(Role::Mark as u8)) {
            true => symbol + usize::from(self.follows_base(text, at)),
            false => symbol,
        }
    }

    /// Whether only marks stand between a base and `at`, or more marks than Java's `\b` looks past.
    #[cold]
    fn follows_base(&self, text: &[u8], mut at: usize) -> bool {
        for _ in 0..MOST_MARKS {
            let Some((code, start)) = self.encoding.decode_last(text, at) else {
                return false;
            };
            match self.roles[self.look_up(code)] {
                role if role == Role::Mark as u8 => at = start,
                role => return role == Role::Base as u8,
            }
        }
        true
    }

    /// The symbol of a character that the table of bytes leaves open.
    #[inline(always)]
    pub fn look_up(&self, code: u32) -> Symbol {
        let mut ranges = self.ranges.as_chunks::<6>().0;
        let page = (code / Self::CODES_IN_PAGE).min(Self::PAGES) as usize;
        if let (Some(first), Some(last)) = (u16_at(self.pages, page), u16_at(self.pages, page + 1))
        {
            ranges = &ranges[first..=last];
        }
        let is_reached = |&[_, _, a, b, c, d]: &[u8; 6]| u32::from_le_bytes([a, b, c, d]) <= code;
        let [low, high, ..] = ranges[ranges.partition_point(is_reached) - 1];
        u16::from_le_bytes([low, high]).into()
    }
}
