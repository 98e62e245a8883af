//! Works out the outcomes of a graph's nodes at one position, from those at the next.

use alloc::vec::Vec;

use super::graph::{Class, FIRST_NODE, Node, NodeId};
use crate::automaton::varint;
use crate::program::Program;

/// A set of the three outcomes, as bits.
pub(super) type Outcomes = u8;

const FAILS: Outcomes = 1;
const MATCHES: Outcomes = 2;
pub(super) const RUNS_OUT: Outcomes = 4;

/// A character, or one of the two values below.
pub(super) type CodePoint = u32;

pub(super) const EDGE: CodePoint = CodePoint::MAX;
pub(super) const INVALID: CodePoint = CodePoint::MAX - 1;

/// What a graph's classes refer to.
#[derive(Clone, Copy)]
pub(crate) struct Classes<'c> {
    pub program: Program<'c>,
    pub inputs: &'c [&'c [u8]],
}

impl Classes<'_> {
    #[inline]
    pub(super) fn contains(&self, class: Class, code: CodePoint) -> bool {
        match class {
            Class::Code(only) => code == only,
            Class::Set(set) => code < INVALID && self.program.contains(set, code),
            Class::Anything => code != EDGE,
            Class::Edge => code == EDGE,
            Class::OfInputs => match u8::try_from(code) {
                // `K` is a case of the Kelvin sign.
                Ok(ascii @ ..0x80) => self.inputs.iter().copied().flatten().any(|byte| {
                    byte.eq_ignore_ascii_case(&ascii)
                        || !byte.is_ascii() && ascii.is_ascii_alphabetic()
                }),
                _ => code != EDGE,
            },
        }
    }
}

/// A graph, unpacked.
#[derive(Debug)]
pub(super) struct Graph {
    start: NodeId,
    /// Each node that reads, its class, and where it leads.
    reads: Vec<(NodeId, Class, NodeId)>,
    behind: Vec<(NodeId, Class)>,
    /// Each `If`, and then its three operands.
    choices: Vec<[NodeId; 4]>,
    /// Whether some `If` depends on a later node, so that one pass is not enough.
    has_loops: bool,
    /// For each node.
    outcomes: Vec<Outcomes>,
}

impl Graph {
    /// The bytes hold the start node, and then the nodes.
    #[inline]
    pub fn new(mut bytes: &[u8]) -> Self {
        let mut graph = Self {
            start: varint::read(&mut bytes),
            reads: Vec::with_capacity(bytes.len() / 3),
            behind: Vec::new(),
            choices: Vec::new(),
            has_loops: false,
            outcomes: Vec::new(),
        };
        let mut id = FIRST_NODE;
        while !bytes.is_empty() {
            match Node::read(id, &mut bytes) {
                Node::Read { class, next } => graph.reads.push((id, class, next)),
                Node::Behind { class } => graph.behind.push((id, class)),
                Node::If {
                    test,
                    then,
                    otherwise,
                } => {
                    graph.has_loops |= test.max(then).max(otherwise) >= id;
                    graph.choices.push([id, test, then, otherwise]);
                }
            }
            id += 1;
        }
        graph.outcomes.resize(id as usize, 0);
        graph
    }

    /// How many nodes read. Their outcomes at a position are all that earlier positions depend on.
    #[inline]
    pub fn width(&self) -> usize {
        self.reads.len()
    }

    #[inline]
    pub fn classes(&self) -> impl Iterator<Item = Class> {
        let of_reads = self.reads.iter().map(|read| read.1);
        of_reads.chain(self.behind.iter().map(|test| test.1))
    }

    /// Takes the outcomes of the nodes that read at some position, and the character before it. Gives
    /// the outcomes of the attempt at that position, and fills `earlier` for the position before.
    #[inline]
    pub fn step_back(
        &mut self,
        classes: &Classes,
        (here, code): (&[Outcomes], CodePoint),
        earlier: &mut Vec<Outcomes>,
    ) -> Outcomes {
        let outcomes = &mut self.outcomes[..];
        outcomes.fill(0);
        outcomes[..FIRST_NODE as usize].copy_from_slice(&[FAILS, MATCHES, FAILS | MATCHES]);
        for (&(id, ..), &known) in self.reads.iter().zip(here) {
            outcomes[id as usize] = known;
        }
        for &(id, class) in &self.behind {
            outcomes[id as usize] = match classes.contains(class, code) {
                true => MATCHES,
                false => FAILS,
            };
        }
        // The sets only grow, so this ends with the least ones that agree with each other.
        while Self::choose(&self.choices, outcomes) && self.has_loops {}
        earlier.clear();
        earlier.extend(
            self.reads
                .iter()
                .map(|&(_, class, next)| match outcomes[next as usize] {
                    after if after != FAILS && classes.contains(class, code) => after,
                    _ => FAILS,
                }),
        );
        outcomes[self.start as usize]
    }

    /// Returns whether any outcome changed.
    #[inline]
    fn choose(choices: &[[NodeId; 4]], outcomes: &mut [Outcomes]) -> bool {
        let mut changes = 0;
        for &[id, test, then, otherwise] in choices {
            let test = outcomes[test as usize];
            let taken =
                |outcome, way: NodeId| outcomes[way as usize] * u8::from(test & outcome != 0);
            let new = test & RUNS_OUT | taken(MATCHES, then) | taken(FAILS, otherwise);
            changes |= new ^ core::mem::replace(&mut outcomes[id as usize], new);
        }
        changes != 0
    }
}

/// How much is settled in these outcomes.
///
/// As a text grows, a node at some position can only stop running out, or gain one of the other
/// outcomes. So if the rank at a position stays the same, all its outcomes do.
#[inline]
pub(super) fn rank(outcomes: &[Outcomes]) -> u32 {
    let settled = |&outcomes: &Outcomes| (outcomes ^ RUNS_OUT).count_ones();
    outcomes.iter().map(settled).sum()
}
