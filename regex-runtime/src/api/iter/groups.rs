//! Iterators over the groups of a pattern or of a match.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::api::pattern::{Engine, Info};
use crate::api::{Captures, Match};

/// The name of each group, from [`Regex::capture_names`](crate::api::Regex::capture_names).
#[derive(Clone, Debug)]
pub struct CaptureNames {
    info: &'static Info,
    numbers: Range<usize>,
}

impl CaptureNames {
    pub(in crate::api) fn new(info: &'static Info) -> Self {
        let numbers = 0..info.groups;
        Self { info, numbers }
    }
}

impl Iterator for CaptureNames {
    type Item = Option<&'static str>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.info.name_of(self.numbers.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl ExactSizeIterator for CaptureNames {}
impl FusedIterator for CaptureNames {}

/// Each group of one match, from [`Captures::iter`].
pub struct SubCaptureMatches<'c, 't, E: Engine> {
    captures: &'c Captures<'t, E>,
    numbers: Range<usize>,
}

impl<'c, 't, E: Engine> SubCaptureMatches<'c, 't, E> {
    #[inline]
    pub(in crate::api) fn new(captures: &'c Captures<'t, E>) -> Self {
        let numbers = 0..captures.len();
        Self { captures, numbers }
    }
}

impl<'t, E: Engine> Iterator for SubCaptureMatches<'_, 't, E> {
    type Item = Option<Match<'t, E::Text>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.captures.get(self.numbers.next()?))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.numbers.size_hint()
    }
}

impl<E: Engine> ExactSizeIterator for SubCaptureMatches<'_, '_, E> {}
impl<E: Engine> FusedIterator for SubCaptureMatches<'_, '_, E> {}

impl<E: Engine> Clone for SubCaptureMatches<'_, '_, E> {
    fn clone(&self) -> Self {
        let numbers = self.numbers.clone();
        Self { numbers, ..*self }
    }
}

impl<E: Engine> fmt::Debug for SubCaptureMatches<'_, '_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
