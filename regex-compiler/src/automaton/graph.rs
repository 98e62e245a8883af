//! A tree as a graph over symbols, with its counts written out.

use regex_typed_runtime::automaton::symbol;

use super::alphabet::{Alphabet, Symbols};
use crate::hir::{Around, AroundKind, Direction, EmptyIteration, Greed, Hir, Look, Repeat};
use crate::rewrite::as_peek;

/// A larger graph seldom has few enough subsets.
const MOST_NODES: usize = 500;
/// Nested counts of nothing add no nodes, so the visits to the tree have a limit of their own.
const MOST_VISITS: usize = 4 * MOST_NODES;

pub(super) type NodeId = u16;
pub(super) const MATCH: NodeId = 0;
const FAIL: NodeId = 1;

/// The symbols allowed on each side of a position: the one just read, and the next.
pub(super) type Sides = (Symbols, Symbols);
const NEVER: Sides = (0, 0);
const ANY: Symbols = Symbols::MAX;
const EDGE: Symbols = 1 << symbol::EDGE;

#[derive(Clone, Copy)]
pub(super) enum Node {
    Match,
    Read(Symbols, NodeId),
    /// The first way is preferred.
    Fork(NodeId, NodeId),
    /// Passes where either pair holds.
    Test([Sides; 2], NodeId),
    /// Starts an iteration of which it matters whether it is empty.
    Begin(NodeId),
    /// Ends such an iteration.
    End {
        moved: NodeId,
        empty: NodeId,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reading {
    Forward,
    /// The graph matches the same texts, read from their ends, and prefers none.
    Backward,
}

pub(super) struct Graph {
    pub nodes: Vec<Node>,
    pub start: NodeId,
    /// For each node, its twins in the next optional iteration of each count around it. They have
    /// fewer iterations left, so they can match nothing that it cannot.
    pub weaker: Vec<Vec<NodeId>>,
}

impl Graph {
    /// `None` if the tree is too large, or does what only backtracking can.
    pub fn new(root: &Hir, alphabet: &Alphabet, reading: Reading) -> Option<Self> {
        let mut builder = Builder {
            nodes: vec![Node::Match, Node::Read(0, MATCH)],
            weaker: vec![Vec::new(); 2],
            alphabet,
            reading,
            visits: 0,
        };
        let start = builder.before(root, MATCH)?;
        let Builder { nodes, weaker, .. } = builder;
        Some(Self {
            nodes,
            start,
            weaker,
        })
    }
}

struct Builder<'a> {
    nodes: Vec<Node>,
    weaker: Vec<Vec<NodeId>>,
    alphabet: &'a Alphabet,
    reading: Reading,
    visits: usize,
}

/// Whether a count can stop short of what it could take.
#[derive(Clone, Copy)]
enum Stops {
    Anywhere,
    /// It is possessive, and repeats one of these.
    Outside(Symbols),
}

impl Builder<'_> {
    fn add(&mut self, node: Node) -> Option<NodeId> {
        self.nodes.push(node);
        self.weaker.push(Vec::new());
        (self.nodes.len() <= MOST_NODES).then_some(self.nodes.len() as NodeId - 1)
    }

    /// The node that matches `tree` and goes on to `next`.
    fn before(&mut self, tree: &Hir, mut next: NodeId) -> Option<NodeId> {
        self.visits += 1;
        match tree {
            _ if self.visits > MOST_VISITS => None,
            Hir::Empty | Hir::Unset(_) => Some(next),
            Hir::Set(set) => self.add(Node::Read(self.alphabet.members(set), next)),
            Hir::Look(look) => self.test(self.sides_of(look)?, next),
            Hir::Around(around) => self.test([self.sides_of_peek(around)?, NEVER], next),
            Hir::Capture(_, body) => self.before(body, next),
            Hir::Concat(row) => {
                for index in 0..row.len() {
                    next = match self.reading {
                        Reading::Forward => self.before(&row[row.len() - 1 - index], next)?,
                        Reading::Backward => self.before(&row[index], next)?,
                    };
                }
                Some(next)
            }
            Hir::Alternation(branches) => {
                let (last, others) = branches.split_last()?;
                let mut later = self.before(last, next)?;
                for branch in others.iter().rev() {
                    let first = self.before(branch, next)?;
                    later = self.add(Node::Fork(first, later))?;
                }
                Some(later)
            }
            Hir::Repeat(repeat) => self.repeat(repeat, Stops::Anywhere, next),
            Hir::Atomic(body) => match &**body {
                Hir::Repeat(run) if run.greed == Greed::Greedy => {
                    let Hir::Set(set) = &run.body else {
                        return None;
                    };
                    self.repeat(run, Stops::Outside(self.alphabet.members(set)), next)
                }
                _ => None,
            },
            _ => None,
        }
    }

    /// The sides are in the order of the text.
    fn test(&mut self, [a, b]: [Sides; 2], next: NodeId) -> Option<NodeId> {
        self.add(match self.reading {
            Reading::Forward => Node::Test([a, b], next),
            Reading::Backward => Node::Test([(a.1, a.0), (b.1, b.0)], next),
        })
    }

    fn sides_of(&self, look: &Look) -> Option<[Sides; 2]> {
        let newline = self.alphabet.newline();
        Some(match look {
            Look::Start => [(EDGE, ANY), NEVER],
            Look::End => [(ANY, EDGE), NEVER],
            Look::EndOrFinalNewline => [(ANY, EDGE | 1 << symbol::FINAL_NEWLINE), NEVER],
            Look::LineStart => [(EDGE | newline, ANY), NEVER],
            Look::InnerLineStart => [(EDGE, ANY), (newline, !EDGE)],
            Look::LineEnd => [(ANY, EDGE | newline), NEVER],
            // The automaton gives no answer for a text in which it meets a mark.
            Look::Boundary(word) | Look::MarkedBoundary { word, .. } => {
                let word = self.alphabet.members(word);
                [(word, !word), (!word, word)]
            }
            Look::NotBoundary(word) | Look::NotMarkedBoundary { word, .. } => {
                let word = self.alphabet.members(word);
                [(word, word), (!word, !word)]
            }
            Look::SearchStart => return None,
        })
    }

    fn sides_of_peek(&self, around: &Around) -> Option<Sides> {
        let members = self.alphabet.members(as_peek(around)?);
        let allowed = match around.kind {
            AroundKind::Negative => !members,
            AroundKind::Positive | AroundKind::NonAtomic => members,
        };
        Some(match around.direction {
            Direction::Ahead => (ANY, allowed),
            Direction::Behind | Direction::Backward => (allowed, ANY),
        })
    }

    fn repeat(&mut self, repeat: &Repeat, stops: Stops, next: NodeId) -> Option<NodeId> {
        let Stops::Outside(members) = stops else {
            return self.count(repeat, next, next);
        };
        let outside = [(ANY, !members), NEVER];
        if self.reading == Reading::Forward {
            let short = self.test(outside, next)?;
            return self.count(repeat, short, next);
        }
        // Read backwards, the run's end comes first: either nothing could follow, or it is full.
        let run = self.count(repeat, next, next)?;
        let short = self.test(outside, run)?;
        let Some(max) = repeat.max else {
            return Some(short);
        };
        let mut full = next;
        for _ in 0..max {
            full = self.add(Node::Read(members, full))?;
        }
        self.add(Node::Fork(short, full))
    }

    /// A count that goes on to `full` if it has reached its greatest, and otherwise to `short`.
    fn count(&mut self, repeat: &Repeat, short: NodeId, full: NodeId) -> Option<NodeId> {
        let fork = |more| match repeat.greed {
            Greed::Greedy => Node::Fork(more, short),
            Greed::Lazy => Node::Fork(short, more),
        };
        let mut rest = full;
        match repeat.max {
            None => {
                rest = self.add(Node::Match)?;
                let more = self.iteration(repeat, repeat.min + 1, rest, short)?;
                self.nodes[usize::from(rest)] = fork(more);
            }
            Some(max) => {
                let mut later = 0..0;
                for number in (repeat.min + 1..=max).rev() {
                    let first = self.nodes.len();
                    let more = self.iteration(repeat, number, rest, short)?;
                    rest = self.add(fork(more))?;
                    let own = first..self.nodes.len();
                    // A possessive count that is full can stop where one that is not cannot.
                    if own.len() == later.len() && short == full {
                        for twin in later {
                            self.weaker[twin + own.len()].push(twin as NodeId);
                        }
                    }
                    later = own;
                }
            }
        }
        for number in (1..=repeat.min).rev() {
            rest = self.iteration(repeat, number, rest, short)?;
        }
        Some(rest)
    }

    /// The iteration with this number, from 1. The rule for an empty one decides which match is
    /// preferred, but not which texts match, so a backward graph does without it.
    fn iteration(
        &mut self,
        repeat: &Repeat,
        number: u32,
        next: NodeId,
        exit: NodeId,
    ) -> Option<NodeId> {
        let empty = match repeat.on_empty {
            _ if self.reading == Reading::Backward || number < repeat.min => next,
            EmptyIteration::EndsUnboundedLoop if repeat.max.is_some() => next,
            EmptyIteration::EndsUnboundedLoop | EmptyIteration::EndsLoop => exit,
            EmptyIteration::Fails if number > repeat.min => FAIL,
            EmptyIteration::Fails => next,
        };
        if empty == next || !repeat.body.can_be_empty() {
            return self.before(&repeat.body, next);
        }
        let end = self.add(Node::End { moved: next, empty })?;
        let body = self.before(&repeat.body, end)?;
        self.add(Node::Begin(body))
    }
}
