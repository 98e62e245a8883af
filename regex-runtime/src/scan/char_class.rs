//! Sets of characters with members outside ASCII, matched on UTF-8.

use core::ops::RangeInclusive;

use super::{ByteClass, LastBytes};
use crate::unicode::{utf8, utf16};

/// A set of characters.
#[derive(Clone, Copy, Debug)]
pub struct CharClass {
    ascii: ByteClass,
    wide: Wide,
    members: Members,
    /// Set if nearly all characters outside ASCII are members.
    passable: Option<&'static ByteClass>,
}

#[derive(Clone, Copy, Debug)]
enum Members {
    Characters,
    /// Characters among bytes that may not be UTF-8.
    ValidCharacters,
    Utf16Units,
}

/// The members outside ASCII.
#[derive(Clone, Copy, Debug)]
enum Wide {
    All,
    /// Inclusive ranges, when they are few.
    Ranges(&'static [(u32, u32)]),
    Table(&'static [u8], Ideographs),
}

/// Which of [`CharClass::IDEOGRAPHS`] are members. Nearly every class has all or none.
#[derive(Clone, Copy, Debug)]
pub enum Ideographs {
    All,
    None,
    Some,
}

impl CharClass {
    /// A table starts with one bit for each character below this.
    pub const DIRECT: u32 = 0x800;
    /// Then comes a little-endian `u16` for each 4,096 characters, which selects a page.
    pub const PAGE_NUMBERS: usize = 0x110;
    /// Then come the pages. Each has 64 little-endian `u16`: the offset, in units of 8 bytes, of
    /// the bits for 64 characters.
    pub const PAGE_BYTES: usize = 128;

    /// The block that makes up most of a Chinese text, and much of a Japanese one.
    pub const IDEOGRAPHS: RangeInclusive<u32> = 0x4E00..=0x9FFF;

    /// The ASCII members, and everything outside ASCII.
    pub const fn with_all(ascii: ByteClass) -> Self {
        Self {
            ascii,
            wide: Wide::All,
            members: Members::Characters,
            passable: None,
        }
    }

    pub const fn with_ranges(ascii: ByteClass, ranges: &'static [(u32, u32)]) -> Self {
        Self {
            ascii,
            wide: Wide::Ranges(ranges),
            members: Members::Characters,
            passable: None,
        }
    }

    pub const fn with_table(
        ascii: ByteClass,
        table: &'static [u8],
        ideographs: Ideographs,
    ) -> Self {
        Self {
            ascii,
            wide: Wide::Table(table, ideographs),
            members: Members::Characters,
            passable: None,
        }
    }

    /// The same members, as UTF-16 code units.
    pub const fn of_utf16(self) -> Self {
        Self {
            members: Members::Utf16Units,
            ..self
        }
    }

    /// The same members, in a text that may not be UTF-8.
    pub const fn of_unchecked_text(self) -> Self {
        Self {
            members: Members::ValidCharacters,
            ..self
        }
    }

    /// The same members, with the bytes that a run can pass without decoding them.
    pub const fn passing(self, bytes: &'static ByteClass) -> Self {
        Self {
            passable: Some(bytes),
            ..self
        }
    }

    /// The position after the member at `at`, if there is one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn step(&self, text: &[u8], at: usize) -> Option<usize> {
        match *text.get(at)? {
            byte @ ..0x80 => self.ascii.has(byte).then_some(at + 1),
            _ => self.step_wide(text, at),
        }
    }

    /// The position after `count` members.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn steps(&self, text: &[u8], last: LastBytes, from: usize, count: usize) -> Option<usize> {
        let (end, missing) = self.count(text, last, from, count);
        (missing == 0).then_some(end)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at(&self, text: &[u8], at: usize) -> bool {
        self.step(text, at).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_before(&self, text: &[u8], at: usize) -> bool {
        match text.get(at.wrapping_sub(1)) {
            None => false,
            Some(&byte @ ..0x80) => self.ascii.has(byte),
            Some(_) if matches!(self.members, Members::ValidCharacters) => {
                utf8::decode_last(text, at)
                    .is_some_and(|(_, start)| self.step_wide(text, start).is_some())
            }
            Some(_) => {
                let mut start = at - 1;
                while start > 0 && text[start] & 0xC0 == 0x80 {
                    start -= 1;
                }
                if matches!(self.members, Members::Utf16Units) && at - start == 2 * utf16::HALF {
                    start += utf16::HALF;
                }
                self.step_wide(text, start).is_some()
            }
        }
    }

    /// The end of the run of members that starts at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, text: &[u8], last: LastBytes, mut at: usize) -> usize {
        loop {
            while text.get(at).is_some_and(|byte| !byte.is_ascii()) {
                match (self.passable, self.step_wide(text, at)) {
                    (_, None) => return at,
                    (Some(bytes), Some(next)) if bytes.has(text[at]) => {
                        at = bytes.run(text, last, next)
                    }
                    (_, Some(next)) => at = next,
                }
            }
            if !self.ascii.is_at(text, at) {
                return at;
            }
            at = self.ascii.run(text, last, at);
            if text.get(at).is_none_or(u8::is_ascii) {
                return at;
            }
        }
    }

    /// As [`run`](Self::run), of at most `max` characters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_up_to(&self, text: &[u8], last: LastBytes, from: usize, max: usize) -> usize {
        self.count(text, last, from, max).0
    }

    /// Passes up to `wanted` members. Returns where it stopped, and how many were missing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn count(&self, text: &[u8], last: LastBytes, from: usize, wanted: usize) -> (usize, usize) {
        let mut at = from;
        if wanted > 3 && text.get(at).is_some_and(u8::is_ascii) {
            at = self.ascii.run_up_to(text, last, from, wanted);
        }
        let mut missing = wanted - (at - from);
        while missing > 0 {
            let Some(next) = self.step(text, at) else {
                break;
            };
            (at, missing) = (next, missing - 1);
        }
        (at, missing)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step_wide(&self, text: &[u8], at: usize) -> Option<usize> {
        let (code, end) = decode_wide(text, at, self.members)?;
        let member = match self.wide {
            Wide::All => true,
            Wide::Ranges(ranges) => {
                let code = code.number();
                (ranges.iter()).any(|&(low, high)| low <= code && code <= high)
            }
            Wide::Table(table, _) if code.word < Self::DIRECT >> 6 => {
                code.is_in(table, code.word as usize)
            }
            Wide::Table(_, Ideographs::All) if code.is_ideograph() => true,
            Wide::Table(_, Ideographs::None) if code.is_ideograph() => false,
            Wide::Table(table, _) => code.is_in(table, paged_word(table, code.word as usize)),
        };
        member.then_some(end)
    }
}

/// A character's number in the two parts that a table needs. UTF-8 has them apart already.
#[derive(Clone, Copy)]
struct Code {
    /// All but its low six bits.
    word: u32,
    /// A byte that ends in those six.
    last: u8,
}

impl Code {
    #[inline(always)]
    fn of(number: u32) -> Self {
        Self {
            word: number >> 6,
            last: number as u8,
        }
    }

    #[inline(always)]
    fn number(self) -> u32 {
        self.word << 6 | u32::from(self.last & 0x3F)
    }

    #[inline(always)]
    fn is_ideograph(self) -> bool {
        let block = CharClass::IDEOGRAPHS;
        *block.start() >> 6 <= self.word && self.word <= *block.end() >> 6
    }

    /// Its bit among the 64 at this index of a table.
    #[inline]
    fn is_in(self, table: &[u8], index: usize) -> bool {
        u64::from_le_bytes(table.as_chunks().0[index]) >> (self.last & 0x3F) & 1 != 0
    }
}

/// The character or unit outside ASCII at `at`, and its end.
#[cfg_attr(not(debug_assertions), inline(always))]
fn decode_wide(text: &[u8], at: usize, members: Members) -> Option<(Code, usize)> {
    let tail = |byte: u8| u32::from(byte & 0x3F);
    let code = |word, last| Code { word, last };
    let has_halves = matches!(members, Members::Utf16Units);
    let checks = matches!(members, Members::ValidCharacters);
    match *text.get(at..)? {
        [a @ 0xC2..0xE0, b @ 0x80..0xC0, ..] if checks => {
            Some((code(u32::from(a & 0x1F), b), at + 2))
        }
        _ if checks => utf8::decode(text, at).map(|(number, end)| (Code::of(number), end)),
        // A low surrogate is two bytes too, so a class that needs no code never tests for one.
        [a @ ..0xE0, b, ..] => {
            let code = match a {
                ..0xC0 if has_halves => Code::of(utf16::surrogate(text, at)),
                _ => code(u32::from(a & 0x1F), b),
            };
            Some((code, at + 2))
        }
        [a @ ..0xF0, b, c, ..] => Some((code(u32::from(a & 0x0F) << 6 | tail(b), c), at + 3)),
        [_, _, _, _, ..] if has_halves => {
            Some((Code::of(utf16::surrogate(text, at)), at + utf16::HALF))
        }
        [a, b, c, d, ..] => {
            let word = u32::from(a & 0x07) << 12 | tail(b) << 6 | tail(c);
            Some((code(word, d), at + 4))
        }
        _ => None,
    }
}

/// Where a table keeps the bits for a word of characters above [`CharClass::DIRECT`].
#[inline]
fn paged_word(table: &[u8], word: usize) -> usize {
    const NUMBERS: usize = CharClass::DIRECT as usize / 8;
    const PAGES: usize = NUMBERS + 2 * CharClass::PAGE_NUMBERS;
    let read = |at: usize| usize::from(u16::from_le_bytes([table[at], table[at + 1]]));
    let page = PAGES + read(NUMBERS + 2 * (word >> 6)) * CharClass::PAGE_BYTES;
    read(page + 2 * (word & 63))
}
