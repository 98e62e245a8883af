//! Subroutine calls. A call is a record on the heap, followed by the registers that it saved.

use super::backtracker::{Backtracker, Flow};
use super::state::{Frame, State};
use crate::program::inst::{NONE, register};
use crate::search::UNSET;

const RECORD_WORDS: usize = 8;

/// A call in progress.
#[derive(Clone, Copy)]
pub(super) struct Call {
    place: usize,
    /// The place of the call that made this one, or `UNSET`.
    pub caller: usize,
    /// The address of the `Call` instruction.
    pub pc: u32,
    pub group: u32,
    saves: u32,
    /// Where in the text it began.
    start: usize,
    /// The highest `start` of this call and those that it is in.
    highest_start: usize,
    /// The height of the stack before it.
    height: usize,
    /// Tells this call from every other, if it has saved anything.
    pub serial: Option<usize>,
}

impl Backtracker<'_> {
    pub(super) fn call_at(&self, place: usize) -> Option<Call> {
        let &[
            caller,
            pc,
            group,
            saves,
            start,
            highest_start,
            height,
            serial,
        ] = self
            .state
            .heap
            .get(place..)?
            .first_chunk::<RECORD_WORDS>()?;
        Some(Call {
            place,
            caller,
            pc: pc as u32,
            group: group as u32,
            saves: saves as u32,
            start,
            highest_start,
            height,
            serial: (saves as u32 != NONE).then_some(serial),
        })
    }

    pub(super) fn innermost_call(&self) -> Option<Call> {
        self.call_at(self.state.get(register::CALL))
    }

    pub(super) fn call_to(&self, group: u32) -> Option<Call> {
        self.innermost_call().filter(|call| call.group == group)
    }

    pub(super) fn is_in_call_to(&self, groups: u32) -> bool {
        self.innermost_call().is_some_and(|call| {
            groups == NONE || self.program.list(groups).any(|group| group == call.group)
        })
    }

    #[inline]
    pub(super) fn call(&mut self, to: u32, group: u32, saves: u32) -> Flow {
        let caller = self.innermost_call();
        if self.would_repeat(caller, group) {
            return Flow::Fail;
        }
        let height = self.state.stack.len();
        self.state.push(Frame::Call { group });
        let record: [usize; RECORD_WORDS] = [
            caller.map_or(UNSET, |caller| caller.place),
            self.pc as usize - 1,
            group as usize,
            saves as usize,
            self.at,
            caller.map_or(self.at, |caller| caller.highest_start.max(self.at)),
            height,
            self.state.next_serial(),
        ];
        let place = self.state.allocate(&record);
        self.for_each_saved(saves, |state, register| {
            state.heap.push(state.get(register))
        });
        self.state.set(register::HEAP, self.state.heap.len());
        self.state.set(register::CALL, place);
        self.pc = to;
        Flow::Next
    }

    /// Whether a call in progress to this group began at this position, so that another would never end.
    #[inline]
    fn would_repeat(&mut self, mut outer: Option<Call>, group: u32) -> bool {
        while let Some(call) = outer
            && call.highest_start >= self.at
        {
            if call.group == group && call.start == self.at {
                return true;
            }
            self.charge(1);
            outer = self.call_at(call.caller);
        }
        false
    }

    #[inline]
    pub(super) fn return_from(&mut self, call: Call) {
        let mut saved = call.place + RECORD_WORDS;
        self.for_each_saved(call.saves, |state, register| {
            if state.get(register) != state.heap[saved] {
                state.set(register, state.heap[saved]);
            }
            saved += 1;
        });
        if call.serial.is_some() {
            self.state.make_opaque();
        }
        self.state.set(register::CALL, call.caller);
        self.pc = call.pc + 1;
    }

    /// `(*ACCEPT)` makes the call that it ends atomic.
    #[inline]
    pub(super) fn accept_in(&mut self, call: Call) {
        self.state.cut(call.height);
        self.state.make_opaque();
        self.apply_limit();
        self.return_from(call);
    }

    fn for_each_saved(&mut self, saves: u32, mut visit: impl FnMut(&mut State, u32)) {
        if saves == NONE {
            return;
        }
        let mut bounds = self.program.list(saves);
        while let (Some(start), Some(end)) = (bounds.next(), bounds.next()) {
            for register in start..end {
                visit(self.state, register);
            }
        }
    }
}
