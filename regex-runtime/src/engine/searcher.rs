//! The search loop.

use core::ops::Range;

use super::allowance::{self, Need};
use super::fallback::Handover;
use super::locator::{Progress, locate};
use super::{
    Anchor, Attempt, Candidates, EmptyMatch, Fallback, Goal, LimitExceeded, Locator, Matcher,
    Query, Slots, Store, Work,
};
use crate::automaton::{Extent, Ledger, Outcome};

/// Generated code may take this many steps for each byte of the text before the machine takes
/// over. The machine is about this much slower than generated code at its best, so neither
/// handing over too early nor too late costs more than a small factor.
const STEPS_PER_BYTE: usize = 48;
/// The same where the machine is not linear either, and helps only against the worst blow-ups.
const NONLINEAR_STEPS_PER_BYTE: usize = 16 * STEPS_PER_BYTE;
/// Added to the text's length, so that a short text does not reach the machine needlessly.
const BUDGET_HEADROOM: usize = 256;

/// Searches one text, any number of times, from positions that never decrease.
///
/// The budget, the machine's memo and the candidates already found all carry over from one search
/// to the next, which keeps a whole iteration linear.
pub struct Searcher<'t, M: Matcher> {
    text: &'t [u8],
    progress: Progress,
    fuel: isize,
    /// The steps allowed beyond `fuel`.
    reserve: u64,
    /// What generated code may spend before the automaton takes over, if there is one.
    allowance: isize,
    ledger: Ledger,
    stack: M::Stack,
    fallback: M::Fallback,
}

/// The fuel for a search's attempts.
#[derive(Clone, Copy)]
enum Purse {
    Budget(isize),
    /// It grows as the search advances.
    Allowance(isize),
}

type Found<T> = Result<Option<T>, LimitExceeded>;

impl<'t, M: Matcher> Searcher<'t, M> {
    const STEPS_PER_BYTE: usize = if M::LINEAR {
        STEPS_PER_BYTE
    } else {
        NONLINEAR_STEPS_PER_BYTE
    };

    #[inline]
    pub fn new(text: &'t [u8]) -> Self {
        Self {
            text,
            progress: Progress::START,
            fuel: budget(text, Self::STEPS_PER_BYTE),
            reserve: u64::MAX,
            allowance: allowance::first(text),
            ledger: Ledger::NEW,
            stack: M::Stack::default(),
            fallback: M::Fallback::default(),
        }
    }

    /// A searcher whose searches together take at most about `steps` steps. Generated code that is
    /// provably linear counts none. Nor does the automaton, so it is not used.
    #[inline]
    pub fn limited(text: &'t [u8], steps: u64) -> Self {
        let fuel =
            budget(text, Self::STEPS_PER_BYTE).min(isize::try_from(steps).unwrap_or(isize::MAX));
        Self {
            fuel,
            reserve: steps - fuel as u64,
            allowance: allowance::NONE,
            ledger: Ledger::SPENT,
            ..Self::new(text)
        }
    }

    #[inline]
    pub fn is_match(&mut self, query: Query) -> Result<bool, LimitExceeded> {
        Ok(self.search::<false>(query, Need::Existence)?.is_some())
    }

    #[inline]
    pub fn find(&mut self, query: Query) -> Found<Range<usize>> {
        Ok(whole_match(self.search::<false>(query, Need::Span)?))
    }

    #[inline]
    pub fn find_anchored(&mut self, query: Query) -> Found<Range<usize>> {
        Ok(whole_match(
            self.search_anchored::<false>(query, Anchor::Start)?,
        ))
    }

    #[inline]
    pub fn captures(&mut self, query: Query) -> Found<M::Slots> {
        let need = if M::GROUPS == 1 {
            Need::Span
        } else {
            Need::Groups
        };
        self.search::<true>(query, need)
    }

    #[inline]
    pub fn captures_anchored(&mut self, query: Query) -> Found<M::Slots> {
        self.search_anchored::<true>(query, Anchor::Start)
    }

    #[inline]
    pub fn captures_whole(&mut self, query: Query) -> Found<M::Slots> {
        self.search_anchored::<true>(query, Anchor::Whole)
    }

    #[inline]
    fn search<const CAPTURES: bool>(&mut self, mut query: Query, need: Need) -> Found<M::Slots> {
        let mut slots = M::Slots::unset(M::GROUPS);
        if const { !M::GENERATED } {
            return self.conclude(Attempt::GaveUp, slots, query, Anchor::Anywhere);
        }
        if const { M::AUTOMATON.is_none() } {
            let outcome;
            (outcome, self.fuel) =
                self.attempts::<CAPTURES>(&mut query, &mut slots, Purse::Budget(self.fuel));
            return self.conclude(outcome, slots, query, Anchor::Anywhere);
        }
        let allowance = Purse::Allowance(allowance::for_search(self.allowance, need));
        let outcome;
        (outcome, self.allowance) = self.attempts::<CAPTURES>(&mut query, &mut slots, allowance);
        match outcome {
            Attempt::Matched => Ok(Some(slots.finish())),
            Attempt::FailedThrough(_) => Ok(None),
            Attempt::GaveUp => {
                core::hint::cold_path();
                // A copy, so that the cold call does not force the searcher out of registers.
                let mut copy = Self {
                    stack: M::Stack::default(),
                    fallback: core::mem::take(&mut self.fallback),
                    ..*self
                };
                let found = copy.search_with_automaton::<CAPTURES>(query, need);
                (self.progress, self.ledger) = (copy.progress, copy.ledger);
                (self.fuel, self.reserve) = (copy.fuel, copy.reserve);
                (self.allowance, self.fallback) = (allowance::NONE, copy.fallback);
                found
            }
        }
    }

    /// Not marked cold, which would optimise its attempts for size.
    #[inline(never)]
    fn search_with_automaton<const CAPTURES: bool>(
        &mut self,
        mut query: Query,
        need: Need,
    ) -> Found<M::Slots> {
        let mut slots = M::Slots::unset(M::GROUPS);
        let (text, progress) = (self.text, &mut self.progress);
        let extent = match need {
            Need::Existence => Extent::Existence,
            Need::Span | Need::Groups => Extent::Span,
        };
        let candidate = &mut |at| locate::<M>(text, at, progress);
        let scanned = match (M::AUTOMATON, query.empty) {
            (Some(automaton), EmptyMatch::Allowed) => {
                automaton.find(text, query.start, extent, candidate, &mut self.ledger)
            }
            // An automaton has no way to refuse an empty match.
            _ => Outcome::Withdrew(query.start),
        };
        query.start = match scanned {
            Outcome::NoMatch => return Ok(None),
            Outcome::Match(span) if matches!(need, Need::Groups) => span.start,
            Outcome::Match(span) => {
                slots.set_whole(span);
                return Ok(Some(slots));
            }
            Outcome::Withdrew(at) => at,
        };
        let outcome;
        (outcome, self.fuel) =
            self.attempts::<CAPTURES>(&mut query, &mut slots, Purse::Budget(self.fuel));
        self.conclude(outcome, slots, query, Anchor::Anywhere)
    }

    /// Makes attempts until one matches or gives up, and moves `query` on to that one. Also returns
    /// the fuel that is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempts<const CAPTURES: bool>(
        &mut self,
        query: &mut Query,
        slots: &mut M::Slots,
        purse: Purse,
    ) -> (Attempt, isize) {
        let text = self.text;
        let (Purse::Budget(fuel) | Purse::Allowance(fuel)) = purse;
        let mut work = Work {
            query: *query,
            goal: Goal::Any,
            fuel,
            stack: &mut self.stack,
        };
        let mut from = query.start;
        let outcome = loop {
            let Some(start) = locate::<M>(text, from, &mut self.progress) else {
                break Attempt::FailedThrough(from);
            };
            if M::STARTS.passes_over(text, start, query) {
                from = start + 1;
                continue;
            }
            let attempt = if M::Fallback::BUDGETED && work.fuel < 0 {
                Attempt::GaveUp
            } else if const { M::MIN_LEN == 0 }
                && query.empty == EmptyMatch::NotAtStart
                && start == query.start
            {
                work.goal = Goal::NotEmpty;
                M::attempt_strictly::<CAPTURES>(text, start, slots, &mut work)
            } else {
                work.goal = Goal::Any;
                M::attempt::<CAPTURES>(text, start, slots, &mut work)
            };
            match attempt {
                Attempt::FailedThrough(last) if !matches!(M::LOCATOR, Locator::Once) => {
                    if const { M::AUTOMATON.is_some() }
                        && let (Some(automaton), Purse::Allowance(_)) = (M::AUTOMATON, purse)
                    {
                        work.fuel = allowance::after_failure(work.fuel, last + 1 - from, automaton);
                    }
                    from = last + 1;
                }
                _ => {
                    from = start;
                    break attempt;
                }
            }
        };
        if from != query.start {
            (query.start, query.empty) = (from, EmptyMatch::Allowed);
        }
        (outcome, work.fuel)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_anchored<const CAPTURES: bool>(
        &mut self,
        query: Query,
        anchor: Anchor,
    ) -> Found<M::Slots> {
        let text = self.text;
        let goal = match (anchor, query.empty) {
            (Anchor::Whole, EmptyMatch::NotAtStart) if query.start == text.len() => Goal::NotEmpty,
            (Anchor::Whole, _) => Goal::Whole,
            (_, EmptyMatch::NotAtStart) => Goal::NotEmpty,
            (_, EmptyMatch::Allowed) => Goal::Any,
        };
        let mut slots = M::Slots::unset(M::GROUPS);
        let mut work = Work {
            query,
            goal,
            fuel: self.fuel,
            stack: &mut self.stack,
        };
        let outcome = match goal {
            _ if M::Fallback::BUDGETED && work.fuel < 0 => Attempt::GaveUp,
            Goal::Any => M::attempt::<CAPTURES>(text, query.start, &mut slots, &mut work),
            _ => M::attempt_strictly::<CAPTURES>(text, query.start, &mut slots, &mut work),
        };
        self.fuel = work.fuel;
        self.conclude(outcome, slots, query, anchor)
    }

    /// Turns the last attempt into an answer, or has the fallback go on with `rest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conclude(
        &mut self,
        outcome: Attempt,
        slots: M::Slots,
        rest: Query,
        anchor: Anchor,
    ) -> Found<M::Slots> {
        match outcome {
            Attempt::Matched => Ok(Some(slots.finish())),
            Attempt::GaveUp if M::Fallback::BUDGETED => {
                // Copies, so that the cold call does not force the searcher out of registers.
                let mut fallback = core::mem::take(&mut self.fallback);
                let fuel = self.fuel.max(0) as u64;
                let mut steps = self.reserve.saturating_add(fuel);
                let pattern = &const {
                    Handover {
                        program: M::PROGRAM,
                        groups: M::GROUPS,
                        candidates: Candidates::of::<M>(),
                    }
                };
                let found = fallback.search(pattern, self.text, rest, anchor, &mut steps);
                self.fallback = fallback;
                self.reserve = steps.saturating_sub(fuel);
                self.fuel = self.fuel.min(steps.min(fuel) as isize);
                found
            }
            _ => Ok(None),
        }
    }
}

#[inline]
fn budget(text: &[u8], steps_per_byte: usize) -> isize {
    let longest = isize::MAX as usize / steps_per_byte - BUDGET_HEADROOM;
    ((text.len().min(longest) + BUDGET_HEADROOM) * steps_per_byte) as isize
}

#[inline]
fn whole_match(slots: Option<impl Slots>) -> Option<Range<usize>> {
    Some(slots?.whole())
}
