//! The determiniser. It works out one transition at a time.
//!
//! Going forwards, a state lists the nodes at which paths stand, in the order in which a backtracker
//! would try them. When a path matches, the later ones are dropped, since the backtracker would never
//! reach them. So is a path that can match only where an earlier one does. With several patterns, the
//! NFA's [`Preference`] says how far that holds between them.
//!
//! Going backwards, a state is the set of nodes that can read the next character and then go on to
//! a match. It reports a match where one can start.

mod packed;
mod states;

use alloc::vec::Vec;

pub(super) use self::packed::unpack;
use self::states::Seeds;
pub(super) use self::states::{Header, States};
use super::closure::{Closure, Position, Visited};
use super::nfa::Graph;
use super::table::{DEAD, State, UNKNOWN, write_cell};
use super::{
    Automaton, Dfa, Entry, Nfa, Node, NodeId, Preference, Symbol, Table, Thrashing, owner, symbol,
};
use crate::search::Goal;

/// What a transition costs besides its visits to nodes.
const WORK_PER_TRANSITION: u64 = 16;
/// States that pack well can take long to fill a table. Work beyond this counts as thrashing does.
const FREE_WORK: u64 = 1 << 24;
/// Under [`Preference::All`], the id that a state reports when several patterns match. Its list then
/// starts with a number for each: this one, less the pattern's id. No node is near that.
const SEVERAL: u32 = u32::MAX - 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Backward,
}

/// What the lazy DFAs of one NFA share.
#[derive(Debug)]
pub(super) struct Workspace {
    pub graph: Graph,
    pub closure: Closure,
    reached: Visited,
    /// The nodes that read, in the closure that was worked out last, and the pattern that matched
    /// there. A state's transitions have few closures among them.
    reads: Vec<NodeId>,
    matched: Option<u32>,
    closed: Option<(Direction, State, Position, bool)>,
    pub nodes: Vec<NodeId>,
    pending: Vec<NodeId>,
    key: Vec<u8>,
    /// The work that thrashing has cost, and how much it may cost.
    pub waste: u64,
    pub most_waste: u64,
    /// Whether the next clearing is free, since other searches filled the table.
    pub forgives: bool,
}

impl Workspace {
    pub fn new(nfa: &Nfa) -> Self {
        let graph = Graph::new(nfa);
        Self {
            closure: Closure::new(&graph),
            reached: Visited::new(&graph),
            graph,
            reads: Vec::new(),
            matched: None,
            closed: None,
            nodes: Vec::new(),
            pending: Vec::new(),
            key: Vec::new(),
            waste: 0,
            most_waste: u64::MAX,
            forgives: false,
        }
    }
}

/// A DFA that builds its states as a scan needs them.
#[derive(Debug)]
pub struct Lazy<'a> {
    pub(super) automaton: &'a Automaton<'a>,
    pub(super) direction: Direction,
    pub(super) states: &'a mut States,
    pub(super) workspace: &'a mut Workspace,
}

impl Dfa for Lazy<'_> {
    #[inline(always)]
    fn table(&self) -> Table<'_> {
        Table {
            cells: &self.states.cells,
            starts: &[],
            first_waiting: self.states.first_busy,
            first_busy: self.states.first_busy,
        }
    }

    #[inline(always)]
    fn start(&mut self, entry: Entry, class: u8) -> State {
        let index = usize::from(class) * ENTRIES + index_of(entry);
        match self.states.starts.get(index) {
            Some(&state) if state != UNKNOWN => state,
            _ => self.add_start(entry, class, index),
        }
    }

    #[inline(always)]
    fn next(&mut self, state: State, symbol: Symbol) -> Result<State, Thrashing> {
        if symbol < symbol::MOST_COLUMNS {
            let next = self.table().cell(state, symbol);
            if next != UNKNOWN {
                return Ok(next);
            }
        }
        self.add_transition(state, symbol)
    }

    #[inline(always)]
    fn served(&mut self, bytes: usize) {
        self.states.served += bytes as u64;
    }
}

const ENTRIES: usize = 16;

#[inline(always)]
fn index_of(entry: Entry) -> usize {
    let (kind, goal) = match entry {
        Entry::Anywhere => (0, Goal::Any),
        Entry::Here(goal) => (1, goal),
        Entry::AtOrigin(goal) => (2, goal),
        Entry::EndingHere => (3, Goal::Any),
        Entry::EndingAnywhere => (4, Goal::Any),
    };
    3 * kind + goal as usize
}

impl Lazy<'_> {
    /// The nodes that it has visited since it was last cleared.
    pub fn work(&self) -> u64 {
        self.states.work
    }

    /// The nodes at which the paths of a state stand, if it reports no match.
    #[inline]
    pub fn nodes(&mut self, state: State) -> &[NodeId] {
        let (_, packed) = Header::read(self.states.key(state));
        unpack(packed, &mut self.workspace.nodes);
        &self.workspace.nodes
    }

    /// Visits the patterns whose match a state reports, in order.
    #[inline]
    pub fn each_match(&mut self, state: State, mut visit: impl FnMut(u32)) {
        let reported = self.table().last_cell(state, &self.automaton.alphabet);
        if reported != SEVERAL {
            return visit(reported);
        }
        for &node in self.nodes(state).iter().take_while(|&&id| is_report(id)) {
            visit(SEVERAL - node);
        }
    }

    /// The state with a key that [`States::key`] gave, perhaps before a clearing.
    pub(super) fn restore(&mut self, key: &[u8]) -> State {
        self.states.intern(key)
    }

    #[cold]
    fn add_start(&mut self, entry: Entry, class: u8, index: usize) -> State {
        if self.states.cells.is_empty() {
            self.clear();
        }
        let mut header = Header {
            class,
            ..Header::PLAIN
        };
        let mut nodes = &[][..];
        match entry {
            Entry::Anywhere | Entry::EndingAnywhere => header.seeds = Seeds::Everywhere,
            Entry::EndingHere => header.seeds = Seeds::Here,
            Entry::Here(goal) | Entry::AtOrigin(goal) => {
                header.goal = goal;
                header.is_origin = entry != Entry::Here(goal) && self.automaton.nfa.has_origin;
                nodes = core::slice::from_ref(&self.automaton.nfa.start);
            }
        }
        header.write(nodes, &mut self.workspace.key);
        let state = self.states.intern(&self.workspace.key);
        if self.states.starts.len() <= index {
            self.states.starts.resize(index + 1, UNKNOWN);
        }
        self.states.starts[index] = state;
        state
    }

    fn clear(&mut self) {
        let alphabet = &self.automaton.alphabet;
        self.states.clear(alphabet.columns());
        self.workspace.closed = None;
        if self.direction == Direction::Forward {
            let mut key = Vec::new();
            let classes = alphabet.sides.iter().step_by(2);
            for class in 0..=classes.copied().max().unwrap_or(0) {
                let idle = Header {
                    seeds: Seeds::Everywhere,
                    class,
                    ..Header::PLAIN
                };
                idle.write(&[], &mut key);
                self.states.intern(&key);
            }
        }
        self.states.first_busy = self.states.cells.len() as State;
    }

    #[inline(never)]
    fn add_transition(&mut self, state: State, symbol: Symbol) -> Result<State, Thrashing> {
        let rare_key = u64::from(state) << 32 | symbol as u64;
        if symbol >= symbol::MOST_COLUMNS
            && let Some(next) = self.states.rare.get(rare_key)
        {
            return Ok(next);
        }
        let header = self.successor(state, symbol);
        let workspace = &mut *self.workspace;
        let work = WORK_PER_TRANSITION + core::mem::take(&mut workspace.closure.work);
        self.states.work += work;
        if self.states.work > FREE_WORK {
            workspace.waste += work;
        }
        let is_dead = workspace.nodes.is_empty() && header == Header::PLAIN;
        header.write(&workspace.nodes, &mut workspace.key);
        let is_full = self.states.is_full(self.automaton.capacity);
        if is_full {
            self.clear();
            if !core::mem::take(&mut self.workspace.forgives) {
                self.workspace.waste += self.states.thrashed.min(FREE_WORK);
            }
        }
        if self.workspace.waste > self.workspace.most_waste {
            return Err(Thrashing);
        }
        let next = match is_dead {
            true => DEAD,
            false => self.states.intern(&self.workspace.key),
        };
        match symbol {
            _ if is_full => {}
            symbol::MOST_COLUMNS.. => self.states.rare.insert(rare_key, next),
            _ => write_cell(&mut self.states.cells, state, symbol, next),
        }
        Ok(next)
    }

    /// The header of the next state. Its nodes are left in the workspace.
    fn successor(&mut self, state: State, symbol: Symbol) -> Header {
        let Automaton { alphabet, nfa, .. } = self.automaton;
        let (header, packed) = Header::read(self.states.key(state));
        let (before, after) = (alphabet.class_before(symbol), alphabet.class_after(symbol));
        let (class, before, after) = match self.direction {
            Direction::Forward => (before, header.class, after),
            Direction::Backward => (after, before, header.class),
        };
        let position = Position {
            before,
            after,
            is_origin: header.is_origin,
        };
        let accepts = match header.goal {
            Goal::Any => true,
            Goal::NotEmpty => false,
            Goal::Whole => symbol == symbol::EDGE,
        };
        let workspace = &mut *self.workspace;
        let closed = Some((self.direction, state, position, accepts));
        if workspace.closed != closed {
            workspace.closed = closed;
            unpack(packed, &mut workspace.nodes);
            workspace.reads.clear();
            workspace.closure.visited.clear();
            workspace.matched = match self.direction {
                Direction::Forward => workspace.close_forward(nfa, header.seeds, position, accepts),
                Direction::Backward => workspace.close_backward(nfa, header.seeds, position),
            };
        }
        workspace.read(nfa, self.direction, symbol);

        let matched = workspace.matched;
        let goes_on = header.seeds == Seeds::Everywhere
            && (matched.is_none()
                || self.direction == Direction::Backward
                || matches!(nfa.preference, Preference::All));
        if workspace.nodes.is_empty() && !goes_on {
            return Header {
                matched,
                ..Header::PLAIN
            };
        }
        Header {
            seeds: if goes_on {
                Seeds::Everywhere
            } else {
                Seeds::None
            },
            goal: if header.goal == Goal::Whole {
                Goal::Whole
            } else {
                Goal::Any
            },
            is_origin: false,
            class,
            matched,
        }
    }
}

#[inline(always)]
fn is_report(node: NodeId) -> bool {
    node > SEVERAL / 2
}

impl Workspace {
    /// Fills `reads` from `nodes`, and returns the first pattern that matches, or [`SEVERAL`].
    fn close_forward(
        &mut self,
        nfa: &Nfa,
        seeds: Seeds,
        position: Position,
        accepts: bool,
    ) -> Option<u32> {
        if seeds != Seeds::None {
            self.nodes.push(nfa.later_start);
        }
        let (mut first, mut latest) = (None, None);
        for &from in &self.nodes {
            let is_dropped = match nfa.preference {
                Preference::First => false,
                Preference::Each(ends) => latest.is_some() && latest == Some(owner(ends, from)),
                Preference::All => is_report(from),
            };
            let stops = |id, node| {
                self.reads.push(id);
                let matches = accepts && matches!(node, Node::Match);
                if matches && matches!(nfa.preference, Preference::All) {
                    first = Some(first.map_or(id, |_| SEVERAL));
                    return false;
                }
                matches
            };
            if !is_dropped
                && let Some(pattern) =
                    (self.closure).forward((nfa, &self.graph), position, from, stops)
            {
                (first, latest) = (first.or(Some(pattern)), Some(pattern));
                if matches!(nfa.preference, Preference::First) {
                    break;
                }
            }
        }
        first
    }

    /// Fills `reads` from `nodes`. Going backwards, the patterns are not told apart.
    fn close_backward(&mut self, nfa: &Nfa, seeds: Seeds, position: Position) -> Option<u32> {
        if seeds != Seeds::None {
            self.nodes.extend(0..nfa.patterns);
        }
        let mut starts = false;
        for &from in &self.nodes {
            starts |= self
                .closure
                .backward((nfa, &self.graph), position, from, &mut self.reads);
        }
        self.reads.sort_unstable();
        starts.then_some(0)
    }

    /// Fills `nodes` from the `reads` that take the symbol.
    fn read(&mut self, nfa: &Nfa, direction: Direction, symbol: Symbol) {
        self.nodes.clear();
        self.reached.clear();
        self.closure.work += self.reads.len() as u64;
        for &id in &self.reads {
            let Some(next) = nfa.after(self.graph.nodes[id as usize], symbol) else {
                continue;
            };
            if matches!(direction, Direction::Backward) {
                self.nodes.push(id);
            } else if self.reached.insert(next, 0) {
                self.nodes.push(next);
                self.pending.push(next);
                while let Some(stronger) = self.pending.pop() {
                    for &twin in self.graph.twins.of(stronger) {
                        self.closure.work += 1;
                        if self.reached.insert(twin, 0) {
                            self.pending.push(twin);
                        }
                    }
                }
            }
        }
        if matches!(nfa.preference, Preference::All) {
            self.put_in_order(nfa);
        }
    }

    /// Where no path is preferred, one order for the nodes keeps equal states from being told apart.
    fn put_in_order(&mut self, nfa: &Nfa) {
        if self.matched == Some(SEVERAL) {
            for &id in self.reads.iter().filter(|&&id| id < nfa.patterns) {
                self.nodes.push(SEVERAL - id);
            }
        }
        self.nodes.sort_unstable();
        self.nodes.reverse();
    }
}
