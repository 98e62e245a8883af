//! Iterates over the matches of several patterns as if they were alternatives of one: the variants of
//! an enum, or the rules of a set.
//!
//! Each pattern searches ahead by itself, and drops a match that starts inside another's. One that
//! has dropped much more text than has gone by stops searching ahead: from then on it makes an
//! attempt only where no other pattern can come first. So the whole iteration is linear.

use core::cmp::Reverse;
use core::ops::Range;

use super::{Ahead, CaptureMatches};
use crate::api::Captures;
use crate::api::pattern::{AfterEmpty, Engine, Origin, StartDependence, Untyped};
use crate::info::Winner;

/// A pattern searches ahead until the bytes that it has dropped are this many times those gone by.
const MOST_DROPPED_PER_BYTE: usize = 4;

/// The order in which matches are taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub(crate) start: usize,
    end: Reverse<usize>,
    pattern: usize,
}

impl Rank {
    /// That of a match, or with no `end`, one before any match of the pattern from `start` on.
    #[inline]
    pub(crate) fn new(start: usize, end: Option<usize>, pattern: usize, winner: Winner) -> Self {
        let end = end.filter(|_| winner == Winner::Longest);
        Self {
            start,
            end: Reverse(end.unwrap_or(usize::MAX)),
            pattern,
        }
    }
}

/// The next matches of some patterns.
pub trait Upcoming {
    type Value;

    /// A rank before which there is no match that can follow the one at `previous`. `None` if there is
    /// no such match at all.
    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank>;
    /// The match of that rank. `None` if it is not known yet, and then more is. No other pattern
    /// matches before `until`.
    fn take(
        &mut self,
        previous: Option<&Range<usize>>,
        until: usize,
    ) -> Option<(Range<usize>, Self::Value)>;
}

/// How far ahead of the others a pattern searches.
enum Pace {
    /// To its next match. It has dropped matches of this many bytes.
    Ahead { dropped: usize },
    /// One position at a time.
    Stepping,
    /// As far as the others, and afresh after each of their matches, since its own depend on where a
    /// search begins. It has the last match that it knows of.
    Restarting(Option<Range<usize>>),
}

/// One pattern, whose matches `convert` turns into values.
pub struct Variant<'t, E: Engine, Convert> {
    matches: CaptureMatches<'t, Untyped<E>>,
    next: Ahead<Captures<'t, E>>,
    pace: Pace,
    index: usize,
    winner: Winner,
    convert: Convert,
}

impl<'t, E: Engine, T> Variant<'t, E, fn(Captures<'t, E>) -> T> {
    pub fn new(matches: CaptureMatches<'t, Untyped<E>>, convert: fn(Captures<'t, E>) -> T) -> Self {
        Self::converting(matches, convert)
    }
}

impl<'t, E: Engine, Convert> Variant<'t, E, Convert> {
    pub(crate) fn converting(matches: CaptureMatches<'t, Untyped<E>>, convert: Convert) -> Self {
        // For generated code a restart can cost a pass over the text, so it is kept for `\G`.
        let restarts = match matches.info().start_dependence {
            StartDependence::Independent => false,
            StartDependence::Shifted | StartDependence::Steered => {
                !matches!(E::ORIGIN, Origin::Compiled { .. })
            }
            StartDependence::FromOrigin => true,
        };
        Self {
            matches,
            next: Ahead::NoneBefore(0),
            pace: match restarts {
                true => Pace::Restarting(None),
                false => Pace::Ahead { dropped: 0 },
            },
            index: 0,
            winner: Winner::First,
            convert,
        }
    }

    /// Gives it its place among the patterns.
    #[must_use]
    pub fn ranked(self, index: usize, winner: Winner) -> Self {
        Self {
            index,
            winner,
            ..self
        }
    }

    fn resume_at(&mut self, at: usize) {
        self.matches.resume_at(at);
        self.next = Ahead::NoneBefore(at);
    }

    fn drop_match(&mut self, bytes: usize, resume_at: usize) {
        if let Pace::Ahead { dropped } = &mut self.pace {
            *dropped = dropped.saturating_add(bytes);
            if *dropped > resume_at.saturating_mul(MOST_DROPPED_PER_BYTE)
                && self.matches.info().start_dependence == StartDependence::Independent
            {
                self.pace = Pace::Stepping;
            }
        }
        self.resume_at(resume_at);
    }

    /// Whether a match that starts at or after the end of `previous` does not count.
    fn repeats(&self, span: &Range<usize>, previous: &Range<usize>) -> bool {
        let skips_adjacent = self.matches.info().after_empty == AfterEmpty::SkipAdjacent;
        span == previous || (skips_adjacent && span.end == previous.end)
    }
}

impl<'t, E: Engine, T, Convert: Fn(Captures<'t, E>) -> T> Upcoming for Variant<'t, E, Convert> {
    type Value = T;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank> {
        let end = previous.map_or(0, |previous| previous.end);
        if let Pace::Restarting(known) = &mut self.pace
            && known.as_ref() != previous
        {
            *known = previous.cloned();
            self.matches.restart_at(end);
            self.next = Ahead::NoneBefore(end);
        }
        let (start, end) = loop {
            match &self.next {
                Ahead::Nothing => return None,
                Ahead::NoneBefore(_) if matches!(self.pace, Pace::Ahead { .. }) => {
                    self.next = self.matches.next().map_or(Ahead::Nothing, Ahead::Match);
                }
                &Ahead::NoneBefore(floor) if floor < end => self.resume_at(end),
                &Ahead::NoneBefore(floor) => break (self.matches.reported_start(floor), None),
                Ahead::Match(groups) => {
                    let span = groups.get_match().range();
                    if span.start < end {
                        self.drop_match(span.len(), end);
                    } else if previous.is_some_and(|previous| self.repeats(&span, previous)) {
                        self.next = Ahead::NoneBefore(span.end);
                    } else {
                        break (span.start, Some(span.end));
                    }
                }
            }
        };
        Some(Rank::new(start, end, self.index, self.winner))
    }

    fn take(&mut self, _: Option<&Range<usize>>, until: usize) -> Option<(Range<usize>, T)> {
        match (
            core::mem::replace(&mut self.next, Ahead::Nothing),
            &mut self.pace,
        ) {
            (Ahead::Match(groups), pace) => {
                let span = groups.get_match().range();
                if let Pace::Restarting(known) = pace {
                    *known = Some(span.clone());
                }
                self.next = Ahead::NoneBefore(span.end);
                return Some((span, (self.convert)(groups)));
            }
            (Ahead::NoneBefore(floor), Pace::Restarting(_)) => {
                self.next = self.matches.next_starting_by(until.max(floor));
            }
            (Ahead::NoneBefore(floor), _) => self.next = self.matches.next_starting_by(floor),
            (Ahead::Nothing, _) => {}
        }
        None
    }
}

impl<A: Upcoming, B: Upcoming<Value = A::Value>> Upcoming for (A, B) {
    type Value = A::Value;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank> {
        let first = self.0.floor(previous);
        first.into_iter().chain(self.1.floor(previous)).min()
    }

    fn take(
        &mut self,
        previous: Option<&Range<usize>>,
        until: usize,
    ) -> Option<(Range<usize>, A::Value)> {
        let up_to = |rival: Option<Rank>| rival.map_or(until, |rival| until.min(rival.start));
        match (self.0.floor(previous), self.1.floor(previous)) {
            (Some(first), second) if second.is_none_or(|second| first <= second) => {
                self.0.take(previous, up_to(second))
            }
            (first, _) => self.1.take(previous, up_to(first)),
        }
    }
}

#[cfg(feature = "alloc")]
impl<U: Upcoming> Upcoming for alloc::vec::Vec<U> {
    type Value = U::Value;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank> {
        self.iter_mut().filter_map(|one| one.floor(previous)).min()
    }

    fn take(
        &mut self,
        previous: Option<&Range<usize>>,
        mut until: usize,
    ) -> Option<(Range<usize>, U::Value)> {
        let mut best: Option<(Rank, &mut U)> = None;
        for one in self {
            let Some(rank) = one.floor(previous) else {
                continue;
            };
            let loser = match &best {
                Some((lowest, _)) if *lowest <= rank => Some(rank),
                _ => best.replace((rank, one)).map(|(beaten, _)| beaten),
            };
            until = loser.map_or(until, |loser| until.min(loser.start));
        }
        best?.1.take(previous, until)
    }
}

/// The matches in order, with no overlap.
pub struct Leftmost<U> {
    upcoming: U,
    previous: Option<Range<usize>>,
}

pub fn leftmost<U: Upcoming>(upcoming: U) -> Leftmost<U> {
    Leftmost {
        upcoming,
        previous: None,
    }
}

impl<U: Upcoming> Iterator for Leftmost<U> {
    type Item = U::Value;

    fn next(&mut self) -> Option<U::Value> {
        loop {
            self.upcoming.floor(self.previous.as_ref())?;
            if let Some((span, value)) = self.upcoming.take(self.previous.as_ref(), usize::MAX) {
                self.previous = Some(span);
                return Some(value);
            }
        }
    }
}
