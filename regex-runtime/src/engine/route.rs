//! How the search loop reaches a pattern's generated code.
//!
//! An optimised build compiles the loop for each pattern, and inlines the pattern's code in it. A
//! debug build would gain nothing from that but a longer wait, so there the patterns share a loop
//! and hand it pointers to their code.

use super::{Attempt, Fallback, First, Matcher, Skips};
use crate::code::Work;
use crate::prefilter::{NextCandidate, Prefilter, Progress};
use crate::scan::next_block;
use crate::search::Store;

/// The constants of a [`Matcher`] that the search loop and the fallbacks read.
#[derive(Debug)]
pub struct Facts {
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

#[inline(always)]
pub const fn facts<M: Matcher>() -> &'static Facts {
    const {
        &Facts {
            groups: M::GROUPS,
            #[cfg(feature = "alloc")]
            is_linear: M::LINEAR,
            first: M::FIRST,
            steps_per_attempt: M::STEPS_PER_ATTEMPT,
            is_anchored: matches!(M::PREFILTER, Prefilter::Once | Prefilter::OnceIf(..)),
            skips: M::SKIPS,
            prefilter_outruns_dfa: M::PREFILTER_OUTRUNS_DFA,
            next_candidate: next_candidate::<M>,
        }
    }
}

/// The pattern's next candidate at or after `from`, unless too little of the text is left.
#[cfg_attr(not(debug_assertions), inline(always))]
fn next_candidate<M: Matcher>(text: &[u8], from: usize, progress: &mut Progress) -> Option<usize> {
    if from + M::MIN_LEN > text.len() {
        return None;
    }
    M::PREFILTER.next(text, from, M::MIN_LEN, progress, next_block::<M>)
}

/// A pattern's code, for one kind of search. The methods are those of its [`Matcher`].
pub trait Route<Stack, F: Fallback> {
    type Slots: Store;
    /// False only if no match is empty, so that the attempt which refuses one is not compiled.
    const MAY_BE_EMPTY: bool;

    fn facts(&self) -> &'static Facts;
    fn parts(&self) -> &'static F::Parts;
    fn next_candidate(&self, text: &[u8], from: usize, progress: &mut Progress) -> Option<usize>;
    fn attempt(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work<'_, '_, Stack>,
    ) -> Attempt;
    fn attempt_strictly(
        &self,
        text: &[u8],
        start: usize,
        slots: &mut Self::Slots,
        work: &mut Work<'_, '_, Stack>,
    ) -> Attempt;
}

#[cfg(not(debug_assertions))]
pub use direct::{anchored, unanchored};
#[cfg(debug_assertions)]
pub use shared::{anchored, unanchored};

#[cfg(not(debug_assertions))]
mod direct {
    use core::marker::PhantomData;

    use super::{Attempt, Facts, Fallback, Matcher, Progress, Route, Work, facts};

    pub struct Direct<M, const CAPTURES: bool>(PhantomData<M>);

    pub const fn unanchored<M: Matcher, const CAPTURES: bool>() -> Direct<M, CAPTURES> {
        Direct(PhantomData)
    }

    pub use unanchored as anchored;

    impl<M: Matcher, const CAPTURES: bool> Route<M::Stack, M::Fallback> for Direct<M, CAPTURES> {
        type Slots = M::Slots;
        const MAY_BE_EMPTY: bool = M::MIN_LEN == 0;

        #[inline(always)]
        fn facts(&self) -> &'static Facts {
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
            progress: &mut Progress,
        ) -> Option<usize> {
            super::next_candidate::<M>(text, from, progress)
        }

        #[inline(always)]
        fn attempt(
            &self,
            text: &[u8],
            start: usize,
            slots: &mut M::Slots,
            work: &mut Work<'_, '_, M::Stack>,
        ) -> Attempt {
            M::attempt::<CAPTURES>(text, start, slots, work)
        }

        #[inline(always)]
        fn attempt_strictly(
            &self,
            text: &[u8],
            start: usize,
            slots: &mut M::Slots,
            work: &mut Work<'_, '_, M::Stack>,
        ) -> Attempt {
            M::attempt_strictly::<CAPTURES>(text, start, slots, work)
        }
    }
}

#[cfg(debug_assertions)]
mod shared {
    use super::{Attempt, Facts, Fallback, Matcher, Progress, Route, Store, Work, facts};

    type Attempter<Slots, Stack> =
        fn(&[u8], usize, &mut Slots, &mut Work<'_, '_, Stack>) -> Attempt;

    pub struct Shared<Slots, Stack, F: Fallback> {
        facts: &'static Facts,
        parts: &'static F::Parts,
        attempt: Attempter<Slots, Stack>,
        attempt_strictly: Attempter<Slots, Stack>,
    }

    pub const fn anchored<M: Matcher, const CAPTURES: bool>()
    -> Shared<M::Slots, M::Stack, M::Fallback> {
        Shared {
            facts: facts::<M>(),
            parts: M::PARTS,
            attempt: M::attempt::<CAPTURES>,
            attempt_strictly: M::attempt_strictly::<CAPTURES>,
        }
    }

    /// Such a search refuses only empty matches. Where there are none, the strict attempt is left
    /// out of the program.
    pub const fn unanchored<M: Matcher, const CAPTURES: bool>()
    -> Shared<M::Slots, M::Stack, M::Fallback> {
        let mut route = anchored::<M, CAPTURES>();
        if M::MIN_LEN > 0 {
            route.attempt_strictly = route.attempt;
        }
        route
    }

    impl<Slots: Store, Stack, F: Fallback> Route<Stack, F> for Shared<Slots, Stack, F> {
        type Slots = Slots;
        const MAY_BE_EMPTY: bool = true;

        fn facts(&self) -> &'static Facts {
            self.facts
        }

        fn parts(&self) -> &'static F::Parts {
            self.parts
        }

        fn next_candidate(
            &self,
            text: &[u8],
            from: usize,
            progress: &mut Progress,
        ) -> Option<usize> {
            (self.facts.next_candidate)(text, from, progress)
        }

        fn attempt(
            &self,
            text: &[u8],
            start: usize,
            slots: &mut Slots,
            work: &mut Work<'_, '_, Stack>,
        ) -> Attempt {
            (self.attempt)(text, start, slots, work)
        }

        fn attempt_strictly(
            &self,
            text: &[u8],
            start: usize,
            slots: &mut Slots,
            work: &mut Work<'_, '_, Stack>,
        ) -> Attempt {
            (self.attempt_strictly)(text, start, slots, work)
        }
    }
}
