//! The codes that UTF-16 keeps for the halves of a character above U+FFFF.

use std::ops::RangeInclusive;

use super::CharSet;

pub const FIRST: u32 = 0xD800;
pub const FIRST_LOW: u32 = 0xDC00;
pub const LAST: u32 = 0xDFFF;
pub const HIGH: RangeInclusive<u32> = FIRST..=FIRST_LOW - 1;
pub const LOW: RangeInclusive<u32> = FIRST_LOW..=LAST;

pub fn all() -> CharSet {
    CharSet::range(FIRST, LAST)
}

/// The character that two halves spell.
pub fn join(high: u32, low: u32) -> u32 {
    0x10000 + ((high - FIRST) << 10) + (low - FIRST_LOW)
}

/// The halves of a character above U+FFFF.
pub fn split(code: u32) -> (u32, u32) {
    (FIRST + ((code - 0x10000) >> 10), FIRST_LOW + (code & 0x3FF))
}
