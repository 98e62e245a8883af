//! How the search loop reaches a pattern's generated code.
//!
//! An optimised build compiles the loop for each pattern, and inlines the pattern's code in it. A
//! debug build would gain nothing from that but a longer wait, so there the patterns share a loop
//! and hand it pointers to their code.

use super::locator::Progress;
use super::{Attempt, Candidates, Fallback, Locator, Matcher, Starts, Store, Work};
use crate::automaton::Automaton;

/// The constants of a [`Matcher`] that the search loop reads.
pub struct Facts {
    pub(super) groups: usize,
    pub(super) candidates: Candidates,
    pub(super) generated: bool,
    pub(super) anchored: bool,
    pub(super) starts: Starts,
    pub(super) automaton: Option<&'static Automaton<'static>>,
}

const fn facts<M: Matcher>() -> Facts {
    Facts {
        groups: M::GROUPS,
        candidates: Candidates::of::<M>(),
        generated: M::GENERATED,
        anchored: matches!(M::LOCATOR, Locator::Once),
        starts: M::STARTS,
        automaton: M::AUTOMATON,
    }
}

/// A pattern's code, for one kind of search. The methods are those of its [`Matcher`].
pub trait Route<Stack, F: Fallback> {
    type Slots: Store;
    /// False only if the pattern has no automaton, so that the code which runs one is not compiled.
    const MAY_HAVE_AUTOMATON: bool;
    /// False only if no match is empty, so that the attempt which refuses one is not compiled.
    const MAY_BE_EMPTY: bool;

    fn facts(&self) -> &'static Facts;
    fn program(&self) -> F::Program;
    fn locate(&self, text: &[u8], from: usize, progress: &mut Progress) -> Option<usize>;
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
    use crate::engine::locator::locate;

    pub struct Direct<M, const CAPTURES: bool>(PhantomData<M>);

    pub const fn unanchored<M: Matcher, const CAPTURES: bool>() -> Direct<M, CAPTURES> {
        Direct(PhantomData)
    }

    pub use unanchored as anchored;

    impl<M: Matcher, const CAPTURES: bool> Route<M::Stack, M::Fallback> for Direct<M, CAPTURES> {
        type Slots = M::Slots;
        const MAY_HAVE_AUTOMATON: bool = M::AUTOMATON.is_some();
        const MAY_BE_EMPTY: bool = M::MIN_LEN == 0;

        #[inline(always)]
        fn facts(&self) -> &'static Facts {
            const { &facts::<M>() }
        }

        #[inline(always)]
        fn program(&self) -> <M::Fallback as Fallback>::Program {
            M::PROGRAM
        }

        #[inline(always)]
        fn locate(&self, text: &[u8], from: usize, progress: &mut Progress) -> Option<usize> {
            locate::<M>(text, from, progress)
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
        program: F::Program,
        attempt: Attempter<Slots, Stack>,
        attempt_strictly: Attempter<Slots, Stack>,
    }

    pub const fn anchored<M: Matcher, const CAPTURES: bool>()
    -> Shared<M::Slots, M::Stack, M::Fallback> {
        Shared {
            facts: const { &facts::<M>() },
            program: M::PROGRAM,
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
        const MAY_HAVE_AUTOMATON: bool = F::BUDGETED;
        const MAY_BE_EMPTY: bool = true;

        fn facts(&self) -> &'static Facts {
            self.facts
        }

        fn program(&self) -> F::Program {
            self.program
        }

        fn locate(&self, text: &[u8], from: usize, progress: &mut Progress) -> Option<usize> {
            (self.facts.candidates.locate)(text, from, progress)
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
