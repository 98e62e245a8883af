//! Runs an automaton: forwards to the end of the first match, then back to its start.

use core::ops::Range;

use super::{Automaton, DEAD, Reader, Starting, Table};
use crate::scan::any_byte;

/// Asking for a candidate, or scanning for an exit, takes about as long as reading this many bytes.
const BYTES_PER_SKIP: isize = 12;
/// Reading this far past a match, or from a start that has none, is not counted as waste.
const FREE_LOOKAHEAD: usize = 32;
/// How many times over the scans of one text may read it in vain.
const MOST_REREADINGS: usize = 4;

/// What the scans of one text have gained and lost.
#[derive(Clone, Copy, Debug)]
pub struct Ledger {
    /// The bytes' reading that skips have saved. When none is left, a scan reads on instead.
    saved: isize,
    /// The bytes that were read in vain. With no limit, a whole iteration could be quadratic.
    wasted: usize,
}

impl Ledger {
    pub const NEW: Self = Self {
        saved: 8 * BYTES_PER_SKIP,
        wasted: 0,
    };
    /// Makes every scan withdraw at once.
    pub const SPENT: Self = Self {
        wasted: usize::MAX,
        ..Self::NEW
    };

    fn waste(&mut self, bytes: usize) {
        self.wasted = self
            .wasted
            .saturating_add(bytes.saturating_sub(FREE_LOOKAHEAD));
    }
}

/// How much a scan finds out about the match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Only that there is one. The span that it gives means nothing.
    Existence,
    Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    Match(Range<usize>),
    NoMatch,
    /// The scans have wasted too much, or met a foreign character. No match starts before this
    /// position.
    Withdrew(usize),
}

/// Gives a position, at or after its argument, before which no match starts.
type Candidate<'c> = &'c mut dyn FnMut(usize) -> Option<usize>;

impl Automaton<'_> {
    /// Looks for the first match at or after `from`, which is the start of a character.
    pub fn find(
        &self,
        text: &[u8],
        mut from: usize,
        extent: Extent,
        candidate: Candidate,
        ledger: &mut Ledger,
    ) -> Outcome {
        let reader = &mut Reader::new(self, text);
        let mut undecided = from;
        while ledger.wasted / MOST_REREADINGS <= text.len() {
            let (end, read_to) = reader.forward(&mut from, extent, candidate, &mut ledger.saved);
            if let (Some(end), Starting::Anywhere(reverse), Extent::Span) =
                (end, &self.starting, extent)
            {
                from = reader.back(reverse, from, end);
            }
            if reader.has_met_foreign {
                ledger.waste(read_to - undecided);
                break;
            }
            if let Some(end) = end {
                ledger.waste(read_to - end);
                return Outcome::Match(from..end);
            }
            if !matches!(self.starting, Starting::AtEachCandidate) || from == text.len() {
                return Outcome::NoMatch;
            }
            ledger.waste(read_to - from);
            match candidate(from + 1) {
                Some(next) => (undecided, from) = (reader.floor(next), reader.ceiling(next)),
                None => return Outcome::NoMatch,
            }
        }
        Outcome::Withdrew(undecided)
    }
}

const FORWARD: bool = true;
const BACKWARD: bool = false;

impl Reader<'_> {
    /// The end of the match, if there is one, and how far it read. It moves `from` on past the
    /// positions that it skips.
    fn forward(
        &mut self,
        from: &mut usize,
        extent: Extent,
        candidate: Candidate,
        saved: &mut isize,
    ) -> (Option<usize>, usize) {
        let (table, length) = (&self.automaton.forward, self.text.len());
        let (mut at, mut state) = (*from, table.start(self.symbol_before(*from)));
        let mut end = None;
        while at <= length && state != DEAD {
            let lowest = if *saved > 0 {
                table.first_busy
            } else {
                DEAD + 1
            };
            (at, state) = self.pass::<FORWARD>(table, at, 0, state, lowest..table.first_matched);
            state = table.next(state, self.symbol(at));
            at += 1;
            if state >= table.first_matched {
                if extent == Extent::Existence {
                    return (Some(at - 1), at - 1);
                }
                (at, state) = self.pass::<FORWARD>(table, at, 0, state, table.matched());
                end = Some(self.floor(at - 1));
            } else if (table.first_waiting..lowest).contains(&state) {
                let exits = table.exits.as_chunks().0[state - table.first_waiting];
                let next = any_byte(self.body, at, exits);
                *saved = saved.saturating_add((next - at) as isize - BYTES_PER_SKIP);
                at = next;
            } else if (DEAD + 1..lowest).contains(&state) && at <= length {
                let Some(next) = candidate(at) else { break };
                *from = self.ceiling(next);
                *saved = saved.saturating_add((*from - at) as isize - BYTES_PER_SKIP);
                (at, state) = (*from, table.start(self.symbol_before(*from)));
            }
        }
        (end, at.min(length))
    }

    /// Reads from `at` for as long as each successor is one of `passed`, and returns the position and
    /// the state there. It stops before a final newline, or going backwards, at `floor`.
    #[inline(never)]
    fn pass<const AHEAD: bool>(
        &mut self,
        table: &Table,
        mut at: usize,
        floor: usize,
        mut state: usize,
        passed: Range<usize>,
    ) -> (usize, usize) {
        let (cells, states) = (table.successors.as_chunks::<2>().0, table.states);
        let (body, symbols, count) = (self.body, self.automaton.symbols, passed.len());
        loop {
            let index = if AHEAD { at } else { at.wrapping_sub(1) };
            if index >= body.len() || (!AHEAD && at == floor) {
                return (at, state);
            }
            // `DECODE` and `FOREIGN` lie beyond every table, so the check of the bounds finds them.
            let column = match cells.get(states * usize::from(symbols[usize::from(body[index])])..)
            {
                Some(column) => column,
                None => {
                    core::hint::cold_path();
                    &cells[states * usize::from(self.symbol(index))..]
                }
            };
            let next = usize::from(u16::from_le_bytes(column[state]));
            if next.wrapping_sub(passed.start) >= count {
                return (at, state);
            }
            (at, state) = (if AHEAD { at + 1 } else { index }, next);
        }
    }

    /// The first position from `floor` on at which a match that ends at `end` starts.
    fn back(&mut self, table: &Table, floor: usize, end: usize) -> usize {
        let (mut at, mut state) = (end, table.start(self.symbol(end)));
        let mut reported = end;
        while at > floor && state != DEAD {
            at -= 1;
            state = table.next(state, self.symbol(at));
            if state >= table.first_matched {
                (at, state) = self.pass::<BACKWARD>(table, at, floor, state, table.matched());
                reported = at;
            } else if state != DEAD {
                let unmatched = DEAD + 1..table.first_matched;
                (at, state) = self.pass::<BACKWARD>(table, at, floor, state, unmatched);
            }
        }
        if table.next(state, self.symbol_before(floor)) >= table.first_matched {
            return floor;
        }
        // A report comes with the character before the match, and lasts through the continuation
        // bytes of the one before that.
        self.ceiling(self.ceiling(reported) + 1)
    }
}
