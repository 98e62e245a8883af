//! Chooses how a match stores its groups.

use crate::hir::{Hir, Pattern};

/// More pairs than this live on the heap, since a debug build has some 30 copies on its stack.
const MOST_ON_STACK: usize = 200;
/// The same for a pattern that needs a heap anyway. It leaves room for recursion and the fallback.
const MOST_ON_STACK_BESIDE_HEAP: usize = 64;
/// Fewer groups than this are cheap enough to clear and copy as they are.
const FEWEST_SHARING: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    /// A pair for each group.
    Groups,
    /// One pair for whichever group is set.
    OneGroup,
    /// A pair for each group, and the last mark.
    Marked,
    /// On the heap, with the last mark and the history of `repeated` groups.
    Recorded,
}

/// Whether matching needs a heap, whatever the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Heap {
    Needed,
    Optional,
}

impl Layout {
    pub(crate) fn of(pattern: &Pattern, heap: Heap) -> Self {
        let most_on_stack = match heap {
            Heap::Needed => MOST_ON_STACK_BESIDE_HEAP,
            Heap::Optional => MOST_ON_STACK,
        };
        let groups = pattern.groups.groups.len();
        if !pattern.repeated.is_empty() {
            Self::Recorded
        } else if groups > FEWEST_SHARING && most_captures(&pattern.root).is_some_and(|n| n <= 1) {
            Self::OneGroup
        } else if groups > most_on_stack {
            Self::Recorded
        } else if pattern.marks.is_empty() {
            Self::Groups
        } else {
            Self::Marked
        }
    }
}

/// The most captures on one path; `None` if that is unclear or something reads them.
fn most_captures(node: &Hir) -> Option<usize> {
    let mut children = node.children().into_iter().map(most_captures);
    match node {
        Hir::Empty | Hir::Set(_) | Hir::Look(_) | Hir::StepBack(_) | Hir::ResetStart => Some(0),
        Hir::Concat(_) | Hir::Atomic(_) | Hir::Around(_) => children.sum(),
        Hir::Alternation(_) => children.try_fold(0, |most, count| Some(most.max(count?))),
        Hir::Capture(_, body) => Some(1 + most_captures(body)?),
        Hir::Repeat(repeat) => children
            .next()?
            .filter(|&n| n == 0 || repeat.max == Some(1)),
        _ => None,
    }
}
