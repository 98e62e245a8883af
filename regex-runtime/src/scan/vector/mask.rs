//! The answers of 16 lanes in an integer, the first lane lowest.

use core::ops::{BitAnd, BitOr};

/// A `u32` has a bit for each lane, which is what a move-mask instruction gives. NEON has no such
/// instruction, and its quickest substitute gives a `u64` with four bits for each lane.
pub(in crate::scan) trait Mask:
    Copy + BitAnd<Output = Self> + BitOr<Output = Self>
{
    fn any(self) -> bool;
    /// The other lanes.
    fn inverted(self) -> Self;
    /// The first lane. There must be one.
    fn first(self) -> usize;
    /// The lane after the last, or 0 if there is none.
    fn after_last(self) -> usize;
    /// Without its first `lanes`, so that the rest move down. They may be all 16.
    fn skip(self, lanes: usize) -> Self;
    /// Only its first `lanes`, which may be all 16.
    fn take(self, lanes: usize) -> Self;
    /// How many lanes in a row are set from `lane` on, which may be 16.
    fn run_from(self, lane: usize) -> usize;
}

impl Mask for u32 {
    #[inline(always)]
    fn any(self) -> bool {
        self != 0
    }

    #[inline(always)]
    fn inverted(self) -> Self {
        self ^ 0xFFFF
    }

    #[inline(always)]
    fn first(self) -> usize {
        self.trailing_zeros() as usize
    }

    #[inline(always)]
    fn after_last(self) -> usize {
        (Self::BITS - self.leading_zeros()) as usize
    }

    #[inline(always)]
    fn skip(self, lanes: usize) -> Self {
        self >> lanes
    }

    #[inline(always)]
    fn take(self, lanes: usize) -> Self {
        self & ((1 << lanes) - 1)
    }

    #[inline(always)]
    fn run_from(self, lane: usize) -> usize {
        (!self >> lane).trailing_zeros() as usize
    }
}

impl Mask for u64 {
    #[inline(always)]
    fn any(self) -> bool {
        self != 0
    }

    #[inline(always)]
    fn inverted(self) -> Self {
        !self
    }

    #[inline(always)]
    fn first(self) -> usize {
        self.trailing_zeros() as usize / 4
    }

    #[inline(always)]
    fn after_last(self) -> usize {
        16 - self.leading_zeros() as usize / 4
    }

    #[inline(always)]
    fn skip(self, lanes: usize) -> Self {
        self.unbounded_shr(4 * lanes as u32)
    }

    #[inline(always)]
    fn take(self, lanes: usize) -> Self {
        self & !Self::MAX.unbounded_shl(4 * lanes as u32)
    }

    #[inline(always)]
    fn run_from(self, lane: usize) -> usize {
        self.skip(lane).trailing_ones() as usize / 4
    }
}
