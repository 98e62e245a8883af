//! Whether a pattern can match at only one position.

use crate::hir::{Hir, Look};

/// Whether every match starts where the search does.
pub fn is_anchored(node: &Hir) -> bool {
    match node {
        Hir::Look(look) => matches!(look, Look::Start | Look::SearchStart),
        Hir::Concat(nodes) => {
            let consumer = nodes
                .iter()
                .position(|n| !matches!(n, Hir::Look(_) | Hir::Around(_)));
            let leading = consumer.map_or(&nodes[..], |index| &nodes[..=index]);
            leading.iter().any(is_anchored)
        }
        Hir::Alternation(nodes) => nodes.iter().all(is_anchored),
        Hir::Capture(_, body) | Hir::Atomic(body) => is_anchored(body),
        Hir::Repeat(repeat) => repeat.min > 0 && is_anchored(&repeat.body),
        _ => false,
    }
}

/// Whether it has a `\G`.
pub fn has_origin(root: &Hir) -> bool {
    root.descendants()
        .any(|node| matches!(node, Hir::Look(Look::SearchStart)))
}
