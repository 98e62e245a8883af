//! Cuts a text into tokens, each of which is a match of one variant of a derived type.
//!
//! The regular variants share one DFA. It exists as generated code, which serves the usual token, and
//! as a table, which serves any. Every other variant makes an attempt of its own, where the first
//! bytes allow.

mod attempts;
mod code;
mod list;
mod scanner;
mod step;

pub use attempts::Attempts;
pub use code::Reader;
pub use scanner::Scanner;
pub(crate) use step::LexerState;
pub use step::{Lexer, TokenChoice};

use crate::automaton::compact::{Label, NO_LABEL};

/// The variant that matches at some position, and where that match ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub variant: Label,
    pub end: usize,
}

impl Token {
    #[inline(always)]
    const fn none(start: usize) -> Self {
        Self {
            variant: NO_LABEL,
            end: start,
        }
    }

    #[inline(always)]
    pub const fn is_none(self) -> bool {
        self.variant == NO_LABEL
    }
}

/// Reading this many bytes past the end of a token is part of finding it.
const SLACK: usize = 16;
