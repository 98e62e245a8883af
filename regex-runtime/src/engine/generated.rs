//! Every name that a generated matcher uses, so that one import shields it from the user's names.

pub use core::clone::Clone;
pub use core::cmp::Ord;
pub use core::option::Option::{self, None, Some};
pub use core::primitive::{bool, isize, u8, usize};

#[cfg(feature = "alloc")]
pub use super::ends::WithEnds;
#[cfg(feature = "alloc")]
pub use super::fallback::{MachineOnDemand, MachineProgram};
#[cfg(feature = "alloc")]
pub use super::slots::Recorded;
pub use super::slots::{Groups, Marked, OneGroup};
pub use super::stack::FixedStack;
#[cfg(feature = "alloc")]
pub use super::stack::GrowingStack;
pub use super::step::*;
pub use super::{Attempt, Locator, Matcher, Starts, Store, Stretch, Tail, UNSET, Work};
pub use crate::automaton::{Automaton, Starting, Table};
#[cfg(feature = "alloc")]
pub use crate::machine::Program;
pub use crate::scan::{ByteClass, CharClass, Filter, Nibbles, Pair, Probe, WordTable, lanes_match};
pub use crate::{
    __regex_typed_module as module, __regex_typed_stub_matcher as stub_matcher,
    __regex_typed_with_alloc as with_alloc,
};

/// Which of a group's ends a call has a use for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    First,
    Any,
}

/// How a call of a group ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Called {
    EndedAt(usize),
    /// Its ends are the latest list, which starts at this place.
    Listed(usize),
    Failed,
    GaveUp,
}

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
                const STARTS: Starts = Starts::AnyByte;
                const LOCATOR: Locator = Locator::Once;
                const PROGRAM: () = ();
                fn attempt<const CAPTURES: bool>(
                    _: &[u8],
                    start: usize,
                    _: &mut Groups<1>,
                    _: &mut Work<'_, '_, ()>,
                ) -> Attempt {
                    Attempt::FailedThrough(start)
                }
            }
        };
    };
}
