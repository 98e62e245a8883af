//! The bytes that a stream holds.

use alloc::vec::Vec;
#[cfg(feature = "std")]
use core::cell::Cell;
use core::ops::Range;

use crate::api::Text;
use crate::scan::valid_utf8;
use crate::size::capacity;
use crate::unicode::{Encoding, utf8};

/// Room beyond this is given back when little of it is in use.
const MOST_SPARE: usize = capacity(1 << 20);

#[cfg(feature = "std")]
std::thread_local! {
    /// The room of the reader that the thread dropped last. Clearing new room takes as long as a search of it.
    static SPARE: Cell<Vec<u8>> = const { Cell::new(Vec::new()) };
}

/// What the bytes must be before a search sees them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Check {
    Nothing,
    /// They may be invalid, but must not end inside a character that later bytes could complete.
    WholeCharacters,
    Utf8,
}

/// What comes after the bytes that are ready.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Remainder {
    Unknown,
    End,
    InvalidUtf8,
}

#[derive(Debug)]
pub(super) struct Buffer {
    /// Those after the first `filled` are room for a reader.
    bytes: Vec<u8>,
    filled: usize,
    /// How many have passed the check.
    ready: usize,
    check: Check,
    pub remainder: Remainder,
    /// Where the first byte lies in the stream.
    pub offset: u64,
}

impl Buffer {
    #[inline]
    pub fn new(check: Check) -> Self {
        Self {
            bytes: Vec::new(),
            filled: 0,
            ready: 0,
            check,
            remainder: Remainder::Unknown,
            offset: 0,
        }
    }

    #[inline]
    pub fn filled(&self) -> usize {
        self.filled
    }

    /// The bytes that are ready.
    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.bytes[..self.ready]
    }

    /// Some of those, if they are text of this kind.
    #[inline(always)]
    pub fn part<T: Text + ?Sized>(&self, span: Range<usize>) -> Option<&T> {
        T::part_of(&self.bytes, span)
    }

    #[inline]
    fn encoding(&self) -> Encoding {
        match self.check {
            Check::Nothing => Encoding::Bytes,
            Check::WholeCharacters | Check::Utf8 => Encoding::Utf8,
        }
    }

    /// The last position up to `at` that is not inside a character.
    #[inline]
    pub fn floor(&self, at: usize) -> usize {
        self.encoding().floor(self.text(), at)
    }

    /// The first such position from `at` on.
    #[inline]
    pub fn ceiling(&self, at: usize) -> usize {
        self.encoding().ceiling(self.text(), at)
    }

    #[inline]
    pub fn push(&mut self, bytes: &[u8]) {
        self.bytes.truncate(self.filled);
        self.bytes.extend_from_slice(bytes);
        self.take_in(bytes.len());
    }

    /// Room for a reader to write in, to be followed by [`take_in`](Self::take_in).
    #[cfg(feature = "std")]
    #[inline]
    pub fn room(&mut self, len: usize) -> &mut [u8] {
        // What is kept between reads varies a little, and should not double the vector.
        const LEEWAY: usize = 4_096;
        if self.bytes.is_empty() {
            self.bytes = SPARE.try_with(Cell::take).unwrap_or_default();
        }
        if self.bytes.len() < self.filled + len {
            self.bytes.resize(self.filled + len + LEEWAY, 0);
        }
        &mut self.bytes[self.filled..][..len]
    }

    #[inline]
    pub fn take_in(&mut self, len: usize) {
        self.filled += len;
        let new = &self.bytes[self.ready..self.filled];
        let unfinished = || utf8::unfinished(new);
        self.ready += match self.check {
            Check::Nothing => new.len(),
            Check::WholeCharacters => new.len() - unfinished(),
            Check::Utf8 => {
                let valid = valid_utf8(new);
                if valid < new.len() && valid + unfinished() < new.len() {
                    self.remainder = Remainder::InvalidUtf8;
                }
                valid
            }
        };
    }

    #[inline]
    pub fn finish(&mut self) {
        if self.check == Check::Utf8 && self.ready < self.filled {
            self.remainder = Remainder::InvalidUtf8;
        } else {
            (self.ready, self.remainder) = (self.filled, Remainder::End);
        }
    }

    /// Drops the first `len` bytes.
    #[inline]
    pub fn drop_front(&mut self, len: usize) {
        self.bytes.copy_within(len..self.filled, 0);
        (self.filled, self.ready) = (self.filled - len, self.ready - len);
        self.offset += len as u64;
        if self.bytes.capacity() > MOST_SPARE + 4 * (len + self.filled) {
            self.bytes.truncate(self.filled);
            self.bytes.shrink_to_fit();
        }
    }
}

#[cfg(feature = "std")]
impl Drop for Buffer {
    #[inline]
    fn drop(&mut self) {
        if self.filled < self.bytes.len() && self.bytes.capacity() <= MOST_SPARE {
            // A thread that is ending keeps nothing.
            let _ = SPARE.try_with(|spare| spare.set(core::mem::take(&mut self.bytes)));
        }
    }
}
