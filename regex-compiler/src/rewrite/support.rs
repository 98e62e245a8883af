//! Which patterns get generated code. The others run on the machine alone.

use std::fmt;

use crate::hir::{
    Backreference, Direction, EmptyIteration, EmptyMatches, Encoding, Fold, Hir, Input, Pattern,
};

/// Larger trees are not rewritten at all. Only a list of words is small again as generated code.
const MOST_NODES: usize = 400_000;

/// Why a pattern has no generated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsupported {
    /// A construct too rare to be worth a second implementation.
    Construct(&'static str),
    /// rustc would take too long over the code.
    TooLarge,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Construct(name) => write!(f, "it uses {name}"),
            Self::TooLarge => f.write_str("it is too large"),
        }
    }
}

pub(super) fn check(pattern: &Pattern) -> Result<(), Unsupported> {
    if pattern.encoding == Encoding::Utf8Bytes {
        return Err(Unsupported::Construct("UTF-8 mode on bytes"));
    }
    if pattern.empty_matches != EmptyMatches::Allowed {
        return Err(Unsupported::Construct("a rule against empty matches"));
    }
    for (count, node) in pattern.root.descendants().enumerate() {
        let construct = match node {
            _ if count > MOST_NODES => return Err(Unsupported::TooLarge),
            Hir::Backreference(Backreference { fold, .. }) | Hir::Input(Input { fold, .. })
                if pattern.encoding == Encoding::Bytes
                    && matches!(fold, Fold::Unicode | Fold::Restricted) =>
            {
                "Unicode case folding on bytes"
            }
            Hir::Junction(_) => "a loop whose empty iterations follow the regex crate",
            Hir::ScanSubstring(_) => "a substring scan",
            Hir::Balance(_) => "a balancing group",
            Hir::Around(around) if around.direction == Direction::Backward => {
                "right-to-left lookbehind"
            }
            Hir::Repeat(repeat)
                if repeat.on_empty == EmptyIteration::Fails && repeat.body.can_be_empty() =>
            {
                "a loop whose empty iterations fail"
            }
            _ => continue,
        };
        return Err(Unsupported::Construct(construct));
    }
    Ok(())
}
