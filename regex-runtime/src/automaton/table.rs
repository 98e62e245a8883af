//! A DFA's table, as the scans read it.
//!
//! A state is the offset of its row in bytes, which a processor adds to an address soonest.
//! A row has a cell for each column of the alphabet, which holds
//! the next state, and then one more. A cell is a little-endian `u32`.
//!
//! The states are in this order: [`UNKNOWN`], [`DEAD`], the idle ones, the waiting ones, the rest. In
//! an idle state no match is under way, so a scan can ask the prefilter. A waiting one changes only
//! at the [`EXITS`] bytes in its last cell, so a scan can look for those. A state
//! reports a match if its row starts at an odd cell, and then its last cell has the pattern's id.

use super::{Alphabet, Symbol};
use crate::search::Goal;

pub type State = u32;

/// The bytes in a cell.
pub const CELL: usize = 4;

/// A transition that has not been worked out yet.
pub const UNKNOWN: State = 0;
/// The state from which no match can be reached. It has no row.
pub const DEAD: State = 2 * CELL as State;
pub const FIRST_ROW: State = 4 * CELL as State;
pub const EXITS: usize = 3;

#[inline(always)]
pub const fn is_match(state: State) -> bool {
    state & CELL as State != 0
}

/// The first place for a row at or after `free`.
pub const fn next_row(free: usize, reports_match: bool) -> State {
    (free + CELL * (is_match(free as State) != reports_match) as usize) as State
}

#[inline(always)]
pub fn read_cell(cells: &[u8], offset: usize) -> u32 {
    u32::from_le_bytes(cells[offset..offset + CELL].as_chunks().0[0])
}

pub fn write_cell(cells: &mut [u8], state: State, column: usize, value: u32) {
    cells[state as usize + CELL * column..][..CELL].copy_from_slice(&value.to_le_bytes());
}

/// What a scan looks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub enum Entry {
    /// Forwards: the preferred match at the first position that has any.
    Anywhere,
    /// Forwards: the preferred match that starts here and meets the goal.
    Here(Goal),
    /// The same where `\G` matches.
    AtOrigin(Goal),
    /// Backwards: the matches that end here.
    EndingHere,
    /// Backwards: the matches that end here or earlier.
    EndingAnywhere,
}

/// A lazy DFA has spent more on building states than it was allowed to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thrashing;

#[derive(Clone, Copy, Debug)]
pub struct Table<'t> {
    pub cells: &'t [u8],
    /// A cell for each class of the symbol that a scan has behind it: the state to start in.
    pub starts: &'t [u8],
    pub first_waiting: State,
    pub first_busy: State,
}

/// The DFAs of an ordinary search, built by the macro.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'t> {
    /// It starts in [`Entry::Anywhere`], unless the pattern is anchored.
    pub forward: Table<'t>,
    /// It starts in [`Entry::EndingHere`]. An anchored pattern has none.
    pub reverse: Option<Table<'t>>,
}

/// A table, and the way to what it lacks.
pub trait Dfa {
    fn table(&self) -> Table<'_>;

    /// The state to start in, with a symbol of this class behind the scan.
    fn start(&mut self, entry: Entry, class: u8) -> State;

    /// The next state. Every other state may have become invalid.
    fn next(&mut self, state: State, symbol: Symbol) -> Result<State, Thrashing>;

    /// Notes that the table has served for this many bytes.
    fn served(&mut self, bytes: usize);
}

impl Table<'_> {
    #[inline(always)]
    pub fn cell(&self, state: State, column: usize) -> u32 {
        read_cell(self.cells, state as usize + CELL * column)
    }

    #[inline(always)]
    pub fn last_cell(&self, state: State, alphabet: &Alphabet) -> u32 {
        self.cell(state, alphabet.columns())
    }
}

/// A table that the macro built lacks nothing, and has one entry.
impl Dfa for &Table<'_> {
    #[inline(always)]
    fn table(&self) -> Table<'_> {
        **self
    }

    #[inline(always)]
    fn start(&mut self, _: Entry, class: u8) -> State {
        read_cell(self.starts, CELL * usize::from(class))
    }

    #[inline(always)]
    fn next(&mut self, state: State, symbol: Symbol) -> Result<State, Thrashing> {
        Ok(self.cell(state, symbol))
    }

    #[inline(always)]
    fn served(&mut self, _: usize) {}
}
