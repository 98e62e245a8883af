//! The inner loops of a scan, where nearly all of a DFA's time is spent.
//!
//! Each is a function of its own, so that its few values stay in registers. Each stops before a
//! transition to a state below `lowest`, and leaves that to its caller.

use core::hint::select_unpredictable;

use super::table::{CELL, DEAD, FIRST_ROW, State, is_match, read_cell};
use super::{Alphabet, symbol};

/// A lane has at least and at most this many bytes. It doubles for as long as nothing stops the scan.
const SHORTEST_LANE: usize = 24;
const LONGEST_LANE: usize = 4_096;

/// The position of a scan, and the last match that it has passed.
#[derive(Clone, Copy)]
pub(super) struct ScanPosition {
    pub at: usize,
    pub state: State,
    pub match_at: usize,
    /// [`DEAD`] if there has been no match.
    pub match_state: State,
}

impl ScanPosition {
    #[inline(always)]
    pub fn new(at: usize, state: State) -> Self {
        Self {
            at,
            state,
            match_at: at,
            match_state: DEAD,
        }
    }

    #[inline(always)]
    pub fn enter(&mut self, state: State, at: usize) {
        self.match_at = select_unpredictable(is_match(state), self.at, self.match_at);
        self.match_state = select_unpredictable(is_match(state), state, self.match_state);
        (self.state, self.at) = (state, at);
    }
}

/// Steps through characters of one byte, and states that report no match.
#[derive(Clone, Copy)]
pub(super) struct FastLoop<'t> {
    pub cells: &'t [u8],
    pub bytes: &'t [u8; 256],
    pub lowest: State,
}

impl FastLoop<'_> {
    /// Reads as much of `text` as it can. Returns how many bytes that is, and the state after them.
    #[inline(always)]
    pub fn pass(&self, text: &[u8], state: State) -> (usize, State) {
        match text.len() >= 3 * SHORTEST_LANE {
            true => self.in_lanes(text, state),
            false => self.singly(text, state),
        }
    }

    #[inline(always)]
    fn next(self, state: usize, byte: u8) -> u32 {
        // In this order, the column's share of the address is ready before the state is.
        read_cell(
            &self.cells[CELL * usize::from(self.bytes[usize::from(byte)])..],
            state,
        )
    }

    /// As [`next`](Self::next), with fewer instructions and a longer wait.
    #[inline(always)]
    fn next_in_lane(self, state: usize, byte: u8) -> u32 {
        read_cell(
            self.cells,
            state + CELL * usize::from(self.bytes[usize::from(byte)]),
        )
    }

    #[inline(always)]
    fn stops_before(self, state: State) -> bool {
        // A match moves to the sign bit.
        (state.rotate_right(CELL.ilog2() + 1) as i32)
            < (self.lowest.div_ceil(2 * CELL as State) as i32)
    }

    /// As [`pass`](Self::pass), for a short text. Also returns the state that it stopped before, or
    /// at the end of the text, the last one.
    #[inline(always)]
    pub fn glance(self, text: &[u8], state: State) -> (usize, State, State) {
        let (mut at, mut state, mut next) = (0, state as usize, state);
        while at < text.len() {
            next = self.next(state, text[at]);
            if self.stops_before(next) {
                break;
            }
            (at, state) = (at + 1, next as usize);
        }
        (at, state as State, next)
    }

    /// Goes on through states that report a match too. `None` unless every path ends within `text`.
    #[inline(always)]
    pub fn to_dead_end(self, text: &[u8], mut place: ScanPosition) -> Option<ScanPosition> {
        loop {
            let next = self.next(place.state as usize, *text.get(place.at)?);
            if next < FIRST_ROW {
                return (next == DEAD).then_some(place);
            }
            place.enter(next, place.at + 1);
        }
    }

    #[inline(never)]
    fn singly(&self, text: &[u8], state: State) -> (usize, State) {
        let (at, state, _) = self.glance(text, state);
        (at, state)
    }

    /// Steps both lanes until one would stop, or with `UNTIL_EQUAL`, until their states are the same.
    /// Returns how many bytes that is.
    #[inline(never)]
    fn together<const UNTIL_EQUAL: bool>(
        &self,
        first: &[u8],
        second: &[u8],
        states: &mut [State; 2],
    ) -> usize {
        let (fast_loop, second) = (*self, &second[..first.len()]);
        let (mut at, mut a, mut b) = (0, states[0] as usize, states[1] as usize);
        while at < first.len() && !(UNTIL_EQUAL && a == b) {
            let next = (
                fast_loop.next_in_lane(a, first[at]),
                fast_loop.next_in_lane(b, second[at]),
            );
            if fast_loop.stops_before(next.0) || fast_loop.stops_before(next.1) {
                break;
            }
            (at, a, b) = (at + 1, next.0 as usize, next.1 as usize);
        }
        *states = [a as State, b as State];
        at
    }

    /// A step must wait for the load of the one before, which leaves the processor mostly idle. So the
    /// second half of a chunk is stepped beside the first, from a guess at its state. A DFA soon
    /// forgets where it started, and once the true state meets the guessed one, that half is done.
    #[inline(never)]
    fn in_lanes(&self, text: &[u8], state: State) -> (usize, State) {
        let (mut at, mut state) = self.singly(&text[..SHORTEST_LANE], state);
        let (mut length, mut planned) = (4 * SHORTEST_LANE, SHORTEST_LANE);
        while at == planned && at < text.len() {
            length = length.min((text.len() - at) / 2);
            if length < SHORTEST_LANE {
                let (rest, state) = self.singly(&text[at..], state);
                return (at + rest, state);
            }
            let (first, second) = text[at..at + 2 * length].split_at(length);
            let (guess, mut ends) = (state, [state; 2]);
            let done = self.together::<false>(first, second, &mut ends);
            let mut rest;
            (rest, state) = self.singly(&first[done..], ends[0]);
            (planned, at) = (at + 2 * length, at + done + rest);
            if done + rest < length {
                break;
            }
            let mut pair = [state, guess];
            let mut offset = self.together::<true>(&second[..done], second, &mut pair);
            if pair[0] == pair[1] {
                (offset, pair[0]) = (done, ends[1]);
            }
            (rest, state) = self.singly(&second[offset..], pair[0]);
            at += offset + rest;
            length = LONGEST_LANE.min(2 * length);
        }
        (at, state)
    }
}

/// Reads any characters from `place` on towards `end`, and notes the matches that it passes.
#[inline(never)]
pub(super) fn noting(
    alphabet: &Alphabet,
    cells: &[u8],
    text: &[u8],
    end: usize,
    lowest: State,
    place: &mut ScanPosition,
) {
    let (mut here, bytes, text_to_end) = (*place, alphabet.bytes, &text[..end]);
    while here.at < text_to_end.len() {
        let (mut column, mut after) = (
            usize::from(bytes[usize::from(text_to_end[here.at])]),
            here.at + 1,
        );
        if column == symbol::DECODE {
            (column, after) = alphabet.decode(text, here.at);
            if column >= symbol::MOST_COLUMNS {
                break;
            }
        }
        let next = read_cell(&cells[CELL * column..], here.state as usize);
        if next < lowest {
            break;
        }
        here.enter(next, after);
    }
    (place.at, place.state) = (here.at, here.state);
    (place.match_at, place.match_state) = (here.match_at, here.match_state);
}

/// The same, going back towards `floor`.
#[inline(always)]
pub(super) fn noting_back(
    alphabet: &Alphabet,
    cells: &[u8],
    text: &[u8],
    floor: usize,
    mut place: ScanPosition,
) -> ScanPosition {
    while place.at > floor {
        let (mut column, mut before) = (
            usize::from(alphabet.bytes[usize::from(text[place.at - 1])]),
            place.at - 1,
        );
        if column == symbol::DECODE {
            (column, before) = alphabet.decode_last(text, place.at);
            if column >= symbol::MOST_COLUMNS {
                break;
            }
        }
        let next = read_cell(&cells[CELL * column..], place.state as usize);
        if next < FIRST_ROW {
            break;
        }
        place.enter(next, before);
    }
    place
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::automaton::table::write_cell;

    /// Counts each `a` modulo 3. A `b` starts the count again, so a wrong guess is put right only
    /// there. A `c` stops the scan if the count is 2, so a guess can stop where the truth does not.
    fn cells() -> Vec<u8> {
        let state = |count: State| FIRST_ROW + 4 * CELL as State * (count % 3);
        let mut cells = alloc::vec![0; state(2) as usize + 4 * CELL];
        for count in 0..3 {
            let after_c = if count == 2 { DEAD } else { state(count) };
            for (column, next) in [state(count + 1), state(0), after_c]
                .into_iter()
                .enumerate()
            {
                write_cell(&mut cells, state(count), column, next);
            }
        }
        cells
    }

    #[test]
    fn two_lanes_end_where_one_does() {
        let (cells, bytes) = (&cells(), &core::array::from_fn(|byte| byte as u8));
        let lowest = FIRST_ROW;
        let fast_loop = FastLoop {
            cells,
            bytes,
            lowest,
        };
        let (mut seed, mut long_passes) = (1_u32, 0);
        for round in 0..2_000 {
            let (b_in, c_in) = (2 + round % 97, 50 + round % 13 * 100);
            let mut letter = |_| {
                seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                match seed >> 8 {
                    number if number % c_in == 0 => 2,
                    number => u8::from(number % b_in == 1),
                }
            };
            let text: Vec<u8> = (0..round).map(&mut letter).collect();
            let expected = fast_loop.singly(&text, FIRST_ROW);
            assert_eq!(fast_loop.pass(&text, FIRST_ROW), expected, "round {round}");
            long_passes += usize::from((300..text.len()).contains(&expected.0));
        }
        assert!(long_passes > 100);
    }
}
