//! What generated code calls and keeps while it attempts a match.

#[cfg(feature = "alloc")]
mod ends;
mod stack;
mod step;

#[cfg(feature = "alloc")]
pub use ends::WithEnds;
pub use stack::FixedStack;
#[cfg(feature = "alloc")]
pub use stack::GrowingStack;
pub use step::*;

use crate::scan::LastBytes;
use crate::search::{Budget, Goal, Query};

/// Calls nest until they take this many bytes of the native stack, or are this many.
const MOST_NATIVE_STACK: usize = 56 << 10;
const DEEPEST_CALL: usize = 128;

/// What an attempt needs besides the text and its stack.
#[derive(Debug)]
pub struct Work<'i> {
    pub query: Query<'i>,
    pub goal: Goal,
    pub last: LastBytes,
    /// The budget's fuel. Generated code gives up when it is negative.
    pub fuel: isize,
    /// The farthest position that a scan has reached, or at which the code gave up.
    pub reach: usize,
    /// An address on the native stack, from before the calls in progress.
    pub native_base: usize,
}

impl<'i> Work<'i> {
    #[inline(always)]
    pub(crate) fn new(query: Query<'i>, goal: Goal, last: LastBytes, budget: &Budget) -> Self {
        Self {
            query,
            goal,
            last,
            fuel: budget.fuel,
            reach: budget.reach,
            native_base: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_to(&mut self, at: usize) {
        if at > self.reach {
            self.reach = at;
        }
    }

    /// For a call that no other encloses.
    #[inline(always)]
    pub fn begin_calls(&mut self) {
        self.native_base = native_address();
    }

    /// Whether a call inside `depth` others must be left to the machine. The size of a frame depends
    /// on the pattern and on the build, so it is measured.
    #[inline(always)]
    pub fn is_too_deep(&self, depth: usize) -> bool {
        depth >= DEEPEST_CALL || self.native_base.abs_diff(native_address()) > MOST_NATIVE_STACK
    }
}

/// An address in the caller's frame.
#[inline(always)]
fn native_address() -> usize {
    let local = 0_u8;
    core::ptr::from_ref(&local).addr()
}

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
