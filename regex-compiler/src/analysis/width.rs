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
        let of = |node| Self::of(node, encoding);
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
            | Hir::ResetStart
            | Hir::Unset(_) => Self::ZERO,
            Hir::Concat(nodes) => nodes.iter().map(of).fold(Self::ZERO, Self::then),
            Hir::Alternation(nodes) => nodes.iter().map(of).reduce(Self::or).unwrap_or(Self::ZERO),
            Hir::Conditional(conditional) => of(&conditional.yes).or(of(&conditional.no)),
            Hir::Capture(_, body) | Hir::Atomic(body) => of(body),
            Hir::Repeat(repeat) => {
                let body = of(&repeat.body);
                let times = |bytes: usize, count: u32| bytes.saturating_mul(count as usize);
                let max = body
                    .max
                    .zip(repeat.max)
                    .map(|(bytes, count)| times(bytes, count));
                Self::bounded(times(body.min, repeat.min), max)
            }
            _ => Self::UNKNOWN,
        }
    }

    pub fn then(self, next: Self) -> Self {
        Self::bounded(
            self.min + next.min,
            self.max.zip(next.max).map(|(a, b)| a + b),
        )
    }

    pub fn or(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.zip(other.max).map(|(a, b)| a.max(b)),
        }
    }

    fn bounded(min: usize, max: Option<usize>) -> Self {
        Self {
            min: min.min(Self::CEILING),
            max: max.filter(|&max| max < Self::CEILING),
        }
    }

    pub fn is_fixed(self) -> bool {
        self.max == Some(self.min)
    }
}
