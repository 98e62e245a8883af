//! A set of characters, as generated code and scans test it.

use super::{ByteSet, bytes_of, narrow_bytes, wide_part};
use crate::hir::{CharSet, Encoding, surrogate};

/// How many characters outside ASCII are a few. Unicode has 19 such spaces.
const MOST_GAPS: u32 = 32;
/// No set with so few gaps has more ranges than this.
const MOST_RANGES: usize = 128;

/// A set of characters, by what it takes to test one.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Class {
    /// Every member is one byte.
    Narrow(ByteSet),
    /// These ASCII characters and all outside ASCII, so a run of them needs no decoding.
    Open(ByteSet, Encoding),
    Mixed(CharSet, Encoding),
}

impl Class {
    pub fn new(set: &CharSet, encoding: Encoding) -> Self {
        let narrow = narrow_bytes(set, encoding);
        match *wide_part(set, encoding) {
            [] => Self::Narrow(narrow),
            // Every character must be decoded, to see whether it is one.
            _ if encoding == Encoding::Utf8Bytes => Self::Mixed(set.clone(), encoding),
            [(..=0x80, last)] if last == encoding.max_char() => Self::Open(narrow, encoding),
            [(..=0x80, 0xD7FF), (0xE000, 0x10_FFFF)] => Self::Open(narrow, encoding),
            _ => Self::Mixed(set.clone(), encoding),
        }
    }

    /// The members that are one byte.
    pub fn narrow(&self) -> ByteSet {
        match self {
            Self::Narrow(bytes) | Self::Open(bytes, _) => *bytes,
            Self::Mixed(set, encoding) => narrow_bytes(set, *encoding),
        }
    }

    /// Bytes of which any run, from a character's start to another's, is a run of members.
    pub fn sure_bytes(&self) -> ByteSet {
        if let Self::Open(ascii, _) = self {
            *ascii | ByteSet::NOT_ASCII
        } else {
            self.narrow()
        }
    }

    /// For a class that lacks only a few characters outside ASCII, as `\S` and JavaScript's `.` do: the
    /// bytes of those, for each length that they have.
    pub fn few_wide_gaps(&self) -> Option<Vec<Vec<ByteSet>>> {
        let Self::Mixed(set, encoding @ (Encoding::Utf8 | Encoding::Utf16)) = self else {
            return None;
        };
        if !set.contains(encoding.max_char()) || set.ranges().len() > MOST_RANGES {
            return None;
        }
        let mut gaps = CharSet::range(0x80, encoding.max_char()).difference(set);
        if *encoding == Encoding::Utf8 {
            gaps = gaps.difference(&surrogate::all());
        }
        let count: u32 = gaps.ranges().iter().map(|(low, high)| high - low + 1).sum();
        (count <= MOST_GAPS && !gaps.meets(surrogate::FIRST, surrogate::LAST))
            .then(|| bytes_of(&gaps, *encoding))
    }

    /// Bytes that a scan from a character's start can pass. It then stops at another's start, and has
    /// passed only members.
    pub fn passable_bytes(&self) -> ByteSet {
        match self.few_wide_gaps() {
            Some(gaps) => {
                (gaps.iter()).fold(self.narrow() | ByteSet::NOT_ASCII, |all, one| all & !one[0])
            }
            None => self.sure_bytes(),
        }
    }

    /// Every byte that occurs in a member, and perhaps more.
    pub fn possible_bytes(&self) -> ByteSet {
        if let Self::Narrow(bytes) = self {
            *bytes
        } else {
            self.narrow() | ByteSet::NOT_ASCII
        }
    }

    pub fn first_bytes(&self) -> ByteSet {
        match self {
            Self::Narrow(bytes) => *bytes,
            Self::Open(ascii, Encoding::Utf16) => *ascii | ByteSet::range(0x80, 0xF4),
            Self::Open(ascii, _) => *ascii | ByteSet::range(0xC2, 0xF4),
            Self::Mixed(set, encoding) => bytes_of(set, *encoding)
                .iter()
                .fold(ByteSet::EMPTY, |all, one| all | one[0]),
        }
    }
}
