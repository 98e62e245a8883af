//! The fallback machine: a memoising backtracker with a heap stack that knows every construct.
//!
//! It starts as a plain backtracker. Once it has taken more steps than the text read accounts
//! for, it starts the attempt again with the memo on, and from then on works each state out once.

mod backtrack;
mod backtracker;
mod calls;
mod captures;
mod chars;
mod memo;
mod resumable;
mod runs;
mod script_run;
mod state;

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use self::backtracker::{AttemptEnd, Backtracker};
use self::memo::Memo;
pub(crate) use self::resumable::{End, PartialOutcome, Resumable, valid_up_to};
use self::script_run::ScriptScan;
use self::state::State;
use crate::prefilter::Candidates;
use crate::program::Program;
use crate::program::inst::{EmptyMatches, Failures, Starts, register};
use crate::search::{Anchor, Budget, Capture, EmptyMatch, LimitExceeded, Query, Rate};
use crate::size::text_length;

/// The frames or words that a recycled machine may have room for.
const MOST_KEPT: usize = 1_024;
/// A search looks this far past its last start for the next one that is worth an attempt.
const FARTHEST_GLANCE: usize = 64;

/// When the memo is used. The answers are the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Memoisation {
    #[default]
    WhenNeeded,
    Always,
    Never,
}

/// The stack and memo for one program, one text and one set of inputs, across any number of searches.
#[derive(Clone, Debug, Default)]
pub struct Machine {
    memoisation: Memoisation,
    memory: Memory,
}

#[derive(Clone, Debug, Default)]
struct Memory {
    state: State,
    memo: Memo,
    scripts: ScriptScan,
}

/// What the machine is asked, and what it carries from one search to the next.
#[derive(Debug)]
pub struct Search<'s> {
    pub text: &'s [u8],
    pub query: Query<'s>,
    pub anchor: Anchor,
    /// The positions to try. Those from the query's start up to the first have failed.
    pub starts: RangeInclusive<usize>,
    pub candidates: Candidates,
    pub budget: Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Match,
    NoMatch,
    /// The positions to try have failed, and the search goes on at this one.
    Next(usize),
}

impl Machine {
    pub fn new(memoisation: Memoisation) -> Self {
        Self {
            memoisation,
            ..Self::default()
        }
    }

    /// Makes it fit for another program and text. It keeps its vectors while they are small.
    #[inline]
    pub(crate) fn recycle(&mut self) {
        let State { stack, heap, .. } = &self.memory.state;
        if self.memoisation != Memoisation::WhenNeeded
            || stack.capacity().max(heap.capacity()) > MOST_KEPT
        {
            *self = Self::default();
        }
        self.memory.scripts = ScriptScan::default();
    }

    /// Finds the first match.
    ///
    /// On a match, `slots` gets the start and end of each group and then the last mark, as far as
    /// it has room, and `history` is replaced by the captures of the repeated groups.
    pub fn search(
        &mut self,
        program: &Program,
        search: &mut Search,
        slots: &mut [usize],
        history: &mut Vec<Capture>,
    ) -> Result<Outcome, LimitExceeded> {
        let mut machine = Backtracker::new(program, search, &mut self.memory);
        if machine.header.failures == Failures::AtJunctions {
            machine.memo.distrust_last_path(*search.starts.start());
        }
        let outcome = machine.search(search.starts.clone(), &mut self.memoisation);
        machine.memo.path_end = match outcome {
            Ok(Outcome::Match) => machine.at,
            Ok(Outcome::NoMatch | Outcome::Next(_)) => 0,
            Err(_) => search.text.len(),
        };
        if outcome == Ok(Outcome::Match) {
            machine.report(slots, history);
        }
        (search.budget, search.candidates) = (machine.budget, machine.candidates);
        outcome
    }
}

impl Backtracker<'_> {
    /// Searches without the memo for as long as the budget allows, and from then on with it.
    fn search(
        &mut self,
        starts: RangeInclusive<usize>,
        memoisation: &mut Memoisation,
    ) -> Result<Outcome, LimitExceeded> {
        let (mut start, last) = starts.into_inner();
        loop {
            self.adopt(*memoisation);
            match self.try_starts(&mut start, last) {
                Some(outcome) => return Ok(outcome),
                None if self.budget.left() < 0 => return Err(LimitExceeded),
                None => *memoisation = Memoisation::Always,
            }
        }
    }

    #[inline(always)]
    fn adopt(&mut self, memoisation: Memoisation) {
        self.memoising = memoisation == Memoisation::Always;
        self.rate = (memoisation == Memoisation::WhenNeeded).then_some(Rate::PLAIN_MACHINE);
        self.budget.set_fuel(0);
    }

    /// `None` if the fuel ran out in the attempt at `start`.
    fn try_starts(&mut self, start: &mut usize, last_asked: usize) -> Option<Outcome> {
        self.state.reset(self.header.groups, self.header.registers);
        let text = self.whole_text;
        let Some(last) = text
            .len()
            .checked_sub(text_length(self.header.min_len.into()))
        else {
            return Some(Outcome::NoMatch);
        };
        let once = self.anchor != Anchor::Anywhere || self.header.starts == Starts::Once;
        let last = if once {
            last.min(self.query.start)
        } else {
            last
        };
        loop {
            let mut at = *start;
            if !once && at <= last {
                let Some(candidate) = self.candidates.next(text, at) else {
                    return Some(Outcome::NoMatch);
                };
                // A prefilter counts bytes, so it can name the inside of a character.
                at = self.header.encoding.floor(text, candidate).max(at);
            }
            let farthest = last.min(last_asked.saturating_add(FARTHEST_GLANCE));
            while at <= farthest && !self.can_start(at) {
                at = self.program.next_passing(
                    self.header.guard,
                    &text[..text.len().min(farthest + 1)],
                    at + 1,
                );
            }
            if at > last {
                return Some(Outcome::NoMatch);
            }
            if at > last_asked {
                // A glance that was cut short can end inside a character.
                return Some(Outcome::Next(self.header.encoding.floor(text, at)));
            }
            *start = at;
            if self.memoising {
                self.memo.forget_before(at, self.header.reach);
            }
            *start = match self.run(at) {
                AttemptEnd::Match => return Some(Outcome::Match),
                AttemptEnd::OutOfFuel => return None,
                AttemptEnd::NoMatchAnywhere => return Some(Outcome::NoMatch),
                AttemptEnd::SkipTo(next) if next > at => next,
                AttemptEnd::SkipTo(_) | AttemptEnd::NoMatch => {
                    self.char_at(at).map_or(at + 1, |(_, next)| next)
                }
            };
        }
    }

    #[inline(always)]
    fn can_start(&self, at: usize) -> bool {
        self.can_stop(self.header.guard, self.whole_text, at)
            && !(self.header.starts == Starts::NotInsideCrlf
                && at > self.query.start
                && self.whole_text[at - 1..].starts_with(b"\r\n"))
    }

    /// Where a match that ends at `end` is reported to start. A `\K` that an assertion calls can lie
    /// outside the match.
    fn match_start(&self, end: usize) -> usize {
        let reset = self.state.get(register::MATCH_START);
        reset.max(self.query.start).min(end)
    }

    /// Whether a match that ends at `at` is empty, and ruled out for that.
    fn refuses_as_empty(&self, at: usize) -> bool {
        match (self.header.empty_matches, self.query.empty) {
            (EmptyMatches::Never, _) => self.match_start(at) == at,
            (EmptyMatches::NotAtStart, _) | (_, EmptyMatch::NotAtStart) => at == self.query.start,
            (EmptyMatches::Allowed, EmptyMatch::Allowed) => false,
        }
    }
}
