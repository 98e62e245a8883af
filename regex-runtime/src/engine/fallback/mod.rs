//! What takes over when generated code gives up, or where a pattern has none.
//!
//! | fallback | for a pattern that |
//! | --- | --- |
//! | `()` | is provably linear |
//! | [`ByDfa`] | is provably linear, has a weak prefilter, and has small tables |
//! | `ByAutomaton` | is regular |
//! | `ByMachine` | is not |
//! | [`ByLimit`] | is linear in one search but not in an iteration, where there is no heap |

#[cfg(feature = "alloc")]
mod by_automaton;
mod by_dfa;
#[cfg(feature = "alloc")]
mod by_machine;
mod pattern_state;
#[cfg(feature = "alloc")]
pub(super) mod pool;
pub(super) mod race;
mod shortcut;

use core::ops::Range;

pub use by_dfa::{ByDfa, DfaParts};
pub use pattern_state::PatternState;
pub use shortcut::{PlainSearch, Shortcut};
#[cfg(feature = "alloc")]
pub use {
    by_automaton::ByAutomaton,
    by_machine::{ByMachine, MachineParts},
    pool::AutomatonParts,
};

use super::MatcherFacts;
use crate::automaton::{Alphabet, Scan};
use crate::prefilter::Candidates;
use crate::search::{Anchor, Budget, Capture, LimitExceeded, Need, Query, Rate};
use crate::unicode::{Encoding, utf16};

/// The state that a searcher keeps for the parts behind generated code.
pub trait Fallback: Default + Send + Sync + 'static {
    /// Their tables and programs.
    type Parts: 'static;
    /// Whether generated code can give up.
    const CAN_TAKE_OVER: bool = true;
    /// Whether a DFA can give the answer, so that generated code keeps a search only while it is
    /// the quicker of the two.
    const RACES_A_DFA: bool = false;

    /// Sets the fuel that generated code starts with.
    fn open(parts: &Self::Parts, facts: &MatcherFacts, text: &[u8], budget: &mut Budget) -> Self;

    /// Asked before there is a searcher, for the only search of a text. It needs no groups.
    #[inline(always)]
    fn at_once(_: &Self::Parts, _: PlainSearch) -> Shortcut {
        Shortcut::Closed
    }

    /// Asked in place of an attempt, where there is no fuel. It may set some.
    #[inline(always)]
    fn shortcut(&mut self, _: &Self::Parts, _: PlainSearch, _: &mut Budget) -> Shortcut {
        Shortcut::Closed
    }

    fn take_over(
        &mut self,
        parts: &Self::Parts,
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded>;
}

/// A search that generated code has stopped.
#[derive(Debug)]
pub struct Handover<'h> {
    pub(super) facts: &'static MatcherFacts,
    pub(super) text: &'h [u8],
    pub(super) query: Query<'h>,
    pub(super) anchor: Anchor,
    pub(super) need: Need,
    /// No match starts before this position.
    pub(super) start: usize,
    pub(super) cause: HandoverCause,
    pub(super) budget: Budget,
    pub(super) candidates: Candidates,
}

/// Why generated code has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HandoverCause {
    /// The attempt that it left unfinished had cost this many steps.
    OutOfFuel { aborted: i64 },
    /// More fuel would not help the attempt.
    Declined,
}

/// How a search goes on after a fallback's turn.
#[derive(Debug)]
pub enum Continuation<'f> {
    /// With an attempt at this position, if the budget has fuel for one.
    Resume(usize),
    NoMatch,
    /// For a search that needs no groups.
    Span(Range<usize>),
    Groups {
        pairs: &'f [[usize; 2]],
        mark: usize,
        history: &'f [Capture],
    },
}

impl Handover<'_> {
    /// Gives generated code the fuel to go on, if it has earned enough at this rate.
    #[inline]
    fn refuel(&mut self, rate: Rate, most: i64) -> bool {
        match self.cause {
            HandoverCause::OutOfFuel { aborted } => self.budget.refuel(rate, aborted, most),
            HandoverCause::Declined => false,
        }
    }

    /// Runs `search` on a scan from `start`, which moves on with it. Also returns how far it read.
    #[inline(always)]
    fn scan<T>(
        &mut self,
        alphabet: &Alphabet,
        need: Need,
        search: impl FnOnce(&mut Scan, &Query) -> T,
    ) -> (T, usize) {
        let (text, candidates) = (self.text, &mut self.candidates);
        // A prefilter counts bytes, so it can name the inside of a character.
        let from = match (self.query.start..self.start)
            .contains(&alphabet.encoding.floor(text, self.start))
        {
            true => alphabet.encoding.ceiling(text, self.start),
            false => self.start,
        };
        let mut next = |at| candidates.next(text, at);
        let mut scan = Scan::new(
            text,
            from,
            need,
            self.facts.prefilter_outruns_dfa.then_some(&mut next),
        );
        let answer = search(&mut scan, &self.query);
        let Scan { from, reach, .. } = scan;
        self.move_to(from);
        self.budget.read_to(reach);
        (answer, reach)
    }

    /// Notes that no match starts before `start`.
    #[inline(always)]
    fn move_to(&mut self, start: usize) {
        if start > self.start && self.facts.first != super::First::Fallback {
            self.cause = HandoverCause::OutOfFuel { aborted: 0 };
        }
        self.start = start;
    }
}

/// A span of UTF-16 units is reported with its edges outside characters.
#[inline(always)]
fn reported(encoding: Encoding, text: &[u8], span: Range<usize>) -> Range<usize> {
    let edge = |at| utf16::reported_edge(text, at, span.start);
    match encoding {
        Encoding::Utf16 => edge(span.start)..edge(span.end),
        Encoding::Bytes | Encoding::Utf8 => span,
    }
}

impl Fallback for () {
    type Parts = ();
    const CAN_TAKE_OVER: bool = false;

    #[inline(always)]
    fn open((): &(), _: &MatcherFacts, _: &[u8], _: &mut Budget) {}

    fn take_over(&mut self, (): &(), _: &mut Handover) -> Result<Continuation<'_>, LimitExceeded> {
        unreachable!("a pattern with no budget never gives up")
    }
}

/// Generated code goes on for as long as a limit allows, beyond what a linear pattern can take.
#[derive(Debug, Default)]
pub struct ByLimit;

impl Fallback for ByLimit {
    type Parts = ();

    #[inline(always)]
    fn open((): &(), _: &MatcherFacts, _: &[u8], budget: &mut Budget) -> Self {
        budget.set_fuel(budget.earned(Rate::CODE).max(budget.left()));
        Self
    }

    fn take_over(
        &mut self,
        (): &(),
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded> {
        let budget = &mut search.budget;
        let fuel = budget.earned(Rate::CODE).max(budget.left());
        if fuel < 0 {
            return Err(LimitExceeded);
        }
        budget.set_fuel(fuel);
        Ok(Continuation::Resume(search.start))
    }
}
