//! A set of characters, as generated code and scans test it.

use super::{ByteSet, bytes_of, narrow_bytes, wide_part};
use crate::hir::{CharSet, Encoding};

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
