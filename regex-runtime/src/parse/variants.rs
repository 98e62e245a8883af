//! Iterates over the matches of an enum's variants as if their patterns were alternatives of one.

use core::ops::Range;

use crate::api::Captures;
use crate::api::iter::CaptureMatches;
use crate::api::pattern::{Engine, Untyped};

/// The next matches of one variant, or of a pair of these.
pub trait Candidates {
    type Value;

    /// The first match that can follow the one at `previous`.
    fn peek(&mut self, previous: Option<&Range<usize>>) -> Option<Range<usize>>;
    /// Parses the match that [`peek`](Self::peek) last gave for `previous`.
    fn take(&mut self, previous: Option<&Range<usize>>) -> Option<Self::Value>;
}

pub struct Variant<'t, E: Engine, T> {
    matches: CaptureMatches<'t, Untyped<E>>,
    peeked: Option<Captures<'t, E>>,
    parse: fn(Captures<'t, E>) -> T,
}

impl<'t, E: Engine, T> Variant<'t, E, T> {
    pub fn new(matches: CaptureMatches<'t, Untyped<E>>, parse: fn(Captures<'t, E>) -> T) -> Self {
        Self {
            matches,
            peeked: None,
            parse,
        }
    }
}

impl<E: Engine, T> Candidates for Variant<'_, E, T> {
    type Value = T;

    fn peek(&mut self, previous: Option<&Range<usize>>) -> Option<Range<usize>> {
        loop {
            if self.peeked.is_none() {
                self.peeked = self.matches.next();
            }
            let span = self.peeked.as_ref()?.get_match().range();
            match previous {
                Some(previous) if span.start < previous.end => self.matches.resume_at(previous.end),
                Some(previous) if span == *previous => {}
                _ => return Some(span),
            }
            self.peeked = None;
        }
    }

    fn take(&mut self, _: Option<&Range<usize>>) -> Option<T> {
        Some((self.parse)(self.peeked.take()?))
    }
}

impl<A: Candidates, B: Candidates<Value = A::Value>> Candidates for (A, B) {
    type Value = A::Value;

    fn peek(&mut self, previous: Option<&Range<usize>>) -> Option<Range<usize>> {
        let spans = self
            .0
            .peek(previous)
            .into_iter()
            .chain(self.1.peek(previous));
        spans.min_by_key(|span| span.start)
    }

    fn take(&mut self, previous: Option<&Range<usize>>) -> Option<A::Value> {
        if self.0.peek(previous) == self.peek(previous) {
            self.0.take(previous)
        } else {
            self.1.take(previous)
        }
    }
}

pub fn leftmost<C: Candidates>(mut candidates: C) -> impl Iterator<Item = C::Value> {
    let mut previous = None;
    core::iter::from_fn(move || {
        let span = candidates.peek(previous.as_ref())?;
        let value = candidates.take(previous.as_ref());
        previous = Some(span);
        value
    })
}
