//! Builds the graph that says how an attempt can end. Each node is built after those that it leads to.
//!
//! It must allow every outcome that an attempt can have. Where it allows more, a stream asks the machine,
//! so that costs only time.

mod assertions;

use regex_typed_runtime::automaton::varint;
use regex_typed_runtime::partial::graph::{Class, FAIL, FIRST_NODE, MATCH, Node, NodeId, UNSURE};

use super::characters::Characters;
use super::stream_info::splits_characters;
use crate::classes::grapheme_cluster;
use crate::groups::GroupNumber;
use crate::hir::{CharSet, Condition, EmptyMatches, Greed, Hir, Pattern, Repeat, Verb};
use crate::program::Data;

/// A count is written out if that takes no more nodes than this. The DFA can need a state for each.
const MOST_NODES_IN_COUNT: usize = 512;
/// Past this many nodes, no count or call is written out.
const MOST_NODES: usize = 4_096;
const DEEPEST_CALL: usize = 4;

/// Whether a graph follows each count of its pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Counts {
    WrittenOut,
    Widened,
}

/// Appends the start node, and then the nodes.
pub(super) fn write<'p>(
    pattern: &'p Pattern,
    characters: &mut Characters<'p>,
    data: &mut Data,
    bytes: &mut Vec<u8>,
) -> Counts {
    let (mut is_steered, mut has_inputs) = (false, false);
    for node in pattern.root.descendants() {
        is_steered |=
            matches!(node, Hir::Verb(verb, _) if !matches!(verb, Verb::Mark(_) | Verb::Label(_)));
        has_inputs |= matches!(node, Hir::Input(_));
    }
    // A verb can pass over a way that would have matched. If no match is sure, every way counts as tried.
    let matched = if is_steered { UNSURE } else { MATCH };
    let end = if pattern.empty_matches == EmptyMatches::Allowed {
        matched
    } else {
        UNSURE
    };
    let mut builder = Builder {
        pattern,
        characters,
        data,
        nodes: Vec::new(),
        matched,
        accepted: end,
        bodies: Vec::new(),
        calls: Vec::new(),
        counts: Counts::WrittenOut,
        cluster: None,
    };
    let mut start = match splits_characters(pattern, has_inputs) {
        true => builder.any_run(Class::Anything, UNSURE),
        false => builder.before(&pattern.root, end),
    };
    if is_steered {
        start = builder.or_fail(start);
    }
    varint::write(bytes, start);
    for (index, node) in builder.nodes.iter().enumerate() {
        node.write(FIRST_NODE + index as NodeId, bytes);
    }
    builder.counts
}

struct Builder<'b, 'p> {
    pattern: &'p Pattern,
    characters: &'b mut Characters<'p>,
    data: &'b mut Data,
    nodes: Vec<Node>,
    /// The end of an assertion's body.
    matched: NodeId,
    /// Where `(*ACCEPT)` leads.
    accepted: NodeId,
    /// What each call runs. Filled at the first.
    bodies: Vec<Option<&'p Hir>>,
    /// The calls that are being written out.
    calls: Vec<GroupNumber>,
    counts: Counts,
    /// `\X`, written out.
    cluster: Option<Hir>,
}

impl Builder<'_, '_> {
    /// The node that matches `node` and goes on to `next`.
    fn before(&mut self, node: &Hir, mut next: NodeId) -> NodeId {
        match node {
            Hir::Empty | Hir::ResetStart | Hir::Unset(_) => next,
            Hir::Set(set) => self.read(set, next),
            Hir::Concat(nodes) => {
                for node in nodes.iter().rev() {
                    next = self.before(node, next);
                }
                next
            }
            Hir::Alternation(branches) => {
                let mut later = FAIL;
                for branch in branches.iter().rev() {
                    let first = self.before(branch, next);
                    later = self.first_of(first, later);
                }
                later
            }
            Hir::Capture(_, body) => self.before(body, next),
            Hir::Repeat(repeat) => self.count(repeat, next),
            Hir::Atomic(body) => self.atomic(body, next),
            Hir::Grapheme => self.grapheme(next),
            Hir::Look(_) | Hir::Around(_) => {
                let test = self.test(node);
                self.choice(test, next, FAIL)
            }
            Hir::Conditional(conditional) => {
                let test = match &conditional.condition {
                    Condition::Holds(test) => self.test(test),
                    Condition::AnySet(_) | Condition::InAnyCall | Condition::InCallTo(_) => UNSURE,
                };
                let (yes, no) = (
                    self.before(&conditional.yes, next),
                    self.before(&conditional.no, next),
                );
                self.choice(test, yes, no)
            }
            Hir::Backreference(reference) => {
                let set = self.characters.of_reference(reference);
                let class = self.class(&set);
                self.any_run(class, next)
            }
            Hir::Input(_) => self.any_run(Class::OfInputs, next),
            Hir::Call(call) => self.call(call.group, next),
            Hir::Verb(Verb::Accept, _) => self.accepted,
            Hir::Verb(..) => next,
            Hir::ScriptRun(body, _) => {
                next = self.or_fail(next);
                self.before(body, next)
            }
            Hir::Balance(balance) => {
                next = self.or_fail(next);
                self.before(&balance.body, next)
            }
            Hir::ScanSubstring(_) | Hir::Junction(_) | Hir::StepBack(_) => self.or_fail(next),
        }
    }

    fn add(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        FIRST_NODE + self.nodes.len() as NodeId - 1
    }

    fn choice(&mut self, test: NodeId, then: NodeId, otherwise: NodeId) -> NodeId {
        match (test, then, otherwise) {
            (MATCH, ..) => then,
            (FAIL, ..) => otherwise,
            (_, MATCH, FAIL) => test,
            _ => self.add(Node::If {
                test,
                then,
                otherwise,
            }),
        }
    }

    /// The second way is tried if the first fails.
    fn first_of(&mut self, first: NodeId, second: NodeId) -> NodeId {
        self.choice(first, MATCH, second)
    }

    fn or_fail(&mut self, node: NodeId) -> NodeId {
        self.choice(UNSURE, node, FAIL)
    }

    /// A node that can be used before [`bind`](Self::bind) says what it stands for.
    fn placeholder(&mut self) -> NodeId {
        self.add(Node::Behind { class: Class::Edge })
    }

    fn bind(&mut self, placeholder: NodeId, then: NodeId) {
        let (test, otherwise) = (MATCH, FAIL);
        self.nodes[(placeholder - FIRST_NODE) as usize] = Node::If {
            test,
            then,
            otherwise,
        };
    }

    fn class(&mut self, set: &CharSet) -> Class {
        match set.as_single() {
            Some(code) => Class::Code(code),
            None => Class::Set(self.data.set(set)),
        }
    }

    fn read(&mut self, set: &CharSet, next: NodeId) -> NodeId {
        if set.is_empty() {
            return FAIL;
        }
        let class = self.class(set);
        self.add(Node::Read { class, next })
    }

    /// A loop over single characters. `head` makes its choice, given the node that takes one more.
    fn run(&mut self, class: Class, head: &mut dyn FnMut(&mut Self, NodeId) -> NodeId) -> NodeId {
        let more = self.placeholder();
        let next = head(self, more);
        self.nodes[(more - FIRST_NODE) as usize] = Node::Read { class, next };
        next
    }

    /// Stands for anything that reads only these characters, and then fails or goes on to `next`.
    fn any_run(&mut self, class: Class, next: NodeId) -> NodeId {
        let exit = self.or_fail(next);
        self.run(class, &mut |builder, more| {
            builder.choice(UNSURE, more, exit)
        })
    }

    fn grapheme(&mut self, next: NodeId) -> NodeId {
        if self.nodes.len() > MOST_NODES {
            return self.any_run(Class::Anything, next);
        }
        let max_char = self.pattern.encoding.max_char();
        let cluster = (self.cluster.take()).unwrap_or_else(|| grapheme_cluster(max_char));
        let start = self.before(&cluster, next);
        self.cluster = Some(cluster);
        start
    }

    fn call(&mut self, group: GroupNumber, next: NodeId) -> NodeId {
        if self.bodies.is_empty() {
            self.bodies = self.pattern.root.bodies(self.pattern.groups.groups.len());
        }
        let Some(body) = self.bodies[group.index()] else {
            return FAIL;
        };
        if self.calls.contains(&group)
            || self.calls.len() == DEEPEST_CALL
            || self.nodes.len() > MOST_NODES
        {
            let set = self.characters.of_pattern();
            let class = self.class(&set);
            return self.any_run(class, next);
        }
        self.calls.push(group);
        let start = self.scope(body, next);
        self.calls.pop();
        start
    }

    /// The body of a call or an assertion, which `(*ACCEPT)` ends.
    fn scope(&mut self, body: &Hir, end: NodeId) -> NodeId {
        let outer = std::mem::replace(&mut self.accepted, end);
        let start = self.before(body, end);
        self.accepted = outer;
        start
    }

    /// An atomic group tries the first of the ways that its body would, and may fail where that goes on.
    fn atomic(&mut self, body: &Hir, next: NodeId) -> NodeId {
        if let Hir::Repeat(run) = body
            && let (Hir::Set(set), Greed::Greedy, None) = (&run.body, run.greed, run.max)
            && self.has_room(1, run.min + 1)
        {
            let (class, goes_on) = (self.class(set), self.read(set, MATCH));
            let mut start = self.run(class, &mut |builder, more| {
                builder.choice(goes_on, more, next)
            });
            for _ in 0..run.min {
                start = self.read(set, start);
            }
            return start;
        }
        let start = self.before(body, next);
        self.or_fail(start)
    }

    fn count(&mut self, repeat: &Repeat, next: NodeId) -> NodeId {
        let fork = |builder: &mut Self, more| match repeat.greed {
            Greed::Greedy => builder.first_of(more, next),
            Greed::Lazy => builder.first_of(next, more),
        };
        let copies = repeat.max.unwrap_or(repeat.min + 1);
        if copies == 0 {
            return next;
        }
        // The last iteration comes first. Its size decides whether the others are written out.
        let first_node = self.nodes.len();
        let mut rest = match (&repeat.body, repeat.max) {
            (Hir::Set(set), None) if self.has_room(1, copies) => {
                let class = self.class(set);
                self.run(class, &mut |builder, more| fork(builder, more))
            }
            _ => {
                let after = self.placeholder();
                let last = self.iteration(repeat, after, next);
                if copies > 1 && !self.has_room(self.nodes.len() - first_node, copies) {
                    self.counts = Counts::Widened;
                    let exit = self.or_fail(next);
                    let head = self.choice(UNSURE, last, exit);
                    self.bind(after, head);
                    return head;
                }
                let head = if copies > repeat.min {
                    fork(self, last)
                } else {
                    last
                };
                self.bind(after, if repeat.max.is_none() { head } else { next });
                head
            }
        };
        for number in (1..copies).rev() {
            rest = self.iteration(repeat, rest, next);
            if number > repeat.min {
                rest = fork(self, rest);
            }
        }
        rest
    }

    fn has_room(&self, size: usize, copies: u32) -> bool {
        let more = size.saturating_mul(copies as usize - 1);
        more <= MOST_NODES_IN_COUNT && (copies <= 2 && size == 1 || self.nodes.len() <= MOST_NODES)
    }

    /// After an empty iteration, a loop may end or fail.
    fn iteration(&mut self, repeat: &Repeat, mut next: NodeId, exit: NodeId) -> NodeId {
        if repeat.body.can_be_empty() {
            let exit = self.or_fail(exit);
            next = self.choice(UNSURE, next, exit);
        }
        self.before(&repeat.body, next)
    }
}
