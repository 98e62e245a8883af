//! Tells a keyword from a name by a perfect hash. A DFA would branch at each letter.

use core::hint::select_unpredictable;
use core::ops::Range;

/// The last of a key's 16 bytes is its length.
pub const LONGEST: usize = 15;
/// Set in each letter of a key, so that it has one case.
pub const FOLD: u128 = u128::from_le_bytes([0x20; 16]) >> 8;

#[derive(Clone, Copy, Debug)]
pub struct Keywords<'t> {
    pub factor: u64,
    /// By [`hash`], a little-endian `u16` that moves a key to a slot of its own. Their number is
    /// that of the slots, a power of two.
    pub shifts: &'t [u8],
    /// By slot, in little-endian bytes: the key, and its variant.
    pub keys: &'t [u8],
    pub variants: &'t [u8],
    /// By slot, the bits to set in a text before it is compared. It is empty if no keyword is caseless.
    pub folds: &'t [u8],
}

/// The index of a key's shift, and its slot before that, in a table of this size.
#[inline(always)]
pub fn hash(key: u128, factor: u64, size: usize) -> (usize, usize) {
    let (low, high) = (key as u64, (key >> 64) as u64);
    let mixed = low.wrapping_mul(factor) ^ high.wrapping_mul(factor.rotate_left(32) | 1);
    let top_bits = |word: u64| (word >> (u64::BITS - size.ilog2())) as usize;
    (top_bits(mixed), top_bits(mixed << size.ilog2()))
}

/// For each length, the bits of a key that hold letters.
static MASKS: [u128; LONGEST + 2] = {
    let (mut masks, mut length) = ([0; LONGEST + 2], 1);
    while length <= LONGEST {
        masks[length] = u128::MAX >> (8 * (16 - length));
        length += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The variant of the keyword that is the text in `span`, or else `other`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find(&self, text: &[u8], span: Range<usize>, other: u16) -> u16 {
        let rest = &text[span.start..];
        let bytes =
            (rest.first_chunk()).map_or_else(|| padded(rest), |&bytes| u128::from_le_bytes(bytes));
        let length = (span.end - span.start).min(LONGEST + 1);
        let key = bytes & MASKS[length] | (length as u128) << (8 * LONGEST);
        let (shifts, keys) = (self.shifts.as_chunks().0, self.keys.as_chunks().0);
        let is_folded = !self.folds.is_empty();
        let (bucket, slot) = hash(
            if is_folded { key | FOLD } else { key },
            self.factor,
            keys.len(),
        );
        let slot = (slot ^ usize::from(u16::from_le_bytes(shifts[bucket]))) & (keys.len() - 1);
        let fold = match is_folded {
            true => u128::from_le_bytes(self.folds.as_chunks().0[slot]),
            false => 0,
        };
        let variant = u16::from_le_bytes(self.variants.as_chunks().0[slot]);
        select_unpredictable(
            key | fold == u128::from_le_bytes(keys[slot]),
            variant,
            other,
        )
    }
}

#[cold]
fn padded(rest: &[u8]) -> u128 {
    (rest.iter().rev()).fold(0, |bytes, &byte| bytes << 8 | u128::from(byte))
}
