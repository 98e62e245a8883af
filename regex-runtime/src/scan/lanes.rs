//! Tests a fixed window of up to 16 bytes, each against its own class, at once.

use super::vector::{Baseline, Mask, NarrowVectors};

/// Whether every byte of `window` lies in one of its lane's ranges.
///
/// The window has 16 bytes; or 8 to 15, of which the first 8 and the last 8 fill the lanes.
/// `ranges` holds, any number of times, 16 lowest members and then 16 distances to the highest.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn lanes_match(window: &[u8], ranges: &[u8]) -> bool {
    lanes_match_with(Baseline, window, ranges)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn lanes_match_with<V: NarrowVectors>(set: V, window: &[u8], ranges: &[u8]) -> bool {
    let (Some(&head), Some(&tail)) = (window.first_chunk(), window.last_chunk()) else {
        return false;
    };
    let bytes = match window.len() {
        16 => set.load(window),
        _ => set.join(u64::from_le_bytes(head), u64::from_le_bytes(tail)),
    };
    let mut found = set.splat(0);
    for range in ranges.as_chunks::<32>().0 {
        found = set.or(
            found,
            set.within(bytes, set.load(range), set.load(&range[16..])),
        );
    }
    !set.mask(found).inverted().any()
}
