//! Which patterns get generated code. The others run on the machine alone.

use std::fmt;

use super::loops::branches_of;
use crate::hir::{
    Backreference, Direction, EmptyIteration, EmptyMatches, Encoding, Fold, Hir, Input, Pattern,
    Verb,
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
    let skips = final_skips(&pattern.root);
    for (count, node) in pattern.root.descendants().enumerate() {
        let construct = match node {
            _ if count > MOST_NODES => return Err(Unsupported::TooLarge),
            Hir::Verb(..) if !skips.iter().any(|&skip| std::ptr::eq(skip, node)) => {
                "a backtracking verb"
            }

            Hir::Backreference(Backreference { fold, .. }) | Hir::Input(Input { fold, .. })
                if pattern.encoding == Encoding::Bytes
                    && matches!(fold, Fold::Unicode | Fold::Restricted) =>
            {
                "Unicode case folding on bytes"
            }
            Hir::Junction(_) => "a loop whose empty iterations follow the regex crate",
            Hir::Call(_) if !skips.is_empty() => "a backtracking verb and a call",
            Hir::ScriptRun(..) => "a script run",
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

/// The verbs of the idiom `unwanted(*SKIP)(*FAIL)|wanted`.
fn final_skips(root: &Hir) -> Vec<&Hir> {
    branches_of(root).iter().filter_map(final_skip).collect()
}

pub(super) fn final_skip(branch: &Hir) -> Option<&Hir> {
    let Hir::Concat(nodes) = branch else {
        return None;
    };
    match &nodes[..] {
        [.., skip @ Hir::Verb(Verb::Skip, _), Hir::Set(nothing)] if nothing.is_empty() => {
            Some(skip)
        }
        _ => None,
    }
}
