//! The loops in which Java, Boost and Ruby part from every [`EmptyIteration`](crate::hir::EmptyIteration)
//! rule: they leave a loop after an empty iteration even before its minimum is reached.

use crate::hir::{Greed, Hir};

/// Whether leaving early could change what `body{min,max}` matches or captures.
///
/// It cannot if the body may match nothing anywhere and tries that last: the iterations still
/// owed would then all be empty too.
pub fn early_exit_shows(body: &Hir, min: u32, max: Option<u32>) -> bool {
    let only_captures = || {
        !can_consume(body)
            && body
                .descendants()
                .any(|node| matches!(node, Hir::Capture(..)))
    };
    match min {
        // Java drops such an iteration's captures.
        0 => max.is_none_or(|max| max > 1) && only_captures(),
        1 => false,
        _ => body.can_be_empty() && can_consume(body) && !is_empty_last(body),
    }
}

fn can_consume(node: &Hir) -> bool {
    match node {
        Hir::Set(_) | Hir::Grapheme | Hir::Backreference(_) | Hir::Input(_) | Hir::Call(_) => true,
        Hir::Around(_) => false,
        _ => node.children().into_iter().any(can_consume),
    }
}

/// Whether a node that can be empty always can, and is so only when all else has failed.
fn is_empty_last(node: &Hir) -> bool {
    match node {
        Hir::Empty | Hir::Backreference(_) => true,
        Hir::Repeat(repeat) => {
            repeat.greed == Greed::Greedy
                && (!repeat.body.can_be_empty() || is_empty_last(&repeat.body))
        }
        Hir::Alternation(branches) => branches.split_last().is_some_and(|(last, others)| {
            !others.iter().any(Hir::can_be_empty) && is_empty_last(last)
        }),
        Hir::Concat(_) | Hir::Capture(..) | Hir::Atomic(_) => {
            node.children().into_iter().all(is_empty_last)
        }
        _ => false,
    }
}
