//! The ends of calls that can match in several ways.
//!
//! A call leaves nothing but its end. A routine returns its first one, which usually serves. A caller
//! that needs another calls again, and has the routine list them all. From then on the routines in
//! progress and all that they call list theirs too. Otherwise each level of `((.)(?1)\2|.?)` would
//! run the levels below it twice, which takes exponential time.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut};

use super::Called;
use crate::size::capacity;

/// With more ends in store than this, the machine takes over.
const MOST_ENDS: usize = capacity(1 << 16);
/// Room for this many ends spares short lists from growing step by step.
const FIRST_ROOM: usize = 32;
/// An end is compared with this many before it, since trying it twice is useless.
const MOST_COMPARED: usize = 8;

/// A stack of choice points, and the lists of ends.
#[derive(Debug, Default)]
pub struct WithEnds<Stack> {
    stack: Stack,
    /// The ends so far of the routines in progress, the innermost last.
    found: Vec<usize>,
    /// The finished lists that callers are going through, the latest last.
    listed: Vec<usize>,
    is_listing: bool,
}

/// How much was in store when a routine began.
#[derive(Clone, Copy, Debug)]
pub struct Heights {
    found: usize,
    listed: usize,
}

impl<Stack> WithEnds<Stack> {
    /// For the start of an attempt.
    #[inline]
    pub fn clear(&mut self) {
        self.found.clear();
        self.listed.clear();
    }

    /// For a call that no other encloses.
    #[inline]
    pub fn stop_listing(&mut self) {
        self.is_listing = false;
    }

    #[inline]
    pub fn start_listing(&mut self) {
        self.found.reserve(FIRST_ROOM);
        self.listed.reserve(FIRST_ROOM);
        self.is_listing = true;
    }

    #[inline]
    pub fn is_listing(&self) -> bool {
        self.is_listing
    }

    #[inline]
    pub fn heights(&self) -> Heights {
        Heights {
            found: self.found.len(),
            listed: self.listed.len(),
        }
    }

    /// Leaves a routine at its first end.
    #[inline]
    pub fn first(&mut self, began: Heights, end: usize) -> Called {
        self.listed.truncate(began.listed);
        Called::EndedAt(end)
    }

    /// Adds an end to a routine's list, if there is room.
    #[inline]
    pub fn add(&mut self, began: Heights, end: usize) -> bool {
        let recent = began
            .found
            .max(self.found.len().saturating_sub(MOST_COMPARED));
        if !self.found[recent..].contains(&end) {
            self.found.push(end);
        }
        self.found.len() + self.listed.len() < MOST_ENDS
    }

    /// Leaves a routine that has tried all its ways.
    #[inline]
    pub fn finish(&mut self, began: Heights) -> Called {
        self.listed.truncate(began.listed);
        if self.found.len() == began.found {
            return Called::Failed;
        }
        self.listed.extend_from_slice(&self.found[began.found..]);
        self.found.truncate(began.found);
        Called::Listed(began.listed)
    }

    /// The place after the latest list.
    #[inline]
    pub fn limit(&self) -> usize {
        self.listed.len()
    }

    /// The end at `place` in the list before `limit`. Later lists belong to paths that have failed.
    #[inline]
    pub fn end_at(&mut self, place: usize, limit: usize) -> Option<usize> {
        self.listed.truncate(limit);
        self.listed.get(place).copied()
    }
}

impl<Stack> Deref for WithEnds<Stack> {
    type Target = Stack;

    #[inline(always)]
    fn deref(&self) -> &Stack {
        &self.stack
    }
}

impl<Stack> DerefMut for WithEnds<Stack> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Stack {
        &mut self.stack
    }
}
