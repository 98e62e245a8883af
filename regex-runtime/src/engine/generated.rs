//! Every name that a generated matcher uses, so that one import shields it from the user's names.

pub use core::cmp::Ord;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, isize, u8, usize};

#[cfg(feature = "std")]
pub use super::Unanchored;
#[cfg(feature = "alloc")]
pub use super::fallback::{AutomatonParts, ByAutomaton, ByMachine, MachineParts};
pub use super::fallback::{ByDfa, ByLimit, DfaParts, PatternState};
pub use super::{Attempt, First, Inside, Matcher, Skips};
#[cfg(feature = "alloc")]
pub use super::{InnerLiteral, Rule, RuleStart};
pub use crate::automaton::{Alphabet, Compact, Table, Tables};
#[cfg(feature = "alloc")]
pub use crate::automaton::{Automaton, Nfa, Preference};
pub use crate::code::*;
pub use crate::info::Winner;
pub use crate::prefilter::{ByteRun, Prefilter, Tail};
#[cfg(feature = "alloc")]
pub use crate::program::Program;
pub use crate::scan::{
    ByteClass, CharClass, Filter, Ideographs, Keywords, LastBytes, Nibbles, Pair, Probe, WordTable,
    lanes_match,
};
#[cfg(feature = "alloc")]
pub use crate::search::Recorded;
pub use crate::search::{Groups, Marked, OneGroup, Store, UNSET};
pub use crate::set::{Dispatch, Lists, Literals, RequiredLiterals, SetPrefilter};
pub use crate::size::{capacity, text_length};
pub use crate::unicode::Encoding;
pub use crate::{
    __regex_typed_if_alloc as if_alloc, __regex_typed_if_std as if_std,
    __regex_typed_module as module, __regex_typed_stub_matcher as stub_matcher,
    __regex_typed_with_alloc as with_alloc,
};

/// Declares a module in which `self` leads to this crate's modules. The derive needs it, because the
/// path that it is given to this crate may not hold inside a module.
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_module {
    ($name:ident { $($items:tt)* }) => {
        mod $name {
            use $crate::*;
            $($items)*
        }
    };
}

/// Passes on the matcher of a pattern that needs a heap.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_with_alloc {
    ($ty:ident, $message:literal, $($matcher:tt)*) => { $($matcher)* };
}

/// Reports that there is no heap, with a matcher that keeps other errors from following.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_with_alloc {
    ($ty:ident, $message:literal, $($matcher:tt)*) => {
        ::core::compile_error!($message);
        $crate::__regex_typed_stub_matcher!($ty);
    };
}

/// Passes on the first items if there is a heap, and the second if not.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_if_alloc {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

/// Passes on the first items if there is a heap, and the second if not.
#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_if_alloc {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}

/// Passes on the first expression if there is `std`, and the second if not.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_if_std {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($with)* };
}

/// Passes on the first expression if there is `std`, and the second if not.
#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_if_std {
    ({ $($with:tt)* } else { $($without:tt)* }) => { $($without)* };
}

/// Implements `Matcher` for a pattern that has had a compile error, and so never runs.
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_typed_stub_matcher {
    ($ty:ident) => {
        const _: () = {
            use $crate::engine::generated::*;
            impl Matcher for $ty {
                type Slots = Groups<1>;
                type Stack = ();
                type Fallback = ();
                const LINEAR: bool = true;
                const GROUPS: usize = 1;
                const MIN_LEN: usize = 0;
                const SKIPS: Skips = Skips::NONE;
                const PREFILTER: Prefilter = Prefilter::Once;
                const PARTS: &'static () = &();
                fn attempt<const CAPTURES: bool>(
                    _: &[u8],
                    start: usize,
                    _: &mut Groups<1>,
                    _: &mut Work,
                    _: &mut (),
                ) -> Attempt {
                    Attempt::FailedThrough(start)
                }
            }
        };
    };
}
