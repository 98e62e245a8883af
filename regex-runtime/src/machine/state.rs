//! The registers, and the stack that remembers how to undo them and what to try next.

use alloc::vec::Vec;

use super::memo::Entry;
use crate::program::inst::register;
use crate::search::UNSET;

#[derive(Clone, Copy, Debug)]
pub(super) enum Frame {
    Undo {
        register: u32,
        value: usize,
    },
    Choice {
        pc: u32,
        at: usize,
    },
    /// The greedy run at `pc` stopped at `at`, and can give back as far as `floor`.
    Retreat {
        pc: u32,
        at: usize,
        floor: usize,
    },
    /// The lazy run or the step back at `pc` stopped at `at`, and can move `left` more times.
    Advance {
        pc: u32,
        at: usize,
        left: u32,
    },
    /// The start of a scope. The frame above it holds the enclosing scope.
    Scope {
        otherwise: u32,
        at: usize,
    },
    /// What becomes of the frames above is the outcome of this entry.
    Memo(Entry),
    Call {
        group: u32,
    },
    Verb {
        pc: u32,
        at: usize,
    },
    Mark {
        seen: u32,
        at: usize,
    },
    /// Stops a `(*THEN)` below `end`, if it is in a call to `group` or that is `NONE`.
    Branch {
        end: u32,
        group: u32,
    },
}

#[derive(Clone, Copy, Debug)]
struct Register {
    value: usize,
    /// The epoch in which it was last written.
    written: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct State {
    registers: Vec<Register>,
    pub stack: Vec<Frame>,
    /// Calls and kept captures. Backtracking frees them by undoing [`register::HEAP`].
    pub heap: Vec<usize>,
    /// Changes with every frame that is not an undo. Nothing can resume within an epoch, so a
    /// register needs one undo for each, and a loop that makes no choices needs no stack.
    epoch: u64,
    first_local: u32,
    serial: usize,
}

impl State {
    pub fn reset(&mut self, groups: u32, registers: u32) {
        let unset = Register {
            value: UNSET,
            written: 0,
        };
        self.registers.clear();
        self.registers.resize(registers as usize, unset);
        self.registers[register::HEAP as usize].value = 0;
        self.first_local = register::opened(groups);
        self.stack.clear();
        self.stack.reserve(32);
        self.next_epoch();
    }

    #[inline(always)]
    pub fn next_epoch(&mut self) {
        self.epoch += 1;
    }

    #[inline(always)]
    pub fn get(&self, register: u32) -> usize {
        self.registers[register as usize].value
    }

    #[inline(always)]
    pub fn set(&mut self, register: u32, value: usize) {
        let slot = &mut self.registers[register as usize];
        if slot.written != self.epoch {
            slot.written = self.epoch;
            self.stack.push(Frame::Undo {
                register,
                value: slot.value,
            });
        }
        slot.value = value;
    }

    /// Writes a register so that backtracking does not undo it.
    #[inline(always)]
    pub fn overwrite(&mut self, register: u32, value: usize) {
        self.registers[register as usize].value = value;
    }

    #[inline(always)]
    pub fn push(&mut self, frame: Frame) {
        self.stack.push(frame);
        self.next_epoch();
    }

    /// Whether this is the first time in this epoch that the register is asked about. An epoch in
    /// which this is used must end before the next write.
    pub fn first_sight(&mut self, register: u32) -> bool {
        let written = &mut self.registers[register as usize].written;
        core::mem::replace(written, self.epoch) != self.epoch
    }

    /// Whether what a scope writes to this register is still there after the scope.
    pub fn outlives_scope(&self, register: u32) -> bool {
        register < register::SCOPE || (register::FIRST_GROUP..self.first_local).contains(&register)
    }

    /// Drops every choice from `height` up, and leaves one undo for each register that outlives them.
    pub fn cut(&mut self, height: usize) {
        self.next_epoch();
        let mut kept = height;
        // Calls end with their scope, so unless a capture was kept its part of the heap is free again.
        let keeps_heap = (self.stack[height..].iter()).any(|frame| {
            matches!(
                frame,
                Frame::Undo {
                    register: register::VERSION,
                    ..
                }
            )
        });
        for index in height..self.stack.len() {
            if let frame @ Frame::Undo { register, value } = self.stack[index]
                && self.first_sight(register)
            {
                if self.outlives_scope(register) && (keeps_heap || register != register::HEAP) {
                    self.stack[kept] = frame;
                    kept += 1;
                } else {
                    self.overwrite(register, value);
                }
            }
        }
        self.stack.truncate(kept);
        self.next_epoch();
    }

    /// Puts words on the heap, and returns their place.
    pub fn allocate(&mut self, words: &[usize]) -> usize {
        let place = self.get(register::HEAP);
        self.heap.truncate(place);
        self.heap.extend_from_slice(words);
        self.set(register::HEAP, self.heap.len());
        place
    }

    /// A number that no earlier call returned.
    pub fn next_serial(&mut self) -> usize {
        self.serial += 1;
        self.serial
    }

    /// Notes that the path through here cannot be replayed from the memo.
    pub fn make_opaque(&mut self) {
        self.set(register::OPAQUE, 0);
    }
}
