//! Sets of characters.

use std::sync::Arc;

/// A set of code points, or of bytes in [`Encoding::Bytes`](super::Encoding::Bytes).
///
/// The ranges are inclusive, sorted, and neither overlap nor touch. Surrogates may be members;
/// no text holds one. A clone shares its ranges, so a large class is cheap to repeat.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet(Arc<[(u32, u32)]>);

impl CharSet {
    /// The set of these inclusive ranges, given in any order.
    pub fn new(ranges: impl IntoIterator<Item = (u32, u32)>) -> Self {
        Self::normalised(ranges.into_iter().collect())
    }

    /// Not generic, so that it is compiled once.
    fn normalised(mut ranges: Vec<(u32, u32)>) -> Self {
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1.saturating_add(1);
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self(ranges.into())
    }

    pub fn single(code: u32) -> Self {
        Self(Arc::new([(code, code)]))
    }

    pub fn range(low: u32, high: u32) -> Self {
        Self::new([(low, high)])
    }

    /// The set of the characters of `text`.
    pub fn of_chars(text: &str) -> Self {
        Self::new(text.chars().map(|c| (c.into(), c.into())))
    }

    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The only member, if there is exactly one.
    pub fn as_single(&self) -> Option<u32> {
        match *self.0 {
            [(low, high)] if low == high => Some(low),
            _ => None,
        }
    }

    pub fn contains(&self, code: u32) -> bool {
        self.meets(code, code)
    }

    /// Whether some code from `first` to `last` is a member.
    pub fn meets(&self, first: u32, last: u32) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < first);
        self.0.get(index).is_some_and(|&(low, _)| low <= last)
    }

    /// Whether every code from `first` to `last` is a member.
    pub fn holds(&self, first: u32, last: u32) -> bool {
        let index = self.0.partition_point(|&(_, high)| high < last);
        self.0.get(index).is_some_and(|&(low, _)| low <= first)
    }

    pub fn union(&self, other: &Self) -> Self {
        Self::new(self.0.iter().chain(other.ranges()).copied())
    }

    pub fn intersection(&self, other: &Self) -> Self {
        let (mut left, mut right) = (self.ranges(), other.ranges());
        let mut shared = Vec::new();
        while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right) {
            let (low, high) = (a.0.max(b.0), a.1.min(b.1));
            if low <= high {
                shared.push((low, high));
            }
            if a.1 < b.1 {
                left = left_rest;
            } else {
                right = right_rest;
            }
        }
        Self(shared.into())
    }

    pub fn difference(&self, other: &Self) -> Self {
        self.intersection(&other.complement(u32::from(char::MAX)))
    }

    /// The members that are at most `max`.
    pub fn up_to(&self, max: u32) -> Self {
        match self.0.last() {
            Some(&(_, high)) if high > max => self.intersection(&Self::range(0, max)),
            _ => self.clone(),
        }
    }

    /// Everything from 0 to `max` that is not in this set.
    pub fn complement(&self, max: u32) -> Self {
        let mut gaps = Vec::new();
        let mut next = 0;
        for &(low, high) in self.0.iter().take_while(|range| range.0 <= max) {
            if next < low {
                gaps.push((next, low - 1));
            }
            next = high + 1;
        }
        if next <= max {
            gaps.push((next, max));
        }
        Self(gaps.into())
    }
}
