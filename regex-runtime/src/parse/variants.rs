//! Iterates over the matches of an enum's variants as if their patterns were alternatives of one.
//!
//! Each variant searches ahead by itself, and drops a match that starts inside another's. One that
//! has dropped much more text than has gone by stops searching ahead: from then on it makes an
//! attempt only where no other variant can come first. So the whole iteration is linear.

use core::ops::Range;

use crate::api::Captures;
use crate::api::iter::{Ahead, CaptureMatches};
use crate::api::pattern::{AfterEmpty, Attempts, Engine, Untyped};

/// A variant searches ahead until the bytes that it has dropped are this many times those gone by.
const MOST_DROPPED_PER_BYTE: usize = 4;

/// The next matches of one variant, or of a pair of these.
pub trait Candidates {
    type Value;

    /// A position before which there is no match that can follow the one at `previous`. `None` if
    /// there is no such match at all.
    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<usize>;
    /// The match at that position, parsed. `None` if it is not known yet, and then more is.
    fn take(&mut self, previous: Option<&Range<usize>>) -> Option<(Range<usize>, Self::Value)>;
}

pub struct Variant<'t, E: Engine, T> {
    matches: CaptureMatches<'t, Untyped<E>>,
    next: Ahead<Captures<'t, E>>,
    /// The bytes of the matches that it has dropped. `None` once it no longer searches ahead.
    dropped: Option<usize>,
    parse: fn(Captures<'t, E>) -> T,
}

impl<'t, E: Engine, T> Variant<'t, E, T> {
    pub fn new(matches: CaptureMatches<'t, Untyped<E>>, parse: fn(Captures<'t, E>) -> T) -> Self {
        Self {
            matches,
            next: Ahead::NoneBefore(0),
            dropped: Some(0),
            parse,
        }
    }

    fn resume_at(&mut self, at: usize) {
        self.matches.resume_at(at);
        self.next = Ahead::NoneBefore(at);
    }

    fn drop_match(&mut self, bytes: usize, resume_at: usize) {
        let must_search_ahead = self.matches.info().attempts == Attempts::Linked;
        let most = resume_at.saturating_mul(MOST_DROPPED_PER_BYTE);
        self.dropped = (self.dropped)
            .map(|dropped| dropped.saturating_add(bytes))
            .filter(|&dropped| must_search_ahead || dropped <= most);
        self.resume_at(resume_at);
    }

    /// Whether a match that starts at or after the end of `previous` does not count.
    fn repeats(&self, span: &Range<usize>, previous: &Range<usize>) -> bool {
        let skips_adjacent = self.matches.info().after_empty == AfterEmpty::SkipAdjacent;
        span == previous || (skips_adjacent && span.end == previous.end)
    }
}

impl<E: Engine, T> Candidates for Variant<'_, E, T> {
    type Value = T;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<usize> {
        let end = previous.map_or(0, |previous| previous.end);
        loop {
            match &self.next {
                Ahead::Nothing => return None,
                Ahead::NoneBefore(_) if self.dropped.is_some() => {
                    self.next = self.matches.next().map_or(Ahead::Nothing, Ahead::Match);
                }
                &Ahead::NoneBefore(floor) if floor < end => self.resume_at(end),
                &Ahead::NoneBefore(floor) => return Some(floor),
                Ahead::Match(groups) => {
                    let span = groups.get_match().range();
                    if span.start < end {
                        self.drop_match(span.len(), end);
                    } else if previous.is_some_and(|previous| self.repeats(&span, previous)) {
                        self.next = Ahead::NoneBefore(span.end);
                    } else {
                        return Some(span.start);
                    }
                }
            }
        }
    }

    fn take(&mut self, _: Option<&Range<usize>>) -> Option<(Range<usize>, T)> {
        match core::mem::replace(&mut self.next, Ahead::Nothing) {
            Ahead::Match(groups) => {
                let span = groups.get_match().range();
                self.next = Ahead::NoneBefore(span.end);
                return Some((span, (self.parse)(groups)));
            }
            Ahead::NoneBefore(floor) => self.next = self.matches.next_starting_by(floor),
            Ahead::Nothing => {}
        }
        None
    }
}

impl<A: Candidates, B: Candidates<Value = A::Value>> Candidates for (A, B) {
    type Value = A::Value;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<usize> {
        let first = self.0.floor(previous);
        first.into_iter().chain(self.1.floor(previous)).min()
    }

    fn take(&mut self, previous: Option<&Range<usize>>) -> Option<(Range<usize>, A::Value)> {
        if self.0.floor(previous) == self.floor(previous) {
            self.0.take(previous)
        } else {
            self.1.take(previous)
        }
    }
}

pub fn leftmost<C: Candidates>(mut candidates: C) -> impl Iterator<Item = C::Value> {
    let mut previous = None;
    core::iter::from_fn(move || {
        loop {
            candidates.floor(previous.as_ref())?;
            if let Some((span, value)) = candidates.take(previous.as_ref()) {
                previous = Some(span);
                return Some(value);
            }
        }
    })
}
