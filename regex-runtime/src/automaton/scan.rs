//! Runs a DFA: forwards to the end of the first match, or back to its start.

use core::hint::select_unpredictable;
use core::ops::Range;

use super::table::{DEAD, FIRST_ROW, State, is_match};
use super::{Alphabet, Dfa, Entry, Table, Tables, Thrashing, symbol};
use crate::scan::any_byte;
use crate::search::{Goal, Need};

/// Asking the prefilter, or scanning for an exit, takes about as long as reading this many bytes.
const BYTES_PER_SKIP: isize = 12;
/// What skips may lose before they have gained anything, and the most that they can save up.
const FIRST_SAVINGS: isize = 6 * BYTES_PER_SKIP;
const MOST_SAVINGS: isize = 64 * BYTES_PER_SKIP;
/// When skips have not paid, a scan reads this many bytes before it tries them again.
const BYTES_WITHOUT_SKIPS: usize = 4_096;

/// Gives a position, at or after its argument, before which no match starts.
pub type NextStart<'c> = &'c mut dyn FnMut(usize) -> Option<usize>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    /// It means nothing if only [`Need::Existence`] was asked for.
    pub span: Range<usize>,
    pub pattern: u32,
}

/// One search of a text.
pub struct Scan<'a> {
    pub text: &'a [u8],
    pub need: Need,
    /// No match starts before this position. It moves on with the prefilter.
    pub from: usize,
    /// How far the text has been read.
    pub reach: usize,
    /// `None` where the prefilter would pass every position.
    pub prefilter: Option<NextStart<'a>>,
}

/// The position of a scan, and the last match that it has passed.
#[derive(Clone, Copy)]
struct Place {
    at: usize,
    state: State,
    match_at: usize,
    /// [`DEAD`] if there has been no match.
    match_state: State,
}

impl Place {
    #[inline(always)]
    fn new(at: usize, state: State) -> Self {
        Self {
            at,
            state,
            match_at: at,
            match_state: DEAD,
        }
    }

    #[inline(always)]
    fn enter(&mut self, state: State, at: usize) {
        self.match_at = select_unpredictable(is_match(state), self.at, self.match_at);
        self.match_state = select_unpredictable(is_match(state), state, self.match_state);
        (self.state, self.at) = (state, at);
    }
}

impl<'a> Scan<'a> {
    #[inline(always)]
    pub fn new(text: &'a [u8], from: usize, need: Need, prefilter: Option<NextStart<'a>>) -> Self {
        Self {
            text,
            need,
            from,
            reach: from,
            prefilter,
        }
    }

    /// The first match, by tables that the macro built. `from` must not be inside a character.
    pub fn with_tables(&mut self, alphabet: &Alphabet, tables: &Tables) -> Option<Found> {
        let entry = match tables.reverse {
            Some(_) => Entry::Anywhere,
            None => Entry::AtOrigin(Goal::Any),
        };
        let mut found = self.forward(alphabet, &mut &tables.forward, entry).ok()??;
        if let Some(reverse) = &tables.reverse {
            self.find_start(alphabet, &mut { reverse }, &mut found)
                .ok()?;
        }
        Some(found)
    }

    /// The match that the entry looks for. Its span starts at `from`.
    #[inline(always)]
    pub(super) fn forward(
        &mut self,
        alphabet: &Alphabet,
        dfa: &mut impl Dfa,
        entry: Entry,
    ) -> Result<Option<Found>, Thrashing> {
        let text = self.text;
        let body = text.strip_suffix(b"\n").unwrap_or(text);
        let class_before = |at| alphabet.class_before(alphabet.before(text, at).0);
        let mut place = Place::new(self.from, dfa.start(entry, class_before(self.from)));
        let (mut found, mut savings) = (None, FIRST_SAVINGS);
        while place.at <= text.len() && place.state != DEAD {
            let (table, began) = (dfa.table(), place.at);
            let skips =
                savings > 0 && (self.prefilter.is_some() || table.first_waiting < table.first_busy);
            let (lowest, end) = match skips {
                true => (table.first_busy, body.len()),
                false => (FIRST_ROW, body.len().min(began + BYTES_WITHOUT_SKIPS)),
            };
            place = match self.need {
                Need::Existence => pass::<true>(alphabet, &table, text, end, lowest, place),
                Need::Span | Need::Groups => {
                    pass::<false>(alphabet, &table, text, end, lowest, place)
                }
            };
            if !skips && place.at >= end {
                savings = FIRST_SAVINGS;
            }
            // The next step can clear a lazy DFA, and the state of the match with it.
            found = take_match(alphabet, &table, &mut place).or(found);
            dfa.served(place.at - began + 1);
            self.reach = place.at;
            let (symbol, after) = alphabet.at(text, place.at);
            place.enter(dfa.next(place.state, symbol)?, after);

            let table = dfa.table();
            if is_match(place.state) {
                found = take_match(alphabet, &table, &mut place);
                if self.need == Need::Existence {
                    break;
                }
            } else if (FIRST_ROW..lowest).contains(&place.state) && after <= text.len() {
                if place.state >= table.first_waiting {
                    let [a, b, c, _] = table.last_cell(place.state, alphabet).to_le_bytes();
                    place.at = any_byte(body, after, [a, b, c]);
                } else if let Some(prefilter) = &mut self.prefilter {
                    let Some(next) = prefilter(after) else { break };
                    self.from = alphabet.ceiling(text, next);
                    place = Place::new(self.from, dfa.start(entry, class_before(self.from)));
                }
                savings = MOST_SAVINGS.min(savings + (place.at - after) as isize - BYTES_PER_SKIP);
            }
        }
        Ok(found.map(|(end, pattern)| Found {
            span: self.from..end,
            pattern,
        }))
    }

    /// Moves the start of a span on to the first position from which a match has its end.
    #[inline(always)]
    pub(super) fn find_start(
        &self,
        alphabet: &Alphabet,
        dfa: &mut impl Dfa,
        found: &mut Found,
    ) -> Result<(), Thrashing> {
        if self.need == Need::Existence {
            return Ok(());
        }
        let (text, Range { start: floor, end }) = (self.text, found.span.clone());
        let class = alphabet.class_after(alphabet.at(text, end).0);
        let mut place = Place::new(end, dfa.start(Entry::EndingHere, class));
        loop {
            let at = place.at;
            let (symbol, before) = alphabet.before(text, at);
            place.enter(dfa.next(place.state, symbol)?, before);
            if at <= floor || place.state == DEAD {
                found.span.start = place.match_at;
                return Ok(());
            }
            place = pass_back(alphabet, &dfa.table(), text, floor, place);
            dfa.served(at - place.at);
        }
    }
}

/// The end and the pattern of the last match, if one was passed since this was last asked.
#[inline(always)]
fn take_match(alphabet: &Alphabet, table: &Table, place: &mut Place) -> Option<(usize, u32)> {
    let state = core::mem::replace(&mut place.match_state, DEAD);
    is_match(state).then(|| (place.match_at, table.last_cell(state, alphabet)))
}

/// Reads on towards `end` for as long as the table gives a state from `lowest` up, and with
/// `STOPS_AT_MATCH`, one that reports no match. Nearly all of a DFA's time is spent here.
#[inline(always)]
fn pass<const STOPS_AT_MATCH: bool>(
    alphabet: &Alphabet,
    table: &Table,
    text: &[u8],
    end: usize,
    lowest: State,
    mut place: Place,
) -> Place {
    let (cells, bytes, text_to_end) = (table.cells.as_chunks().0, alphabet.bytes, &text[..end]);
    while place.at < text_to_end.len() {
        let (mut column, mut after) = (
            usize::from(bytes[usize::from(text_to_end[place.at])]),
            place.at + 1,
        );
        if column == symbol::DECODE {
            (column, after) = alphabet.decode(text, place.at);
            if column >= symbol::DECODE {
                break;
            }
        }
        // In this order, the column's share of the address is ready before the state is.
        let next = u32::from_le_bytes(cells[column..][place.state as usize]);
        if next < lowest || (STOPS_AT_MATCH && is_match(next)) {
            break;
        }
        if STOPS_AT_MATCH {
            (place.state, place.at) = (next, after);
        } else {
            place.enter(next, after);
        }
    }
    place
}

/// Reads back towards `floor` for as long as the table gives a state with a row.
#[inline(always)]
fn pass_back(
    alphabet: &Alphabet,
    table: &Table,
    text: &[u8],
    floor: usize,
    mut place: Place,
) -> Place {
    let (cells, bytes) = (table.cells.as_chunks().0, alphabet.bytes);
    while place.at > floor {
        let (mut column, mut before) = (
            usize::from(bytes[usize::from(text[place.at - 1])]),
            place.at - 1,
        );
        if column == symbol::DECODE {
            (column, before) = alphabet.decode_last(text, place.at);
            if column >= symbol::DECODE {
                break;
            }
        }
        let next = u32::from_le_bytes(cells[column..][place.state as usize]);
        if next < FIRST_ROW {
            break;
        }
        place.enter(next, before);
    }
    place
}
