//! One span of a text.

use core::fmt;
use core::ops::Range;

use super::Text;

/// Where a match, or one of its groups, lies in the text. Offsets count bytes.
///
/// ```
/// let found = regex_typed::regex!(r"\d+").find("room 101").unwrap();
/// assert_eq!((found.start(), found.end(), found.len()), (5, 8, 3));
/// assert_eq!((found.range(), found.as_str()), (5..8, "101"));
/// ```
#[derive(PartialEq, Eq)]
pub struct Match<'t, T: Text + ?Sized = str> {
    haystack: &'t T,
    start: usize,
    end: usize,
}

impl<'t, T: Text + ?Sized> Match<'t, T> {
    #[inline(always)]
    pub(super) fn new(haystack: &'t T, Range { start, end }: Range<usize>) -> Self {
        Self {
            haystack,
            start,
            end,
        }
    }

    /// The offset of the first byte.
    #[inline(always)]
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past the last byte.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.end
    }

    /// `start()..end()`
    #[inline(always)]
    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The length in bytes.
    #[inline]
    pub fn len(&self) -> usize {
        self.end - self.start
    }

    /// Whether the match holds no text.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.start == self.end
    }

    /// The matched text, as bytes.
    #[inline]
    pub fn as_bytes(&self) -> &'t [u8] {
        &self.haystack.as_ref()[self.range()]
    }

    #[inline]
    pub(super) fn text(&self) -> &'t T {
        &self.haystack[self.range()]
    }
}

impl<'t> Match<'t> {
    /// The matched text.
    #[inline]
    pub fn as_str(&self) -> &'t str {
        self.text()
    }
}

impl<T: Text + ?Sized> Clone for Match<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: Text + ?Sized> Copy for Match<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for Match<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Match")
            .field("start", &self.start)
            .field("end", &self.end)
            .field("string", &self.text())
            .finish()
    }
}

impl<'t> From<Match<'t>> for &'t str {
    fn from(found: Match<'t>) -> Self {
        found.text()
    }
}

impl<'t> From<Match<'t, [u8]>> for &'t [u8] {
    fn from(found: Match<'t, [u8]>) -> Self {
        found.text()
    }
}

impl<T: Text + ?Sized> From<Match<'_, T>> for Range<usize> {
    fn from(found: Match<'_, T>) -> Self {
        found.range()
    }
}
