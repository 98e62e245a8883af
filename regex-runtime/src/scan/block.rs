//! The hits of a filter, handed out in order.

use super::Filter;

/// [`next_block`](super::next_block) for some filter.
pub type NextBlock = fn(&[u8], usize) -> Block;

/// Up to 64 consecutive positions, and those among them at which the filter holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    pub(super) base: usize,
    /// Bit `i` stands for `base + i`. It is 0 when the filter holds nowhere in the rest of the text.
    pub(super) hits: u64,
}

impl Block {
    /// No position is near its base, since no text is that long.
    pub const NONE: Self = Self {
        base: usize::MAX / 4 * 3,
        hits: 0,
    };

    /// The first hit at or after `from`, which never decreases between calls.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(
        &mut self,
        text: &[u8],
        from: usize,
        filter: &Filter,
        next_block: NextBlock,
    ) -> Option<usize> {
        // Usually the lowest hit is the one just tried and the next is the answer. Guessing so with
        // a branch keeps the next attempt from waiting for the end of this one.
        if self.hits != 0 && self.first() < from {
            self.hits &= self.hits - 1;
            self.forget_before(from);
        }
        while self.hits == 0 {
            // For the same reason the scan goes on from this block, unless `from` is far past it.
            if from.wrapping_sub(self.base) > 2 * 64 {
                *self = next_block(text, from);
                return (self.hits != 0).then(|| self.first());
            }
            *self = next_block(text, self.base + filter.stride());
            if self.hits == 0 {
                return None;
            }
            self.forget_before(from);
        }
        Some(self.first())
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn forget_before(&mut self, from: usize) {
        if self.hits != 0 && self.first() < from {
            let passed = from - self.base;
            self.hits = if passed < 64 {
                self.hits & u64::MAX << passed
            } else {
                0
            };
        }
    }

    #[inline]
    fn first(&self) -> usize {
        self.base + self.hits.trailing_zeros() as usize
    }
}
