//! What answers when generated code gives up.

use super::{Anchor, Candidates, LimitExceeded, Query, Store};

/// What a fallback is told of a pattern.
#[derive(Debug)]
pub struct Handover<Program> {
    pub program: Program,
    pub groups: usize,
    pub candidates: Candidates,
}

/// The state that a searcher keeps for the machine; `()` for a pattern that never needs it.
pub trait Fallback: Default {
    type Program: Copy + 'static;
    /// Whether generated code can give up.
    const BUDGETED: bool;

    fn search<S: Store>(
        &mut self,
        pattern: &Handover<Self::Program>,
        text: &[u8],
        query: Query,
        anchor: Anchor,
        steps: &mut u64,
    ) -> Result<Option<S>, LimitExceeded>;
}

impl Fallback for () {
    type Program = ();
    const BUDGETED: bool = false;

    fn search<S: Store>(
        &mut self,
        _: &Handover<()>,
        _: &[u8],
        _: Query,
        _: Anchor,
        _: &mut u64,
    ) -> Result<Option<S>, LimitExceeded> {
        unreachable!("a pattern with no budget never gives up")
    }
}

#[cfg(feature = "alloc")]
pub use on_demand::{MachineOnDemand, MachineProgram};

#[cfg(feature = "alloc")]
mod on_demand {
    use alloc::{boxed::Box, vec, vec::Vec};

    use super::{Anchor, Fallback, Handover, LimitExceeded, Query, Store};
    use crate::engine::{Capture, UNSET};
    use crate::machine::{Machine, Program};

    /// A program, and how many slots it fills.
    #[derive(Clone, Copy, Debug)]
    pub struct MachineProgram(pub Program<'static>, pub usize);

    /// The machine, boxed on first use: a search that never needs it pays for one null pointer.
    #[derive(Default)]
    pub struct MachineOnDemand(Option<Box<State>>);

    struct State {
        machine: Machine,
        slots: Vec<usize>,
        history: Vec<Capture>,
    }

    impl MachineOnDemand {
        /// Not generic, so that the machine is compiled once, in this crate.
        fn run(
            &mut self,
            pattern: &Handover<MachineProgram>,
            text: &[u8],
            query: Query,
            anchor: Anchor,
            steps: &mut u64,
        ) -> Result<Option<&State>, LimitExceeded> {
            let MachineProgram(program, slot_count) = &pattern.program;
            let state = self.0.get_or_insert_with(|| {
                Box::new(State {
                    machine: Machine::among(pattern.candidates),
                    slots: vec![UNSET; *slot_count],
                    history: Vec::new(),
                })
            });
            let State {
                machine,
                slots,
                history,
            } = &mut **state;
            let matched = machine.search(program, text, query, anchor, slots, history, steps)?;
            Ok(matched.then_some(state))
        }
    }

    impl Fallback for MachineOnDemand {
        type Program = MachineProgram;
        const BUDGETED: bool = true;

        #[cold]
        #[inline(never)]
        fn search<S: Store>(
            &mut self,
            pattern: &Handover<MachineProgram>,
            text: &[u8],
            query: Query,
            anchor: Anchor,
            steps: &mut u64,
        ) -> Result<Option<S>, LimitExceeded> {
            let Some(state) = self.run(pattern, text, query, anchor, steps)? else {
                return Ok(None);
            };
            let mark = state
                .slots
                .get(2 * pattern.groups)
                .map_or(UNSET, |&mark| mark);
            Ok(Some(S::from_machine(
                state.slots.as_chunks().0,
                mark,
                &state.history,
            )))
        }
    }
}
