//! Builds the NFA, with its counts written out. Each node is built after those that it leads to.

use regex_typed_runtime::automaton::{Nfa, Node, NodeId, Preference, varint};

use super::alphabet::Symbols;
use super::regular::{Count, Exactness, Regular, SymbolSet, TestId, Translator};
use crate::groups::GroupNumber;
use crate::hir::{EmptyIteration, Greed};
use crate::ordered::Map;

/// The bitmaps of the sets may take this many bytes.
const LARGEST_SETS: usize = 1 << 20;

/// The runtime's `Nfa`, owned.
#[derive(Clone, Debug, Default)]
pub(crate) struct NfaBuf {
    pub nodes: Vec<u8>,
    pub twins: Vec<u8>,
    pub sets: Vec<u8>,
    pub looks: Vec<u8>,
    pub patterns: u32,
    pub start: NodeId,
    pub later_start: NodeId,
    pub node_count: usize,
    pub has_origin: bool,
    /// The id after each pattern's last node.
    pub ends: Vec<NodeId>,
    pub preference: PreferenceKind,
}

/// The runtime's `Preference`, without its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PreferenceKind {
    #[default]
    First,
    Each,
    All,
}

impl NfaBuf {
    pub fn borrowed(&self) -> Nfa<'_> {
        Nfa {
            nodes: &self.nodes,
            twins: &self.twins,
            sets: &self.sets,
            looks: &self.looks,
            patterns: self.patterns,
            start: self.start,
            later_start: self.later_start,
            has_origin: self.has_origin,
            preference: match self.preference {
                PreferenceKind::First => Preference::First,
                PreferenceKind::Each => Preference::Each(&self.ends),
                PreferenceKind::All => Preference::All,
            },
        }
    }
}

pub(super) struct Builder<'b> {
    symbols: &'b Symbols,
    exactness: Exactness,
    repeated: &'b [GroupNumber],
    nodes: Vec<Node>,
    nfa: NfaBuf,
    /// The node that reads each set, but for where it leads.
    reads: Map<SymbolSet, Node>,
    /// The index of each test's table.
    tables: Vec<u32>,
    /// The node that reads no symbol.
    fail: NodeId,
}

impl<'b> Builder<'b> {
    pub fn new(translator: &Translator, symbols: &'b Symbols, repeated: &'b [GroupNumber]) -> Self {
        let (mut nfa, mut tables) = (NfaBuf::default(), Vec::new());
        for test in &translator.tests {
            tables.push(nfa.looks.len() as u32 / 4);
            for row in symbols.table(test) {
                nfa.looks.extend_from_slice(&row.to_le_bytes());
            }
        }
        Self {
            symbols,
            exactness: translator.exactness,
            repeated,
            nodes: Vec::new(),
            nfa,
            reads: Map::new(),
            tables,
            fail: 0,
        }
    }

    /// The earlier patterns are preferred. `later_starts` is the test for every position but a
    /// search's first. `None` if the sets are too large.
    pub fn build(mut self, patterns: &[Regular], later_starts: Option<TestId>) -> Option<NfaBuf> {
        self.nodes.resize(patterns.len(), Node::Match);
        self.fail = self.add(Node::Symbol {
            symbol: self.symbols.len() as u32,
            next: 0,
        });
        let mut starts = Vec::new();
        for (id, pattern) in patterns.iter().enumerate() {
            starts.push(self.before(pattern, id as NodeId));
            self.nfa.ends.push(self.nodes.len() as NodeId);
        }
        let start = self.first_of(&starts);
        let later_start = later_starts.map_or(start, |test| self.look(test, start));
        let mut nfa = NfaBuf {
            patterns: patterns.len() as u32,
            start,
            later_start,
            node_count: self.nodes.len(),
            ..self.nfa
        };
        for (id, node) in self.nodes.into_iter().enumerate() {
            node.write(id as NodeId, &mut nfa.nodes);
        }
        (nfa.sets.len() <= LARGEST_SETS).then_some(nfa)
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        self.nodes.len() as NodeId - 1
    }

    /// The node that matches `tree` and goes on to `next`.
    fn before(&mut self, tree: &Regular, mut next: NodeId) -> NodeId {
        let is_exact = self.exactness == Exactness::Exact;
        match tree {
            Regular::Read(members) => self.read(*members, next),
            Regular::Test(test) => self.look(*test, next),
            Regular::Origin => {
                self.nfa.has_origin = true;
                self.add(Node::Origin { next })
            }
            Regular::Concat(trees) => {
                for tree in trees.iter().rev() {
                    next = self.before(tree, next);
                }
                next
            }
            Regular::Alternation(branches) => {
                let starts: Vec<_> = branches
                    .iter()
                    .map(|branch| self.before(branch, next))
                    .collect();
                self.first_of(&starts)
            }
            Regular::Count(count) => self.count(count, next),
            Regular::Capture(number, body) if is_exact => {
                let group = number.0.into();
                if self.repeated.contains(number) {
                    next = self.add(Node::Record { group, next });
                }
                next = self.add(Node::Close { group, next });
                next = self.before(body, next);
                self.add(Node::Open { next })
            }
            Regular::Capture(_, body) => self.before(body, next),
            Regular::Unset(groups) => {
                for group in groups.iter().filter(|_| is_exact) {
                    let group = group.0.into();
                    next = self.add(Node::Unset { group, next });
                }
                next
            }
        }
    }

    /// The forks make a balanced tree, which a reverse DFA climbs in few steps.
    fn first_of(&mut self, ways: &[NodeId]) -> NodeId {
        match *ways {
            [] => self.fail,
            [only] => only,
            _ => {
                let (earlier, later) = ways.split_at(ways.len() / 2);
                let (first, second) = (self.first_of(earlier), self.first_of(later));
                self.add(Node::Fork { first, second })
            }
        }
    }

    fn read(&mut self, members: SymbolSet, next: NodeId) -> NodeId {
        let model = *self.reads.get_or_insert(members, || {
            let (members, sets) = (self.symbols.members(members), &mut self.nfa.sets);
            if let [symbol] = members[..] {
                let symbol = symbol as u32;
                return Node::Symbol { symbol, next };
            }
            let start = sets.len();
            sets.resize(start + self.symbols.len().div_ceil(8), 0);
            for symbol in members {
                sets[start + symbol / 8] |= 1 << (symbol % 8);
            }
            let bitmap = start as u32;
            Node::Set { bitmap, next }
        });
        self.add(match model {
            Node::Symbol { symbol, .. } => Node::Symbol { symbol, next },
            Node::Set { bitmap, .. } => Node::Set { bitmap, next },
            _ => unreachable!("no other node reads"),
        })
    }

    fn look(&mut self, test: TestId, next: NodeId) -> NodeId {
        let table = self.tables[test.0];
        self.add(Node::Look { table, next })
    }

    fn count(&mut self, count: &Count, next: NodeId) -> NodeId {
        // Where it goes on if it has not reached its greatest.
        let short = count.stops_at.map_or(next, |test| self.look(test, next));
        let fork = |more| {
            let (first, second) = match count.greed {
                Greed::Greedy => (more, short),
                Greed::Lazy => (short, more),
            };
            Node::Fork { first, second }
        };
        let mut rest = next;
        if let Some(max) = count.max {
            let mut ends = vec![self.nodes.len()];
            for number in (count.min + 1..=max).rev() {
                let more = self.iteration(count, number, rest, short);
                rest = self.add(fork(more));
                ends.push(self.nodes.len());
            }
            // A possessive count that is full can stop where one that is not cannot.
            if short == next {
                self.note_twins(&ends);
            }
        } else {
            rest = self.add(Node::Match);
            let more = self.iteration(count, count.min + 1, rest, short);
            self.nodes[rest as usize] = fork(more);
        }
        for number in (1..=count.min).rev() {
            rest = self.iteration(count, number, rest, short);
        }
        rest
    }

    /// `ends` has the bounds of the optional iterations, of which the last was built first. Only that
    /// one can have another size than the others.
    fn note_twins(&mut self, mut ends: &[usize]) {
        if let [a, b, c, ..] = *ends
            && b - a != c - b
        {
            ends = &ends[1..];
        }
        if let [a, b, _, ..] = *ends {
            for number in [b, b - a, ends.len() - 2] {
                varint::write(&mut self.nfa.twins, number as u32);
            }
        }
    }

    /// The iteration with this number, from 1. The rule for an empty one decides only which match is
    /// preferred, so a widened automaton does without it.
    fn iteration(&mut self, count: &Count, number: u32, next: NodeId, exit: NodeId) -> NodeId {
        let empty = match count.on_empty {
            _ if self.exactness == Exactness::Widened || number < count.min => next,
            Some(EmptyIteration::EndsUnboundedLoop) if count.max.is_some() => next,
            Some(EmptyIteration::EndsUnboundedLoop | EmptyIteration::EndsLoop) => exit,
            Some(EmptyIteration::Fails) if number > count.min => self.fail,
            Some(EmptyIteration::Fails) | None => next,
        };
        if empty == next {
            return self.before(&count.body, next);
        }
        let end = self.add(Node::End { moved: next, empty });
        let next = self.before(&count.body, end);
        self.add(Node::Begin { next })
    }
}
