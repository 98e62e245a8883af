//! The search loop.

use core::ops::Range;

use super::fallback::{HandoverCause, PlainSearch, Shortcut, race};
use super::route::{MatcherFacts, Route};
use super::{Attempt, Continuation, Fallback, First, Handover};
use crate::code::{Work, is_inside_character};
use crate::prefilter::{Candidates, PrefilterState};
use crate::scan::LastBytes;
use crate::search::{Anchor, Budget, EmptyMatch, Goal, LimitExceeded, Need, Query, Store};

/// Searches one text, any number of times, from positions that never decrease.
///
/// The budget, the machine's memo and the candidates already found all carry over from one search
/// to the next, which keeps a whole iteration linear.
pub struct Searcher<'t, Stack, F> {
    text: &'t [u8],
    last: LastBytes,
    progress: PrefilterState,
    budget: Budget,
    /// Where the next search goes on, if that lies after its start.
    undecided: usize,
    stack: Stack,
    fallback: F,
}

type Found<T> = Result<Option<T>, LimitExceeded>;

/// A search that has stopped at an attempt.
struct Stopped<'q> {
    query: Query<'q>,
    anchor: Anchor,
    need: Need,
    start: usize,
    /// The fuel when that attempt began.
    fuel_before: isize,
}

/// What the fallback has made of a search.
enum FallbackResult<Slots> {
    Decided(Found<Slots>),
    ResumeAt(usize),
}

impl<'t, Stack: Default, F: Fallback> Searcher<'t, Stack, F> {
    #[inline(always)]
    pub fn new(text: &'t [u8], facts: &MatcherFacts, parts: &F::Parts, mut budget: Budget) -> Self {
        let fallback = F::open(parts, facts, text, &mut budget);
        Self::resume(text, budget, fallback)
    }

    /// Goes on in the same text with what [`suspend`](Self::suspend) gave.
    #[inline(always)]
    pub fn resume(text: &'t [u8], budget: Budget, fallback: F) -> Self {
        Self {
            text,
            last: LastBytes::of(text),
            progress: PrefilterState::START,
            budget,
            undecided: 0,
            stack: Stack::default(),
            fallback,
        }
    }

    /// What keeps its searches linear. None of that borrows the text.
    #[inline(always)]
    pub fn suspend(self) -> (Budget, F) {
        (self.budget, self.fallback)
    }

    /// For a text in which the prefilter has already been asked for the first candidate.
    #[inline(always)]
    pub fn skip_to(&mut self, candidate: usize, progress: PrefilterState) {
        (self.undecided, self.progress) = (candidate, progress);
    }

    #[inline(always)]
    pub fn undecided(&self) -> usize {
        self.undecided
    }

    pub fn budget(&self) -> Budget {
        self.budget
    }

    #[inline]
    pub fn search<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        need: Need,
    ) -> Found<R::Slots> {
        self.search_in_place(route, query, need)
    }

    /// As [`search`](Self::search), for a caller that is little else.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn search_in_place<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        need: Need,
    ) -> Found<R::Slots> {
        let (text, facts) = (self.text, route.facts());
        let races = F::RACES_A_DFA && !self.budget.is_limited();
        if races {
            race::begin_search(facts, &mut self.budget, need);
        }
        let (mut slots, mut from) = (
            R::Slots::unset(facts.groups),
            query.start.max(self.undecided),
        );
        loop {
            let is_dfa_quicker =
                F::RACES_A_DFA && !facts.prefilter_outruns_dfa && !facts.is_anchored;
            let candidate = match is_dfa_quicker && self.budget.fuel < 0 && from < text.len() {
                true => Some(from),
                false => route.next_candidate(text, from, &mut self.progress),
            };
            let Some(mut start) = candidate else {
                return Ok(None);
            };
            if start > query.last_start {
                self.undecided = start;
                return Ok(None);
            }
            if facts.skips.passes_over(text, start, &query) {
                from = start + 1;
                continue;
            }
            if races && facts.prefilter_outruns_dfa {
                self.budget.skip_to(start, race::BYTES_PER_CANDIDATE);
            }
            let refuses_empty = const { R::CAN_REFUSE } && query.empty == EmptyMatch::NotAtStart;
            let goal = match refuses_empty && start == query.start {
                true => Goal::NotEmpty,
                false => Goal::Any,
            };
            match self.shortcut(route, query, Anchor::Anywhere, need, start) {
                Shortcut::Closed => {}
                Shortcut::NoMatch => return Ok(None),
                Shortcut::Span(start, end) => return Ok(Some(spanning(facts, start..end))),
                Shortcut::GroupsAt(at) => start = at,
            }
            let fuel_before = self.budget.fuel;
            match self.attempt(route, query, goal, start, &mut slots) {
                Attempt::Matched => return Ok(Some(slots.finish())),
                Attempt::FailedThrough(last) if !facts.is_anchored => {
                    if races {
                        self.budget.fuel -= facts.steps_per_attempt;
                    }
                    from = last + 1;
                }
                Attempt::GaveUp if F::CAN_TAKE_OVER => {
                    let stopped = Stopped {
                        query,
                        anchor: Anchor::Anywhere,
                        need,
                        start,
                        fuel_before,
                    };
                    match self.hand_over(route, stopped) {
                        FallbackResult::Decided(found) => return found,
                        FallbackResult::ResumeAt(next) if facts.is_anchored && next > start => {
                            return Ok(None);
                        }
                        FallbackResult::ResumeAt(next) => {
                            (slots, from) = (R::Slots::unset(facts.groups), next)
                        }
                    }
                }
                Attempt::FailedThrough(_) | Attempt::GaveUp => return Ok(None),
            }
        }
    }

    #[inline]
    pub fn search_anchored<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        anchor: Anchor,
        need: Need,
    ) -> Found<R::Slots> {
        self.anchored(route, query, anchor, need, &mut 0)
    }

    /// The groups of the match at the query's start, under no limit. The error is the last position
    /// that the failed attempt speaks for.
    #[inline(always)]
    pub fn attempt_at<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
    ) -> Result<R::Slots, usize> {
        let mut last = query.start;
        let found = self.anchored(route, query, Anchor::Start, Need::Groups, &mut last);
        found.ok().flatten().ok_or(last)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn anchored<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        anchor: Anchor,
        need: Need,
        failed_through: &mut usize,
    ) -> Found<R::Slots> {
        if F::RACES_A_DFA && !self.budget.is_limited() {
            race::begin_search(route.facts(), &mut self.budget, need);
        }
        match self.shortcut(route, query, anchor, need, query.start) {
            Shortcut::Closed | Shortcut::GroupsAt(_) => {}
            Shortcut::NoMatch => return Ok(None),
            Shortcut::Span(start, end) => return Ok(Some(spanning(route.facts(), start..end))),
        }
        let goal = query.goal(self.text, anchor, query.start);
        loop {
            let (mut slots, fuel_before) =
                (R::Slots::unset(route.facts().groups), self.budget.fuel);
            match self.attempt(route, query, goal, query.start, &mut slots) {
                Attempt::Matched => return Ok(Some(slots.finish())),
                Attempt::GaveUp if F::CAN_TAKE_OVER => {}
                Attempt::GaveUp => return Ok(None),
                Attempt::FailedThrough(last) => {
                    *failed_through = last;
                    return Ok(None);
                }
            }
            let stopped = Stopped {
                query,
                anchor,
                need,
                start: query.start,
                fuel_before,
            };
            if let FallbackResult::Decided(found) = self.hand_over(route, stopped) {
                return found;
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn shortcut<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        anchor: Anchor,
        need: Need,
        start: usize,
    ) -> Shortcut {
        if !F::RACES_A_DFA || self.budget.fuel >= 0 {
            return Shortcut::Closed;
        }
        crate::hint::cold_path();
        let is_plain = query.empty == EmptyMatch::Allowed
            && query.origin == query.start
            && !query.is_bounded();
        if !is_plain || self.budget.is_limited() || is_inside_character(self.text, start) {
            return Shortcut::Closed;
        }
        let search = PlainSearch {
            facts: route.facts(),
            text: self.text,
            #[cfg(feature = "alloc")]
            origin: query.start,
            start,
            anchor,
            need,
        };
        self.fallback
            .shortcut(route.parts(), search, &mut self.budget)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempt<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        goal: Goal,
        start: usize,
        slots: &mut R::Slots,
    ) -> Attempt {
        if F::CAN_TAKE_OVER && (self.budget.fuel < 0 || route.facts().first == First::Fallback) {
            return Attempt::GaveUp;
        }
        let mut work = Work::new(query, goal, self.last, &self.budget);
        let attempt = route.attempt(self.text, start, slots, &mut work, &mut self.stack);
        (self.budget.fuel, self.budget.reach) = (work.fuel, work.reach);
        attempt
    }

    /// It works on copies, so that the cold call does not force the searcher out of registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hand_over<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        stopped: Stopped,
    ) -> FallbackResult<R::Slots> {
        crate::hint::cold_path();
        let facts = route.facts();
        let mut fallback = core::mem::take(&mut self.fallback);
        let mut handover = Handover {
            facts,
            text: self.text,
            query: stopped.query,
            anchor: stopped.anchor,
            need: stopped.need,
            start: stopped.start,
            cause: match self.budget.fuel {
                ..0 if facts.first != First::Fallback => HandoverCause::OutOfFuel {
                    aborted: (stopped.fuel_before - self.budget.fuel) as i64,
                },
                _ => HandoverCause::Declined,
            },
            budget: self.budget,
            candidates: Candidates {
                next: facts.next_candidate,
                progress: self.progress,
            },
        };
        handover.budget.read_to(stopped.start);
        let next = fallback.take_over(route.parts(), &mut handover);
        let verdict = match next {
            Ok(Continuation::Resume(at)) => FallbackResult::ResumeAt(at),
            Ok(Continuation::NoMatch) => FallbackResult::Decided(Ok(None)),
            Ok(Continuation::Span(span)) => {
                FallbackResult::Decided(Ok(Some(spanning(facts, span))))
            }
            Ok(Continuation::Groups {
                pairs,
                mark,
                history,
            }) => FallbackResult::Decided(Ok(Some(R::Slots::from_pairs(pairs, mark, history)))),
            Err(error) => FallbackResult::Decided(Err(error)),
        };
        self.budget.update(handover.budget);
        self.progress = handover.candidates.progress;
        // What `take` left owns nothing, and dropping it would only add code.
        core::mem::forget(core::mem::replace(&mut self.fallback, fallback));
        verdict
    }
}

/// The first attempt of a search for groups that has one position to try, with none of a searcher's state. If
/// it gives up, the search is to start again.
#[inline(always)]
pub fn attempt_once<Stack: Default, F: Fallback, R: Route<Stack, F>>(
    route: &R,
    text: &[u8],
    query: Query,
    anchor: Anchor,
    slots: &mut R::Slots,
) -> Attempt {
    let (start, mut progress) = (query.start, PrefilterState::START);
    if anchor == Anchor::Anywhere && route.next_candidate(text, start, &mut progress).is_none() {
        return Attempt::FailedThrough(start);
    }
    let mut budget = Budget::new(start, None);
    F::open(route.parts(), route.facts(), text, &mut budget);
    if F::RACES_A_DFA {
        race::begin_search(route.facts(), &mut budget, Need::Groups);
    }
    if budget.fuel < 0 {
        return Attempt::GaveUp;
    }
    let mut work = Work::new(
        query,
        query.goal(text, anchor, start),
        LastBytes::of(text),
        &budget,
    );
    route.attempt(text, start, slots, &mut work, &mut Stack::default())
}

/// The answer to an anchored pattern's search for no groups, where its DFA goes first. Setting up a
/// searcher would take a third as long as the scan of a short line.
#[inline(always)]
pub fn scan_once<F: Fallback, S: Store>(
    (facts, parts): (&'static MatcherFacts, &F::Parts),
    text: &[u8],
    start: usize,
    need: Need,
) -> Option<Option<S>> {
    if is_inside_character(text, start) {
        return None;
    }
    let search = PlainSearch {
        facts,
        text,
        #[cfg(feature = "alloc")]
        origin: start,
        start,
        anchor: Anchor::Anywhere,
        need,
    };
    match F::at_once(parts, search) {
        Shortcut::Closed | Shortcut::GroupsAt(_) => None,
        Shortcut::NoMatch => Some(None),
        Shortcut::Span(start, end) => Some(Some(spanning(facts, start..end))),
    }
}

#[inline(always)]
fn spanning<S: Store>(facts: &MatcherFacts, span: Range<usize>) -> S {
    let mut slots = S::unset(facts.groups);
    slots.set_whole(span);
    slots
}
