//! The format of the machine's programs, which the compiler writes: instructions and their data.

pub mod inst;
mod record;
pub(crate) mod scans;
#[cfg(feature = "engine")]
mod trailing_run;

use self::inst::{EmptyMatches, Encoding, Failures, Inst, KeyPart, NONE, Record, Starts};
use self::record::Operand;
#[cfg(feature = "engine")]
pub(crate) use self::trailing_run::TrailingRun;
use crate::unicode;

/// A run that is bounded by no more than this is cheaper to scan again than to remember.
pub const SHORT_RUN: u32 = 64;
/// The bytes in a bitmap of scripts.
pub const SCRIPT_BYTES: usize = 24;
/// The codes in a page of the table of scripts.
pub const SCRIPT_PAGE: u32 = 128;
/// The last page has all the codes that are left.
pub const SCRIPT_PAGES: usize = 512;

/// A compiled pattern: two byte strings, which run as they stand.
#[derive(Clone, Copy, Debug)]
pub struct Program<'p> {
    code: &'p [Record],
    /// The rules of a set share theirs.
    data: &'p [u8],
    /// The offset of its [`Header`] in the data.
    header: u32,
    /// A pointer, so that only programs that fold link the table.
    pub(crate) fold: fn(u32) -> u32,
}

/// What a search needs to know of the whole program.
#[derive(Clone, Copy, Debug)]
pub struct Header {
    pub encoding: Encoding,
    pub starts: Starts,
    pub empty_matches: EmptyMatches,
    /// The guard of the first instruction.
    pub guard: u32,
    /// No match takes fewer bytes.
    pub min_len: u32,
    pub groups: u32,
    pub registers: u32,
    /// The list of the groups whose every capture is reported.
    pub repeated: u32,
    /// The chain of the parts that every key has.
    pub key: u32,
    /// How many bytes a lookbehind can go back, or `NONE` for no bound.
    pub reach: u32,
    /// How many bytes before the position `\G` can be tested, or `NONE` if it never is.
    pub origin_reach: u32,
    pub failures: Failures,
    /// The table of scripts, or `NONE` if there is no script run. It lists how many rows start before
    /// each page, how many there are, and the rows: a first code, the offset of its scripts' bitmap,
    /// and its zero if it is a digit.
    pub scripts: u32,
}

impl Header {
    pub const WORDS: usize = 13;

    #[inline]
    pub fn encode(self) -> [u32; Self::WORDS] {
        [
            self.encoding.to_word(),
            self.starts.to_word(),
            self.empty_matches.to_word(),
            self.guard,
            self.min_len,
            self.groups,
            self.registers,
            self.repeated,
            self.key,
            self.reach,
            self.origin_reach,
            self.failures.to_word(),
            self.scripts,
        ]
    }
}

impl<'p> Program<'p> {
    pub const fn new(code: &'p [u8], data: &'p [u8], header: u32) -> Self {
        Self {
            code: code.as_chunks().0,
            data,
            header,
            fold: core::convert::identity,
        }
    }

    /// For a program that compares text under Unicode case folding.
    pub const fn with_folding(mut self) -> Self {
        self.fold = unicode::fold;
        self
    }

    pub(crate) fn header(&self) -> Header {
        let words = Words(
            self.bytes(self.header, 4 * Header::WORDS as u32)
                .as_chunks()
                .0,
        );
        Header {
            encoding: Operand::from_word(words.get(0)),
            starts: Operand::from_word(words.get(1)),
            empty_matches: Operand::from_word(words.get(2)),
            guard: words.get(3),
            min_len: words.get(4),
            groups: words.get(5),
            registers: words.get(6),
            repeated: words.get(7),
            key: words.get(8),
            reach: words.get(9),
            origin_reach: words.get(10),
            failures: Operand::from_word(words.get(11)),
            scripts: self.script_table(),
        }
    }

    /// [`Header::groups`], without the rest.
    #[inline]
    pub(crate) fn groups(&self) -> usize {
        u32::from_le_bytes(*self.array(self.header + 4 * 5)) as usize
    }

    /// [`Header::scripts`], without the rest.
    pub(crate) fn script_table(&self) -> u32 {
        u32::from_le_bytes(*self.array(self.header + 4 * 12))
    }

    #[inline(always)]
    pub(crate) fn inst(&self, pc: u32) -> Inst {
        Inst::decode(&self.code[pc as usize])
    }

    pub(crate) fn key_part(&self, offset: u32) -> KeyPart {
        KeyPart::decode(self.array(offset))
    }

    pub(crate) fn bytes(&self, offset: u32, len: u32) -> &'p [u8] {
        &self.data[offset as usize..][..len as usize]
    }

    #[inline]
    pub(crate) fn array<const N: usize>(&self, offset: u32) -> &'p [u8; N] {
        self.data[offset as usize..]
            .first_chunk()
            .expect("the program is whole")
    }

    pub(crate) fn list(&self, offset: u32) -> Words<'p> {
        let count = u32::from_le_bytes(*self.array(offset));
        Words(self.bytes(offset + 4, 4 * count).as_chunks().0)
    }

    #[inline(always)]
    pub(crate) fn has_bit(&self, bitmap: u32, bit: u8) -> bool {
        self.data[bitmap as usize + (bit >> 3) as usize] >> (bit & 7) & 1 != 0
    }

    #[inline(always)]
    pub(crate) fn contains(&self, set: u32, code: u32) -> bool {
        if code < 256 {
            self.has_bit(set, code as u8)
        } else {
            self.ranges_contain(set, code)
        }
    }

    /// The bounds are each range's first code and the code after its last, so an odd number of
    /// them lie at or below a member.
    fn ranges_contain(&self, set: u32, code: u32) -> bool {
        let bounds = self.list(set + 32).0;
        bounds.partition_point(|&bound| u32::from_le_bytes(bound) <= code) % 2 == 1
    }

    /// Whether what stands at `at` can get past the guard.
    #[inline(always)]
    pub(crate) fn passes(&self, guard: u32, text: &[u8], at: usize) -> bool {
        if guard == NONE {
            true
        } else if at < text.len() {
            self.has_bit(guard, text[at])
        } else {
            self.data[guard as usize + 32] != 0
        }
    }
}

/// A list in a program's data.
#[derive(Clone, Copy)]
pub(crate) struct Words<'p>(pub &'p [[u8; 4]]);

impl Words<'_> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0[index])
    }
}

impl Iterator for Words<'_> {
    type Item = u32;

    fn next(&mut self) -> Option<u32> {
        self.0
            .split_off_first()
            .map(|&word| u32::from_le_bytes(word))
    }
}
