//! The two kinds of text that a pattern can search.

use core::fmt::Debug;
use core::hash::Hash;
use core::ops::{Index, Range};

/// What a pattern searches: `str` for a string literal, `[u8]` for a byte string.
///
/// ```
/// use regex_typed::{Match, Text, regex};
///
/// fn width<T: Text + ?Sized>(found: Option<Match<'_, T>>) -> usize {
///     found.map_or(0, |found| found.len())
/// }
/// assert_eq!(width(regex!("a+").find("baa")), 2);
/// assert_eq!(width(regex!(b"a+").find(b"baa")), 2);
/// ```
pub trait Text:
    Storage + AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + Eq + Hash + Sync + 'static
{
    /// Like indexing, without the cost of a panic message at each use.
    #[doc(hidden)]
    fn part(&self, span: Range<usize>) -> Option<&Self>;

    /// The first offset at or after this one where the text can be cut. Panics past its end.
    #[doc(hidden)]
    #[track_caller]
    fn boundary_from(&self, offset: usize) -> usize;
}

impl Text for str {
    #[inline(always)]
    fn boundary_from(&self, mut offset: usize) -> usize {
        while !self.is_char_boundary(offset) {
            if offset > self.len() {
                out_of_bounds(offset, self.len());
            }
            offset += 1;
        }
        offset
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&Self> {
        self.get(span)
    }
}

impl Text for [u8] {
    #[inline(always)]
    fn boundary_from(&self, offset: usize) -> usize {
        if offset > self.len() {
            out_of_bounds(offset, self.len());
        }
        offset
    }

    #[inline(always)]
    fn part(&self, span: Range<usize>) -> Option<&Self> {
        self.get(span)
    }
}

#[cold]
#[track_caller]
fn out_of_bounds(offset: usize, len: usize) -> ! {
    panic!("the offset {offset} is out of bounds of a text of {len} bytes")
}

#[cfg(not(feature = "alloc"))]
pub trait Storage {}
#[cfg(not(feature = "alloc"))]
impl Storage for str {}
#[cfg(not(feature = "alloc"))]
impl Storage for [u8] {}

#[cfg(feature = "alloc")]
pub use owned::Storage;

#[cfg(feature = "alloc")]
mod owned {
    use alloc::borrow::ToOwned;
    use alloc::string::String;
    use alloc::vec::Vec;
    use core::ops::Range;

    /// How a replacement is built up. Users cannot name it, which seals [`Text`](super::Text).
    pub trait Storage: ToOwned<Owned: core::fmt::Debug> {
        /// Whether a byte outside ASCII is part of a character, not one by itself.
        const IS_UTF8: bool;

        fn with_capacity(capacity: usize) -> Self::Owned;
        fn append_to(&self, output: &mut Self::Owned);
        /// Appends bytes that were taken from text of this kind.
        fn append_bytes(bytes: &[u8], output: &mut Self::Owned);
        fn clear(output: &mut Self::Owned);
        /// Part of a stream's buffer, if that is text of this kind.
        fn part_of(bytes: &[u8], span: Range<usize>) -> Option<&Self>;
    }

    impl Storage for str {
        const IS_UTF8: bool = true;

        fn with_capacity(capacity: usize) -> String {
            String::with_capacity(capacity)
        }

        #[inline]
        fn append_to(&self, output: &mut String) {
            output.push_str(self);
        }

        fn append_bytes(bytes: &[u8], output: &mut String) {
            output.push_str(&String::from_utf8_lossy(bytes));
        }

        #[inline]
        fn clear(output: &mut String) {
            output.clear();
        }

        #[inline(always)]
        fn part_of(bytes: &[u8], span: Range<usize>) -> Option<&str> {
            crate::scan::utf8_part(bytes, span)
        }
    }

    impl Storage for [u8] {
        const IS_UTF8: bool = false;

        fn with_capacity(capacity: usize) -> Vec<u8> {
            Vec::with_capacity(capacity)
        }

        #[inline]
        fn append_to(&self, output: &mut Vec<u8>) {
            output.extend_from_slice(self);
        }

        fn append_bytes(bytes: &[u8], output: &mut Vec<u8>) {
            bytes.append_to(output);
        }

        #[inline]
        fn clear(output: &mut Vec<u8>) {
            output.clear();
        }

        #[inline(always)]
        fn part_of(bytes: &[u8], span: Range<usize>) -> Option<&[u8]> {
            bytes.get(span)
        }
    }
}
