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
    pub fn push<const WORDS: usize>(&mut self, top: &mut usize, frame: [usize; WORDS]) {
        self.0[*top..][..frame.len()].copy_from_slice(&frame);
        *top += frame.len();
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
    /// The heap's share grows by this many words more than it must.
    const SPARE: usize = 96;

    /// For a pattern that backtracks inside a loop. It starts inline and spills to the heap.
    #[derive(Debug, Default)]
    pub struct GrowingStack {
        inline: [usize; INLINE],
        spilled: Vec<usize>,
    }

    impl GrowingStack {
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub fn push<const WORDS: usize>(&mut self, top: &mut usize, frame: [usize; WORDS]) {
            match self.inline.get_mut(*top..*top + frame.len()) {
                Some(room) => room.copy_from_slice(&frame),
                // A copy, so that only this path needs the frame in memory.
                None => self.spill(*top, &{ frame }),
            }
            *top += frame.len();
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
        fn spill(&mut self, top: usize, frame: &[usize]) {
            let needed = top + frame.len() - INLINE;
            if self.spilled.len() < needed {
                self.spilled.resize(needed + SPARE, 0);
            }
            for (place, &word) in (top..).zip(frame) {
                match place.checked_sub(INLINE) {
                    None => self.inline[place] = word,
                    Some(index) => self.spilled[index] = word,
                }
            }
        }
    }
}
