//! The characters that a node can start with, end with and consume.
//!
//! `a?b\d` starts with `[ab]`, ends with `[0-9]`, and consumes `[ab0-9]`.

use crate::hir::{Around, AroundKind, CharSet, Direction, Hir};

/// Whether the sets share a member.
pub fn overlap(a: &CharSet, b: &CharSet) -> bool {
    let (few, many) = if a.ranges().len() < b.ranges().len() {
        (a, b)
    } else {
        (b, a)
    };
    few.ranges()
        .iter()
        .any(|&(low, high)| reaching(many, low).is_some_and(|range| range.0 <= high))
}

/// Whether every member of `inner` is in `outer`.
pub fn within(inner: &CharSet, outer: &CharSet) -> bool {
    let covered = |&(low, high): &(u32, u32)| {
        reaching(outer, low).is_some_and(|range| range.0 <= low && high <= range.1)
    };
    std::ptr::eq(inner.ranges(), outer.ranges()) || inner.ranges().iter().all(covered)
}

/// The first range that ends at or after `code`.
fn reaching(set: &CharSet, code: u32) -> Option<&(u32, u32)> {
    set.ranges()
        .get(set.ranges().partition_point(|range| range.1 < code))
}

fn union_of(mut sets: Vec<&CharSet>) -> CharSet {
    sets.dedup();
    match sets[..] {
        [only] => only.clone(),
        _ => CharSet::new(sets.iter().flat_map(|set| set.ranges()).copied()),
    }
}

/// The character at which every match of these nodes in a row starts; `None` if one can do without.
pub fn first_chars(nodes: &[Hir]) -> Option<CharSet> {
    edge_chars(nodes, Edge::First)
}

/// The last character of every match of these nodes in a row; `None` if one can be empty.
pub fn last_chars(nodes: &[Hir]) -> Option<CharSet> {
    edge_chars(nodes, Edge::Last)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Edge {
    First,
    Last,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Consumes {
    Always,
    Maybe,
    Unknown,
}

fn edge_chars(nodes: &[Hir], edge: Edge) -> Option<CharSet> {
    let mut sets = Vec::new();
    (collect_sequence(nodes, edge, &mut sets) == Consumes::Always).then(|| union_of(sets))
}

fn collect_sequence<'h>(nodes: &'h [Hir], edge: Edge, sets: &mut Vec<&'h CharSet>) -> Consumes {
    let mut results = (0..nodes.len()).map(|index| match edge {
        Edge::First => collect(&nodes[index], edge, sets),
        Edge::Last => collect(&nodes[nodes.len() - 1 - index], edge, sets),
    });
    results
        .find(|&consumes| consumes != Consumes::Maybe)
        .unwrap_or(Consumes::Maybe)
}

fn collect<'h>(node: &'h Hir, edge: Edge, sets: &mut Vec<&'h CharSet>) -> Consumes {
    match node {
        Hir::Set(set) => {
            sets.push(set);
            Consumes::Always
        }
        Hir::Around(around) if edge == Edge::First && is_one_char_ahead(around) => {
            collect(&around.body, edge, sets)
        }
        Hir::Empty | Hir::Look(_) | Hir::Around(_) | Hir::ResetStart | Hir::Unset(_) => {
            Consumes::Maybe
        }
        Hir::Concat(nodes) => collect_sequence(nodes, edge, sets),
        Hir::Alternation(nodes) => nodes
            .iter()
            .map(|node| collect(node, edge, sets))
            .max()
            .unwrap_or(Consumes::Always),
        Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => {
            collect(body, edge, sets)
        }
        Hir::Repeat(repeat) => {
            let least = if repeat.min == 0 {
                Consumes::Maybe
            } else {
                Consumes::Always
            };
            collect(&repeat.body, edge, sets).max(least)
        }
        _ => Consumes::Unknown,
    }
}

fn is_one_char_ahead(around: &Around) -> bool {
    (around.direction, around.kind) == (Direction::Ahead, AroundKind::Positive)
        && matches!(around.body, Hir::Set(_))
}

/// The first few characters of every match of a node, one set for each. Empty if none is certain.
pub fn leading_chars(node: &Hir) -> Vec<CharSet> {
    /// Returns whether the sets cover the whole node, so that what follows it can add more.
    fn extend(node: &Hir, sets: &mut Vec<CharSet>) -> bool {
        match node {
            _ if sets.len() == 6 => false,
            Hir::Empty | Hir::Look(_) | Hir::Around(_) | Hir::ResetStart | Hir::Unset(_) => true,
            Hir::Concat(nodes) => nodes.iter().all(|node| extend(node, sets)),
            Hir::Capture(_, body) | Hir::Atomic(body) => extend(body, sets),
            _ => {
                sets.extend(first_chars(std::slice::from_ref(node)));
                matches!(node, Hir::Set(_))
            }
        }
    }
    let mut sets = Vec::new();
    extend(node, &mut sets);
    if sets.is_empty() {
        sets.extend(first_chars(std::slice::from_ref(node)));
    }
    sets
}

/// Every character that a node can consume; `None` if that depends on more than the node.
pub fn consumed_chars(node: &Hir) -> Option<CharSet> {
    fn gather<'h>(node: &'h Hir, sets: &mut Vec<&'h CharSet>) -> bool {
        match node {
            Hir::Set(set) => sets.push(set),
            Hir::Around(_) => {}
            Hir::Backreference(_)
            | Hir::Input(_)
            | Hir::Call(_)
            | Hir::Grapheme
            | Hir::Verb(..) => return false,
            _ => return node.children().into_iter().all(|child| gather(child, sets)),
        }
        true
    }
    let mut sets = Vec::new();
    gather(node, &mut sets).then(|| union_of(sets))
}
