//! Runs the determiniser to the end, where that gives small tables. Their states are merged where
//! they are alike, and laid out for the runtime.

use regex_typed_runtime::automaton::table::{
    CELL, DEAD, EXITS, FIRST_ROW, State, UNKNOWN, is_match, next_row, write_cell,
};
use regex_typed_runtime::automaton::{
    Alphabet, Automaton, Cache, Dfa, Direction, Entry, Lazy, Symbol, Table, Tables, symbol,
};
use regex_typed_runtime::search::Goal;

use super::states::{States, Visit};
use crate::analysis::ByteSet;

/// A table takes four bytes for each.
const MOST_CELLS: usize = 4_096;
/// The visits to nodes for one table. The macro runs unoptimised, where these take some 10 ms.
const MOST_VISITS: u64 = 60_000;
/// The cells that are looked at before merging is given up.
const MOST_WORK: usize = 300_000;
/// A scan for a state's exits pays only if they are rarer than this.
const RARE_ENOUGH: f64 = 0.045;

/// How many times the usual limits a pattern gets. An anchored one has a single table, and is mostly
/// given short texts, on which finding a lazy DFA's cache takes as long as the scan.
pub(super) fn room_for(is_anchored: bool) -> usize {
    if is_anchored { 4 } else { 1 }
}

/// The runtime's `Tables`, owned.
#[derive(Clone, Debug)]
pub(crate) struct TablesBuf {
    pub forward: TableBuf,
    pub reverse: Option<TableBuf>,
}

#[derive(Clone, Debug)]
pub(crate) struct TableBuf {
    pub cells: Vec<u8>,
    pub starts: Vec<u8>,
    pub first_waiting: State,
    pub first_busy: State,
    pub states: usize,
}

impl TablesBuf {
    /// `wide` has the symbols that no single byte stands for. The states in which no match is under
    /// way are idle only if the pattern `is_filtered`.
    pub fn new(automaton: &Automaton, wide: &[Symbol], is_filtered: bool) -> Option<Self> {
        let (cache, alphabet) = (&mut Cache::new(automaton), &automaton.alphabet);
        let entry = match automaton.is_anchored {
            true => Entry::AtOrigin(Goal::Any),
            false => Entry::Anywhere,
        };
        let mut forward = explored(automaton, cache, Direction::Forward, entry)?;
        let reverse = match automaton.is_anchored {
            true => None,
            false => Some(explored(
                automaton,
                cache,
                Direction::Backward,
                Entry::EndingHere,
            )?),
        };
        if is_filtered {
            for &start in &forward.starts {
                forward.labels[start] = Kind::Idle as usize;
            }
        }
        let mut forward = forward.merged(MOST_WORK);
        let exits = forward.find_waiting(alphabet, wide);
        Some(Self {
            forward: forward.laid_out(&exits),
            reverse: reverse.map(|states| states.merged(MOST_WORK).laid_out(&[])),
        })
    }

    pub fn borrowed(&self) -> Tables<'_> {
        Tables {
            forward: self.forward.borrowed(),
            reverse: self.reverse.as_ref().map(TableBuf::borrowed),
        }
    }
}

impl TableBuf {
    fn borrowed(&self) -> Table<'_> {
        Table {
            cells: &self.cells,
            starts: &self.starts,
            first_waiting: self.first_waiting,
            first_busy: self.first_busy,
        }
    }
}

/// The labels of the states, in the order in which the runtime numbers them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Idle = 1,
    Waiting,
    Busy,
    Matched,
}

fn explored(
    automaton: &Automaton,
    cache: &mut Cache,
    direction: Direction,
    entry: Entry,
) -> Option<States> {
    let (alphabet, mut dfa) = (&automaton.alphabet, cache.dfa(automaton, direction));
    let (columns, room) = (alphabet.symbols(), room_for(automaton.is_anchored));
    let class_of = |symbol| match direction {
        Direction::Forward => alphabet.class_before(symbol),
        Direction::Backward => alphabet.class_after(symbol),
    };
    let mut starts = Vec::new();
    for class in 0..=(0..columns).map(class_of).max()? {
        starts.push(dfa.start(entry, class));
    }
    let mut visit = |dfa: &mut Lazy, state, found| {
        let is_small = columns <= symbol::MOST_COLUMNS
            && found * columns <= room * MOST_CELLS
            && dfa.work() <= room as u64 * MOST_VISITS;
        let kind = if is_match(state) {
            Kind::Matched
        } else {
            Kind::Busy
        };
        is_small.then_some(Visit::Expand(kind as usize))
    };
    States::explored(&mut dfa, columns, &starts, &mut visit)
}

impl States {
    /// Makes waiting states of the busy ones that only a few rare bytes change. Returns the exits
    /// of each state.
    fn find_waiting(&mut self, alphabet: &Alphabet, wide: &[Symbol]) -> Vec<[u8; EXITS]> {
        let mut bytes = vec![Vec::new(); symbol::MOST_COLUMNS];
        for byte in 0..=u8::MAX {
            bytes[usize::from(alphabet.bytes[usize::from(byte)])].push(byte);
        }
        bytes[symbol::DECODE].clear();
        let mut exits = vec![[0; EXITS]; self.len()];
        for (state, exits) in exits.iter_mut().enumerate() {
            let waits = self.labels[state] == Kind::Busy as usize
                && wide.iter().all(|&symbol| self.row(state)[symbol] == state);
            if waits && let Some(own) = self.exits(state, &bytes) {
                (self.labels[state], *exits) = (Kind::Waiting as usize, own);
            }
        }
        exits
    }

    /// `bytes` has those of each symbol.
    fn exits(&self, state: usize, bytes: &[Vec<u8>]) -> Option<[u8; EXITS]> {
        // A scan that stops at a spare zero does no harm.
        let (mut exits, mut count, mut set) = ([0; EXITS], 0, ByteSet::EMPTY);
        for (symbol, &next) in self.row(state).iter().enumerate() {
            if next != state {
                for &byte in &bytes[symbol] {
                    *exits.get_mut(count)? = byte;
                    (count, set) = (count + 1, set | ByteSet::single(byte));
                }
            }
        }
        (set.frequency() < RARE_ENOUGH).then_some(exits)
    }

    /// Gives the states their rows, in the order of their kinds.
    fn laid_out(&self, exits: &[[u8; EXITS]]) -> TableBuf {
        let (mut numbers, mut free, mut firsts) = (vec![DEAD; self.len()], FIRST_ROW, [0; 5]);
        for kind in [Kind::Idle, Kind::Waiting, Kind::Busy, Kind::Matched] {
            firsts[kind as usize] = free;
            for (number, _) in numbers
                .iter_mut()
                .zip(&self.labels)
                .filter(|state| *state.1 == kind as usize)
            {
                *number = next_row(free as usize, kind == Kind::Matched);
                free = *number + (CELL * (self.columns + 1)) as State;
            }
        }
        let mut cells = vec![0; free as usize];
        for (state, &number) in numbers.iter().enumerate().filter(|state| *state.1 != DEAD) {
            for (symbol, &next) in self.row(state).iter().enumerate() {
                write_cell(&mut cells, number, symbol, numbers[next]);
            }
            write_cell(&mut cells, number, symbol::DECODE, UNKNOWN);
            if self.labels[state] == Kind::Waiting as usize {
                let [a, b, c] = exits[state];
                write_cell(
                    &mut cells,
                    number,
                    self.columns,
                    u32::from_le_bytes([a, b, c, 0]),
                );
            }
        }
        TableBuf {
            cells,
            starts: self
                .starts
                .iter()
                .flat_map(|&start| numbers[start].to_le_bytes())
                .collect(),
            first_waiting: firsts[Kind::Waiting as usize],
            first_busy: firsts[Kind::Busy as usize],
            states: self.len(),
        }
    }
}
