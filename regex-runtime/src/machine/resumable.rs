//! Attempts in a text that may go on. One pauses before it would run out, and is resumed when there is
//! more text. So it does the work that it would do in the whole text, and its memo stays true.
//!
//! The program must have been compiled for this. It has no inner guards, no lazy runs and no long counted
//! runs, so that nothing looks ahead but the instructions that `runs_out` examines.

use alloc::vec::Vec;
use core::ops::Range;

use super::backtracker::{AttemptEnd, Backtracker};
use super::{Machine, Memoisation, Search};
use crate::prefilter::Candidates;
use crate::program::inst::{
    Choice, Direction, Encoding, Failures, Fold, Inst, Look, NONE, Unset, register,
};
use crate::program::{Program, TrailingRun};
use crate::search::{Anchor, Budget, Capture, EmptyMatch, Query, UNSET};
use crate::unicode::utf8;

/// Whether more text can follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Open,
    Final,
}

/// What has become of an attempt.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PartialOutcome {
    Match,
    /// The search goes on at this position, which is past the text if the attempt was at its end.
    Next(usize),
    NoMatchAnywhere,
    RanOut,
}

/// What tells one attempt from another: its start, and the start, origin and rule for empty matches of its search.
type Identity = (usize, usize, usize, EmptyMatch);

#[derive(Clone, Copy, Debug)]
struct Paused {
    attempt: Identity,
    pc: u32,
    at: usize,
}

/// The machine for one text, which only grows, and attempts at positions that never decrease.
#[derive(Debug)]
pub(crate) struct Resumable {
    machine: Machine,
    budget: Budget,
    paused: Option<Paused>,
    runs: Vec<TrailingRun>,
    slots: Vec<usize>,
    history: Vec<Capture>,
}

impl Resumable {
    #[inline]
    pub fn new(from: usize) -> Self {
        Self {
            machine: Machine::default(),
            budget: Budget::new(from, None),
            paused: None,
            runs: Vec::new(),
            slots: Vec::new(),
            history: Vec::new(),
        }
    }

    #[inline]
    pub fn steps(&self) -> u64 {
        self.budget.spent().max(0) as u64
    }

    /// The pairs, the mark and the history of the last match.
    #[inline]
    pub fn found(&self) -> (&[[usize; 2]], usize, &[Capture]) {
        let (pairs, mark) = self.slots.as_chunks();
        (pairs, mark[0], &self.history)
    }

    /// Makes the attempt at `start`, or goes on with it if it ran out last time.
    #[inline]
    pub fn attempt(
        &mut self,
        program: &Program,
        (text, end): (&[u8], End),
        query: Query,
        start: usize,
    ) -> PartialOutcome {
        let search = search(text, query, Anchor::Start, self.budget);
        let Machine {
            memoisation,
            memory,
        } = &mut self.machine;
        let mut machine = Backtracker::new(program, &search, memory);
        machine.adopt(*memoisation);
        let attempt = (start, query.start, query.origin, query.empty);
        match self.paused.take() {
            Some(paused) if paused.attempt == attempt => {
                (machine.pc, machine.at) = (paused.pc, paused.at);
                machine.apply_limit();
            }
            _ => machine.begin(start),
        }
        let ending = machine.run_until(start, memoisation, &mut |machine| {
            end == End::Open && machine.runs_out(&mut self.runs)
        });
        self.budget = machine.budget;
        machine.memo.path_end = 0;
        match ending {
            None => {
                let (pc, at) = (machine.pc, machine.at);
                self.paused = Some(Paused { attempt, pc, at });
                machine.memo.path_end = usize::MAX;
                PartialOutcome::RanOut
            }
            Some(AttemptEnd::Match) => {
                machine.memo.path_end = machine.at;
                (self.slots).resize(2 * machine.header.groups as usize + 1, UNSET);
                machine.report(&mut self.slots, &mut self.history);
                PartialOutcome::Match
            }
            Some(AttemptEnd::NoMatchAnywhere) => PartialOutcome::NoMatchAnywhere,
            Some(AttemptEnd::SkipTo(next)) if next > start => PartialOutcome::Next(next),
            Some(_) => {
                PartialOutcome::Next(machine.char_at(start).map_or(start + 1, |(_, next)| next))
            }
        }
    }
}

/// The length of the longest prefix on which an attempt to match in full runs out. A prefix that does
/// match in full is one of them, since the attempt has to ask whether the text ends there.
///
/// One attempt serves all the prefixes: each time that it runs out, it gets one more character.
#[inline]
pub(crate) fn valid_up_to(program: &Program, text: &[u8], inputs: &[&[u8]]) -> usize {
    let query = Query {
        inputs,
        ..Query::at(0)
    };
    let search = search(&text[..0], query, Anchor::Whole, Budget::new(0, None));
    let (mut state, mut runs) = (Machine::default(), Vec::new());
    let mut machine = Backtracker::new(program, &search, &mut state.memory);
    machine.adopt(state.memoisation);
    machine.begin(0);
    let mut valid = 0;
    machine.run_until(0, &mut state.memoisation, &mut |machine| {
        while machine.runs_out(&mut runs) {
            valid = machine.whole_text.len();
            let next = match (machine.header.encoding, &text[valid..]) {
                (Encoding::Bytes, [_, ..]) | (_, [..0x80, ..]) => valid + 1,
                (_, rest) if utf8::unfinished(rest) == rest.len() => {
                    valid = text.len();
                    return true;
                }
                _ => utf8::decode(text, valid).map_or(valid + 1, |(_, next)| next),
            };
            machine.whole_text = &text[..next];
            machine.apply_limit();
        }
        false
    });
    valid
}

#[inline]
fn search<'s>(text: &'s [u8], query: Query<'s>, anchor: Anchor, budget: Budget) -> Search<'s> {
    Search {
        text,
        query,
        anchor,
        starts: query.start..=query.start,
        candidates: Candidates::ALL,
        budget,
    }
}

impl Backtracker<'_> {
    #[inline]
    fn begin(&mut self, start: usize) {
        if self.header.failures == Failures::AtJunctions {
            self.memo.distrust_last_path(start);
        }
        self.state.reset(self.header.groups, self.header.registers);
        if self.memoising {
            self.memo.forget_before(start, self.header.reach);
        }
        self.enter(start);
    }

    /// Goes on with the attempt from `start`. `None` if `pauses` stops it before an instruction.
    #[inline]
    fn run_until(
        &mut self,
        start: usize,
        memoisation: &mut Memoisation,
        pauses: &mut dyn FnMut(&mut Self) -> bool,
    ) -> Option<AttemptEnd> {
        while !pauses(self) {
            match self.take_step() {
                None => {}
                Some(AttemptEnd::OutOfFuel) => {
                    *memoisation = Memoisation::Always;
                    self.adopt(*memoisation);
                    self.begin(start);
                }
                ending => return ending,
            }
        }
        None
    }

    /// Whether the next instruction would ask for a character at the end of the text.
    #[inline]
    fn runs_out(&mut self, runs: &mut Vec<TrailingRun>) -> bool {
        let (text, at) = (self.whole_text, self.at);
        let rest = &text[at..];
        match self.program.inst(self.pc) {
            // The memo notes where a run ends in the whole text, even inside `(*scs:`.
            Inst::Possessive { set, max: NONE } if self.memoising => {
                self.run_runs_out(runs, set, NONE)
            }
            _ if self.state.get(register::LIMIT) != UNSET => false,
            Inst::Byte { .. } | Inst::Char { .. } => rest.is_empty(),
            Inst::Literal { bytes, len } => {
                rest.len() < len as usize && self.program.bytes(bytes, len).starts_with(rest)
            }
            Inst::Chars { set, count: max }
            | Inst::Greedy { set, max, .. }
            | Inst::Possessive { set, max } => self.run_runs_out(runs, set, max),
            Inst::Look { look, .. } => match look {
                Look::Start | Look::LineStart | Look::SearchStart => false,
                Look::EndOrFinalNewline => matches!(rest, [] | [b'\n']),
                Look::InnerLineStart => rest.is_empty() && text.ends_with(b"\n"),
                Look::End
                | Look::LineEnd
                | Look::Boundary
                | Look::NotBoundary
                | Look::MarkedBoundary
                | Look::NotMarkedBoundary => rest.is_empty(),
            },
            Inst::Match => self.anchor == Anchor::Whole && rest.is_empty(),
            // For `valid_up_to`, as for PCRE2, a reference to an unset group asks for a character.
            Inst::Backreference {
                groups,
                unset: Unset::Fails,
                direction: Direction::Forward,
                ..
            } if self.anchor == Anchor::Whole && self.first_set(groups).is_none() => {
                rest.is_empty()
            }
            Inst::Backreference {
                groups,
                choice,
                fold,
                direction: Direction::Forward,
                ..
            } => self.backreference_runs_out(groups, choice, fold),
            Inst::Input {
                index,
                fold,
                direction: Direction::Forward,
            } => {
                let input = self.query.inputs[index as usize];
                self.comparison_runs_out(input, 0..input.len(), fold)
            }
            _ => false,
        }
    }

    #[inline]
    fn run_runs_out(&mut self, runs: &mut Vec<TrailingRun>, set: u32, max: u32) -> bool {
        let (text, encoding) = (self.whole_text, self.header.encoding);
        let index = runs
            .iter()
            .position(|run| run.set == set)
            .unwrap_or_else(|| {
                runs.push(TrailingRun::new(set));
                runs.len() - 1
            });
        if self.at < runs[index].start(&self.program, encoding, text) {
            return false;
        }
        let next = |at, _| encoding.decode(text, at).map(|(_, next)| next);
        max == NONE || (0..max).try_fold(self.at, next).is_none()
    }

    #[inline]
    fn backreference_runs_out(&mut self, groups: u32, choice: Choice, fold: Fold) -> bool {
        for group in self.program.list(groups) {
            let Some(span) = self.span(group) else {
                continue;
            };
            if self.comparison_runs_out(self.whole_text, span.clone(), fold) {
                return true;
            }
            if choice == Choice::FirstSet || self.repeats(span, fold, Direction::Forward).is_some()
            {
                break;
            }
        }
        false
    }

    /// Whether the rest of the text is the beginning of the part `wanted` of `source`, and not all of it.
    #[inline]
    fn comparison_runs_out(&self, source: &[u8], mut wanted: Range<usize>, fold: Fold) -> bool {
        let (text, mut at) = (self.whole_text, self.at);
        let encoding = match (fold, self.header.encoding) {
            (Fold::Exact | Fold::Ascii, Encoding::Utf8) => Encoding::Bytes,
            (_, encoding) => encoding,
        };
        // A character has at most four times the bytes of another case of it.
        while !wanted.is_empty() && text.len() - at <= 4 * wanted.len() {
            match (
                encoding.decode(source, wanted.start),
                encoding.decode(text, at),
            ) {
                (Some(expected), Some(found)) if self.equates(fold, expected.0, found.0) => {
                    (wanted.start, at) = (expected.1, found.1);
                }
                _ => return at == text.len(),
            }
        }
        false
    }
}
