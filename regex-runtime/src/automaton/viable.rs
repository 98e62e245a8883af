//! The states of the reverse DFA at each position of a range of text, handed out going forwards.
//!
//! The state at a position says which nodes are viable there: those from which a match can still be
//! reached. A state for each byte would take too much memory, so they are kept for one segment. Those
//! of the next segment are worked out again from a checkpoint. Checkpoints lie at most [`FAN_OUT`] to
//! a level, so a gigabyte takes four passes and a few hundred of them.

use alloc::vec::Vec;

use super::table::{DEAD, State};
use super::{Dfa, Entry, Lazy, Thrashing};

const LONGEST_SEGMENT: usize = 1 << 14;
/// A segment has room for any character, and its states always fit in a table that was just cleared.
const SHORTEST_SEGMENT: usize = 8;
const FAN_OUT: usize = 64;

#[derive(Debug, Default)]
pub(super) struct Viable {
    /// Positions, the nearest last, each with where the key of its state starts in `keys`.
    checkpoints: Vec<(usize, usize)>,
    keys: Vec<u8>,
    /// The states from `base` on, valid in this generation of the table.
    states: Vec<State>,
    base: usize,
    generation: u64,
    segment: usize,
}

impl Viable {
    /// Starts on the matches that end at `end`, or for [`Entry::EndingAnywhere`], there or earlier.
    pub fn begin(&mut self, dfa: &mut Lazy, text: &[u8], end: usize, entry: Entry) {
        let alphabet = &dfa.automaton.alphabet;
        let state = dfa.start(entry, alphabet.class_after(alphabet.at(text, end).0));
        self.checkpoints.clear();
        self.keys.clear();
        self.states.clear();
        self.segment = LONGEST_SEGMENT;
        self.add_checkpoint(dfa, end, state);
    }

    /// `at` must not be inside a character, nor past the end.
    #[inline(always)]
    pub fn state_at(&mut self, dfa: &mut Lazy, text: &[u8], at: usize) -> Result<State, Thrashing> {
        match self.states.get(at.wrapping_sub(self.base)) {
            Some(&state) if self.generation == dfa.states.generation => Ok(state),
            _ => self.load(dfa, text, at),
        }
    }

    fn add_checkpoint(&mut self, dfa: &Lazy, at: usize, state: State) {
        self.checkpoints.push((at, self.keys.len()));
        self.keys.extend_from_slice(dfa.states.key(state));
    }

    /// Works out the segment that starts at `from`.
    #[inline(never)]
    fn load(&mut self, dfa: &mut Lazy, text: &[u8], from: usize) -> Result<State, Thrashing> {
        let alphabet = &dfa.automaton.alphabet;
        loop {
            let (mut at, key) = self.checkpoints[self.checkpoints.len() - 1];
            if at < from {
                self.checkpoints.pop();
                self.keys.truncate(key);
                continue;
            }
            let mut state = dfa.restore(&self.keys[key..]);
            let length = at - from;
            dfa.served(length);
            self.states.clear();
            if length > self.segment {
                let stride = (length / FAN_OUT).max(self.segment / 2);
                while at - from > stride {
                    let next_checkpoint = (at - stride).max(from + stride);
                    while at > next_checkpoint {
                        let (symbol, before) = alphabet.before(text, at);
                        (state, at) = (dfa.next(state, symbol)?, before);
                    }
                    self.add_checkpoint(dfa, at, state);
                }
                continue;
            }
            let (mut states, generation) =
                (core::mem::take(&mut self.states), dfa.states.generation);
            states.resize(length + 1, DEAD);
            states[length] = state;
            while at > from {
                let (symbol, before) = alphabet.before(text, at);
                (state, at) = (dfa.next(state, symbol)?, before);
                states[at - from] = state;
            }
            (self.states, self.base, self.generation) = (states, from, generation);
            if generation == dfa.states.generation {
                return Ok(state);
            }
            self.segment = (length / 2).max(SHORTEST_SEGMENT);
        }
    }
}
