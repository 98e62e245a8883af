//! Makes a graph deterministic.
//!
//! A state lists the nodes at which paths stand, in the order in which a backtracker would try them.
//! When a path matches, the later ones are dropped, since the backtracker would never reach them.
//! So is a path that can match only where an earlier one does.

use regex_typed_runtime::automaton::{DEAD, symbol};

use super::alphabet::{Alphabet, Symbols};
use super::graph::{Graph, Node, NodeId};
use super::states::{Kind, States};
use crate::ordered::{Map, sort_by};

/// A table takes two bytes for each.
const MOST_CELLS: usize = 16_000;
/// The visits to nodes and paths. The macro runs unoptimised, where these take some 10 ms.
const MOST_WORK: usize = 150_000;

/// Which match a table reports last.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    PreferredHere,
    /// The preferred one at the first position that has any.
    FirstAnywhere,
    LongestHere,
}

/// Whether a match can still start at a later position.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Starts {
    Open,
    Closed,
}

#[derive(Clone)]
struct State {
    paths: Vec<NodeId>,
    /// The lowest symbol that no test tells from the one just read.
    behind: u8,
    starts: Starts,
    kind: Kind,
}

pub(super) fn table(graph: &Graph, alphabet: &Alphabet, goal: Goal) -> Option<States> {
    let mut builder = Builder {
        graph,
        goal,
        all: alphabet.all(),
        alike: alike_behind(graph, alphabet),
        states: Vec::new(),
        numbers: Map::new(),
        work: 0,
    };
    builder.number(Vec::new(), 0, Starts::Closed, Kind::Busy);
    let mut starts = Vec::new();
    for symbol in 0..alphabet.len() as u32 {
        starts.push(match goal {
            _ if symbol == symbol::CONTINUATION.into() => DEAD,
            Goal::FirstAnywhere => builder.number(Vec::new(), symbol, Starts::Open, Kind::Busy),
            _ => builder.number(vec![graph.start], symbol, Starts::Closed, Kind::Busy),
        });
    }
    let mut rows = Vec::new();
    while rows.len() < builder.states.len() * starts.len() {
        if builder.work > MOST_WORK || builder.states.len() * starts.len() > MOST_CELLS {
            return None;
        }
        let state = rows.len() / starts.len();
        rows.resize(rows.len() + starts.len(), state);
        builder.fill(state, &mut rows[state * starts.len()..]);
    }
    let kinds = builder.states.iter().map(|state| state.kind).collect();
    Some(States {
        kinds,
        starts,
        rows,
    })
}

/// For each symbol, those that no test tells from it once it has been read.
fn alike_behind(graph: &Graph, alphabet: &Alphabet) -> Vec<Symbols> {
    let mut alike = vec![Symbols::MAX; alphabet.len()];
    for node in &graph.nodes {
        if let Node::Test([a, b], _) = *node {
            for (symbol, alike) in alike.iter_mut().enumerate() {
                *alike &= side_of(a.0, 1 << symbol) & side_of(b.0, 1 << symbol);
            }
        }
    }
    alike
}

/// The set or its complement, whichever holds the symbol.
fn side_of(set: Symbols, symbol: Symbols) -> Symbols {
    if set & symbol == 0 { !set } else { set }
}

struct Builder<'g> {
    graph: &'g Graph,
    goal: Goal,
    all: Symbols,
    alike: Vec<Symbols>,
    states: Vec<State>,
    numbers: Map<Vec<u8>, usize>,
    work: usize,
}

impl Builder<'_> {
    /// The number of a state, which is added if it is new. `kind` is `Matched` or `Busy`.
    fn number(&mut self, paths: Vec<NodeId>, read: u32, starts: Starts, kind: Kind) -> usize {
        let behind = self.alike[read as usize].trailing_zeros() as u8;
        let (behind, kind) = match (paths.is_empty(), starts, kind) {
            (true, Starts::Open, _) => (behind, Kind::Idle),
            (true, Starts::Closed, Kind::Matched) => (0, kind),
            (true, Starts::Closed, _) => (0, Kind::Dead),
            (false, ..) => (behind, kind),
        };
        let mut key = Vec::with_capacity(3 + 2 * paths.len());
        key.extend_from_slice(&[behind, starts as u8, kind as u8]);
        for path in &paths {
            key.extend_from_slice(&path.to_le_bytes());
        }
        self.work += 30 + paths.len();
        let number = *self.numbers.get_or_insert(key, || self.states.len());
        if number == self.states.len() {
            self.states.push(State {
                paths,
                behind,
                starts,
                kind,
            });
        }
        number
    }

    /// Writes the state's successor for each symbol.
    fn fill(&mut self, state: usize, row: &mut [usize]) {
        let state = self.states[state].clone();
        let mut walk = Walk {
            nodes: &self.graph.nodes,
            weaker: &self.graph.weaker,
            goal: self.goal,
            behind: 1 << state.behind,
            seen: vec![0; self.graph.nodes.len()],
            reached: vec![0; self.graph.nodes.len()],
            onward: Vec::new(),
            matched: 0,
            visits: 0,
        };
        for &path in &state.paths {
            walk.visit(path, 0, self.all);
        }
        if state.starts == Starts::Open {
            walk.visit(self.graph.start, 0, self.all);
        }
        self.work += walk.visits;
        if self.goal == Goal::LongestHere {
            // States that differ only in their order become one. Stronger twins come first.
            sort_by(&mut walk.onward, |a, b| b.0.cmp(&a.0));
        }
        let mut left = self.all;
        while left != 0 {
            let symbol = left.trailing_zeros();
            let mut same = left & self.alike[symbol as usize] & side_of(walk.matched, 1 << symbol);
            let mut paths = Vec::new();
            for &(path, symbols) in &walk.onward {
                same &= side_of(symbols, 1 << symbol);
                if symbols >> symbol & 1 != 0 {
                    paths.push(path);
                }
            }
            self.work += walk.onward.len();
            let next = match walk.matched >> symbol & 1 {
                0 => self.number(paths, symbol, state.starts, Kind::Busy),
                _ => self.number(paths, symbol, Starts::Closed, Kind::Matched),
            };
            left &= !same;
            while same != 0 {
                row[same.trailing_zeros() as usize] = next;
                same &= same - 1;
            }
        }
    }
}

/// Follows a state's paths up to their next symbol, for every next symbol at once.
struct Walk<'g> {
    nodes: &'g [Node],
    weaker: &'g [Vec<NodeId>],
    goal: Goal,
    behind: Symbols,
    /// For each number of empty iterations and each node, the symbols for which it was visited.
    seen: Vec<Symbols>,
    /// For each node, the symbols for which it or a stronger twin is in `onward`.
    reached: Vec<Symbols>,
    /// Where the paths stand after each symbol, the preferred first.
    onward: Vec<(NodeId, Symbols)>,
    /// The symbols before which a match ends.
    matched: Symbols,
    visits: usize,
}

impl Walk<'_> {
    /// `empty` counts the innermost enclosing iterations that have read nothing yet.
    fn visit(&mut self, id: NodeId, empty: usize, mut ahead: Symbols) {
        self.visits += 1;
        let place = empty * self.nodes.len() + id as usize;
        if place >= self.seen.len() {
            self.seen.resize((empty + 1) * self.nodes.len(), 0);
        }
        if !matches!(self.goal, Goal::LongestHere) {
            ahead &= !self.matched;
        }
        let seen = &mut self.seen[place];
        ahead &= !*seen;
        if ahead == 0 {
            return;
        }
        *seen |= ahead;
        match self.nodes[id as usize] {
            Node::Match => self.matched |= ahead,
            Node::Read(symbols, next) => {
                let new = self.reach(next, ahead & symbols);
                if new != 0 {
                    self.onward.push((next, new));
                }
            }
            Node::Fork(first, second) => {
                self.visit(first, empty, ahead);
                self.visit(second, empty, ahead);
            }
            Node::Test([a, b], next) => {
                let allowed = |(behind, ahead)| if self.behind & behind == 0 { 0 } else { ahead };
                self.visit(next, empty, ahead & (allowed(a) | allowed(b)));
            }
            Node::Begin(body) => self.visit(body, empty + 1, ahead),
            Node::End { moved, .. } if empty == 0 => self.visit(moved, 0, ahead),
            Node::End { empty: next, .. } => self.visit(next, empty - 1, ahead),
        }
    }

    /// Returns the symbols for which the node had not been reached.
    fn reach(&mut self, id: NodeId, symbols: Symbols) -> Symbols {
        let new = symbols & !self.reached[id as usize];
        if new != 0 {
            self.reached[id as usize] |= new;
            for &twin in &self.weaker[id as usize] {
                self.visits += 1;
                self.reach(twin, new);
            }
        }
        new
    }
}
