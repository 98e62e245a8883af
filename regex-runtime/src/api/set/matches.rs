//! The rules of a set that match a text.

use alloc::{vec, vec::Vec};
use core::borrow::Borrow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::set::{RuleBits, mark};

/// The rules that match a text, from [`RegexSet::matches`](super::RegexSet::matches).
///
/// ```
/// let matches = regex_typed::regex_set!(["a", "b", "c"]).matches("cab!");
/// assert!(matches.matched_all());
/// assert_eq!(matches.into_iter().rev().collect::<Vec<_>>(), [2, 1, 0]);
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct SetMatches {
    words: Vec<u64>,
    len: usize,
}

impl SetMatches {
    #[inline]
    pub(super) fn none(len: usize) -> Self {
        Self {
            words: vec![0; len.div_ceil(64)],
            len,
        }
    }

    #[inline]
    pub(super) fn add(&mut self, rule: usize) {
        mark(&mut self.words, rule);
    }

    /// Whether this rule matches.
    ///
    /// # Panics
    ///
    /// If the set has no such rule.
    #[inline]
    #[track_caller]
    pub fn matched(&self, rule: usize) -> bool {
        let len = self.len;
        assert!(rule < len, "there is no rule {rule} in a set of {len}");
        RuleBits(&self.words).has(rule)
    }

    /// Whether any rule matches.
    #[inline]
    pub fn matched_any(&self) -> bool {
        self.words.iter().any(|&word| word != 0)
    }

    /// Whether every rule matches.
    #[inline]
    pub fn matched_all(&self) -> bool {
        self.iter().count() == self.len
    }

    /// The number of rules in the set, whether they match or not.
    #[inline]
    #[expect(
        clippy::len_without_is_empty,
        reason = "it would be read as `!matched_any()`"
    )]
    pub fn len(&self) -> usize {
        self.len
    }

    /// The index of each rule that matches, in order.
    #[inline]
    pub fn iter(&self) -> SetMatchesIter<&Self> {
        self.into_iter()
    }
}

impl fmt::Debug for SetMatches {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("SetMatches")?;
        f.debug_list().entries(self).finish()
    }
}

/// The indices in a [`SetMatches`], which it borrows or owns.
#[derive(Clone, Debug)]
pub struct SetMatchesIter<M> {
    matches: M,
    left: Range<usize>,
}

impl<M: Borrow<SetMatches>> SetMatchesIter<M> {
    fn new(matches: M) -> Self {
        Self {
            left: 0..matches.borrow().len,
            matches,
        }
    }
}

impl IntoIterator for SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<Self>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIter::new(self)
    }
}

impl IntoIterator for &SetMatches {
    type Item = usize;
    type IntoIter = SetMatchesIter<Self>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        SetMatchesIter::new(self)
    }
}

impl<M: Borrow<SetMatches>> Iterator for SetMatchesIter<M> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let rule = RuleBits(&self.matches.borrow().words).first_from(self.left.start);
        let rule = rule.filter(|rule| self.left.contains(rule));
        self.left.start = rule.map_or(self.left.end, |rule| rule + 1);
        rule
    }
}

impl<M: Borrow<SetMatches>> DoubleEndedIterator for SetMatchesIter<M> {
    fn next_back(&mut self) -> Option<usize> {
        let rules = RuleBits(&self.matches.borrow().words);
        self.left.rfind(|&rule| rules.has(rule))
    }
}

impl<M: Borrow<SetMatches>> FusedIterator for SetMatchesIter<M> {}
