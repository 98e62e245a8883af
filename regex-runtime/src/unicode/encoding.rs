//! The ways of reading a text as characters.

use super::{utf8, utf16};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    Bytes,
    /// UTF-8, in which an invalid sequence matches nothing.
    Utf8,
    /// Valid UTF-8, read as UTF-16 code units.
    Utf16,
}

impl Encoding {
    /// The character that starts at `at`, and where it ends.
    #[inline(always)]
    pub(crate) fn decode(self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        let byte = *text.get(at)?;
        if byte < 0x80 || self == Self::Bytes {
            Some((byte.into(), at + 1))
        } else if self == Self::Utf8 {
            utf8::decode(text, at)
        } else {
            utf16::decode(text, at)
        }
    }

    /// The character that ends at `at`, and where it starts.
    #[inline(always)]
    pub(crate) fn decode_last(self, text: &[u8], at: usize) -> Option<(u32, usize)> {
        match (text[at.checked_sub(1)?], self) {
            (byte @ ..0x80, _) | (byte, Self::Bytes) => Some((byte.into(), at - 1)),
            (_, Self::Utf8) => utf8::decode_last(text, at),
            (_, Self::Utf16) => utf16::decode_last(text, at),
        }
    }

    /// The start of the character that `at` is inside, or `at` if it is inside none.
    #[inline]
    pub(crate) fn floor(self, text: &[u8], at: usize) -> usize {
        match self {
            Self::Utf8 if utf8::is_inside_character(text, at) => utf8::floor(text, at),
            Self::Utf16 => utf16::floor(text, at),
            Self::Bytes | Self::Utf8 => at,
        }
    }

    /// The first position from `at` on that is not inside a character.
    #[inline(always)]
    pub(crate) fn ceiling(self, text: &[u8], mut at: usize) -> usize {
        while self.floor(text, at) != at {
            at += 1;
        }
        at
    }
}
