//! A lazy DFA that follows a graph back from the end of a text.
//!
//! A state has the outcomes of the nodes that read. A transition reads the character before the
//! position, and reports whether the attempt at the position runs out.

use alloc::vec::Vec;

use super::graph::Class;
use super::outcomes::{Classes, CodePoint, EDGE, Graph, INVALID, Outcomes, RUNS_OUT, rank};
use crate::automaton::id_map::{IdMap, hash};
use crate::size::capacity;
use crate::unicode::Encoding;

/// The bytes that the states may take. They are all dropped when that is used up.
const CAPACITY: usize = capacity(2 << 20);
/// They are not dropped while they are fewer, however large they are.
const FEWEST_STATES: usize = 32;

/// Where its row starts in the table. That is a multiple of eight.
pub(super) type State = u32;

/// No node runs out here, nor at any earlier position.
pub(super) const DEAD: State = 0;

/// The next state, and two bits for the attempt. It is never 0, which marks an unknown one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Transition(u32);

impl Transition {
    const UNKNOWN: Self = Self(0);

    #[inline(always)]
    fn new(next: State, attempt: Outcomes) -> Self {
        let (may, must) = (attempt & RUNS_OUT != 0, attempt == RUNS_OUT);
        Self(next | 4 | u32::from(must) << 1 | u32::from(may))
    }

    #[inline(always)]
    pub fn next(self) -> State {
        self.0 & !7
    }

    #[inline(always)]
    pub fn may_run_out(self) -> bool {
        self.0 & 1 != 0
    }

    #[inline(always)]
    pub fn must_run_out(self) -> bool {
        self.0 & 2 != 0
    }
}

/// A transition from a state to itself, which all but a few characters of one byte take.
#[derive(Clone, Copy, Debug)]
pub(super) struct SelfLoop {
    pub transition: Transition,
    exits: [u8; 3],
    /// The bit that marks a byte of a longer character, if there are such.
    wide: u8,
}

impl SelfLoop {
    #[inline]
    pub fn holds_for(&self, bytes: &[u8]) -> bool {
        let [a, b, c] = self.exits;
        let leaves =
            |&byte: &u8| u8::from((byte == a) | (byte == b) | (byte == c)) | byte & self.wide;
        bytes.iter().map(leaves).fold(0, |any, one| any | one) == 0
    }
}

#[derive(Clone, Copy, Debug)]
struct StateFacts {
    rank: u32,
    /// `None` until it is asked for.
    self_loop: Option<Option<SelfLoop>>,
}

#[derive(Debug)]
pub(super) struct Dfa {
    graph: Graph,
    encoding: Encoding,
    /// The column of each character of one byte. The graph cannot tell those of one column apart.
    columns: [u8; 256],
    /// A row of the table has two to this power of cells.
    row_bits: u32,
    table: Vec<Transition>,
    /// The transitions for all other characters, by state and code.
    wide: IdMap,
    states: Vec<StateFacts>,
    /// The outcomes of each state, one after another.
    keys: Vec<Outcomes>,
    /// Each state under the hash of its outcomes, or the next free number after that.
    by_key: IdMap,
    earlier: Vec<Outcomes>,
}

impl Dfa {
    #[inline]
    pub fn new(graph: &[u8], classes: &Classes, encoding: Encoding) -> Self {
        let graph = Graph::new(graph);
        let (columns, count) = columns(&graph, classes, narrow_codes(encoding));
        let mut dfa = Self {
            graph,
            encoding,
            columns,
            row_bits: count.max(8).next_power_of_two().ilog2(),
            table: Vec::new(),
            wide: IdMap::default(),
            states: Vec::new(),
            keys: Vec::new(),
            by_key: IdMap::default(),
            earlier: Vec::new(),
        };
        dfa.clear();
        dfa
    }

    /// The state in which every node that reads runs out.
    #[inline]
    pub fn at_end(&self) -> State {
        1 << self.row_bits
    }

    #[inline(always)]
    fn index(&self, state: State) -> usize {
        (state >> self.row_bits) as usize
    }

    #[inline]
    pub fn rank(&self, state: State) -> u32 {
        self.states[self.index(state)].rank
    }

    /// The transition for the character before `at`, and where that starts. No other state than the
    /// next one stays valid.
    #[inline(always)]
    pub fn step_back(
        &mut self,
        classes: &Classes,
        state: State,
        text: &[u8],
        at: usize,
    ) -> (Transition, usize) {
        match text.get(at.wrapping_sub(1)) {
            Some(&byte) if byte < 0x80 || self.encoding == Encoding::Bytes => {
                match self.table[self.cell(state, byte)] {
                    Transition::UNKNOWN => {
                        (self.add_transition(classes, state, byte.into()), at - 1)
                    }
                    known => (known, at - 1),
                }
            }
            Some(_) => {
                let (code, start) = self
                    .encoding
                    .decode_last(text, at)
                    .unwrap_or((INVALID, at - 1));
                (self.wide_transition(classes, state, code), start)
            }
            None => (self.wide_transition(classes, state, EDGE), 0),
        }
    }

    #[inline(always)]
    fn cell(&self, state: State, byte: u8) -> usize {
        state as usize + usize::from(self.columns[usize::from(byte)])
    }

    #[inline]
    fn wide_transition(&mut self, classes: &Classes, state: State, code: CodePoint) -> Transition {
        match self.wide.get(wide_key(state, code)) {
            Some(known) => Transition(known),
            None => self.add_transition(classes, state, code),
        }
    }

    #[cold]
    #[inline]
    fn add_transition(&mut self, classes: &Classes, state: State, code: CodePoint) -> Transition {
        let attempt = self.work_out(classes, state, code);
        let is_full = self.is_full();
        if is_full {
            self.clear();
        }
        let transition = Transition::new(self.intern_earlier(), attempt);
        match code {
            _ if is_full => {}
            _ if code < narrow_codes(self.encoding) as CodePoint => {
                let cell = self.cell(state, code as u8);
                self.table[cell] = transition;
            }
            _ => self.wide.insert(wide_key(state, code), transition.0),
        }
        transition
    }

    /// Gives the outcomes of the attempt, and leaves those of the next state in `earlier`.
    #[inline]
    fn work_out(&mut self, classes: &Classes, state: State, code: CodePoint) -> Outcomes {
        let width = self.graph.width();
        let here = &self.keys[self.index(state) * width..][..width];
        (self.graph).step_back(classes, (here, code), &mut self.earlier)
    }

    #[inline]
    fn is_earlier(&self, state: State) -> bool {
        self.keys[self.index(state) * self.graph.width()..].starts_with(&self.earlier)
    }

    #[inline]
    fn is_full(&self) -> bool {
        let size = self.keys.len() + size_of_val(&self.table[..]) + size_of_val(&self.states[..]);
        let maps = self.wide.size() + self.by_key.size();
        size + maps > CAPACITY && (self.states.len() >= FEWEST_STATES || maps > CAPACITY)
    }

    /// Leaves [`DEAD`] and the state at the end.
    #[inline]
    fn clear(&mut self) {
        self.wide.clear();
        self.by_key.clear();
        self.table.clear();
        self.states.clear();
        self.keys.clear();
        self.keys.resize(2 * self.graph.width(), RUNS_OUT);
        self.add_row(0);
        self.add_row(0);
    }

    #[inline]
    fn add_row(&mut self, rank: u32) {
        self.states.push(StateFacts {
            rank,
            self_loop: None,
        });
        (self.table).resize(self.states.len() << self.row_bits, Transition::UNKNOWN);
    }

    #[inline]
    fn intern_earlier(&mut self) -> State {
        if self.earlier.iter().fold(0, |all, one| all | one) & RUNS_OUT == 0 {
            return DEAD;
        }
        let mut number = hash(&self.earlier);
        while let Some(state) = self.by_key.get(number) {
            if self.is_earlier(state) {
                return state;
            }
            number = number.wrapping_add(1);
        }
        let state = self.table.len() as State;
        self.by_key.insert(number, state);
        self.keys.extend_from_slice(&self.earlier);
        self.add_row(rank(&self.earlier));
        state
    }

    /// How a scan can pass over text in this state, as that of `<[^>]*>` does until it meets a bracket.
    #[inline]
    pub fn self_loop(&mut self, classes: &Classes, state: State) -> Option<SelfLoop> {
        let index = self.index(state);
        if self.states[index].self_loop.is_none() {
            self.states[index].self_loop = Some(self.find_stay(classes, state));
        }
        self.states[index].self_loop?
    }

    #[cold]
    #[inline]
    fn find_stay(&mut self, classes: &Classes, state: State) -> Option<SelfLoop> {
        let (mut usual, mut exits, mut stays) = (None, Vec::new(), [None; 256]);
        for code in 0..narrow_codes(self.encoding) {
            let is_usual = *stays[usize::from(self.columns[code])].get_or_insert_with(|| {
                let transition =
                    Transition::new(state, self.work_out(classes, state, code as CodePoint));
                self.is_earlier(state) && *usual.get_or_insert(transition) == transition
            });
            exits.extend((!is_usual).then_some(code as u8));
            if exits.len() > 3 {
                return None;
            }
        }
        // With no exit, any byte can stand for one.
        exits.resize(3, exits.first().copied().unwrap_or(0xFF));
        Some(SelfLoop {
            transition: usual?,
            exits: *exits.first_chunk()?,
            wide: if self.encoding == Encoding::Bytes {
                0
            } else {
                0x80
            },
        })
    }
}

#[inline(always)]
fn wide_key(state: State, code: CodePoint) -> u64 {
    u64::from(state) << 32 | u64::from(code)
}

/// How many characters take one byte.
#[inline(always)]
fn narrow_codes(encoding: Encoding) -> usize {
    match encoding {
        Encoding::Bytes => 256,
        Encoding::Utf8 | Encoding::Utf16 => 128,
    }
}

/// The column of each of the first codes, and the number of columns.
#[inline]
fn columns(graph: &Graph, classes: &Classes, codes: usize) -> ([u8; 256], usize) {
    let (mut columns, mut count) = ([0; 256], 1);
    let (mut is_alone, mut seen) = ([false; 256], Vec::new());
    for class in graph.classes() {
        match class {
            Class::Code(code) if (code as usize) < codes => is_alone[code as usize] = true,
            Class::Code(_) | Class::Anything | Class::Edge => {}
            Class::Set(_) | Class::OfInputs if seen.contains(&class) => {}
            Class::Set(_) | Class::OfInputs => {
                seen.push(class);
                count = renumber(&mut columns[..codes], |code, column| {
                    2 * column + usize::from(classes.contains(class, code as CodePoint))
                });
            }
        }
    }
    if is_alone.contains(&true) {
        count = renumber(&mut columns[..codes], |code, column| match is_alone[code] {
            true => 256 + code,
            false => column,
        });
    }
    (columns, count)
}

/// Gives two codes one column if they have one key, which is below 512. Returns the number of columns.
#[inline(always)]
fn renumber(columns: &mut [u8], key: impl Fn(usize, usize) -> usize) -> usize {
    let (mut numbers, mut count) = ([None; 512], 0);
    for (code, column) in columns.iter_mut().enumerate() {
        *column = *numbers[key(code, usize::from(*column))].get_or_insert_with(|| {
            count += 1;
            (count - 1) as u8
        });
    }
    count
}
