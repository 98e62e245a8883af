//! A pattern as a plain row of nodes, with its groups opened.

use crate::hir::Hir;

/// Adds the nodes that every match passes, in order.
pub fn flatten<'h>(node: &'h Hir, row: &mut Vec<&'h Hir>) {
    match node {
        Hir::Concat(nodes) => nodes.iter().for_each(|node| flatten(node, row)),
        Hir::Capture(_, body) | Hir::Atomic(body) => flatten(body, row),
        other => row.push(other),
    }
}
