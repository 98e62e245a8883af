//! How the search loop reaches a pattern's generated code.
//!
//! An optimised build compiles the loop for each pattern, and inlines the pattern's code in it. Where
//! that would gain nothing but a longer wait, as in a debug build, the patterns share a loop and hand
//! it pointers to their code.

use super::{Attempt, Fallback, First, Matcher, Skips};
use crate::code::Work;
use crate::prefilter::{NextCandidate, Prefilter, PrefilterState};
use crate::scan::next_block;
use crate::search::{Goal, Store};

/// The constants of a [`Matcher`] that the search loop and the fallbacks read.
#[derive(Debug)]
pub struct MatcherFacts {
    pub(super) groups: usize,
    #[cfg(feature = "alloc")]
    pub(super) is_linear: bool,
    pub(super) first: First,
    pub(super) steps_per_attempt: isize,
    pub(super) is_anchored: bool,
    pub(super) skips: Skips,
    pub(super) prefilter_outruns_dfa: bool,
    pub(super) next_candidate: NextCandidate,
}

impl MatcherFacts {
    pub const fn is_anchored(&self) -> bool {
        self.is_anchored
    }
}

#[inline(always)]
pub const fn facts<M: Matcher>() -> &'static MatcherFacts {
    const {
        &MatcherFacts {
            groups: M::GROUPS,
            #[cfg(feature = "alloc")]
            is_linear: M::LINEAR,
            first: M::FIRST,
            steps_per_attempt: M::STEPS_PER_ATTEMPT,
            is_anchored: matches!(M::PREFILTER, Prefilter::Once | Prefilter::OnceIf(..)),
            skips: M::SKIPS,
            prefilter_outruns_dfa: M::PREFILTER_OUTRUNS_DFA,
            next_candidate: called_next_candidate::<M>,
        }
    }
}

/// The pattern's next candidate at or after `from`, unless too little of the text is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_candidate<M: Matcher>(
    text: &[u8],
    from: usize,
    progress: &mut PrefilterState,
) -> Option<usize> {
    if from + M::MIN_LEN > text.len() {
        return None;
    }
    M::PREFILTER.next(text, from, M::MIN_LEN, progress, next_block::<M>)
}

/// The one copy of [`next_candidate`] that is not in a search loop.
#[inline(never)]
pub fn called_next_candidate<M: Matcher>(
    text: &[u8],
    from: usize,
    progress: &mut PrefilterState,
) -> Option<usize> {
    next_candidate::<M>(text, from, progress)
}

/// The goals that a kind of search can set, so that no attempt is compiled for the others.
pub trait Goals {
    const NOT_EMPTY: bool;
    const WHOLE: bool;
}

/// For a search that accepts the first match.
pub enum AnyMatch {}
/// For an iteration, which can refuse an empty match after another.
pub enum Iteration {}
pub enum AllGoals {}

impl Goals for AnyMatch {
    const NOT_EMPTY: bool = false;
    const WHOLE: bool = false;
}

impl Goals for Iteration {
    const NOT_EMPTY: bool = true;
    const WHOLE: bool = false;
}

impl Goals for AllGoals {
    const NOT_EMPTY: bool = true;
    const WHOLE: bool = true;
}

const fn can_refuse<M: Matcher, G: Goals>() -> bool {
    G::WHOLE || (G::NOT_EMPTY && M::MIN_LEN == 0)
}

/// A pattern's code, for one kind of search. The methods are those of its [`Matcher`].
pub trait Route<Stack, F: Fallback> {
    type Slots: Store;
    /// False only if no goal of the search can refuse a match.
    const CAN_REFUSE: bool;

    fn facts(&self) -> &'static MatcherFacts;
    fn parts(&self) -> &'static F::Parts;
    fn next_candidate(
        &self,
        text: &[u8],
        from: usize,
        progress: &mut PrefilterState,
    ) -> Option<usize>;
    /// The attempt that serves the goal in `work`.
    fn attempt(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work,
        stack: &mut Stack,
    ) -> Attempt;
}

#[cfg(not(debug_assertions))]
pub use direct::direct as usual;
#[cfg(debug_assertions)]
pub use shared as usual;

#[cfg(not(debug_assertions))]
mod direct {
    use core::marker::PhantomData;

    use super::*;

    pub struct Direct<M, const CAPTURES: bool, G>(PhantomData<(M, G)>);

    pub const fn direct<M: Matcher, const CAPTURES: bool, G>() -> Direct<M, CAPTURES, G> {
        Direct(PhantomData)
    }

    impl<M: Matcher, const CAPTURES: bool, G: Goals> Route<M::Stack, M::Fallback>
        for Direct<M, CAPTURES, G>
    {
        type Slots = M::Slots;
        const CAN_REFUSE: bool = can_refuse::<M, G>();

        #[inline(always)]
        fn facts(&self) -> &'static MatcherFacts {
            facts::<M>()
        }

        #[inline(always)]
        fn parts(&self) -> &'static <M::Fallback as Fallback>::Parts {
            M::PARTS
        }

        #[inline(always)]
        fn next_candidate(
            &self,
            text: &[u8],
            from: usize,
            progress: &mut PrefilterState,
        ) -> Option<usize> {
            next_candidate::<M>(text, from, progress)
        }

        #[inline(always)]
        fn attempt(
            &self,
            text: &[u8],
            start: usize,
            slots: &mut M::Slots,
            work: &mut Work,
            stack: &mut M::Stack,
        ) -> Attempt {
            if const { can_refuse::<M, G>() } && work.goal != Goal::Any {
                return M::attempt_strictly::<CAPTURES>(text, start, slots, work, stack);
            }
            M::attempt::<CAPTURES>(text, start, slots, work, stack)
        }
    }
}

type Attempter<Slots, Stack> = fn(&[u8], usize, &mut Slots, &mut Work, &mut Stack) -> Attempt;

pub struct Shared<Slots, Stack, F: Fallback> {
    facts: &'static MatcherFacts,
    parts: &'static F::Parts,
    attempt: Attempter<Slots, Stack>,
    attempt_strictly: Attempter<Slots, Stack>,
}

pub const fn shared<M: Matcher, const CAPTURES: bool, G: Goals>()
-> Shared<M::Slots, M::Stack, M::Fallback> {
    Shared {
        facts: facts::<M>(),
        parts: M::PARTS,
        attempt: M::attempt::<CAPTURES>,
        attempt_strictly: match can_refuse::<M, G>() {
            true => M::attempt_strictly::<CAPTURES>,
            false => M::attempt::<CAPTURES>,
        },
    }
}

impl<Slots: Store, Stack, F: Fallback> Route<Stack, F> for Shared<Slots, Stack, F> {
    type Slots = Slots;
    const CAN_REFUSE: bool = true;

    fn facts(&self) -> &'static MatcherFacts {
        self.facts
    }

    fn parts(&self) -> &'static F::Parts {
        self.parts
    }

    fn next_candidate(
        &self,
        text: &[u8],
        from: usize,
        progress: &mut PrefilterState,
    ) -> Option<usize> {
        (self.facts.next_candidate)(text, from, progress)
    }

    fn attempt(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut Slots,
        work: &mut Work,
        stack: &mut Stack,
    ) -> Attempt {
        match work.goal {
            Goal::Any => (self.attempt)(text, start, slots, work, stack),
            Goal::NotEmpty | Goal::Whole => {
                (self.attempt_strictly)(text, start, slots, work, stack)
            }
        }
    }
}
