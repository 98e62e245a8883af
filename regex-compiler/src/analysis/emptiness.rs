//! Whether a node can match nothing, and when it tries that.

use crate::hir::{Greed, Hir};

#[derive(Clone, Copy)]
pub struct Emptiness {
    pub can_be_empty: bool,
    pub can_consume: bool,
    /// Every path that consumes is tried before any that does not, as in `a*` but not in `a*?` or `|a`.
    pub is_empty_last: bool,
}

impl Emptiness {
    pub const CHARACTER: Self = Self::new(false, true, true);
    pub const ASSERTION: Self = Self::new(true, false, true);

    /// The order counts only if there are paths of both kinds.
    pub const fn new(can_be_empty: bool, can_consume: bool, is_in_order: bool) -> Self {
        Self {
            can_be_empty,
            can_consume,
            is_empty_last: is_in_order || !can_be_empty || !can_consume,
        }
    }

    pub fn of(node: &Hir) -> Self {
        let children = || Vec::from_iter(node.children().into_iter().map(Self::of));
        match node {
            Hir::Set(_) | Hir::Grapheme => Self::CHARACTER,
            Hir::Empty
            | Hir::Look(_)
            | Hir::Around(_)
            | Hir::StepBack(_)
            | Hir::ResetStart
            | Hir::Unset(_)
            | Hir::Verb(..)
            | Hir::ScanSubstring(_)
            | Hir::Junction(_) => Self::ASSERTION,
            // These have one path.
            Hir::Backreference(_) | Hir::Input(_) => Self::new(true, true, true),
            Hir::Concat(_)
            | Hir::Capture(..)
            | Hir::Atomic(_)
            | Hir::ScriptRun(..)
            | Hir::Balance(_) => Self::concat(&children()),
            Hir::Alternation(_) => Self::alternation(&children()),
            Hir::Repeat(repeat) => {
                Self::of(&repeat.body).repeated(repeat.min, repeat.max, repeat.greed)
            }
            Hir::Call(_) | Hir::Conditional(_) => Self::new(true, true, false),
        }
    }

    pub fn concat(items: &[Self]) -> Self {
        Self::new(
            items.iter().all(|item| item.can_be_empty),
            items.iter().any(|item| item.can_consume),
            items.iter().all(|item| item.is_empty_last),
        )
    }

    pub fn alternation(branches: &[Self]) -> Self {
        let mut from_first_empty = branches.iter().skip_while(|branch| !branch.can_be_empty);
        Self::new(
            branches.iter().any(|branch| branch.can_be_empty),
            branches.iter().any(|branch| branch.can_consume),
            from_first_empty
                .next()
                .is_none_or(|branch| branch.is_empty_last)
                && !from_first_empty.any(|branch| branch.can_consume),
        )
    }

    pub fn repeated(self, min: u32, max: Option<u32>, greed: Greed) -> Self {
        Self::new(
            min == 0 || self.can_be_empty,
            max != Some(0) && self.can_consume,
            (greed == Greed::Greedy || max == Some(min)) && self.is_empty_last,
        )
    }
}

/// Whether no loop over this body can show if an empty iteration stands or fails. In `(?:a*b*)*` that is
/// the last thing tried and captures nothing, so to let it stand is only another way to leave the loop.
pub fn hides_empty_iteration(body: &Hir) -> bool {
    body.has_no_effects() && Emptiness::of(body).is_empty_last
}
