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
        let Some(room) = self.0.get_mut(*top..).and_then(<[_]>::first_chunk_mut) else {
            out_of_bounds()
        };
        *room = frame;
        *top += frame.len();
    }

    #[inline]
    pub fn pop<const WORDS: usize>(&self, top: &mut usize) -> [usize; WORDS] {
        pop_from(&self.0, top)
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn pop_from<const WORDS: usize>(words: &[usize], top: &mut usize) -> [usize; WORDS] {
    let Some(&frame) = words.get(..*top).and_then(<[_]>::last_chunk) else {
        out_of_bounds()
    };
    *top -= WORDS;
    frame
}

/// It takes no arguments, so that all the checks of a function share one call.
#[cold]
fn out_of_bounds() -> ! {
    unreachable!("generated code has left its stack")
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

    /// For a pattern that backtracks inside a loop. It starts inline, and a frame that does not fit
    /// there goes to the same place on the heap.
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
        pub fn pop<const WORDS: usize>(&self, top: &mut usize) -> [usize; WORDS] {
            let words = match *top <= INLINE {
                true => &self.inline[..],
                false => &self.spilled[..],
            };
            super::pop_from(words, top)
        }

        /// A frame is popped in two parts, and the lower may fit inline, so both copies get it.
        #[inline(never)]
        fn spill(&mut self, top: usize, frame: &[usize]) {
            let end = top + frame.len();
            if self.spilled.len() < end {
                self.spilled.resize(end + SPARE, 0);
            }
            self.spilled[top..end].copy_from_slice(frame);
            if let Some(room) = self.inline.get_mut(top..) {
                room.copy_from_slice(&frame[..room.len()]);
            }
        }
    }
}
