//! Sets of bytes, and scans over runs of them.

use super::LastBytes;
use super::vector::{Baseline, Mask, NarrowVectors, SCANS_USE_VECTORS, Vectors};

/// Beyond this many ranges, a table lookup for each byte beats a vector comparison for each range.
const MOST_VECTOR_RANGES: usize = 8;

/// A set of bytes, in the forms that scalar and vector code need.
#[derive(Clone, Copy, Debug)]
pub struct ByteClass {
    /// Inclusive ranges, two bytes each. None is all 256 bytes.
    ranges: &'static [u8],
    /// Set in each byte before it is compared with the ranges: 0x20 folds the case of letters.
    fold: u8,
    /// Whether the members are the bytes outside the ranges.
    negated: bool,
    /// 1 for each member and 0 for the others; empty when the ranges are as quick.
    table: &'static [u8],
}

impl ByteClass {
    /// The bytes that lie in `ranges` once `fold` is set in them.
    pub const fn of(ranges: &'static [u8], fold: u8, table: &'static [u8]) -> Self {
        Self {
            ranges,
            fold,
            negated: false,
            table,
        }
    }

    /// The bytes that [`of`](Self::of) leaves out. The table still marks the members.
    pub const fn except(ranges: &'static [u8], fold: u8, table: &'static [u8]) -> Self {
        Self {
            ranges,
            fold,
            negated: true,
            table,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn has(&self, byte: u8) -> bool {
        if !self.table.is_empty() {
            return self.table[byte as usize] != 0;
        }
        let (byte, mut found, mut index) = (byte | self.fold, false, 0);
        while index < self.ranges.len() {
            let (low, high) = (self.ranges[index], self.ranges[index + 1]);
            found |= byte.wrapping_sub(low) <= high - low;
            index += 2;
        }
        found != self.negated
    }

    /// Whether there is a member at `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at(&self, text: &[u8], at: usize) -> bool {
        at < text.len() && self.has(text[at])
    }

    /// Whether there is a member just before `at`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_before(&self, text: &[u8], at: usize) -> bool {
        self.is_at(text, at.wrapping_sub(1))
    }

    /// The end of the run of members that starts at `from`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run(&self, text: &[u8], last: LastBytes, from: usize) -> usize {
        self.run_until(text, last, from, None)
    }

    /// As [`run`](Self::run), with the text's last bytes read one by one. In a loop over many scans,
    /// LLVM would test those for every class in advance.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_in_loop(&self, text: &[u8], mut at: usize) -> usize {
        let set = Baseline;
        while self.suits_vectors()
            && let Some(bytes) = text[at..].first_chunk::<16>()
        {
            let stops = self.outsiders(set, set.load(bytes));
            if stops.any() {
                return at + stops.first();
            }
            at += 16;
        }
        self.short_run(text, at, usize::MAX)
    }

    /// As [`run`](Self::run), of at most `max` bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_up_to(&self, text: &[u8], last: LastBytes, from: usize, max: usize) -> usize {
        let limit = from + max;
        self.run_until(text, last, from, Some(limit)).min(limit)
    }

    /// As [`run_up_to`](Self::run_up_to), a byte at a time: quicker for a few bytes.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn short_run(&self, text: &[u8], from: usize, max: usize) -> usize {
        let mut at = from;
        while at - from < max && self.is_at(text, at) {
            at += 1;
        }
        at
    }

    /// As [`run`](Self::run), for a class whose runs mostly have one byte or none, as spaces do.
    /// Branches that guess so are quicker than waiting for a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn brief_run(&self, text: &[u8], last: LastBytes, from: usize) -> usize {
        let at = self.short_run(text, from, 2);
        if at - from < 2 {
            at
        } else {
            self.run(text, last, at)
        }
    }

    /// The start of the run of members that ends at `to`, but not before `floor`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn run_back(&self, text: &[u8], last: LastBytes, floor: usize, to: usize) -> usize {
        match self.suits_vectors() {
            true => self.run_back_with(Baseline, text, last.0, floor, to),
            false => self.short_run_back(text, floor, to),
        }
    }

    /// As [`run_back`](Self::run_back), a byte at a time.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn short_run_back(&self, text: &[u8], floor: usize, mut to: usize) -> usize {
        while to > floor && self.is_before(text, to) {
            to -= 1;
        }
        to
    }

    #[inline(always)]
    fn suits_vectors(&self) -> bool {
        SCANS_USE_VECTORS && self.ranges.len() <= 2 * MOST_VECTOR_RANGES
    }

    /// The end of the run, or any position in it from `limit` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn run_until(&self, text: &[u8], last: LastBytes, from: usize, limit: Option<usize>) -> usize {
        let set = Baseline;
        match (self.ranges, limit) {
            ([], _) if self.negated => text.len(),
            _ if self.suits_vectors() => self.run_with(set, text, last.0, from, limit),
            (_, Some(limit)) => self.short_run(text, from, limit - from),
            (_, None) => self.short_run(text, from, usize::MAX),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run_with<V: NarrowVectors>(
        &self,
        set: V,
        text: &[u8],
        last: V::Vector,
        mut at: usize,
        limit: Option<usize>,
    ) -> usize {
        if let Some(base) = text.len().checked_sub(16) {
            while at < base {
                let stops = self.outsiders(set, set.load(&text[at..]));
                if stops.any() {
                    return at + stops.first();
                }
                at += 16;
                if matches!(limit, Some(limit) if at >= limit) {
                    return at;
                }
            }
        }
        at + self.members(set, last).run_from(at + 16 - text.len())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn run_back_with<V: NarrowVectors>(
        &self,
        set: V,
        text: &[u8],
        last: V::Vector,
        floor: usize,
        mut to: usize,
    ) -> usize {
        while to >= 16 {
            let stops = self.outsiders(set, set.load(&text[to - 16..to]));
            to -= 16;
            if stops.any() || to <= floor {
                return floor.max(to + stops.after_last());
            }
        }
        let (first, padding) = match text.len() {
            16.. => (set.load(text), 0),
            len => (last, 16 - len),
        };
        floor.max(
            self.outsiders(set, first)
                .skip(padding)
                .take(to)
                .after_last(),
        )
    }

    /// The lanes that hold a member.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn members<V: NarrowVectors>(&self, set: V, bytes: V::Vector) -> V::Mask {
        let mask = set.mask(self.in_ranges(set, bytes));
        if self.negated { mask.inverted() } else { mask }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn outsiders<V: NarrowVectors>(&self, set: V, bytes: V::Vector) -> V::Mask {
        self.members(set, bytes).inverted()
    }

    /// Compares each lane with the class.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn compare<V: Vectors>(&self, set: V, bytes: V::Vector) -> V::Vector {
        let found = self.in_ranges(set, bytes);
        if self.negated { set.not(found) } else { found }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_ranges<V: Vectors>(&self, set: V, bytes: V::Vector) -> V::Vector {
        let bytes = set.or(bytes, set.splat(self.fold));
        let (mut found, mut index) = (set.splat(0), 0);
        while index < self.ranges.len() {
            let (low, high) = (self.ranges[index], self.ranges[index + 1]);
            let here = if low == high {
                set.equal(bytes, set.splat(low))
            } else {
                set.in_range(bytes, low, high)
            };
            found = set.or(found, here);
            index += 2;
        }
        found
    }

    pub(super) const fn range_count(&self) -> usize {
        self.ranges.len() / 2
    }

    #[inline]
    pub(super) fn is_negated(&self) -> bool {
        self.negated
    }
}
