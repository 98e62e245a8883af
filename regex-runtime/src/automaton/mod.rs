//! Deterministic automata that the macro builds, for the texts on which generated code backtracks
//! too much. They find where a match lies, and know nothing of groups.
//!
//! An automaton reads one symbol for each character. It reports a match one symbol late, since an
//! assertion can look at the character after the match.

mod scan;

pub use scan::{Extent, Ledger, Outcome};

use crate::unicode::utf8;

/// The symbols that are not a class of characters.
pub mod symbol {
    /// What lies before the start of the text, and after its end.
    pub const EDGE: u8 = 0;
    /// A `\n` that ends the text.
    pub const FINAL_NEWLINE: u8 = 1;
    /// A UTF-8 continuation byte. It leaves every state as it is.
    pub const CONTINUATION: u8 = 2;
    pub const FIRST_CLASS: u8 = 3;
    /// Set in the symbol of a character whose class does not tell what the pattern does with it, as
    /// for a combining mark beside Java's `\b`, or a pair of UTF-16 units. A scan that meets one withdraws.
    pub const FOREIGN: u8 = 0x80;
    /// Stands for a leading byte that does not tell its character's class.
    pub const DECODE: u8 = u8::MAX;
}

/// The characters below this take one or two bytes.
pub const DIRECT: usize = 0x800;

/// The state from which no match can be reached.
pub const DEAD: usize = 0;

/// The most bytes that can change a waiting state.
pub const EXITS: usize = 3;

#[derive(Clone, Copy, Debug)]
pub struct Automaton<'t> {
    /// The symbol of each byte.
    pub symbols: &'t [u8; 256],
    /// For [`symbol::DECODE`]: the symbol of each code below [`DIRECT`], and then where each range
    /// of characters starts, in order. A range is its symbol and three little-endian bytes.
    pub wide: &'t [u8],
    /// Finds the end of the first match.
    pub forward: Table<'t>,
    pub starting: Starting<Table<'t>>,
}

/// Where the matches that a forward table follows start.
#[derive(Clone, Copy, Debug)]
pub enum Starting<T> {
    /// Where the search does, since the pattern is anchored.
    Once,
    /// Where the table was started, so each candidate takes a scan of its own.
    AtEachCandidate,
    /// There or later. This table goes back from the end to the start.
    Anywhere(T),
}

/// The states are ordered: [`DEAD`], the idle ones, the waiting ones, the busy ones, and those that
/// report a match. In an idle state no match is under way, and a waiting one changes only at one of
/// its exits. A state is stored as a little-endian `u16`.
#[derive(Clone, Copy, Debug)]
pub struct Table<'t> {
    pub first_waiting: usize,
    pub first_busy: usize,
    pub first_matched: usize,
    pub states: usize,
    /// For each symbol, the state to start in after it.
    pub starts: &'t [u8],
    /// For each symbol, the successor of each state. In this order the symbol's share of an address
    /// is ready before the state is.
    pub successors: &'t [u8],
    /// For each waiting state, [`EXITS`] bytes.
    pub exits: &'t [u8],
}

#[inline(always)]
fn state_in(states: &[u8], index: usize) -> usize {
    u16::from_le_bytes(states.as_chunks().0[index]).into()
}

impl Table<'_> {
    #[inline(always)]
    fn next(&self, state: usize, symbol: u8) -> usize {
        let column = 2 * self.states * usize::from(symbol);
        state_in(&self.successors[column..], state)
    }

    fn matched(&self) -> core::ops::Range<usize> {
        self.first_matched..self.states
    }

    fn start(&self, symbol: u8) -> usize {
        state_in(self.starts, symbol.into())
    }
}

/// A text, read as symbols.
struct Reader<'a> {
    automaton: &'a Automaton<'a>,
    text: &'a [u8],
    /// The text without a final `\n`.
    body: &'a [u8],
    /// The codes and the symbol of the last range that was looked up.
    recent: (core::ops::Range<u32>, u8),
    has_met_foreign: bool,
}

impl<'a> Reader<'a> {
    fn new(automaton: &'a Automaton<'a>, text: &'a [u8]) -> Self {
        Self {
            automaton,
            text,
            body: text.strip_suffix(b"\n").unwrap_or(text),
            recent: (0..0, symbol::EDGE),
            has_met_foreign: false,
        }
    }

    /// The symbol of the byte at `at`, which may lie outside the text.
    #[inline(always)]
    fn symbol(&mut self, at: usize) -> u8 {
        if at >= self.body.len() {
            return if at < self.text.len() {
                symbol::FINAL_NEWLINE
            } else {
                symbol::EDGE
            };
        }
        let symbol = match self.automaton.symbols[usize::from(self.body[at])] {
            symbol::DECODE => match self.body[at..] {
                [lead @ ..0xE0, tail, ..] => {
                    self.automaton.wide[usize::from(lead & 0x1F) << 6 | usize::from(tail & 0x3F)]
                }
                _ => self.decoded(at),
            },
            known => known,
        };
        if symbol >= symbol::FOREIGN {
            return self.foreign(symbol);
        }
        symbol
    }

    #[cold]
    fn foreign(&mut self, symbol: u8) -> u8 {
        self.has_met_foreign = true;
        symbol & !symbol::FOREIGN
    }

    #[inline(never)]
    fn decoded(&mut self, at: usize) -> u8 {
        let code = utf8::decode(self.text, at).map_or(0, |(code, _)| code);
        if !self.recent.0.contains(&code) {
            let ranges = self.automaton.wide[DIRECT..].as_chunks().0;
            let first = |range: &[u8; 4]| u32::from_le_bytes(*range) >> 8;
            let after = ranges.partition_point(|range| first(range) <= code);
            let end = ranges.get(after).map_or(u32::MAX, first);
            self.recent = (first(&ranges[after - 1])..end, ranges[after - 1][0]);
        }
        self.recent.1
    }

    fn is_inside_character(&self, at: usize) -> bool {
        at < self.text.len()
            && self.automaton.symbols[usize::from(self.text[at])] == symbol::CONTINUATION
    }

    /// The start of the character that `at` is in.
    fn floor(&self, mut at: usize) -> usize {
        while self.is_inside_character(at) {
            at -= 1;
        }
        at
    }

    /// The first start of a character at or after `at`.
    fn ceiling(&self, mut at: usize) -> usize {
        while self.is_inside_character(at) {
            at += 1;
        }
        at
    }

    /// The symbol of the character that ends at `at`.
    fn symbol_before(&mut self, at: usize) -> u8 {
        match at {
            0 => symbol::EDGE,
            _ => self.symbol(self.floor(at - 1)),
        }
    }
}
