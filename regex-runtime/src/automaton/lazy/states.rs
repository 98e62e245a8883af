//! The states of one lazy DFA: a table that grows, and is cleared when it is full.

use alloc::vec::Vec;

use super::packed::pack;
use crate::automaton::id_map::{IdMap, hash};
use crate::automaton::table::{CELL, FIRST_ROW, State, UNKNOWN, next_row, read_cell};
use crate::automaton::{NodeId, varint};
use crate::search::Goal;

/// A table is not cleared with fewer states, however large they are.
const FEWEST_STATES: usize = 48;
/// A DFA thrashes if it visits more nodes than this for each byte that it serves between two
/// clearings. It then spends more time on building states than on reading.
const MOST_WORK_PER_BYTE: u64 = 2;
/// After its columns a row has the pattern's id, and the start and the end of its key.
const EXTRA_CELLS: usize = 3;

/// Where else paths begin, besides those under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::automaton) enum Seeds {
    None,
    /// At the position of the state.
    Here,
    /// There, and at each position that follows.
    Everywhere,
}

/// What a state stands for, besides its nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::automaton) struct Header {
    pub seeds: Seeds,
    pub goal: Goal,
    pub is_origin: bool,
    /// The class of the symbol that was read last.
    pub class: u8,
    /// The pattern that matched before that symbol.
    pub matched: Option<u32>,
}

impl Header {
    pub const PLAIN: Self = Self {
        seeds: Seeds::None,
        goal: Goal::Any,
        is_origin: false,
        class: 0,
        matched: None,
    };

    pub fn has_seeds(self) -> bool {
        self.seeds != Seeds::None
    }

    /// Replaces `key` by that of the state with this header and these nodes.
    pub fn write(self, nodes: &[NodeId], key: &mut Vec<u8>) {
        key.clear();
        key.push(self.seeds as u8 | (self.goal as u8) << 2 | (self.is_origin as u8) << 4);
        key.push(self.class);
        varint::write(key, self.matched.map_or(0, |pattern| pattern + 1));
        pack(nodes, key);
    }

    /// The header of a key, and its nodes, which are still packed.
    #[inline]
    pub fn read(key: &[u8]) -> (Self, &[u8]) {
        let (flags, mut rest) = (key[0] as usize, &key[2..]);
        let header = Self {
            seeds: [Seeds::None, Seeds::Here, Seeds::Everywhere][flags & 3],
            goal: [Goal::Any, Goal::NotEmpty, Goal::Whole][flags >> 2 & 3],
            is_origin: flags >> 4 != 0,
            class: key[1],
            matched: varint::read(&mut rest).checked_sub(1),
        };
        (header, rest)
    }
}

#[derive(Debug, Default)]
pub(in crate::automaton) struct States {
    pub cells: Vec<u8>,
    columns: usize,
    keys: Vec<u8>,
    /// Each state under the hash of its key, or the next free number after that.
    by_key: IdMap,
    count: usize,
    /// The transitions for symbols that have no column.
    pub rare: IdMap,
    /// For each entry and class, the state to start in.
    pub starts: Vec<State>,
    pub first_busy: State,
    /// Counts the clearings, each of which makes every state invalid.
    pub generation: u64,
    /// The nodes visited and the bytes served since the last clearing.
    pub work: u64,
    pub served: u64,
    /// The same before the last clearing, if the DFA thrashed then.
    pub thrashed: u64,
    served_then: u64,
}

impl States {
    /// Drops every state. The caller adds the idle ones first.
    pub fn clear(&mut self, columns: usize) {
        self.cells.clear();
        self.cells.resize(FIRST_ROW as usize, 0);
        self.keys.clear();
        self.by_key.clear();
        self.rare.clear();
        self.starts.fill(UNKNOWN);
        self.thrashed = match self.work / MOST_WORK_PER_BYTE > self.served {
            true => self.work,
            false => 0,
        };
        self.served_then = self.served;
        (self.columns, self.count, self.work, self.served) = (columns, 0, 0, 0);
        self.generation += 1;
    }

    pub fn is_full(&self, capacity: usize) -> bool {
        let size = self.cells.len() + self.keys.len();
        self.count >= FEWEST_STATES && size + self.by_key.size() + self.rare.size() > capacity
    }

    /// The nodes that it has lately visited for each byte, if it thrashes.
    #[inline]
    pub fn thrashing(&self) -> Option<u64> {
        if self.thrashed == 0 {
            return None;
        }
        let work = (self.thrashed + self.work) / (self.served_then + self.served).max(1);
        (work >= MOST_WORK_PER_BYTE).then_some(work)
    }

    pub fn key(&self, state: State) -> &[u8] {
        let cell = |index| read_cell(&self.cells, state as usize + CELL * (self.columns + index));
        &self.keys[cell(1) as usize..cell(2) as usize]
    }

    /// The state with this key, which is added if it is new.
    pub fn intern(&mut self, key: &[u8]) -> State {
        let mut number = hash(key);
        while let Some(state) = self.by_key.get(number) {
            if self.key(state) == key {
                return state;
            }
            number = number.wrapping_add(1);
        }
        let matched = Header::read(key).0.matched;
        let state = next_row(self.cells.len(), matched.is_some());
        self.cells
            .resize(state as usize + CELL * self.columns, UNKNOWN as u8);
        let start = self.keys.len() as u32;
        self.keys.extend_from_slice(key);
        let extra: [u32; EXTRA_CELLS] = [matched.unwrap_or(0), start, self.keys.len() as u32];
        self.cells
            .extend_from_slice(extra.map(u32::to_le_bytes).as_flattened());
        self.by_key.insert(number, state);
        self.count += 1;
        state
    }
}
