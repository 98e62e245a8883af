//! How many bytes a node consumes.

use super::lengths_of;
use crate::hir::{Encoding, Hir};

/// Bounds in bytes. `max` is `None` when there is no useful one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Width {
    pub min: usize,
    pub max: Option<usize>,
}

impl Width {
    pub const ZERO: Self = Self {
        min: 0,
        max: Some(0),
    };
    const UNKNOWN: Self = Self { min: 0, max: None };
    /// Bounds stay below this, so that generated code can add them to a position on any target.
    const CEILING: usize = 1 << 14;

    pub fn of(node: &Hir, encoding: Encoding) -> Self {
        Self::without_ceiling(node, encoding).bounded()
    }

    /// The lower bound does not allow for `(*ACCEPT)`, which can end a node early.
    pub fn without_ceiling(node: &Hir, encoding: Encoding) -> Self {
        let of = |node| Self::without_ceiling(node, encoding);
        match node {
            Hir::Set(set) => {
                let (min, max) = lengths_of(set, encoding);
                Self {
                    min,
                    max: Some(max),
                }
            }
            Hir::Empty
            | Hir::Verb(..)
            | Hir::Look(_)
            | Hir::Around(_)
            | Hir::ScanSubstring(_)
            | Hir::Junction(_)
            | Hir::ResetStart
            | Hir::Unset(_) => Self::ZERO,
            Hir::Concat(nodes) => nodes.iter().map(of).fold(Self::ZERO, Self::plus),
            Hir::Alternation(nodes) => nodes.iter().map(of).reduce(Self::or).unwrap_or(Self::ZERO),
            Hir::Conditional(conditional) => of(&conditional.yes).or(of(&conditional.no)),
            Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => of(body),
            Hir::Balance(balance) => of(&balance.body),
            Hir::Repeat(repeat) => match of(&repeat.body) {
                Self::ZERO => Self::ZERO,
                body => Self {
                    min: body.min.saturating_mul(repeat.min as usize),
                    max: (body.max.zip(repeat.max))
                        .and_then(|(bytes, count)| bytes.checked_mul(count as usize)),
                },
            },
            Hir::Grapheme => Self { min: 1, max: None },
            Hir::StepBack(_) | Hir::Backreference(_) | Hir::Input(_) | Hir::Call(_) => {
                Self::UNKNOWN
            }
        }
    }

    pub fn then(self, next: Self) -> Self {
        self.plus(next).bounded()
    }

    fn plus(self, next: Self) -> Self {
        Self {
            min: self.min.saturating_add(next.min),
            max: self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b)),
        }
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.zip(other.max).map(|(a, b)| a.max(b)),
        }
    }

    fn bounded(self) -> Self {
        Self {
            min: self.min.min(Self::CEILING),
            max: self.max.filter(|&max| max < Self::CEILING),
        }
    }

    pub fn is_fixed(self) -> bool {
        self.max == Some(self.min)
    }
}
