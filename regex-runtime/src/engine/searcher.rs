//! The search loop.

use core::ops::Range;

use super::fallback::Handover;
use super::locator::{Progress, locate};
use super::{
    Anchor, Attempt, Candidates, EmptyMatch, Fallback, Goal, LimitExceeded, Locator, Matcher,
    Query, Slots, Store, Work,
};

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
    stack: M::Stack,
    fallback: M::Fallback,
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
            stack: M::Stack::default(),
            fallback: M::Fallback::default(),
        }
    }

    /// A searcher whose searches together take at most about `steps` steps. Generated code that is
    /// provably linear counts none.
    #[inline]
    pub fn limited(text: &'t [u8], steps: u64) -> Self {
        let fuel =
            budget(text, Self::STEPS_PER_BYTE).min(isize::try_from(steps).unwrap_or(isize::MAX));
        Self {
            fuel,
            reserve: steps - fuel as u64,
            ..Self::new(text)
        }
    }

    #[inline]
    pub fn is_match(&mut self, query: Query) -> Result<bool, LimitExceeded> {
        Ok(self.search::<false>(query)?.is_some())
    }

    #[inline]
    pub fn find(&mut self, query: Query) -> Found<Range<usize>> {
        Ok(whole_match(self.search::<false>(query)?))
    }

    #[inline]
    pub fn find_anchored(&mut self, query: Query) -> Found<Range<usize>> {
        Ok(whole_match(
            self.search_anchored::<false>(query, Anchor::Start)?,
        ))
    }

    #[inline]
    pub fn captures(&mut self, query: Query) -> Found<M::Slots> {
        self.search::<true>(query)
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
    fn search<const CAPTURES: bool>(&mut self, query: Query) -> Found<M::Slots> {
        let text = self.text;
        let mut slots = M::Slots::unset(M::GROUPS);
        if const { !M::GENERATED } {
            return self.conclude(Attempt::GaveUp, slots, query, Anchor::Anywhere);
        }
        let mut work = Work {
            query,
            goal: Goal::Any,
            fuel: self.fuel,
            stack: &mut self.stack,
        };
        let mut from = query.start;
        let outcome = loop {
            let Some(start) = locate::<M>(text, from, &mut self.progress) else {
                break Attempt::FailedThrough(from);
            };
            if M::STARTS.passes_over(text, start, &query) {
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
                M::attempt_strictly::<CAPTURES>(text, start, &mut slots, &mut work)
            } else {
                work.goal = Goal::Any;
                M::attempt::<CAPTURES>(text, start, &mut slots, &mut work)
            };
            match attempt {
                Attempt::FailedThrough(last) if !matches!(M::LOCATOR, Locator::Once) => {
                    from = last + 1;
                }
                _ => {
                    from = start;
                    break attempt;
                }
            }
        };
        self.fuel = work.fuel;
        let empty = if from == query.start {
            query.empty
        } else {
            EmptyMatch::Allowed
        };
        self.conclude(
            outcome,
            slots,
            Query {
                start: from,
                empty,
                ..query
            },
            Anchor::Anywhere,
        )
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
