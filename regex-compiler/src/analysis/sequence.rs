//! Flattens a pattern into the sequence of nodes that every match passes through.
//!
//! Capturing and atomic groups are opened, so `(a(?>bc))d+` gives `a`, `b`, `c` and `d+`.

use crate::hir::Hir;

/// Adds the nodes that every match passes, in order.
pub fn flatten<'h>(node: &'h Hir, sequence: &mut Vec<&'h Hir>) {
    match node {
        Hir::Concat(nodes) => nodes.iter().for_each(|node| flatten(node, sequence)),
        Hir::Capture(_, body) | Hir::Atomic(body) => flatten(body, sequence),
        other => sequence.push(other),
    }
}
