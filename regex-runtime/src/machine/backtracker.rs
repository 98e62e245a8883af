//! Runs the instructions from one starting position.

use super::backtrack::Cut;
use super::memo::Memo;
use super::script_run::ScriptScan;
use super::state::{Frame, State};
use super::{Memory, Search};
use crate::prefilter::Candidates;
use crate::program::inst::{Inst, NONE, Resume, register};
use crate::program::{Header, Program};
use crate::search::{Anchor, Budget, Query, Rate, UNSET};

/// The machine at work.
pub(super) struct Backtracker<'a> {
    pub program: Program<'a>,
    pub header: Header,
    pub query: Query<'a>,
    pub anchor: Anchor,
    pub whole_text: &'a [u8],
    /// The text up to [`register::LIMIT`].
    pub text: &'a [u8],
    /// The address of the next instruction.
    pub pc: u32,
    pub at: usize,
    /// An instruction is one step, and so is each byte that it scans.
    pub budget: Budget,
    /// Where the memo is not on, the rate beyond which it must be.
    pub rate: Option<Rate>,
    pub memoising: bool,
    pub state: &'a mut State,
    pub memo: &'a mut Memo,
    pub scripts: &'a mut ScriptScan,
    pub candidates: Candidates,
}

/// What follows an instruction.
#[derive(Clone, Copy)]
pub(super) enum Flow {
    Next,
    Fail,
    /// Acts on the verb that this entry of the memo recorded.
    Cut(u32),
    Match,
}

impl Flow {
    #[inline(always)]
    pub fn require(holds: bool) -> Self {
        if holds { Self::Next } else { Self::Fail }
    }
}

/// How an attempt ends.
pub(super) enum AttemptEnd {
    Match,
    NoMatch,
    SkipTo(usize),
    NoMatchAnywhere,
    OutOfFuel,
}

impl<'a> Backtracker<'a> {
    pub fn new(program: &Program<'a>, search: &Search<'a>, memory: &'a mut Memory) -> Self {
        Self {
            program: *program,
            header: program.header(),
            query: search.query,
            anchor: search.anchor,
            whole_text: search.text,
            text: search.text,
            pc: 0,
            at: search.query.start,
            budget: search.budget,
            rate: None,
            memoising: false,
            state: &mut memory.state,
            memo: &mut memory.memo,
            scripts: &mut memory.scripts,
            candidates: search.candidates,
        }
    }

    /// Takes the fuel that the text read so far has earned. Returns whether there is any.
    #[cold]
    pub fn refuel(&mut self) -> bool {
        self.budget.read_to(self.at.min(self.whole_text.len()));
        let steps = match self.rate {
            Some(rate) => self.budget.allowed(rate),
            None => self.budget.left(),
        };
        self.budget.set_fuel(steps);
        steps >= 0
    }

    /// An attempt that fails leaves the stack empty and the registers as they were.
    pub fn run(&mut self, start: usize) -> AttemptEnd {
        self.enter(start);
        loop {
            if let Some(ending) = self.take_step() {
                return ending;
            }
        }
    }

    #[inline(always)]
    pub fn enter(&mut self, start: usize) {
        self.state.overwrite(register::MATCH_START, start);
        self.text = self.whole_text;
        (self.pc, self.at) = (0, start);
    }

    /// Runs one instruction, and backtracks if that fails.
    #[inline(always)]
    pub fn take_step(&mut self) -> Option<AttemptEnd> {
        self.budget.fuel -= 1;
        if self.budget.fuel < 0 && !self.refuel() {
            return Some(AttemptEnd::OutOfFuel);
        }
        let cut: Option<Cut> = match self.step() {
            Flow::Next => return None,
            Flow::Match => return Some(AttemptEnd::Match),
            Flow::Fail => None,
            Flow::Cut(note) => Some(self.memo.cut(note)),
        };
        self.backtrack(cut)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn step(&mut self) -> Flow {
        let (pc, at) = (self.pc, self.at);
        self.pc += 1;
        match self.program.inst(pc) {
            Inst::Byte { byte } => {
                self.at += 1;
                return Flow::require(at < self.text.len() && self.text[at] as u32 == byte);
            }
            Inst::Literal { bytes, len } => {
                self.at += len as usize;
                return Flow::require(self.text[at..].starts_with(self.program.bytes(bytes, len)));
            }
            Inst::Char { set } => return self.move_to(self.after(set, at)),
            Inst::CharBackward { set } => return self.move_to(self.before(set, at)),
            Inst::Chars { set, count } => return self.exact_run(set, count),
            Inst::Greedy {
                set,
                max,
                guard,
                key,
            } => return self.greedy_run(set, max, guard, key),
            Inst::Lazy {
                set,
                max,
                guard,
                key,
            } => return self.lazy_run(set, max, guard, key),
            Inst::Possessive { set, max } => self.possessive_run(set, max),
            Inst::Look { look, set } => return Flow::require(self.holds(look, set)),
            Inst::BackFar { min, max, key } => return self.step_back(min, max, max, key),
            Inst::BackNear { min, max, key } => return self.step_back(min, max, min, key),

            Inst::Jump { to } => self.pc = to,
            Inst::Loop {
                first,
                second,
                first_guard,
                second_guard,
                key,
            } => {
                if self.memoising
                    && let Some(flow) = self.recall(key)
                {
                    return flow;
                }
                return self.fork([first, second], [first_guard, second_guard], None);
            }
            Inst::Fork {
                first,
                second,
                first_guard,
                second_guard,
                key,
            } => {
                return self.fork([first, second], [first_guard, second_guard], Some(key));
            }
            Inst::Fail => return Flow::Fail,
            Inst::Match => {
                return if self.accepts() {
                    Flow::Match
                } else {
                    Flow::Fail
                };
            }

            Inst::Save { register } => self.state.set(register, at),
            Inst::Rewind { register } => self.at = self.state.get(register),
            Inst::IsAt { register } => return Flow::require(self.state.get(register) == at),
            Inst::IfAt { register, to } => {
                if self.state.get(register) == at {
                    self.pc = to;
                    return Flow::require(to != NONE);
                }
            }
            Inst::Store { register, value } => self.state.set(register, value as usize),
            Inst::Count {
                counter,
                min,
                max,
                exit,
            } => match self.state.get(counter) as u32 {
                count if count < min => self.pc += 1,
                count if count == max => self.pc = exit,
                _ => {}
            },
            Inst::Iterate {
                counter,
                cap,
                start,
                unchecked,
            } => {
                let count = self.state.get(counter) as u32;
                self.state.set(counter, cap.min(count + 1) as usize);
                if start != NONE {
                    self.state
                        .set(start, if count < unchecked { UNSET } else { at });
                }
            }

            Inst::Enter { otherwise } => {
                let height = self.state.stack.len();
                self.state.push(Frame::Scope { otherwise, at });
                self.state.set(register::SCOPE, height);
            }
            Inst::Commit { resume } => self.commit(resume),
            Inst::Leave => self.leave(),

            Inst::Open { register, when } => {
                if self.captures(when) {
                    self.state.set(register, at);
                }
            }
            Inst::Close {
                group,
                opened,
                when,
                keep,
            } => {
                if self.captures(when) {
                    self.close(group, opened, keep);
                }
            }
            Inst::Unset { groups } => self.unset(groups),
            Inst::Balance { push, pop, opened } => return self.balance(push, pop, opened),
            Inst::Backreference {
                groups,
                choice,
                fold,
                unset,
                direction,
            } => {
                let end = self.backreference(groups, choice, fold, unset, direction);
                return self.move_to(end);
            }
            Inst::Input {
                index,
                fold,
                direction,
            } => {
                let end = self.compare(self.query.inputs[index as usize], fold, direction);
                return self.move_to(end);
            }
            Inst::UnlessSet { groups, to } => {
                if self.first_set(groups).is_none() {
                    self.pc = to;
                }
            }
            Inst::UnlessCalled { groups, to } => {
                if !self.is_in_call_to(groups) {
                    self.pc = to;
                }
            }
            Inst::Narrow { groups, saved } => return self.narrow(groups, saved),
            Inst::Widen { saved } => {
                self.state.set(register::LIMIT, self.state.get(saved));
                self.apply_limit();
            }
            Inst::ScriptRun { start } => return Flow::require(self.is_script_run(start)),

            Inst::Call {
                to, group, saves, ..
            } => return self.call(to, group, saves),
            Inst::Return { group } => {
                if let Some(call) = self.call_to(group) {
                    self.return_from(call);
                }
            }
            Inst::Accept { group } => {
                if let Some(call) = self.call_to(group) {
                    self.accept_in(call);
                }
            }

            Inst::Verb { .. } => self.state.push(Frame::Verb { pc, at }),
            Inst::Mark { seen } => {
                self.state.push(Frame::Mark { seen, at });
                self.state.set(seen, 0);
            }
            Inst::Branch { end, callee } => {
                let group = self.call_to(callee).map_or(NONE, |call| call.group);
                self.state.push(Frame::Branch { end, group });
            }
        }
        Flow::Next
    }

    #[inline(always)]
    pub fn move_to(&mut self, end: Option<usize>) -> Flow {
        let Some(end) = end else { return Flow::Fail };
        self.at = end;
        Flow::Next
    }

    /// With only one way open the paths do not multiply, so the memo is not needed.
    #[inline(always)]
    fn fork(&mut self, ways: [u32; 2], guards: [u32; 2], key: Option<u32>) -> Flow {
        let second_is_open = self.program.passes(guards[1], self.text, self.at);
        if !self.program.passes(guards[0], self.text, self.at) {
            self.pc = ways[1];
            return Flow::require(second_is_open);
        }
        if second_is_open {
            if self.memoising
                && let Some(key) = key
                && let Some(flow) = self.recall(key)
            {
                return flow;
            }
            self.state.push(Frame::Choice {
                pc: ways[1],
                at: self.at,
            });
        }
        self.pc = ways[0];
        Flow::Next
    }

    #[inline]
    fn accepts(&self) -> bool {
        let falls_short = self.anchor == Anchor::Whole && self.at < self.whole_text.len();
        !(falls_short || self.refuses_as_empty(self.at))
    }

    #[inline]
    fn commit(&mut self, resume: Resume) {
        let height = self.state.get(register::SCOPE);
        if self.memoising {
            self.memo
                .record_success(self.state, height, self.pc - 1, self.at);
        }
        if let (Resume::AtStart, Frame::Scope { at, .. }) = (resume, self.state.stack[height]) {
            self.at = at;
        }
        self.state.cut(height);
        self.apply_limit();
    }

    #[inline]
    fn leave(&mut self) {
        let height = self.state.get(register::SCOPE);
        if let Frame::Undo {
            value: enclosing, ..
        } = self.state.stack[height + 1]
        {
            self.state.set(register::SCOPE, enclosing);
        }
        self.state.make_opaque();
    }

    /// Brings `text` in line with its register.
    #[inline(always)]
    pub fn apply_limit(&mut self) {
        let limit = self.state.get(register::LIMIT);
        self.text = if limit == UNSET {
            self.whole_text
        } else {
            &self.whole_text[..limit]
        };
    }

    #[inline(always)]
    pub fn charge(&mut self, bytes: usize) {
        self.budget.fuel -= bytes as isize;
    }
}
