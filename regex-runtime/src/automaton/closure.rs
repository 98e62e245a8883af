//! Follows the NFA's edges that read nothing, from one position of the text.

use alloc::{vec, vec::Vec};

use super::nfa::Graph;
use super::{Nfa, Node, NodeId};

/// All that assertions can know of a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position {
    pub before: u8,
    pub after: u8,
    pub is_origin: bool,
}

/// A set of nodes that is emptied in no time. Each can be in it under 32 tags.
#[derive(Debug)]
pub(super) struct Visited {
    /// The round in which each node was last added, and its tags then.
    marks: Vec<(u32, u32)>,
    round: u32,
}

impl Visited {
    pub fn new(graph: &Graph) -> Self {
        Self {
            marks: vec![(0, 0); graph.nodes.len()],
            round: 1,
        }
    }

    pub fn clear(&mut self) {
        if self.round == u32::MAX {
            self.marks.fill((0, 0));
            self.round = 0;
        }
        self.round += 1;
    }

    /// Returns whether the node is new under this tag.
    #[inline(always)]
    pub fn insert(&mut self, node: NodeId, tag: u32) -> bool {
        let mark = &mut self.marks[node as usize];
        let known = if mark.0 == self.round { mark.1 } else { 0 };
        *mark = (self.round, known | 1 << tag);
        known >> tag & 1 == 0
    }
}

#[derive(Debug)]
pub(super) struct Closure {
    pub visited: Visited,
    /// The ways still to try: a node, how many of the innermost iterations around it have read
    /// nothing yet, and the length of `saves` there.
    pending: Vec<(NodeId, u32, u32)>,
    /// The nodes that change groups on the path at hand.
    pub saves: Vec<NodeId>,
    /// Counts the nodes visited.
    pub work: u64,
}

impl Closure {
    pub fn new(graph: &Graph) -> Self {
        Self {
            visited: Visited::new(graph),
            pending: Vec::new(),
            saves: Vec::new(),
            work: 0,
        }
    }

    /// Visits the nodes that read or match, in the order in which a backtracker would, until `stops`
    /// says so. Returns that node.
    #[inline(always)]
    pub fn forward(
        &mut self,
        (nfa, graph): (&Nfa, &Graph),
        position: Position,
        from: NodeId,
        mut stops: impl FnMut(NodeId, Node) -> bool,
    ) -> Option<NodeId> {
        self.pending.clear();
        self.saves.clear();
        let (mut id, mut empty) = (from, 0);
        loop {
            self.work += 1;
            let node = graph.nodes[id as usize];
            let next = match node {
                Node::Match | Node::Symbol { .. } | Node::Set { .. } => {
                    if self.visited.insert(id, 0) && stops(id, node) {
                        return Some(id);
                    }
                    None
                }
                _ if !self.visited.insert(id, empty) => None,
                Node::Fork { first, second } => {
                    self.pending.push((second, empty, self.saves.len() as u32));
                    Some(first)
                }
                Node::Look { table, next }
                    if nfa.allows(table, position.before, position.after) =>
                {
                    Some(next)
                }
                Node::Origin { next } if position.is_origin => Some(next),
                Node::Look { .. } | Node::Origin { .. } => None,
                Node::Begin { next } => {
                    empty += 1;
                    Some(next)
                }
                Node::End { moved, .. } if empty == 0 => Some(moved),
                Node::End { empty: next, .. } => {
                    empty -= 1;
                    Some(next)
                }
                Node::Open { next }
                | Node::Close { next, .. }
                | Node::Record { next, .. }
                | Node::Unset { next, .. } => {
                    self.saves.push(id);
                    Some(next)
                }
            };
            if let Some(next) = next {
                id = next;
            } else {
                let saves;
                (id, empty, saves) = self.pending.pop()?;
                self.saves.truncate(saves as usize);
            }
        }
    }

    /// Goes against the edges from `from`, and adds the nodes that read on the way into what it
    /// visits. Returns whether a match can start at the position.
    pub fn backward(
        &mut self,
        (nfa, graph): (&Nfa, &Graph),
        position: Position,
        from: NodeId,
        reads: &mut Vec<NodeId>,
    ) -> bool {
        let mut starts = false;
        self.pending.clear();
        self.pending.push((from, 0, 0));
        while let Some((id, ..)) = self.pending.pop() {
            if !self.visited.insert(id, 0) {
                continue;
            }
            starts |= id == nfa.later_start;
            for &source in graph.sources.of(id) {
                self.work += 1;
                match graph.nodes[source as usize] {
                    Node::Symbol { .. } | Node::Set { .. } => reads.push(source),
                    Node::Look { table, .. }
                        if !nfa.allows(table, position.before, position.after) => {}
                    _ => self.pending.push((source, 0, 0)),
                }
            }
        }
        starts
    }
}
