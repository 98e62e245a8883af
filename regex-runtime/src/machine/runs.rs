//! Loops over single characters. One frame stands for all the places where such a loop can stop.

use super::backtracker::{Backtracker, Flow};
use super::state::Frame;
use crate::program::SHORT_RUN;
use crate::program::inst::{Encoding, Inst, NONE};

impl Backtracker<'_> {
    /// Takes up to `max` characters from `start`. Returns where they end and how many they are.
    #[inline]
    fn scan(&mut self, set: u32, start: usize, max: usize) -> (usize, usize) {
        let within = &self.text[..self.text.len().min(start.saturating_add(max))];
        let mut at = self.program.ascii_run(set, within, start);
        let mut count = at - start;
        if self.text.get(at).is_some_and(|&byte| byte >= 0x80) {
            while count < max
                && let Some(next) = self.after(set, at)
            {
                at = next;
                count += 1;
            }
        }
        self.charge(at - start);
        self.budget.read_to(at);
        (at, count)
    }

    /// Where a run of up to `max` characters from the position ends.
    fn run_end(&mut self, set: u32, max: u32) -> usize {
        let max_chars = if max == NONE {
            usize::MAX
        } else {
            max as usize
        };
        if self.memoising && max > SHORT_RUN {
            let end = self.recall_run_end(set);
            if end - self.at <= max_chars {
                return end;
            }
            if self.is_narrow(set) {
                return self.at + max_chars;
            }
        }
        self.scan(set, self.at, max_chars).0
    }

    /// Whether each of the set's characters is one byte.
    fn is_narrow(&self, set: u32) -> bool {
        // The upper half of the bitmap, and the count of the other ranges.
        self.header.encoding == Encoding::Bytes || *self.program.array(set + 16) == [0; 20]
    }

    #[inline]
    pub(super) fn exact_run(&mut self, set: u32, count: u32) -> Flow {
        let (end, taken) = if self.memoising && self.is_narrow(set) {
            let end = self.run_end(set, count);
            (end, end - self.at)
        } else {
            self.scan(set, self.at, count as usize)
        };
        self.at = end;
        Flow::require(taken == count as usize)
    }

    #[inline]
    pub(super) fn possessive_run(&mut self, set: u32, max: u32) {
        self.at = self.run_end(set, max);
    }

    #[inline]
    pub(super) fn greedy_run(&mut self, set: u32, max: u32, guard: u32, key: u32) -> Flow {
        let (pc, floor) = (self.pc - 1, self.at);
        if self.memoising {
            if let Some(flow) = self.recall(key) {
                return flow;
            }
            // Each position of an unbounded run is a state of its own, which other runs can reach.
            if max == NONE {
                if let Some(next) = self.after(set, floor) {
                    if self.program.passes(guard, self.text, floor) {
                        self.state.push(Frame::Choice {
                            pc: pc + 1,
                            at: floor,
                        });
                    }
                    (self.pc, self.at) = (pc, next);
                }
                return Flow::Next;
            }
        }
        let end = self.run_end(set, max);
        Flow::require(self.stop_at_or_before(pc, end, floor, guard))
    }

    /// Gives back at least one character of the greedy run at `pc`.
    #[inline]
    pub(super) fn retreat(&mut self, pc: u32, at: usize, floor: usize) -> bool {
        let Inst::Greedy { guard, .. } = self.program.inst(pc) else {
            unreachable!("only a greedy run retreats")
        };
        let previous = self.char_before(at).map_or(floor, |(_, start)| start);
        self.stop_at_or_before(pc, previous, floor, guard)
    }

    fn stop_at_or_before(&mut self, pc: u32, end: usize, floor: usize, guard: u32) -> bool {
        let mut at = end;
        while at > floor && !self.can_stop(guard, self.text, at) {
            at = floor + self.program.last_passing(guard, &self.text[floor..at]);
        }
        self.charge(end - at);
        if at > floor {
            self.state.push(Frame::Retreat { pc, at, floor });
        }
        (self.pc, self.at) = (pc + 1, at);
        self.program.passes(guard, self.text, at)
    }

    #[inline]
    pub(super) fn lazy_run(&mut self, set: u32, max: u32, guard: u32, key: u32) -> Flow {
        let pc = self.pc - 1;
        if self.memoising {
            if let Some(flow) = self.recall(key) {
                return flow;
            }
            if max == NONE {
                if let Some(next) = self.after(set, self.at) {
                    self.state.push(Frame::Choice { pc, at: next });
                }
                return Flow::require(self.program.passes(guard, self.text, self.at));
            }
        }
        Flow::require(self.stop_at_or_after(pc, self.at, max, set, guard))
    }

    fn stop_at_or_after(
        &mut self,
        pc: u32,
        mut at: usize,
        mut left: u32,
        set: u32,
        guard: u32,
    ) -> bool {
        while !self.program.passes(guard, self.text, at) {
            let within = &self.text[..self.text.len().min(at.saturating_add(left as usize))];
            let passed = self.program.guarded_run(set, guard, within, at) - at;
            if passed > 0 {
                (at, left) = (at + passed, fewer(left, passed as u32));
                self.charge(passed);
                continue;
            }
            match self.after(set, at) {
                Some(next) if left > 0 => (at, left) = (next, fewer(left, 1)),
                _ => return false,
            }
            self.charge(1);
        }
        self.stop(pc, at, left);
        true
    }

    /// Goes on after the instruction at `pc`, which can move `left` more times.
    fn stop(&mut self, pc: u32, at: usize, left: u32) {
        if left > 0 {
            self.state.push(Frame::Advance { pc, at, left });
        }
        (self.pc, self.at) = (pc + 1, at);
    }

    /// Moves the lazy run or the step back at `pc` on to its next stop.
    #[inline]
    pub(super) fn advance(&mut self, pc: u32, at: usize, left: u32) -> bool {
        let left = fewer(left, 1);
        let next = match self.program.inst(pc) {
            Inst::Lazy { set, guard, .. } => {
                let next = self.after(set, at);
                return next.is_some_and(|next| self.stop_at_or_after(pc, next, left, set, guard));
            }
            Inst::BackNear { .. } => self.char_before(at),
            _ => self.char_at(at),
        };
        next.map(|(_, next)| self.stop(pc, next, left)).is_some()
    }

    /// Goes back by `first` characters, which is `min` or `max`, or as near to that as the text allows.
    pub(super) fn step_back(&mut self, min: u32, max: u32, first: u32, key: u32) -> Flow {
        if self.memoising
            && min < max
            && let Some(flow) = self.recall(key)
        {
            return flow;
        }
        let (mut at, mut count) = (self.at, 0);
        while count < first
            && let Some((_, start)) = self.char_before(at)
        {
            at = start;
            count += 1;
        }
        self.charge(self.at - at);
        if count < min {
            return Flow::Fail;
        }
        self.stop(
            self.pc - 1,
            at,
            if first == min { max - min } else { count - min },
        );
        Flow::Next
    }
}

fn fewer(left: u32, taken: u32) -> u32 {
    if left == NONE { NONE } else { left - taken }
}
