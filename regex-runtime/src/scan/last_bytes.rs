//! The end of a text, loaded once for all the scans in it.

use super::vector::{Baseline, NarrowVectors, SCANS_USE_VECTORS, Vectors};

/// The last 16 bytes of a text, which a scan reads where fewer than that are left. Loading them from
/// a short text takes more code than a whole scan does.
#[derive(Clone, Copy, Debug)]
pub struct LastBytes(pub(super) <Baseline as Vectors>::Vector);

impl LastBytes {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of(text: &[u8]) -> Self {
        let set = Baseline;
        Self(match SCANS_USE_VECTORS {
            true => set.load_last(text),
            false => set.splat(0),
        })
    }
}
