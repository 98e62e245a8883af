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
