//! Which patterns get generated code. The others have the automaton and the machine alone.

use std::fmt;

use crate::hir::{Backreference, Direction, EmptyMatches, Encoding, Fold, Hir, Input, Pattern};

/// Why a pattern has no generated code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unsupported {
    /// A construct too rare to be worth a second implementation.
    Construct(&'static str),
    /// rustc would take too long over the code.
    TooLarge,
    /// Only tests do that.
    SwitchedOff,
}

impl fmt::Display for Unsupported {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Construct(name) => write!(f, "it uses {name}"),
            Self::SwitchedOff => f.write_str("it is switched off"),
            Self::TooLarge => f.write_str("it is too large"),
        }
    }
}

pub(super) fn check(pattern: &Pattern, root: &Hir) -> Result<(), Unsupported> {
    if pattern.empty_matches != EmptyMatches::Allowed {
        return Err(Unsupported::Construct("a rule against empty matches"));
    }
    for node in root.descendants() {
        let construct = match node {
            Hir::Backreference(Backreference { fold, .. }) | Hir::Input(Input { fold, .. })
                if pattern.encoding == Encoding::Bytes
                    && matches!(fold, Fold::Unicode | Fold::Restricted) =>
            {
                "Unicode case folding on bytes"
            }
            Hir::Junction(_) => "a loop whose empty iterations follow the regex crate or Go",
            Hir::ScanSubstring(_) => "a substring scan",
            Hir::Balance(_) => "a balancing group",
            Hir::Around(around) if around.direction == Direction::Backward => {
                "right-to-left lookbehind"
            }
            // It can end inside a character.
            Hir::Input(_) if pattern.encoding == Encoding::Utf8Bytes => {
                "an input in UTF-8 mode on bytes"
            }
            _ => continue,
        };
        return Err(Unsupported::Construct(construct));
    }
    Ok(())
}
