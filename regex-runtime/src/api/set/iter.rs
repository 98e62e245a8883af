//! The leftmost matches of a set's rules.
//!
//! Most rules start at or just before a literal. One scan finds the literals of them all, and each is
//! tried only there, in order. Each of the others that may match searches by itself.

use alloc::{boxed::Box, collections::BinaryHeap, vec::Vec};
use core::cmp::Reverse;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::engine::{OfRule, erased};
use super::{CompiledSet, captures};
use crate::api::erased::ErasedSlots;
use crate::api::iter::leftmost::{Leftmost, Rank, Upcoming, Variant, leftmost};
use crate::api::pattern::Untyped;
use crate::api::{Captures, Erased, Regex, Text};
use crate::engine::{RuleSearcher, RuleStart};
use crate::info::Winner;
use crate::search::{Anchor, Budget, Query, Slots};
use crate::unicode::Encoding;
use crate::unicode::utf16::{HALF, PAIR_LEAD};

/// Literals are looked for in this many bytes at a time.
const STRIDE: usize = 256;
/// A searcher is kept, with its memo, once it has taken this many steps more than its match has bytes.
const CHEAP_STEPS: usize = 256;

type Match = (usize, ErasedSlots);
type Convert<'t, T> = Box<dyn Fn(Captures<'t, OfRule<T>>) -> Match + Send>;
/// The rules that each search the text by themselves.
type OtherRules<'t, T> = Vec<Variant<'t, OfRule<T>, Convert<'t, T>>>;

/// The matches of a set, each with the index of its rule, from
/// [`RegexSet::captures_iter`](super::RegexSet::captures_iter).
pub struct SetCaptureMatches<'t, T: Text + ?Sized = str> {
    text: &'t T,
    matches: Leftmost<(LiteralRules<'t>, OtherRules<'t, T>)>,
}

impl<'t, T: Text + ?Sized> SetCaptureMatches<'t, T> {
    pub(super) fn new(set: &'static CompiledSet, text: &'t T) -> Self {
        let (mut literal_rules, mut other_rules) =
            (LiteralRules::new(set, text.as_ref()), Vec::new());
        set.with_candidates(text.as_ref(), |candidates, seen| {
            for index in candidates.iter() {
                if seen.is_known && set.rules[index].starts_near_literal() {
                    literal_rules.rules.push(index);
                    continue;
                }
                let regex: Regex<Untyped<OfRule<T>>> = Regex {
                    handle: &set.rules[index],
                    inputs: (),
                    pattern: PhantomData,
                };
                let convert: Convert<'t, T> = Box::new(move |found| (index, found.slots));
                let variant = Variant::converting(regex.captures_iter(text), convert);
                other_rules.push(variant.ranked(index, Winner::First));
            }
        });
        Self {
            text,
            matches: leftmost((literal_rules, other_rules)),
        }
    }
}

impl<'t, T: Text + ?Sized> Iterator for SetCaptureMatches<'t, T> {
    type Item = (usize, Captures<'t, Erased<T>>);

    fn next(&mut self) -> Option<Self::Item> {
        let (rule, slots) = self.matches.next()?;
        Some((rule, captures(self.text, slots)))
    }
}

impl<T: Text + ?Sized> FusedIterator for SetCaptureMatches<'_, T> {}

impl<T: Text + ?Sized> fmt::Debug for SetCaptureMatches<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SetCaptureMatches").finish_non_exhaustive()
    }
}

/// The positions from `first` to `last` at which a rule is still to be tried.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct CandidateRange {
    first: usize,
    rule: usize,
    last: usize,
}

/// The rules that are tried only just before their inner literals.
struct LiteralRules<'t> {
    set: &'static CompiledSet,
    text: &'t [u8],
    /// Those that may match, in order.
    rules: Vec<usize>,
    scanned_to: usize,
    pending: BinaryHeap<Reverse<CandidateRange>>,
    /// The searchers that have had much to do, in the order of their rules.
    kept: Vec<(usize, RuleSearcher<'t>)>,
}

impl<'t> LiteralRules<'t> {
    #[inline]
    fn new(set: &'static CompiledSet, text: &'t [u8]) -> Self {
        Self {
            set,
            text,
            rules: Vec::new(),
            scanned_to: 0,
            pending: BinaryHeap::new(),
            kept: Vec::new(),
        }
    }

    #[inline]
    fn scan_on(&mut self, from: usize) -> Option<()> {
        let (set, text) = (self.set, self.text);
        let required = set.prefilter.required.filter(|_| !self.rules.is_empty())?;
        let starts = self.scanned_to.max(from)..text.len().min(self.scanned_to.max(from) + STRIDE);
        if starts.is_empty() {
            return None;
        }
        self.scanned_to = starts.end;
        required.literals.scan(text, starts, |clause, last| {
            for rule in set.rules_by_clause.get(clause) {
                if let RuleStart::Before(inner_literal) = set.rules[rule].starts_at
                    && self.rules.binary_search(&rule).is_ok()
                {
                    let first = inner_literal.floor(text, last);
                    self.pending
                        .push(Reverse(CandidateRange { first, rule, last }));
                }
            }
        });
        Some(())
    }

    #[inline]
    fn put_back(&mut self, starts: CandidateRange, first: usize) {
        if first <= starts.last {
            self.pending
                .push(Reverse(CandidateRange { first, ..starts }));
        }
    }
}

impl Upcoming for LiteralRules<'_> {
    type Value = Match;

    #[inline]
    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank> {
        let end = previous.map_or(0, |previous| previous.end);
        loop {
            let next = self.pending.peek().map(|next| next.0);
            if let Some(next) = next.filter(|next| next.first < end) {
                self.pending.pop();
                self.put_back(next, end);
                continue;
            }
            // A position is moved back by up to three bytes, to the start of a character.
            let is_sure =
                next.is_some_and(|next| next.first + self.set.longest_gap + 3 < self.scanned_to);
            if is_sure || self.scan_on(end).is_none() {
                return next.map(|next| Rank::new(next.first, None, next.rule, Winner::First));
            }
        }
    }

    #[inline]
    fn take(&mut self, previous: Option<&Range<usize>>, _: usize) -> Option<(Range<usize>, Match)> {
        let Reverse(mut starts) = self.pending.pop()?;
        while let Some(&Reverse(next)) = self.pending.peek()
            && (next.first, next.rule) == (starts.first, starts.rule)
        {
            starts = self.pending.pop()?.0;
        }
        let (at, rule) = (starts.first, &self.set.rules[starts.rule]);
        let place = self.kept.binary_search_by_key(&starts.rule, |kept| kept.0);
        let mut fresh = None;
        let searcher = match place {
            Ok(index) => &mut self.kept[index].1,
            Err(_) => fresh.insert(RuleSearcher::new(rule, self.text, Budget::new(at, None))),
        };
        // A match from the second half of a surrogate pair is reported to start with the first.
        let has_halves =
            rule.program.header().encoding == Encoding::Utf16 && self.text[at] >= PAIR_LEAD;
        let query = Query {
            last_start: if has_halves { at + HALF } else { at },
            ..Query::at(previous.map_or(0, |previous| previous.end))
        };
        let slots = (searcher.search(query, Anchor::Anywhere, at)).map(|found| erased(rule, found));
        let (undecided, spent) = (searcher.undecided, searcher.budget.spent() as usize);
        match &slots {
            Some(slots) => self.put_back(starts, slots.whole().end),
            None if undecided > at => self.put_back(starts, undecided),
            None => {}
        }
        let length = slots.as_ref().map_or(0, |slots| slots.whole().len());
        if let (Err(index), Some(fresh)) = (place, fresh)
            && spent > CHEAP_STEPS + 4 * length
        {
            self.kept.insert(index, (starts.rule, fresh));
        }
        slots.map(|slots| (slots.whole(), (starts.rule, slots)))
    }
}
