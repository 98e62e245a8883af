//! The search loop.

use super::allowance::{self, Need};
use super::locator::Progress;
use super::route::Route;
use super::{
    Anchor, Attempt, EmptyMatch, Fallback, Goal, Handover, LimitExceeded, Query, Store, Work,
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
pub struct Searcher<'t, Stack, F> {
    text: &'t [u8],
    progress: Progress,
    fuel: isize,
    /// The steps allowed beyond `fuel`.
    reserve: u64,
    /// What generated code may spend before the automaton takes over, if there is one.
    allowance: isize,
    ledger: Ledger,
    stack: Stack,
    fallback: F,
}

/// What is guaranteed of the machine's time, as the text grows.
#[derive(Clone, Copy, Debug)]
pub enum Growth {
    Linear,
    Unbounded,
}

/// The fuel for a search's attempts.
#[derive(Clone, Copy)]
enum Purse {
    Budget(isize),
    /// It grows as the search advances.
    Allowance(isize),
}

type Found<T> = Result<Option<T>, LimitExceeded>;

impl<'t, Stack: Default, F: Fallback> Searcher<'t, Stack, F> {
    /// With a `limit`, the searches together take at most about that many steps. Generated code that
    /// is provably linear counts none. Nor does the automaton, so it is then not used.
    #[inline(always)]
    pub fn new(text: &'t [u8], growth: Growth, limit: Option<u64>) -> Self {
        let mut searcher = Self {
            text,
            progress: Progress::START,
            fuel: budget(text, growth),
            reserve: u64::MAX,
            allowance: allowance::first(text),
            ledger: Ledger::NEW,
            stack: Stack::default(),
            fallback: F::default(),
        };
        if let Some(steps) = limit {
            searcher.fuel = searcher
                .fuel
                .min(isize::try_from(steps).unwrap_or(isize::MAX));
            searcher.reserve = steps - searcher.fuel as u64;
            (searcher.allowance, searcher.ledger) = (allowance::NONE, Ledger::SPENT);
        }
        searcher
    }

    #[inline]
    pub fn search<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        mut query: Query,
        need: Need,
    ) -> Found<R::Slots> {
        let mut slots = R::Slots::unset(route.facts().groups);
        if !route.facts().generated {
            return self.conclude(route, Attempt::GaveUp, slots, query, Anchor::Anywhere);
        }
        if const { !R::MAY_HAVE_AUTOMATON } || route.facts().automaton.is_none() {
            let outcome;
            (outcome, self.fuel) =
                self.attempts(route, &mut query, &mut slots, Purse::Budget(self.fuel));
            return self.conclude(route, outcome, slots, query, Anchor::Anywhere);
        }
        let allowance = Purse::Allowance(allowance::for_search(self.allowance, need));
        let outcome;
        (outcome, self.allowance) = self.attempts(route, &mut query, &mut slots, allowance);
        match outcome {
            Attempt::Matched => Ok(Some(slots.finish())),
            Attempt::FailedThrough(_) => Ok(None),
            Attempt::GaveUp => {
                core::hint::cold_path();
                // A copy, so that the cold call does not force the searcher out of registers.
                let mut copy = Self {
                    stack: Stack::default(),
                    fallback: core::mem::take(&mut self.fallback),
                    ..*self
                };
                let found = copy.search_with_automaton(route, query, need);
                (self.progress, self.ledger) = (copy.progress, copy.ledger);
                (self.fuel, self.reserve) = (copy.fuel, copy.reserve);
                (self.allowance, self.fallback) = (allowance::NONE, copy.fallback);
                found
            }
        }
    }

    /// Not marked cold, which would optimise its attempts for size.
    #[inline(never)]
    fn search_with_automaton<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        mut query: Query,
        need: Need,
    ) -> Found<R::Slots> {
        let mut slots = R::Slots::unset(route.facts().groups);
        let (text, mut progress) = (self.text, self.progress);
        let extent = match need {
            Need::Existence => Extent::Existence,
            Need::Span | Need::Groups => Extent::Span,
        };
        let candidate = &mut |at| route.locate(text, at, &mut progress);
        let scanned = match (route.facts().automaton, query.empty) {
            (Some(automaton), EmptyMatch::Allowed) => {
                automaton.find(text, query.start, extent, candidate, &mut self.ledger)
            }
            // An automaton has no way to refuse an empty match.
            _ => Outcome::Withdrew(query.start),
        };
        // After a withdrawal the attempts need the candidates that the automaton went past.
        if !matches!(scanned, Outcome::Withdrew(_)) {
            self.progress = progress;
        }
        query.start = match scanned {
            Outcome::NoMatch => return Ok(None),
            Outcome::Match(span) if matches!(need, Need::Groups) && route.facts().groups > 1 => {
                span.start
            }
            Outcome::Match(span) => {
                slots.set_whole(span);
                return Ok(Some(slots));
            }
            Outcome::Withdrew(at) => at,
        };
        let outcome;
        (outcome, self.fuel) =
            self.attempts(route, &mut query, &mut slots, Purse::Budget(self.fuel));
        self.conclude(route, outcome, slots, query, Anchor::Anywhere)
    }

    /// Makes attempts until one matches or gives up, and moves `query` on to that one. Also returns
    /// the fuel that is left.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn attempts<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: &mut Query,
        slots: &mut R::Slots,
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
            let Some(start) = route.locate(text, from, &mut self.progress) else {
                break Attempt::FailedThrough(from);
            };
            if route.facts().starts.passes_over(text, start, query) {
                from = start + 1;
                continue;
            }
            let attempt = if F::BUDGETED && work.fuel < 0 {
                Attempt::GaveUp
            } else if const { R::MAY_BE_EMPTY }
                && query.empty == EmptyMatch::NotAtStart
                && start == query.start
            {
                work.goal = Goal::NotEmpty;
                route.attempt_strictly(text, start, slots, &mut work)
            } else {
                work.goal = Goal::Any;
                route.attempt(text, start, slots, &mut work)
            };
            match attempt {
                Attempt::FailedThrough(last) if !route.facts().anchored => {
                    if const { R::MAY_HAVE_AUTOMATON }
                        && let (Some(automaton), Purse::Allowance(_)) =
                            (route.facts().automaton, purse)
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

    #[inline]
    pub fn search_anchored<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        query: Query,
        anchor: Anchor,
    ) -> Found<R::Slots> {
        let text = self.text;
        let goal = match (anchor, query.empty) {
            (Anchor::Whole, EmptyMatch::NotAtStart) if query.start == text.len() => Goal::NotEmpty,
            (Anchor::Whole, _) => Goal::Whole,
            (_, EmptyMatch::NotAtStart) => Goal::NotEmpty,
            (_, EmptyMatch::Allowed) => Goal::Any,
        };
        let mut slots = R::Slots::unset(route.facts().groups);
        let mut work = Work {
            query,
            goal,
            fuel: self.fuel,
            stack: &mut self.stack,
        };
        let outcome = match goal {
            _ if F::BUDGETED && work.fuel < 0 => Attempt::GaveUp,
            Goal::Any => route.attempt(text, query.start, &mut slots, &mut work),
            _ => route.attempt_strictly(text, query.start, &mut slots, &mut work),
        };
        self.fuel = work.fuel;
        self.conclude(route, outcome, slots, query, anchor)
    }

    /// Turns the last attempt into an answer, or has the fallback go on with `rest`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn conclude<R: Route<Stack, F>>(
        &mut self,
        route: &R,
        outcome: Attempt,
        slots: R::Slots,
        rest: Query,
        anchor: Anchor,
    ) -> Found<R::Slots> {
        match outcome {
            Attempt::Matched => Ok(Some(slots.finish())),
            Attempt::GaveUp if F::BUDGETED => {
                // Copies, so that the cold call does not force the searcher out of registers.
                let mut fallback = core::mem::take(&mut self.fallback);
                let fuel = self.fuel.max(0) as u64;
                let mut steps = self.reserve.saturating_add(fuel);
                let pattern = &Handover {
                    program: route.program(),
                    groups: route.facts().groups,
                    candidates: route.facts().candidates,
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
fn budget(text: &[u8], growth: Growth) -> isize {
    let steps_per_byte = match growth {
        Growth::Linear => STEPS_PER_BYTE,
        Growth::Unbounded => NONLINEAR_STEPS_PER_BYTE,
    };
    let longest = isize::MAX as usize / steps_per_byte - BUDGET_HEADROOM;
    ((text.len().min(longest) + BUDGET_HEADROOM) * steps_per_byte) as isize
}
