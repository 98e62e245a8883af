//! The NFA: its format, which the compiler writes, and the graph that a search unpacks from it.

use alloc::{vec, vec::Vec};

use super::{Symbol, varint};

pub type NodeId = u32;

/// The first nodes are the `Match` of each pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// Its id is the pattern's.
    Match,
    Symbol {
        symbol: u32,
        next: NodeId,
    },
    /// Reads a symbol whose bit is set in the bitmap at this offset of [`Nfa::sets`].
    Set {
        bitmap: u32,
        next: NodeId,
    },
    /// The first way is preferred.
    Fork {
        first: NodeId,
        second: NodeId,
    },
    /// Passes where the table at this index of [`Nfa::looks`] allows the two neighbours.
    Look {
        table: u32,
        next: NodeId,
    },
    /// `\G`
    Origin {
        next: NodeId,
    },
    /// Starts an iteration of which it matters whether it is empty.
    Begin {
        next: NodeId,
    },
    /// Ends such an iteration.
    End {
        moved: NodeId,
        empty: NodeId,
    },
    /// Notes the position for the next `Close` that is not taken by a later `Open`.
    Open {
        next: NodeId,
    },
    Close {
        group: u32,
        next: NodeId,
    },
    /// Adds the group's span to the history.
    Record {
        group: u32,
        next: NodeId,
    },
    Unset {
        group: u32,
        next: NodeId,
    },
}

impl Node {
    /// Appends a tag and up to two varints. Other nodes are given by their distance from `id`.
    pub fn write(self, id: NodeId, bytes: &mut Vec<u8>) {
        let (tag, value, next) = match self {
            Self::Match => return bytes.push(0),
            Self::Symbol { symbol, next } => (1, Some(symbol), next),
            Self::Set { bitmap, next } => (2, Some(bitmap), next),
            Self::Look { table, next } => (3, Some(table), next),
            Self::Close { group, next } => (4, Some(group), next),
            Self::Record { group, next } => (5, Some(group), next),
            Self::Unset { group, next } => (6, Some(group), next),
            Self::Origin { next } => (7, None, next),
            Self::Begin { next } => (8, None, next),
            Self::Open { next } => (9, None, next),
            Self::Fork { first, .. } => (10, None, first),
            Self::End { moved, .. } => (11, None, moved),
        };
        bytes.push(tag);
        varint::write_near(bytes, id, next);
        if let Self::Fork { second: other, .. } | Self::End { empty: other, .. } = self {
            varint::write_near(bytes, id, other);
        } else if let Some(value) = value {
            varint::write(bytes, value);
        }
    }

    fn read(id: NodeId, bytes: &mut &[u8]) -> Self {
        let tag = varint::read(bytes);
        if tag == 0 {
            return Self::Match;
        }
        let next = varint::read_near(bytes, id);
        let value = match tag {
            ..=6 => varint::read(bytes),
            7..=9 => 0,
            _ => varint::read_near(bytes, id),
        };
        match tag {
            1 => Self::Symbol {
                symbol: value,
                next,
            },
            2 => Self::Set {
                bitmap: value,
                next,
            },
            3 => Self::Look { table: value, next },
            4 => Self::Close { group: value, next },
            5 => Self::Record { group: value, next },
            6 => Self::Unset { group: value, next },
            7 => Self::Origin { next },
            8 => Self::Begin { next },
            9 => Self::Open { next },
            10 => Self::Fork {
                first: next,
                second: value,
            },
            _ => Self::End {
                moved: next,
                empty: value,
            },
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Nfa<'t> {
    pub nodes: &'t [u8],
    /// Varints, three for each count with optional iterations: the first node of its last but one,
    /// the number of nodes in one, and the number of them in a row. A node there can match all that
    /// its twin in the next iteration can, since more iterations are left to it.
    pub twins: &'t [u8],
    pub sets: &'t [u8],
    /// A table has a little-endian `u32` for each class of the symbol before a position, with a bit
    /// for each class of the symbol after it.
    pub looks: &'t [u8],
    pub patterns: u32,
    /// The node for the position at which a search starts.
    pub start: NodeId,
    /// The node for every later position.
    pub later_start: NodeId,
    pub has_origin: bool,
    pub preference: Preference<'t>,
}

/// Which other paths are dropped when one matches, going forwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preference<'t> {
    /// All that a backtracker would try later, with the patterns as alternatives.
    First,
    /// Only the later ones of its own pattern, so that each pattern finds the match that it would
    /// alone. No pattern may match the empty text. It has what [`owner`] needs.
    Each(&'t [NodeId]),
    /// None. A state reports every pattern that matches.
    All,
}

/// The pattern that a node belongs to. `ends` has the id after each pattern's last node.
#[inline]
pub fn owner(ends: &[NodeId], node: NodeId) -> u32 {
    match (node as usize) < ends.len() {
        true => node,
        false => ends.partition_point(|&end| end <= node) as u32,
    }
}

impl Nfa<'_> {
    /// The most classes that assertions can tell apart on one side.
    pub const MOST_CLASSES: usize = u32::BITS as usize;
    /// How deep `Begin`s can nest.
    pub const DEEPEST_BEGIN: usize = u32::BITS as usize - 1;

    /// Whether the position at which a search starts is like every later one.
    #[inline(always)]
    pub const fn has_one_start(&self) -> bool {
        self.start == self.later_start && !self.has_origin
    }

    /// Where the node leads if it reads the symbol.
    #[inline(always)]
    pub(super) fn after(&self, node: Node, read: Symbol) -> Option<NodeId> {
        match node {
            Node::Symbol { symbol, next } if symbol as usize == read => Some(next),
            Node::Set { bitmap, next }
                if self.sets[bitmap as usize + read / 8] >> (read % 8) & 1 != 0 =>
            {
                Some(next)
            }
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn allows(&self, table: u32, before: u8, after: u8) -> bool {
        self.looks[4 * (table as usize + before as usize) + after as usize / 8] >> (after % 8) & 1
            != 0
    }
}

/// An NFA, unpacked.
#[derive(Debug)]
pub(super) struct Graph {
    pub nodes: Vec<Node>,
    /// For each node, its twins in the next iteration of each count around it.
    pub twins: Lists,
    /// For each node, those that lead to it. What an empty iteration does decides which match is
    /// preferred, but not which texts match, so that way is left out.
    pub sources: Lists,
}

impl Graph {
    pub fn new(nfa: &Nfa) -> Self {
        let (mut nodes, mut bytes) = (Vec::new(), nfa.nodes);
        let mut edges = Vec::new();
        while !bytes.is_empty() {
            let id = nodes.len() as NodeId;
            let node = Node::read(id, &mut bytes);
            nodes.push(node);
            match node {
                // A search tries the origin by itself, going forwards.
                Node::Match | Node::Origin { .. } => {}
                Node::Fork { first, second } => edges.extend([(first, id), (second, id)]),
                Node::Symbol { next, .. }
                | Node::Set { next, .. }
                | Node::Look { next, .. }
                | Node::Begin { next }
                | Node::End { moved: next, .. }
                | Node::Open { next }
                | Node::Close { next, .. }
                | Node::Record { next, .. }
                | Node::Unset { next, .. } => edges.push((next, id)),
            }
        }
        let sources = Lists::new(nodes.len(), &edges);
        edges.clear();
        bytes = nfa.twins;
        while !bytes.is_empty() {
            let [first, size, iterations] = [(); 3].map(|()| varint::read(&mut bytes));
            for id in first..first + size * iterations {
                edges.push((id, id - size));
            }
        }
        Self {
            twins: Lists::new(nodes.len(), &edges),
            nodes,
            sources,
        }
    }
}

/// A list of nodes for each node.
#[derive(Debug)]
pub(super) struct Lists {
    starts: Vec<u32>,
    items: Vec<NodeId>,
}

impl Lists {
    /// Each pair is a node and an item of its list.
    fn new(nodes: usize, pairs: &[(NodeId, NodeId)]) -> Self {
        let (mut starts, mut items) = (vec![0; nodes + 1], vec![0; pairs.len()]);
        for &(owner, _) in pairs {
            starts[owner as usize] += 1;
        }
        for node in 1..=nodes {
            starts[node] += starts[node - 1];
        }
        for &(owner, item) in pairs {
            starts[owner as usize] -= 1;
            items[starts[owner as usize] as usize] = item;
        }
        Self { starts, items }
    }

    #[inline(always)]
    pub fn of(&self, node: NodeId) -> &[NodeId] {
        &self.items[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}
