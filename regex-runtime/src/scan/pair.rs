//! Scans for two bytes of a literal at once, where its first byte alone is too common to scan for.

use super::vector::{Baseline, Mask, NarrowVectors, SCANS_USE_VECTORS};
use super::{ByteClass, LastBytes};

/// A member of the first class, and this many bytes later one of the second.
#[derive(Clone, Copy, Debug)]
pub struct Pair<'c>(pub &'c ByteClass, pub usize, pub &'c ByteClass);

impl Pair<'_> {
    /// Passes members of `class` from `at`, but no position that has the pair. Where vectors do not
    /// serve it passes `passed`: the members that cannot start the pair.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn ahead(
        self,
        class: &ByteClass,
        passed: &ByteClass,
        text: &[u8],
        last: LastBytes,
        at: usize,
    ) -> usize {
        match SCANS_USE_VECTORS {
            true => self.ahead_with(Baseline, class, passed, text, last.0, at),
            false => passed.short_run(text, at, usize::MAX),
        }
    }

    /// Goes back from `to` towards `floor`, but over no position that has the pair. Where vectors do
    /// not serve it passes `passed`: the bytes that cannot start the pair.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn back(self, passed: &ByteClass, text: &[u8], floor: usize, to: usize) -> usize {
        match SCANS_USE_VECTORS {
            true => self.back_with(Baseline, passed, text, floor, to),
            false => passed.short_run_back(text, floor, to.min(text.len())),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn ahead_with<V: NarrowVectors>(
        self,
        set: V,
        class: &ByteClass,
        passed: &ByteClass,
        text: &[u8],
        last: V::Vector,
        mut at: usize,
    ) -> usize {
        while at + self.1 + 16 <= text.len() {
            let stops = self.hits(set, text, at) | class.outsiders(set, set.load(&text[at..]));
            if stops.any() {
                return at + stops.first();
            }
            at += 16;
        }
        passed.run_with(set, text, last, at, None)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn back_with<V: NarrowVectors>(
        self,
        set: V,
        passed: &ByteClass,
        text: &[u8],
        floor: usize,
        to: usize,
    ) -> usize {
        let positions = text.len().saturating_sub(self.1);
        let mut to = to.min(positions);
        if positions < 16 {
            return passed.short_run_back(text, floor, to).max(floor);
        }
        loop {
            let base = to.saturating_sub(16);
            let hits = self.hits(set, text, base).take(to - base);
            if hits.any() || base <= floor {
                return floor.max(base + hits.after_last());
            }
            to = base;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hits<V: NarrowVectors>(self, set: V, text: &[u8], at: usize) -> V::Mask {
        let Self(first, offset, second) = self;
        first.members(set, set.load(&text[at..]))
            & second.members(set, set.load(&text[at + offset..]))
    }
}
