//! Runs the determiniser to the end, where that gives small tables. Their states are merged where
//! they are alike, and laid out for the runtime.

use regex_typed_runtime::automaton::table::{
    CELL, DEAD, EXITS, FIRST_ROW, State, UNKNOWN, is_match, next_row, write_cell,
};
use regex_typed_runtime::automaton::{
    Alphabet, Automaton, Cache, Dfa, Direction, Entry, Symbol, Table, Tables, symbol,
};
use regex_typed_runtime::search::Goal;

use crate::analysis::ByteSet;

/// A table takes four bytes for each.
const MOST_CELLS: usize = 4_096;
/// The visits to nodes for one table. The macro runs unoptimised, where these take some 10 ms.
const MOST_VISITS: u64 = 60_000;
/// The comparisons of successors after which merging is given up.
const MOST_WORK: usize = 600_000;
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
        let mut forward = States::explored(automaton, cache, Direction::Forward, entry)?;
        let reverse = match automaton.is_anchored {
            true => None,
            false => Some(States::explored(
                automaton,
                cache,
                Direction::Backward,
                Entry::EndingHere,
            )?),
        };
        if is_filtered {
            for &start in &forward.starts {
                forward.kinds[start] = Kind::Idle;
            }
        }
        let mut forward = forward.merged();
        let exits = forward.find_waiting(alphabet, wide);
        Some(Self {
            forward: forward.laid_out(&exits),
            reverse: reverse.map(|states| states.merged().laid_out(&[])),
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

/// In the order in which the runtime numbers them.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Dead,
    Idle,
    Waiting,
    Busy,
    Matched,
}

/// A whole DFA of one pattern, with its states numbered from 0.
struct States {
    columns: usize,
    kinds: Vec<Kind>,
    /// For each class of symbols, the state to start in after one.
    starts: Vec<usize>,
    /// For each state, its successor for each symbol.
    rows: Vec<usize>,
}

impl States {
    fn explored(
        automaton: &Automaton,
        cache: &mut Cache,
        direction: Direction,
        entry: Entry,
    ) -> Option<Self> {
        let (alphabet, mut dfa) = (&automaton.alphabet, cache.dfa(automaton, direction));
        let (columns, room) = (alphabet.symbols(), room_for(automaton.is_anchored));
        let (mut found, mut numbers) = (vec![DEAD], vec![Some(0); FIRST_ROW as usize / CELL]);
        let mut number_of = |state: State, found: &mut Vec<State>| {
            numbers.resize(numbers.len().max(state as usize / CELL + 1), None);
            *numbers[state as usize / CELL].get_or_insert_with(|| {
                found.push(state);
                found.len() - 1
            })
        };
        let class_of = |symbol| match direction {
            Direction::Forward => alphabet.class_before(symbol),
            Direction::Backward => alphabet.class_after(symbol),
        };
        let mut starts = Vec::new();
        for class in 0..=(0..columns).map(class_of).max()? {
            starts.push(number_of(dfa.start(entry, class), &mut found));
        }
        let mut rows = vec![0; columns];
        while let Some(&state) = found.get(rows.len() / columns) {
            if columns > symbol::MOST_COLUMNS
                || found.len() * columns > room * MOST_CELLS
                || dfa.work() > room as u64 * MOST_VISITS
            {
                return None;
            }
            for symbol in 0..columns {
                let next = match symbol {
                    symbol::DECODE => DEAD,
                    _ => dfa.next(state, symbol).ok()?,
                };
                rows.push(number_of(next, &mut found));
            }
        }
        let kind = |&state: &State| match state {
            DEAD => Kind::Dead,
            _ if is_match(state) => Kind::Matched,
            _ => Kind::Busy,
        };
        Some(Self {
            columns,
            kinds: found.iter().map(kind).collect(),
            starts,
            rows,
        })
    }

    fn row(&self, state: usize) -> &[usize] {
        &self.rows[state * self.columns..][..self.columns]
    }

    /// Makes one of the states of a kind whose successors are alike, by Moore's method. In `.+\s*x`
    /// the states after a letter and after a space differ only until then.
    fn merged(self) -> Self {
        let mut blocks: Vec<usize> = self.kinds.iter().map(|&kind| kind as usize).collect();
        let (mut count, mut work) = (0, 0);
        while work < MOST_WORK {
            let leaders;
            (blocks, leaders) = self.refined(&blocks, &mut work);
            if leaders.len() == self.kinds.len() {
                break;
            }
            if leaders.len() == count {
                return self.renumbered(&blocks, &leaders);
            }
            count = leaders.len();
        }
        self
    }

    /// Splits the blocks by those of their states' successors. Also gives a state of each new block.
    fn refined(&self, blocks: &[usize], work: &mut usize) -> (Vec<usize>, Vec<usize>) {
        let (mut finer, mut leaders) = (Vec::with_capacity(blocks.len()), Vec::new());
        // The new blocks that come of one old block form a chain.
        let mut latest = vec![None; blocks.len().max(Kind::Matched as usize + 1)];
        let mut earlier = Vec::new();
        for state in 0..blocks.len() {
            let (row, mut next) = (self.row(state), latest[blocks[state]]);
            while let Some(block) = next {
                let (other, mut same) = (self.row(leaders[block]), 0);
                while same < row.len() && blocks[row[same]] == blocks[other[same]] {
                    same += 1;
                }
                *work += 10 + same;
                if same == row.len() {
                    break;
                }
                next = earlier[block];
            }
            finer.push(next.unwrap_or(leaders.len()));
            if next.is_none() {
                earlier.push(latest[blocks[state]].replace(leaders.len()));
                leaders.push(state);
            }
            *work += 10;
        }
        (finer, leaders)
    }

    fn renumbered(&self, blocks: &[usize], leaders: &[usize]) -> Self {
        let (mut kinds, mut starts, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for &leader in leaders {
            kinds.push(self.kinds[leader]);
            for &next in self.row(leader) {
                rows.push(blocks[next]);
            }
        }
        for &start in &self.starts {
            starts.push(blocks[start]);
        }
        Self {
            columns: self.columns,
            kinds,
            starts,
            rows,
        }
    }

    /// Makes waiting states of the busy ones that only a few rare bytes change. Returns the exits
    /// of each state.
    fn find_waiting(&mut self, alphabet: &Alphabet, wide: &[Symbol]) -> Vec<[u8; EXITS]> {
        let mut bytes = vec![Vec::new(); symbol::MOST_COLUMNS];
        for byte in 0..=u8::MAX {
            bytes[usize::from(alphabet.bytes[usize::from(byte)])].push(byte);
        }
        bytes[symbol::DECODE].clear();
        let mut exits = vec![[0; EXITS]; self.kinds.len()];
        for (state, exits) in exits.iter_mut().enumerate() {
            let waits = self.kinds[state] == Kind::Busy
                && wide.iter().all(|&symbol| self.row(state)[symbol] == state);
            if waits && let Some(own) = self.exits(state, &bytes) {
                (self.kinds[state], *exits) = (Kind::Waiting, own);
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
        let (mut numbers, mut free, mut firsts) = (vec![DEAD; self.kinds.len()], FIRST_ROW, [0; 5]);
        for kind in [Kind::Idle, Kind::Waiting, Kind::Busy, Kind::Matched] {
            firsts[kind as usize] = free;
            for (number, _) in numbers
                .iter_mut()
                .zip(&self.kinds)
                .filter(|state| *state.1 == kind)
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
            if self.kinds[state] == Kind::Waiting {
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
            states: self.kinds.len(),
        }
    }
}
