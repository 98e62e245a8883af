//! For a pattern that is not regular. A widened automaton, if it has one, rules text out. Generated
//! code, and behind it the machine, decide what is left.

use alloc::{boxed::Box, vec, vec::Vec};

use super::pool::{AutomatonParts, CacheHandle};
use super::{Continuation, Fallback, Handover};
use crate::automaton::Thrashing;
use crate::engine::{First, MatcherFacts};
use crate::machine::{Machine, Outcome, Search};
use crate::program::Program;
use crate::search::{Anchor, Budget, Capture, LimitExceeded, Need, Rate, UNSET};

/// Generated code gets at most this much fuel at a time, unless an attempt has needed more, so that
/// the automaton is asked again before long.
const MOST_FUEL_BESIDE_AUTOMATON: i64 = 4_096;
/// The machine keeps a search until it is this far past what has been read.
const BYTES_IN_TURN: usize = 256;

#[derive(Debug)]
pub struct MachineParts {
    pub program: Program<'static>,
    /// How many slots the program fills.
    pub slots: usize,
    /// It matches wherever the pattern could.
    pub widened: Option<&'static AutomatonParts>,
}

/// Boxed on first use: a search that never needs it pays for one null pointer.
#[derive(Debug, Default)]
pub struct ByMachine(Option<Box<State>>);

#[derive(Debug, Default)]
struct State {
    /// How far the automaton has read.
    scanned_to: usize,
    cache_handle: CacheHandle,
    machine: Machine,
    slots: Vec<usize>,
    history: Vec<Capture>,
}

#[inline(always)]
fn code_rate(facts: &MatcherFacts) -> Rate {
    match facts.is_linear {
        true => Rate::CODE,
        false => Rate::NONLINEAR_CODE,
    }
}

/// Whether generated code runs at the low rate after which the widened automaton is asked.
#[inline(always)]
fn races_automaton(parts: &MachineParts, facts: &MatcherFacts, budget: &Budget) -> bool {
    parts.widened.is_some() && !budget.is_limited() && facts.first == First::Code
}

impl Fallback for ByMachine {
    type Parts = MachineParts;

    #[inline(always)]
    fn open(parts: &MachineParts, facts: &MatcherFacts, _: &[u8], budget: &mut Budget) -> Self {
        if facts.first == First::LinearCode {
            budget.lift_limit();
        }
        let races = races_automaton(parts, facts, budget);
        budget.set_fuel(budget.allowed(match races {
            true => Rate::CODE_BEFORE_WIDENED_DFA,
            false => code_rate(facts),
        }));
        Self(None)
    }

    fn take_over(
        &mut self,
        parts: &MachineParts,
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded> {
        let races = races_automaton(parts, search.facts, &search.budget);
        let (first_rate, most) = match races {
            true => (Rate::CODE_BEFORE_WIDENED_DFA, MOST_FUEL_BESIDE_AUTOMATON),
            false => (code_rate(search.facts), i64::MAX),
        };
        if search.refuel(first_rate, most) {
            return Ok(Continuation::Resume(search.start));
        }
        let state = self.0.get_or_insert_default();
        // From one position it could read far beyond what the pattern itself does.
        if let Some(widened) = parts.widened
            && search.anchor != Anchor::Start
            && state.rules_out_all(widened, search)
        {
            return Ok(Continuation::NoMatch);
        }
        if search.refuel(code_rate(search.facts), most) {
            return Ok(Continuation::Resume(search.start));
        }
        state.run_machine(parts, search)
    }
}

impl State {
    /// Moves the search on to where the widened pattern first matches. No text is scanned twice.
    fn rules_out_all(&mut self, parts: &AutomatonParts, search: &mut Handover) -> bool {
        // It can read far to no purpose, so it waits until the other parts have cost as much.
        let is_first = search.facts.first == First::Fallback && self.scanned_to == 0;
        let is_due = is_first || search.budget.earned(Rate::CODE_BEFORE_DFA) < 0;
        if !is_due || search.start < self.scanned_to || search.budget.left() < 0 {
            return false;
        }
        let (automaton, anchor) = (&parts.automaton, search.anchor);
        let scanned = self
            .cache_handle
            .with_cache(parts, search, |cache, search| {
                let (found, reach) = search.scan(&automaton.alphabet, Need::Span, |scan, query| {
                    cache.find(automaton, scan, query, anchor)
                });
                Ok((found?, reach))
            });
        match scanned {
            Ok((None, _)) => return true,
            Ok((Some(found), reach)) => {
                search.move_to(found.span.start);
                self.scanned_to = reach + 1;
            }
            Err(Thrashing) => self.scanned_to = usize::MAX,
        }
        false
    }

    fn run_machine(
        &mut self,
        parts: &MachineParts,
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded> {
        let last = match (parts.widened, search.facts.first) {
            (Some(_), First::Fallback) => self.scanned_to,
            (None, First::Fallback) => usize::MAX,
            (_, First::Code | First::LinearCode) => search.budget.reach + BYTES_IN_TURN,
        };
        let mut asked = Search {
            text: search.text,
            query: search.query,
            anchor: search.anchor,
            starts: search.start..=last.min(search.query.last_start).max(search.start),
            candidates: search.candidates,
            budget: search.budget,
        };
        if self.slots.is_empty() {
            self.slots = vec![UNSET; parts.slots];
        }
        let outcome = (self.machine).search(
            &parts.program,
            &mut asked,
            &mut self.slots,
            &mut self.history,
        );
        (search.budget, search.candidates) = (asked.budget, asked.candidates);
        search.budget.set_fuel(-1);
        Ok(match outcome? {
            Outcome::NoMatch => Continuation::NoMatch,
            Outcome::Next(start) => Continuation::Resume(start),
            Outcome::Match => {
                let (pairs, mark) = self.slots.as_chunks();
                Continuation::Groups {
                    pairs,
                    mark: mark.first().map_or(UNSET, |&mark| mark),
                    history: &self.history,
                }
            }
        })
    }
}
