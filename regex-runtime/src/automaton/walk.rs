//! Finds the groups of a match without backtracking.
//!
//! The reverse DFA tells which nodes are viable at each position. A walk goes forwards through the
//! NFA, and at each fork takes the first way that leads to a viable node. That is the path on which a
//! backtracker would succeed. The method is that of Kearns (1991), and of Frisch and Cardelli (2004).

use alloc::vec::Vec;

use super::closure::Position;
use super::id_map::IdMap;
use super::lazy::{Header, unpack};
use super::table::State;
use super::viable::Viable;
use super::{Entry, Found, Lazy, Node, NodeId, Thrashing};
use crate::search::{Capture, Goal, UNSET};

/// The moves may take this share of the capacity of a DFA.
const SHARE_OF_CAPACITY: usize = 4;
/// Stands for the node of a move where none is viable.
const NO_MOVE: NodeId = NodeId::MAX;

/// The groups of a match.
#[derive(Debug, Default)]
pub struct Captured {
    /// The start and the end of each group, or [`UNSET`].
    pub pairs: Vec<[usize; 2]>,
    /// Every capture of the `repeated` groups.
    pub history: Vec<Capture>,
}

#[derive(Debug, Default)]
pub(super) struct Walker {
    pub viable: Viable,
    pub captured: Captured,
    /// Where each group that is open started, the innermost last.
    open: Vec<usize>,
    /// A move leads from a node to the next that reads or matches. It is that node, a count, and
    /// then that many nodes on the way which change groups.
    moves: Vec<NodeId>,
    /// One more than the place of each move, by all that decides it, in this generation of the DFA.
    known: IdMap,
    generation: u64,
}

/// What decides a move, besides the state of the reverse DFA.
#[derive(Clone, Copy)]
struct MoveKey {
    node: NodeId,
    class_before: u8,
    is_origin: bool,
    refuses_match: bool,
}

impl Walker {
    /// The preferred match at `start` among those that `viable` knows of. `entry` is as a forward
    /// scan would take it.
    pub fn walk(
        &mut self,
        dfa: &mut Lazy,
        text: &[u8],
        start: usize,
        entry: Entry,
    ) -> Result<Option<Found>, Thrashing> {
        let (alphabet, nfa) = (&dfa.automaton.alphabet, &dfa.automaton.nfa);
        let mut departure = MoveKey {
            node: if entry == Entry::Anywhere {
                nfa.later_start
            } else {
                nfa.start
            },
            class_before: alphabet.class_before(alphabet.before(text, start).0),
            is_origin: matches!(entry, Entry::AtOrigin(_)),
            refuses_match: matches!(
                entry,
                Entry::Here(Goal::NotEmpty) | Entry::AtOrigin(Goal::NotEmpty)
            ),
        };
        let mut at = start;
        loop {
            let state = self.viable.state_at(dfa, text, at)?;
            let place = self.move_from(dfa, state, departure);
            let (id, count) = (self.moves[place], self.moves[place + 1] as usize);
            if id == NO_MOVE {
                return Ok(None);
            }
            if at == start {
                self.captured.pairs.fill([UNSET; 2]);
                self.captured.history.clear();
                self.open.clear();
            }
            let nodes = &dfa.workspace.graph.nodes;
            for index in place + 2..place + 2 + count {
                self.save(nodes[self.moves[index] as usize], at);
            }
            let (Node::Symbol { next, .. } | Node::Set { next, .. }) = nodes[id as usize] else {
                self.captured.pairs[0] = [start, at];
                return Ok(Some(Found {
                    span: start..at,
                    pattern: id,
                }));
            };
            let symbol;
            (symbol, at) = alphabet.at(text, at);
            departure = MoveKey {
                node: next,
                class_before: alphabet.class_before(symbol),
                is_origin: false,
                refuses_match: false,
            };
        }
    }

    fn save(&mut self, node: Node, at: usize) {
        let Captured { pairs, history } = &mut self.captured;
        match node {
            Node::Open { .. } => self.open.push(at),
            Node::Close { group, .. } => {
                pairs[group as usize] = [self.open.pop().unwrap_or(at), at]
            }
            Node::Unset { group, .. } => pairs[group as usize] = [UNSET; 2],
            Node::Record { group, .. } => {
                let (group, [start, end]) = (group as usize, pairs[group as usize]);
                history.push(Capture {
                    group,
                    span: start..end,
                });
            }
            _ => unreachable!("no other node changes a group"),
        }
    }

    /// The place of a move in `moves`.
    #[inline(always)]
    fn move_from(&mut self, dfa: &mut Lazy, state: State, departure: MoveKey) -> usize {
        let key = u64::from(state) << 32
            | u64::from(departure.node) << 7
            | u64::from(departure.class_before) << 2
            | u64::from(departure.is_origin) << 1
            | u64::from(departure.refuses_match);
        match self.known.get(key) {
            Some(place) if self.generation == dfa.states.generation => place as usize - 1,
            _ => self.add_move(dfa, state, departure, key),
        }
    }

    #[inline(never)]
    fn add_move(&mut self, dfa: &mut Lazy, state: State, departure: MoveKey, key: u64) -> usize {
        let size = self.known.size() + size_of_val(&self.moves[..]);
        if self.generation != dfa.states.generation
            || size > dfa.automaton.capacity / SHARE_OF_CAPACITY
        {
            self.known.clear();
            self.moves.clear();
            self.generation = dfa.states.generation;
        }
        let (header, packed) = Header::read(dfa.states.key(state));
        let workspace = &mut *dfa.workspace;
        unpack(packed, &mut workspace.nodes);
        let position = Position {
            before: departure.class_before,
            after: header.class,
            is_origin: departure.is_origin,
        };
        let is_viable = |id, node| match node {
            Node::Match => header.has_seeds() && !departure.refuses_match,
            _ => workspace.nodes.binary_search(&id).is_ok(),
        };
        let (closure, graph) = (
            &mut workspace.closure,
            (&dfa.automaton.nfa, &workspace.graph),
        );
        closure.visited.clear();
        let found = closure.forward(graph, position, departure.node, is_viable);
        closure.work = 0;
        let place = self.moves.len();
        self.moves
            .extend([found.unwrap_or(NO_MOVE), closure.saves.len() as u32]);
        self.moves.extend_from_slice(&closure.saves);
        self.known.insert(key, place as u32 + 1);
        place
    }
}
