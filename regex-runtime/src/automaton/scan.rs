//! Runs a DFA: forwards to the end of the first match, or back to its start.

use core::ops::Range;

use super::pass::{FastLoop, ScanPosition, noting, noting_back};
use super::table::{DEAD, FIRST_ROW, State, UNKNOWN, is_match};
use super::{Alphabet, Dfa, Entry, Tables, Thrashing, symbol};
use crate::scan::any_byte;
use crate::search::{Goal, Need};

/// Asking the prefilter, or scanning for an exit, takes about as long as reading this many bytes.
const BYTES_PER_SKIP: isize = 12;
/// What skips may lose before they have gained anything, and the most that they can save up.
const FIRST_SAVINGS: isize = 6 * BYTES_PER_SKIP;
const MOST_SAVINGS: isize = 64 * BYTES_PER_SKIP;
/// When skips have not paid, a scan reads this many bytes before it tries them again.
const BYTES_WITHOUT_SKIPS: usize = 1 << 14;
/// How many bytes a scan reads before it prepares for a long text.
const FIRST_BYTES: usize = 48;
/// After a character of several bytes, the loop that decodes reads on for this many.
const BYTES_AFTER_WIDE: usize = 256;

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
    #[inline]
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
        // Most scans end within a few bytes, and setting up for a long one would take longer.
        let (text, from) = (self.text, self.from);
        let state = dfa.start(entry, alphabet.class_before(alphabet.before(text, from).0));
        let table = dfa.table();
        let fast_loop = FastLoop {
            cells: table.cells,
            bytes: alphabet.bytes,
            lowest: if self.prefilter.is_some() {
                table.first_busy
            } else {
                FIRST_ROW
            },
        };
        let end = (text.len() - usize::from(text.ends_with(b"\n"))).clamp(from, from + FIRST_BYTES);
        let (passed, state, mut next) = fast_loop.glance(&text[from..end], state);
        let at = from + passed;
        if is_match(next)
            && self.need != Need::Existence
            && let Some(place) = fast_loop.to_dead_end(&text[..end], ScanPosition::new(at, state))
        {
            let pattern = table.last_cell(place.match_state, alphabet);
            dfa.served(place.at - from);
            self.reach = place.at;
            let span = from..place.match_at;
            return Ok(Some(Found { span, pattern }));
        }
        if at == text.len() {
            next = table.cell(state, symbol::EDGE);
        }
        let pattern = is_match(next).then(|| table.last_cell(next, alphabet));
        dfa.served(passed);
        self.reach = at;
        match pattern {
            Some(pattern) if self.need == Need::Existence => Ok(Some(Found {
                span: from..at,
                pattern,
            })),
            None if next == DEAD || (at == text.len() && next != UNKNOWN) => Ok(None),
            _ => self.go_on(alphabet, dfa, entry, at, state),
        }
    }

    /// The rest of a forward scan that has passed no match.
    #[inline(never)]
    fn go_on(
        &mut self,
        alphabet: &Alphabet,
        dfa: &mut impl Dfa,
        entry: Entry,
        mut at: usize,
        mut state: State,
    ) -> Result<Option<Found>, Thrashing> {
        let text = self.text;
        let body = text.strip_suffix(b"\n").unwrap_or(text);
        let class_before = |at| alphabet.class_before(alphabet.before(text, at).0);
        let (mut found, mut savings) = (None, FIRST_SAVINGS);
        loop {
            let (table, began) = (dfa.table(), at);
            let can_skip = self.prefilter.is_some() || table.first_waiting < table.first_busy;
            let (lowest, end) = match can_skip && savings > 0 {
                true => (table.first_busy, body.len()),
                false => (FIRST_ROW, body.len().min(at + BYTES_WITHOUT_SKIPS)),
            };
            let (cells, bytes) = (table.cells, alphabet.bytes);
            let mut noted_to = end;
            if found.is_none() && at < end {
                let passed;
                (passed, state) = FastLoop {
                    cells,
                    bytes,
                    lowest,
                }
                .pass(&text[at..end], state);
                at += passed;
                let is_wide =
                    at < end && usize::from(bytes[usize::from(text[at])]) == symbol::DECODE;
                noted_to = if is_wide {
                    end.min(at + BYTES_AFTER_WIDE)
                } else {
                    at
                };
            }
            if at < noted_to {
                let mut place = ScanPosition::new(at, state);
                noting(alphabet, cells, text, noted_to, lowest, &mut place);
                (at, state) = (place.at, place.state);
                if is_match(place.match_state) {
                    found = Some((place.match_at, table.last_cell(place.match_state, alphabet)));
                }
            }
            if at >= end {
                savings = FIRST_SAVINGS;
            }

            // One step of any kind. It can clear a lazy DFA.
            dfa.served(at - began + 1);
            self.reach = at;
            let (symbol, after) = alphabet.at(text, at);
            state = dfa.next(state, symbol)?;
            if is_match(state) {
                found = Some((at, dfa.table().last_cell(state, alphabet)));
            }
            at = after;
            if state == DEAD || at > text.len() || (found.is_some() && self.need == Need::Existence)
            {
                break;
            }
            if state < lowest {
                let table = dfa.table();
                if state >= table.first_waiting {
                    let [a, b, c, _] = table.last_cell(state, alphabet).to_le_bytes();
                    at = any_byte(body, at, [a, b, c]);
                } else if let Some(prefilter) = &mut self.prefilter {
                    let Some(next) = prefilter(at) else { break };
                    self.from = alphabet.encoding.ceiling(text, next);
                    (at, state) = (self.from, dfa.start(entry, class_before(self.from)));
                }
                savings = MOST_SAVINGS.min(savings + (at - after) as isize - BYTES_PER_SKIP);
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
        let mut place = ScanPosition::new(end, dfa.start(Entry::EndingHere, class));
        loop {
            let at = place.at;
            let (symbol, before) = alphabet.before(text, at);
            place.enter(dfa.next(place.state, symbol)?, before);
            if at <= floor || place.state == DEAD {
                found.span.start = place.match_at;
                return Ok(());
            }
            place = noting_back(alphabet, dfa.table().cells, text, floor, place);
            dfa.served(at - place.at);
        }
    }
}
