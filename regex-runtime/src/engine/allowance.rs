//! How much generated code may spend before the pattern's automaton takes over.
//!
//! Generated code is several times quicker on most texts, so it goes first. Its allowance grows as
//! it advances, by the time that the automaton would have taken. Once that is spent, the automaton
//! finds the matches and generated code only their groups. An allowance that wraps round merely
//! brings that about early.

use crate::automaton::Automaton;

/// The first allowance has a step for this many bytes of the text, so little is lost by trying.
const BYTES_PER_FIRST_STEP: usize = 64;
/// No more can be saved up. The automaton passes over a text with few candidates as quickly as
/// generated code does, so savings that grew with the text could take many times as long to spend.
const MOST: isize = 4_096;
/// What a failed attempt costs, with the branches that were mispredicted on the way to it.
const STEPS_PER_ATTEMPT: isize = 3;

/// An allowance that stays negative when a search's free steps are added.
pub(super) const NONE: isize = isize::MIN / 2;

#[inline(always)]
pub(super) const fn first(text: &[u8]) -> isize {
    (text.len() / BYTES_PER_FIRST_STEP) as isize
}

/// What a search wants to know.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Need {
    Existence,
    Span,
    Groups,
}

/// Each search adds about what the automaton would take to start, and to serve a short match.
#[inline(always)]
pub(super) const fn for_search(allowance: isize, need: Need) -> isize {
    let earned = match need {
        Need::Existence | Need::Span => 32,
        Need::Groups => 256,
    };
    capped(allowance.wrapping_add(earned))
}

/// After a failed attempt that has moved the search on by `bytes`.
#[inline(always)]
pub(super) const fn after_failure(allowance: isize, bytes: usize, automaton: &Automaton) -> isize {
    // A step takes as long as reading two bytes, or one where characters must be decoded.
    let earned = if automaton.wide.is_empty() {
        bytes / 2
    } else {
        bytes
    };
    capped(allowance.wrapping_add(earned as isize - STEPS_PER_ATTEMPT))
}

#[inline(always)]
const fn capped(allowance: isize) -> isize {
    if allowance < MOST { allowance } else { MOST }
}
