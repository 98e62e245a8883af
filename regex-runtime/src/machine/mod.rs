//! The fallback machine: a memoising backtracker with a heap stack that knows every construct.
//!
//! It starts as a plain backtracker. Once it has taken more steps than the text's length accounts
//! for, it starts the attempt again with the memo on, and from then on works each state out once.

mod attempt;
mod backtrack;
mod calls;
mod captures;
mod chars;
pub mod inst;
mod memo;
mod program;
mod record;
mod runs;
mod script_run;
mod state;

use alloc::{boxed::Box, vec::Vec};

pub use program::{Header, Program};
pub use script_run::{SCRIPT_BYTES, SCRIPT_PAGE, SCRIPT_PAGES};

use self::attempt::{Attempt, Ending};
use self::inst::{EmptyMatches, Encoding, Failures, Starts, register};
use self::memo::Memo;
use self::script_run::ScriptScan;
use self::state::State;
use crate::engine::{Anchor, Candidates, Capture, EmptyMatch, LimitExceeded, Query};
use crate::unicode::{utf8, utf16};

/// The steps for each byte of the text, and beyond those, that are taken without the memo.
const PLAIN_STEPS_PER_BYTE: u64 = 16;
const PLAIN_STEPS: u64 = 512;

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
    candidates: Option<Candidates>,
    memory: Option<Box<Memory>>,
}

#[derive(Clone, Debug, Default)]
struct Memory {
    state: State,
    memo: Memo,
    scripts: ScriptScan,
    candidates: Option<Candidates>,
    /// The steps left before the memo is used.
    plain_steps: u64,
}

impl Machine {
    pub const fn new() -> Self {
        Self::with_memoisation(Memoisation::WhenNeeded)
    }

    pub const fn with_memoisation(memoisation: Memoisation) -> Self {
        Self {
            memoisation,
            candidates: None,
            memory: None,
        }
    }

    /// A machine that searches only among these candidates. Its searches must start from positions
    /// that never decrease.
    pub fn among(candidates: Candidates) -> Self {
        Self {
            candidates: Some(candidates),
            ..Self::new()
        }
    }

    /// Finds the first match.
    ///
    /// On a match, `slots` gets the start and end of each group and then the last mark, as far as
    /// it has room, and `history` is replaced by the captures of the repeated groups. `steps` is
    /// the allowance, which is counted down.
    #[expect(clippy::too_many_arguments, reason = "the caller owns each buffer")]
    pub fn search(
        &mut self,
        program: &Program,
        text: &[u8],
        query: Query,
        anchor: Anchor,
        slots: &mut [usize],
        history: &mut Vec<Capture>,
        steps: &mut u64,
    ) -> Result<bool, LimitExceeded> {
        let plain_steps = match self.memoisation {
            Memoisation::WhenNeeded => PLAIN_STEPS + PLAIN_STEPS_PER_BYTE * text.len() as u64,
            Memoisation::Always => 0,
            Memoisation::Never => u64::MAX,
        };
        let memory = self.memory.get_or_insert_with(|| {
            Box::new(Memory {
                plain_steps,
                candidates: self.candidates,
                ..Memory::default()
            })
        });
        let mut attempt = Attempt::new(program, text, query, anchor, memory);
        if attempt.header.failures == Failures::AtJunctions {
            attempt.memo.distrust_last_path(query.start);
        }
        let found = attempt.search(steps);
        attempt.memo.path_end = match found {
            Ok(true) => attempt.at,
            Ok(false) => 0,
            Err(_) => text.len(),
        };
        if found? {
            attempt.report(slots, history);
        }
        found
    }
}

impl Attempt<'_> {
    /// Spends `steps` on the search, first without the memo and then with it.
    fn search(&mut self, steps: &mut u64) -> Result<bool, LimitExceeded> {
        let mut start = self.query.start;
        loop {
            self.memoising = *self.plain_steps == 0;
            let allowed = if self.memoising {
                *steps
            } else {
                (*steps).min(*self.plain_steps)
            };
            let fuel = i64::try_from(allowed).unwrap_or(i64::MAX);
            self.fuel = fuel;
            let found = self.try_starts(&mut start);
            let spent = fuel.abs_diff(self.fuel);
            *steps = steps.saturating_sub(spent);
            *self.plain_steps = self.plain_steps.saturating_sub(spent);
            match found {
                Some(found) => return Ok(found),
                None if *steps == 0 => return Err(LimitExceeded),
                None => {}
            }
        }
    }

    /// Whether a match starts at `start` or later; `None` if the fuel ran out in the attempt at `start`.
    fn try_starts(&mut self, start: &mut usize) -> Option<bool> {
        self.state.reset(self.header.groups, self.header.registers);
        let text = self.whole_text;
        let Some(last) = text.len().checked_sub(self.header.min_len as usize) else {
            return Some(false);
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
                let Some(candidate) = self.next_candidate(at) else {
                    return Some(false);
                };
                at = candidate;
            }
            while at <= last && !self.can_start(at) {
                at += 1;
            }
            if at > last {
                return Some(false);
            }
            *start = at;
            if self.memoising {
                self.memo.forget_before(at, self.header.reach);
            }
            *start = match self.run(at) {
                Ending::Match => return Some(true),
                Ending::OutOfFuel => return None,
                Ending::NoMatchAnywhere => return Some(false),
                Ending::SkipTo(next) if next > at => next,
                Ending::SkipTo(_) | Ending::NoMatch => {
                    self.char_at(at).map_or(at + 1, |(_, next)| next)
                }
            };
        }
    }

    /// The next position at or after `from` that is worth an attempt.
    fn next_candidate(&mut self, from: usize) -> Option<usize> {
        let Some(candidates) = self.candidates else {
            return Some(from);
        };
        let at = candidates.next(self.whole_text, from)?;
        // A locator counts bytes, so it can name the inside of a character.
        Some(match self.header.encoding {
            Encoding::Bytes => at,
            Encoding::Utf8 => utf8::floor(self.whole_text, at).max(from),
            Encoding::Utf16 => utf16::floor(self.whole_text, at).max(from),
        })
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
