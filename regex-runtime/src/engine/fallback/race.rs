//! Whether generated code or a DFA has a search.
//!
//! Generated code is several times quicker on most texts, so it goes first. It keeps the search for
//! as long as it has cost no more than the DFA would have. Then the DFA leads, and generated code
//! gets a short trial now and then.

use super::{Handover, Home, Stop};
use crate::engine::{Facts, First};
use crate::search::{Budget, Need, Rate};

/// What a failed attempt costs, with the branches that were mispredicted on the way to it.
pub const STEPS_PER_ATTEMPT: isize = 3;
/// No more can be saved up. The DFA passes over a text with few candidates as quickly as generated
/// code does, so savings that grew with the text could take many times as long to spend.
const MOST_FUEL: isize = 4_096;
/// Generated code starts with what this many bytes of the text will earn.
const BYTES_IN_ADVANCE: usize = 256;
/// Once it has taken over, the DFA leads for this many bytes.
const BYTES_BEFORE_TRIAL: usize = 1 << 14;
const TRIAL_FUEL: i64 = 128;
/// Reading this many bytes again is part of starting a scan.
const FREE_REREADING: usize = 32;

/// Each search adds about what the DFA would take to start, and to serve a short match.
#[inline(always)]
pub fn begin_search(budget: &mut Budget, need: Need) {
    if (budget.fuel as usize) < MOST_FUEL as usize {
        budget.fuel += match need {
            Need::Existence => 4,
            Need::Span => 16,
            Need::Groups => 128,
        };
    }
}

/// Sets the fuel that generated code starts with.
#[inline(always)]
pub(super) fn open(home: &Home, facts: &Facts, text: &[u8], budget: &mut Budget) {
    if facts.first == First::LinearCode {
        budget.lift_limit();
    }
    budget.set_fuel(if budget.is_limited() || facts.first == First::LinearCode {
        budget.allowed(Rate::CODE)
    } else if home.is_watched() {
        -1
    } else {
        opening_fuel(text, budget)
    });
}

#[inline(always)]
fn opening_fuel(text: &[u8], budget: &Budget) -> i64 {
    (text.len() - budget.reach).min(BYTES_IN_ADVANCE) as i64 / 2
}

#[derive(Debug, Default)]
pub(super) struct Race {
    /// Where generated code gets its next trial, or 0 while it leads.
    trial_at: usize,
    /// Whether the DFA has led on this text.
    has_led: bool,
    /// How far its forward scans have read.
    scanned_to: usize,
}

impl Race {
    /// Whether generated code goes on. If so it has been given fuel.
    #[inline(always)]
    pub fn returns_to_code(&mut self, home: &Home, rate: Rate, search: &mut Handover) -> bool {
        if search.stop == Stop::Declined || search.start < self.trial_at {
            return false;
        }
        if core::mem::take(&mut self.trial_at) > 0 {
            // What the DFA has read earns it nothing.
            search.budget.spend(search.budget.earned(rate).max(0));
            search.budget.set_fuel(TRIAL_FUEL);
            return true;
        }
        let has_not_begun = search.budget.spent() == 0 && search.budget.fuel == -1 && !self.has_led;
        if has_not_begun {
            if home.lets_code_try() {
                search
                    .budget
                    .set_fuel(opening_fuel(search.text, &search.budget));
                begin_search(&mut search.budget, search.need);
                return true;
            }
        } else if search.refuel(rate, MOST_FUEL as i64) {
            return true;
        } else if !self.has_led {
            home.note_handover();
        }
        (self.trial_at, self.has_led) = (search.start + BYTES_BEFORE_TRIAL, true);
        false
    }

    /// Charges for what a scan from `start` to `reach` read again. Returns whether forward scans have
    /// now cost too much, as they would for `.*[^A-Z]|[A-Z]` in a run of `A`.
    #[inline(always)]
    pub fn rereads_too_much(&mut self, start: usize, reach: usize, budget: &mut Budget) -> bool {
        let again = reach
            .min(self.scanned_to)
            .saturating_sub(start + FREE_REREADING);
        self.scanned_to = self.scanned_to.max(reach);
        if again == 0 {
            return false;
        }
        budget.spend((again / 2) as i64);
        budget.earned(Rate::DFA) < 0
    }
}
