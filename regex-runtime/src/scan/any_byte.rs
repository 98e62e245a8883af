//! Scans for any of three bytes that are known only at run time.

use super::vector::{Baseline, Mask, NarrowVectors, SCANS_USE_VECTORS};

/// The first position from `at` on that has one of the bytes, or the end of the text.
#[inline]
pub(crate) fn any_byte(text: &[u8], at: usize, bytes: [u8; 3]) -> usize {
    match SCANS_USE_VECTORS {
        true => any_byte_with(Baseline, text, at, bytes),
        false => one_by_one(text, at, bytes),
    }
}

#[inline]
pub(super) fn any_byte_with<V: NarrowVectors>(
    set: V,
    text: &[u8],
    mut at: usize,
    bytes: [u8; 3],
) -> usize {
    while at + V::LANES <= text.len() {
        let block = set.load(&text[at..]);
        let has = |byte| set.equal(block, set.splat(byte));
        let hits = set.mask(set.or(set.or(has(bytes[0]), has(bytes[1])), has(bytes[2])));
        if hits.any() {
            return at + hits.first();
        }
        at += V::LANES;
    }
    one_by_one(text, at, bytes)
}

#[inline]
fn one_by_one(text: &[u8], mut at: usize, bytes: [u8; 3]) -> usize {
    while at < text.len() && text[at] != bytes[0] && text[at] != bytes[1] && text[at] != bytes[2] {
        at += 1;
    }
    at
}
