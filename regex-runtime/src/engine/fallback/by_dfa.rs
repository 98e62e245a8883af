//! For generated code that is provably linear, but has so many positions to try that a DFA can be
//! quicker. The macro has built the tables, so there is no need for a heap.

use super::race::Race;
use super::{Continuation, Fallback, Handover, PatternState, PlainSearch, Shortcut, reported};
use crate::automaton::{Alphabet, Tables};
use crate::engine::MatcherFacts;
use crate::search::{Anchor, Budget, Goal, LimitExceeded, Need};

/// The fuel for a search that the tables do not serve.
const FUEL_FOR_ODD_SEARCH: i64 = 256;

#[derive(Debug)]
pub struct DfaParts {
    pub alphabet: Alphabet<'static>,
    pub tables: Tables<'static>,
    pub pattern_state: fn() -> &'static PatternState,
}

#[derive(Debug, Default)]
pub struct ByDfa {
    race: Race,
}

impl Fallback for ByDfa {
    type Parts = DfaParts;
    const RACES_A_DFA: bool = true;

    #[inline(always)]
    fn open(parts: &DfaParts, facts: &MatcherFacts, text: &[u8], budget: &mut Budget) -> Self {
        budget.lift_limit();
        Self {
            race: Race::open((parts.pattern_state)(), facts, text, budget),
        }
    }

    #[inline(always)]
    fn shortcut(&mut self, parts: &DfaParts, search: PlainSearch, budget: &mut Budget) -> Shortcut {
        if !self
            .race
            .is_for_dfa((parts.pattern_state)(), search, budget)
            || search.anchor != Anchor::Anywhere
        {
            return Shortcut::Closed;
        }
        let scanned = search.scan_tables(&parts.alphabet, &parts.tables);
        self.race.note_scan(scanned.reach, budget);
        let shortcut = scanned.shortcut(&parts.alphabet, search);
        if let Shortcut::GroupsAt(_) = shortcut {
            budget.set_fuel(0);
        }
        shortcut
    }

    fn take_over(
        &mut self,
        parts: &DfaParts,
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded> {
        let (alphabet, text, start) = (&parts.alphabet, search.text, search.start);
        if search.anchor != Anchor::Anywhere
            || search.query.is_bounded()
            || search.query.goal(text, search.anchor, start) != Goal::Any
            || alphabet.encoding.floor(text, start) < search.query.start
        {
            search.budget.set_fuel(FUEL_FOR_ODD_SEARCH);
            return Ok(Continuation::Resume(start));
        }
        if self.race.returns_to_code((parts.pattern_state)(), search) {
            return Ok(Continuation::Resume(start));
        }
        let (found, reach) = search.scan(alphabet, search.need, |scan, _| {
            scan.with_tables(alphabet, &parts.tables)
        });
        if self.race.rereads_too_much(start, reach, &mut search.budget) {
            search.budget.set_fuel(i64::MAX);
        }
        Ok(match found {
            None => Continuation::NoMatch,
            Some(found) if search.need == Need::Groups && search.facts.groups > 1 => {
                search.budget.set_fuel(search.budget.fuel.max(0) as i64);
                Continuation::Resume(found.span.start)
            }
            Some(found) => Continuation::Span(reported(alphabet.encoding, text, found.span)),
        })
    }
}
