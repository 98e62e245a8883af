//! Decides whether generated code or a DFA runs a search.
//!
//! Generated code is several times quicker on most texts, so it goes first. It keeps the search for as
//! long as it has cost no more than the DFA would have. Then the DFA takes over, and generated code
//! gets a short trial now and then.

use super::{Handover, HandoverCause, PatternState, PlainSearch};
use crate::engine::{First, MatcherFacts};
use crate::search::{Budget, Need, Rate};

/// The DFA has the same prefilter. Its skip to a candidate and its start there take no longer than
/// reading this many bytes.
pub const BYTES_PER_CANDIDATE: usize = 48;
/// No more can be saved up, so that a text which turns hard is soon handed over.
const MOST_FUEL: isize = 4_096;
/// Generated code starts with what this many bytes of the text will earn.
const BYTES_IN_ADVANCE: usize = 256;
/// Once it has taken over, the DFA leads for this many bytes.
const BYTES_BEFORE_TRIAL: usize = 1 << 14;
const TRIAL_FUEL: i64 = 128;
/// Reading this many bytes again is part of starting a scan.
const FREE_REREADING: usize = 32;

/// Each search adds about what the DFA would take to start, and to serve a short match. It pays
/// for the attempt that matches.
#[inline(always)]
pub fn begin_search(facts: &MatcherFacts, budget: &mut Budget, need: Need) {
    if (budget.fuel as usize) < MOST_FUEL as usize {
        budget.fuel += match need {
            Need::Existence => 6,
            Need::Groups if facts.groups > 1 => 128,
            Need::Span | Need::Groups => 12,
        } - facts.steps_per_attempt;
    }
}

#[inline(always)]
fn opening_fuel(text: &[u8], budget: &Budget) -> i64 {
    (text.len() - budget.reach).min(BYTES_IN_ADVANCE) as i64 / 4
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Phase {
    /// Generated code has led from the start.
    #[default]
    Code,
    /// It has done badly on earlier texts, so the `PatternState` says who goes first.
    Unasked,
    /// The DFA leads, or has led.
    Contested,
}

#[derive(Debug, Default)]
pub(super) struct Race {
    phase: Phase,
    /// Where generated code gets its next trial, or 0 while it leads.
    trial_at: usize,
    /// How far the forward scans have read.
    scanned_to: usize,
}

impl Race {
    /// Sets the fuel that generated code starts with.
    #[inline(always)]
    pub fn open(
        pattern_state: &PatternState,
        facts: &MatcherFacts,
        text: &[u8],
        budget: &mut Budget,
    ) -> Self {
        let mut race = Self::default();
        if facts.first == First::LinearCode {
            budget.lift_limit();
        }
        budget.set_fuel(if facts.first == First::Fallback {
            (race.phase, race.trial_at) = (Phase::Contested, usize::MAX);
            -1
        } else if budget.is_limited() || facts.first == First::LinearCode {
            budget.allowed(Rate::CODE)
        } else if pattern_state.is_watched() {
            race.phase = Phase::Unasked;
            -1
        } else {
            opening_fuel(text, budget)
        });
        race
    }

    /// Where there is no fuel: whether the DFA is to scan from `start`, with nothing to charge for.
    #[inline(always)]
    pub fn is_for_dfa(
        &mut self,
        pattern_state: &PatternState,
        search: PlainSearch,
        budget: &mut Budget,
    ) -> bool {
        let PlainSearch {
            facts,
            text,
            start,
            need,
            ..
        } = search;
        if self.phase == Phase::Unasked {
            if pattern_state.lets_code_try() {
                self.phase = Phase::Code;
                budget.set_fuel(opening_fuel(text, budget));
                begin_search(facts, budget, need);
            } else {
                self.pass_to_dfa(start);
            }
        }
        start < self.trial_at && start + FREE_REREADING >= self.scanned_to
    }

    #[inline(always)]
    fn pass_to_dfa(&mut self, start: usize) {
        (self.phase, self.trial_at) = (Phase::Contested, start + BYTES_BEFORE_TRIAL);
    }

    /// Whether generated code goes on. If so it has been given fuel.
    #[inline(always)]
    pub fn returns_to_code(&mut self, pattern_state: &PatternState, search: &mut Handover) -> bool {
        let rate = Rate::CODE_BEFORE_DFA;
        if search.cause == HandoverCause::Declined || search.start < self.trial_at {
            return false;
        }
        if core::mem::take(&mut self.trial_at) > 0 {
            // What the DFA has read earns it nothing.
            search.budget.spend(search.budget.earned(rate).max(0));
            search.budget.set_fuel(TRIAL_FUEL);
            return true;
        }
        if search.refuel(rate, MOST_FUEL as i64) {
            return true;
        }
        if self.phase == Phase::Code {
            pattern_state.note_handover();
        }
        self.pass_to_dfa(search.start);
        false
    }

    #[inline(always)]
    pub fn note_scan(&mut self, reach: usize, budget: &mut Budget) {
        self.scanned_to = self.scanned_to.max(reach);
        budget.read_to(reach);
    }

    /// Charges for what a scan from `start` to `reach` read again. Returns whether forward scans have
    /// now cost too much, as they would for `.*[^A-Z]|[A-Z]` in a run of `A`.
    #[inline(always)]
    pub fn rereads_too_much(&mut self, start: usize, reach: usize, budget: &mut Budget) -> bool {
        let again = reach
            .min(self.scanned_to)
            .saturating_sub(start + FREE_REREADING);
        self.note_scan(reach, budget);
        budget.spend((again / 4) as i64);
        again > 0 && budget.earned(Rate::DFA) < 0
    }
}
