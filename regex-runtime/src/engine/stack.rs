//! The stacks on which generated code keeps choice points.
//!
//! The height is a local of the generated code, so leaving an atomic group drops that group's
//! choice points at no cost.

/// For a pattern whose choice points are bounded by `N` words.
#[derive(Debug)]
pub struct FixedStack<const N: usize>([usize; N]);

impl<const N: usize> Default for FixedStack<N> {
    #[inline]
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> FixedStack<N> {
    #[inline]
    pub fn push(&mut self, top: &mut usize, word: usize) {
        self.0[*top] = word;
        *top += 1;
    }

    #[inline]
    pub fn pop(&self, top: &mut usize) -> usize {
        *top -= 1;
        self.0[*top]
    }
}

#[cfg(feature = "alloc")]
pub use growing::GrowingStack;

#[cfg(feature = "alloc")]
mod growing {
    use alloc::vec::Vec;

    /// Every search clears these words, so they are as few as serve a typical line of text.
    const INLINE: usize = 32;

    /// For a pattern that backtracks inside a loop. It starts inline and spills to the heap.
    #[derive(Debug, Default)]
    pub struct GrowingStack {
        inline: [usize; INLINE],
        spilled: Vec<usize>,
    }

    impl GrowingStack {
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn push(&mut self, top: &mut usize, word: usize) {
            if *top < INLINE {
                self.inline[*top] = word;
            } else {
                self.spill(*top - INLINE, word);
            }
            *top += 1;
        }

        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn pop(&self, top: &mut usize) -> usize {
            *top -= 1;
            if *top < INLINE {
                self.inline[*top]
            } else {
                self.spilled[*top - INLINE]
            }
        }

        #[inline(never)]
        fn spill(&mut self, index: usize, word: usize) {
            self.spilled.truncate(index);
            self.spilled.push(word);
        }
    }
}
