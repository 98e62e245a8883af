//! The memo: the outcome of each state that has been worked out.
//!
//! A state is a fork, a position and a [key](key). Its outcome looks no farther than the end of the
//! innermost scope (an atomic group or an assertion), and is one of three:
//!
//! - it fails;
//! - it reaches a verb, which cuts;
//! - it reaches the end of the scope, at some position and having set some captures.
//!
//! Each can be replayed in a time that does not depend on the text. An outcome is recorded when its
//! frame leaves the stack, so the states on the path of a match are left unknown.

mod key;
mod recent;
mod table;

use alloc::{boxed::Box, vec::Vec};

use self::key::KeyCount;
use self::recent::Recent;
use self::table::{PAGE_POSITIONS, Table};
use super::backtrack::Cut;
use super::backtracker::{Backtracker, Flow};
use super::state::{Frame, State};
use crate::program::inst::{NONE, register};
use crate::search::UNSET;
use crate::size::text_length;

/// A table with fewer pages is not worth clearing of those that the search has passed.
const FEW_PAGES: usize = 1024;

#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    /// The states whose number is linear in the text.
    bounded: Table,
    unbounded: Recent,
    notes: Vec<MemoOutcome>,
    /// The size of `bounded` when pages were last dropped from it.
    pages_kept: usize,
    /// How far the path that the last search left unfinished can reach.
    pub path_end: usize,
    /// Counts the searches of a program with junctions.
    search: usize,
    key: Vec<usize>,
    /// Room for a list that one operation needs.
    writes: Vec<u32>,
}

/// Where one state's outcome is kept.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Bounded {
        page: u32,
        offset: u8,
    },
    Unbounded {
        page: u32,
        offset: u8,
        generation: u64,
    },
}

/// An outcome other than failure. Those of one path share their tails.
#[derive(Clone, Copy, Debug)]
enum MemoOutcome {
    Cut(Cut),
    /// The scope ends with the instruction at `pc`, or a possessive run ends, at this position.
    End {
        pc: u32,
        at: usize,
    },
    /// The register gets this value on the way to the outcome `next`.
    Write {
        register: u32,
        value: usize,
        next: u32,
    },
}

impl Memo {
    fn add(&mut self, note: MemoOutcome) -> u32 {
        self.notes.push(note);
        self.notes.len() as u32 - 1
    }

    /// The entry in `bounded` for the key in the buffer.
    fn bounded_entry(&mut self, at: usize) -> (u32, u8) {
        self.key.push(at / PAGE_POSITIONS);
        let page = self.bounded.page(&self.key);
        self.key.pop();
        (page, (at % PAGE_POSITIONS) as u8)
    }

    fn note(&self, page: u32, offset: u8) -> u32 {
        let notes = &self.bounded.pages[page as usize].notes;
        notes.as_ref().map_or(NONE, |notes| notes[offset as usize])
    }

    fn set_note(&mut self, page: u32, offset: u8, note: u32) {
        let notes = &mut self.bounded.pages[page as usize].notes;
        notes.get_or_insert_with(|| Box::new([NONE; PAGE_POSITIONS]))[offset as usize] = note;
    }

    pub fn cut(&self, note: u32) -> Cut {
        let MemoOutcome::Cut(cut) = self.notes[note as usize] else {
            unreachable!("only a cut is replayed as one")
        };
        cut
    }

    pub fn record_failure(&mut self, entry: Entry) {
        match entry {
            Entry::Bounded { page, offset } => {
                self.bounded.pages[page as usize].failed |= 1 << offset
            }
            Entry::Unbounded {
                page,
                offset,
                generation,
            } => self.unbounded.record_failure(generation, page, offset),
        }
    }

    pub fn record_cut(&mut self, entry: Entry, cut: Cut) {
        if let Entry::Bounded { page, offset } = entry {
            if !matches!(self.notes.last(), Some(MemoOutcome::Cut(last)) if *last == cut) {
                self.add(MemoOutcome::Cut(cut));
            }
            self.set_note(page, offset, self.notes.len() as u32 - 1);
        }
    }

    /// Records that the states on the stack above `height` lead to the `Commit` at `pc`.
    ///
    /// Going down the stack goes back along the path, so the undos met so far name the registers
    /// that were written after the state at hand.
    pub fn record_success(&mut self, state: &mut State, height: usize, pc: u32, at: usize) {
        state.next_epoch();
        self.writes.clear();
        let mut outcome = NONE;
        for index in (height..state.stack.len()).rev() {
            let frame = state.stack[index];
            match frame {
                Frame::Undo {
                    register: register::OPAQUE,
                    ..
                } => break,
                Frame::Undo {
                    register: register::HEAP,
                    ..
                } => {}
                Frame::Undo { register, .. }
                    if state.outlives_scope(register) && state.first_sight(register) =>
                {
                    self.writes.push(register);
                }
                Frame::Memo(Entry::Bounded { page, offset }) => {
                    if outcome == NONE {
                        outcome = self.add(MemoOutcome::End { pc, at });
                    }
                    while let Some(register) = self.writes.pop() {
                        outcome = self.add(MemoOutcome::Write {
                            register,
                            value: state.get(register),
                            next: outcome,
                        });
                    }
                    self.set_note(page, offset, outcome);
                }
                _ => {}
            }
        }
        state.next_epoch();
    }

    /// Keeps a search from `start` away from the failures that the last path's junctions caused.
    /// For an iterator these lie at `start` alone, where the key tells the searches apart.
    pub fn distrust_last_path(&mut self, start: usize) {
        if start < self.path_end {
            self.bounded = Table::default();
        }
        self.search += 1;
    }

    /// Frees the pages that no attempt from `start` on can reach. The stack must be empty.
    pub fn forget_before(&mut self, start: usize, reach: u32) {
        if reach != NONE && self.bounded.pages.len() > FEW_PAGES.max(2 * self.pages_kept) {
            self.bounded
                .drop_before(start.saturating_sub(text_length(reach.into())) / PAGE_POSITIONS);
            self.pages_kept = self.bounded.pages.len();
        }
    }
}

impl Backtracker<'_> {
    /// Replays the outcome of the current instruction's state if it is known, and otherwise
    /// arranges for it to be recorded.
    pub(super) fn recall(&mut self, chain: u32) -> Option<Flow> {
        let key_count = self.write_key(chain);
        let memo = &mut *self.memo;
        let (entry, failed) = match key_count {
            KeyCount::Bounded => {
                let (page, offset) = memo.bounded_entry(self.at);
                let note = memo.note(page, offset);
                if note != NONE {
                    return Some(self.replay(note));
                }
                (
                    Entry::Bounded { page, offset },
                    memo.bounded.pages[page as usize].failed >> offset,
                )
            }
            KeyCount::Unbounded => {
                memo.key.push(self.at / PAGE_POSITIONS);
                let (generation, page, failed) =
                    memo.unbounded.page(&memo.key, self.whole_text.len());
                let offset = (self.at % PAGE_POSITIONS) as u8;
                (
                    Entry::Unbounded {
                        page,
                        offset,
                        generation,
                    },
                    failed >> offset,
                )
            }
        };
        if failed & 1 != 0 {
            return Some(Flow::Fail);
        }
        self.state.push(Frame::Memo(entry));
        None
    }

    fn replay(&mut self, mut note: u32) -> Flow {
        self.memo.writes.clear();
        loop {
            match self.memo.notes[note as usize] {
                MemoOutcome::Cut(_) => return Flow::Cut(note),
                MemoOutcome::Write {
                    register,
                    value,
                    next,
                } => {
                    self.state.set(register, value);
                    if value != UNSET
                        && let Some(group) = register::group_of(register)
                        && register == register::from(group)
                    {
                        self.memo.writes.push(group);
                    }
                    note = next;
                }
                MemoOutcome::End { pc, at } => {
                    (self.pc, self.at) = (pc, at);
                    break;
                }
            }
        }
        // A group that was open at the state began where this path opened it, not where the recorded one did.
        for &group in &self.memo.writes {
            self.state.set(
                register::from(group),
                self.state.get(register::opened(group)),
            );
        }
        Flow::Next
    }

    /// Where the characters of `set` that start at the position end.
    ///
    /// The end is noted once in each page that the run enters, so no later scan goes beyond a page.
    pub(super) fn recall_run_end(&mut self, set: u32) -> usize {
        // No instruction's key starts with `UNSET`.
        self.memo.key.clear();
        self.memo.key.extend([UNSET, set as usize]);
        self.memo.writes.clear();
        let (start, mut at) = (self.at, self.at);
        // The end is sought in the whole text, so that it holds under any limit.
        let text = core::mem::replace(&mut self.text, self.whole_text);
        let mut known = NONE;
        while known == NONE
            && let Some(next) = self.after(set, at)
        {
            if next / PAGE_POSITIONS > at / PAGE_POSITIONS {
                let (page, _) = self.memo.bounded_entry(next);
                known = self.memo.note(page, 0);
                self.memo.writes.push(page);
            }
            at = next;
        }
        self.text = text;
        self.charge(at - start);
        if let Some(&MemoOutcome::End { at: end, .. }) = self.memo.notes.get(known as usize) {
            at = end;
        } else if !self.memo.writes.is_empty() {
            known = self.memo.add(MemoOutcome::End { pc: NONE, at });
        }
        while let Some(page) = self.memo.writes.pop() {
            self.memo.set_note(page, 0, known);
        }
        at.min(text.len())
    }
}
