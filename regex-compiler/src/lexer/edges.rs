//! The groups that need no search, since they lie at fixed distances from the ends of each match, as
//! the group of `"([^"]*)"` does.

use crate::analysis::Width;
use crate::groups::GroupNumber;
use crate::hir::{Encoding, Hir, Pattern};

/// A position in a match, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    AfterStart(usize),
    BeforeEnd(usize),
}

/// Where the group starts and ends in every match, if that is known.
pub fn edges_of(pattern: &Pattern, group: GroupNumber) -> Option<[Edge; 2]> {
    let (mut definitions, root) = (0, &pattern.root);
    for node in root.descendants() {
        match node {
            Hir::Capture(own, _) if *own == group => definitions += 1,
            Hir::Verb(..) | Hir::ResetStart | Hir::Call(_) | Hir::Unset(_) | Hir::Balance(_) => {
                return None;
            }
            _ => {}
        }
    }
    if group == GroupNumber::WHOLE {
        return Some([Edge::AfterStart(0), Edge::BeforeEnd(0)]);
    }
    let is_plain = definitions == 1 && pattern.encoding != Encoding::Utf16;
    let width = |node: &Hir| Width::of(node, pattern.encoding);
    let (mut node, mut before, mut after) =
        (Some(root).filter(|_| is_plain)?, Width::ZERO, Width::ZERO);
    let inside = loop {
        node = match node {
            Hir::Capture(own, body) if *own == group => break width(body),
            Hir::Capture(_, body) | Hir::Atomic(body) => body,
            Hir::Concat(nodes) => {
                let is_group = |node: &Hir| matches!(node, Hir::Capture(own, _) if *own == group);
                let index = nodes
                    .iter()
                    .position(|node| node.descendants().any(is_group))?;
                before = nodes[..index].iter().map(width).fold(before, Width::then);
                after = nodes[index + 1..]
                    .iter()
                    .map(width)
                    .fold(after, Width::then);
                &nodes[index]
            }
            _ => return None,
        };
    };
    let edge = |before: Width, after: Width| match (before.is_fixed(), after.is_fixed()) {
        (true, _) => Some(Edge::AfterStart(before.min)),
        (false, true) => Some(Edge::BeforeEnd(after.min)),
        (false, false) => None,
    };
    Some([
        edge(before, inside.then(after))?,
        edge(before.then(inside), after)?,
    ])
}
