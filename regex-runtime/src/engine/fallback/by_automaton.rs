//! For a regular pattern. Its automaton can give every answer, so it does without the machine.

use core::ops::Range;

use super::pool::{self, AutomatonParts, CacheHandle};
use super::race::Race;
use super::shortcut::Scanned;
use super::{
    Continuation, Fallback, Handover, HandoverCause, PatternState, PlainSearch, Shortcut, reported,
};
use crate::automaton::{Automaton, Cache, Captured, Entry, Found, Thrashing};
use crate::engine::{First, MatcherFacts};
use crate::search::{Anchor, Budget, Capture, Goal, LimitExceeded, Need, Query, UNSET};
use crate::unicode::{Encoding, utf16};

/// Generated code may take this many steps, and one for each byte, to find the groups of a known
/// match. The automaton takes about as long.
const FUEL_FOR_GROUPS: usize = 32;

#[derive(Debug, Default)]
pub struct ByAutomaton {
    race: Race,
    cache_handle: CacheHandle,
    /// The match whose groups generated code was last asked for.
    known: Option<KnownMatch>,
    /// Whether forward scans have read too much twice, so that the text is read from its end.
    reads_from_end: bool,
}

#[derive(Debug)]
struct KnownMatch {
    span: Range<usize>,
    /// What the attempt at its start was asked.
    conditions: AttemptConditions,
}

/// The goal of an attempt, and whether `\G` matches where it starts.
type AttemptConditions = (Goal, bool);

fn conditions(search: &Handover, start: usize) -> AttemptConditions {
    let goal = search.query.goal(search.text, search.anchor, start);
    (goal, start == search.query.origin)
}

/// As [`Continuation`], before the groups are borrowed.
enum AutomatonAnswer {
    Over(Continuation<'static>),
    Captured,
}

impl Fallback for ByAutomaton {
    type Parts = AutomatonParts;
    const RACES_A_DFA: bool = true;

    #[inline(always)]
    fn open(
        parts: &AutomatonParts,
        facts: &MatcherFacts,
        text: &[u8],
        budget: &mut Budget,
    ) -> Self {
        Self {
            race: Race::open((parts.pattern_state)(), facts, text, budget),
            cache_handle: CacheHandle::default(),
            known: None,
            reads_from_end: false,
        }
    }

    #[inline(always)]
    fn at_once(parts: &AutomatonParts, search: PlainSearch) -> Shortcut {
        match search.facts.first == First::Code && (parts.pattern_state)().skips_code() {
            true => scan(parts, &search, None).shortcut(&parts.automaton.alphabet, search),
            false => Shortcut::Closed,
        }
    }

    #[inline(always)]
    fn shortcut(
        &mut self,
        parts: &AutomatonParts,
        search: PlainSearch,
        budget: &mut Budget,
    ) -> Shortcut {
        let PlainSearch {
            text, start, need, ..
        } = search;
        if !self
            .race
            .is_for_dfa((parts.pattern_state)(), search, budget)
            || self.reads_from_end
            || (need == Need::Groups
                && self
                    .known
                    .as_ref()
                    .is_some_and(|known| known.span.start == start))
        {
            return Shortcut::Closed;
        }
        let scanned = scan(parts, &search, self.cache_handle.held());
        self.race.note_scan(scanned.reach, budget);
        let shortcut = scanned.shortcut(&parts.automaton.alphabet, search);
        if let Shortcut::GroupsAt(start) = shortcut {
            let goal = Query::at(search.origin).goal(text, search.anchor, start);
            self.ask_for_groups(start..scanned.end(), (goal, start == search.origin), budget);
        }
        shortcut
    }

    fn take_over(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
    ) -> Result<Continuation<'_>, LimitExceeded> {
        let turn = loop {
            match self.take_turn(parts, search) {
                Ok(Some(turn)) => break turn,
                Err(Thrashing) if !search.budget.is_limited() => {}
                Ok(None) | Err(Thrashing) => return Err(LimitExceeded),
            }
        };
        if let AutomatonAnswer::Over(next) = turn {
            return Ok(next);
        }
        let Captured { pairs, history } = self.cache_handle.cache(parts, false).captured();
        if parts.automaton.alphabet.encoding == Encoding::Utf16 {
            let start = pairs[0][0];
            let moved = |edge| utf16::reported_edge(search.text, edge, start);
            for edge in pairs.as_flattened_mut() {
                *edge = moved(*edge);
            }
            for Capture { span, .. } in history.iter_mut() {
                *span = moved(span.start)..moved(span.end);
            }
        }
        Ok(Continuation::Groups {
            pairs,
            mark: UNSET,
            history,
        })
    }
}

#[inline(always)]
fn scan(parts: &AutomatonParts, search: &PlainSearch, held: Option<&mut Cache>) -> Scanned {
    let (automaton, query) = (&parts.automaton, Query::at(search.origin));
    match (
        automaton.tables_for(search.text, &query, search.anchor, search.start),
        automaton.plain_entry(search.anchor),
    ) {
        (Some(tables), _) => search.scan_tables(&automaton.alphabet, tables),
        (None, Some(entry)) => scan_lazily(automaton, (parts.pattern_state)(), search, entry, held),
        (None, None) => Scanned::UNANSWERED,
    }
}

#[inline(never)]
fn scan_lazily(
    automaton: &Automaton,
    pattern_state: &PatternState,
    search: &PlainSearch,
    entry: Entry,
    held: Option<&mut Cache>,
) -> Scanned {
    let scanned = pool::with_warm_cache(pattern_state, held, |cache| {
        cache.allow_waste(0);
        search.scan(|scan| cache.find_from(automaton, scan, entry).ok())
    });
    scanned.unwrap_or(Scanned::UNANSWERED)
}

impl ByAutomaton {
    #[inline(always)]
    fn ask_for_groups(
        &mut self,
        span: Range<usize>,
        conditions: AttemptConditions,
        budget: &mut Budget,
    ) {
        // This is part of the one pass, so it is not charged.
        budget.fuel = (FUEL_FOR_GROUPS + span.len()) as isize;
        self.known = Some(KnownMatch { span, conditions });
    }

    /// `None` if the limit is exceeded.
    #[inline(always)]
    fn take_turn(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
    ) -> Result<Option<AutomatonAnswer>, Thrashing> {
        let needs_groups = search.need == Need::Groups && search.facts.groups > 1;
        if let Some(known) = self.known.take()
            && needs_groups
            && (known.span.start, known.conditions)
                == (search.start, conditions(search, search.start))
        {
            return self.groups(parts, search, known.span);
        }
        let generous_rate = self.cache_handle.generous_rate(search);
        let goes_back = match generous_rate {
            _ if self.reads_from_end => false,
            Some(rate) => search.refuel(rate, i64::MAX),
            None => (self.race).returns_to_code((parts.pattern_state)(), search),
        };
        if goes_back {
            return Ok(Some(AutomatonAnswer::Over(Continuation::Resume(
                search.start,
            ))));
        }
        if search.budget.left() < 0 {
            return Ok(None);
        }
        search.budget.set_fuel(-1);

        // A bounded search must not read a match that lies beyond its bound, so it tries one position.
        let is_stepping = search.anchor == Anchor::Anywhere && search.query.is_bounded();
        let anchor = if is_stepping {
            Anchor::Start
        } else {
            search.anchor
        };
        let has_groups = self.reads_from_end;
        let declined_at = (search.cause == HandoverCause::Declined).then_some(search.start);
        let Some(Found { span, .. }) = self.find(parts, search, anchor)? else {
            return Ok(Some(AutomatonAnswer::Over(match is_stepping {
                true => Continuation::Resume(search.start + 1),
                false => Continuation::NoMatch,
            })));
        };
        if !needs_groups {
            return Ok(Some(AutomatonAnswer::Over(Continuation::Span(reported(
                parts.automaton.alphabet.encoding,
                search.text,
                span,
            )))));
        }
        if has_groups {
            return Ok(Some(AutomatonAnswer::Captured));
        }
        let is_for_code = search.facts.first != First::Fallback && declined_at != Some(span.start);
        if generous_rate.is_some() || self.reads_from_end || !is_for_code {
            return self.groups(parts, search, span);
        }
        let start = span.start;
        self.ask_for_groups(span, conditions(search, start), &mut search.budget);
        Ok(Some(AutomatonAnswer::Over(Continuation::Resume(start))))
    }

    #[inline(always)]
    fn find(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
        anchor: Anchor,
    ) -> Result<Option<Found>, Thrashing> {
        let (automaton, start, need) = (&parts.automaton, search.start, search.need);
        let alphabet = &automaton.alphabet;
        if self.reads_from_end {
            return self
                .cache_handle
                .with_cache(parts, search, |cache, search| {
                    let (found, _) = search.scan(alphabet, need, |scan, query| {
                        cache.find_without_lookahead(automaton, scan, query, anchor)
                    });
                    found
                });
        }
        let (found, reach) = match automaton.tables_for(search.text, &search.query, anchor, start) {
            Some(tables) => {
                search.scan(alphabet, need, |scan, _| scan.with_tables(alphabet, tables))
            }
            None => self
                .cache_handle
                .with_cache(parts, search, |cache, search| {
                    let (found, reach) = search.scan(alphabet, need, |scan, query| {
                        cache.find(automaton, scan, query, anchor)
                    });
                    Ok((found?, reach))
                })?,
        };
        if self.race.rereads_too_much(start, reach, &mut search.budget) {
            self.reads_from_end = true;
            let cache = self.cache_handle.cache(parts, search.budget.is_limited());
            cache.read_from_end(automaton, search.text);
        }
        Ok(found)
    }

    fn groups(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
        span: Range<usize>,
    ) -> Result<Option<AutomatonAnswer>, Thrashing> {
        search.budget.set_fuel(-1);
        self.cache_handle
            .with_cache(parts, search, |cache, search| {
                cache.groups(&parts.automaton, search.text, &search.query, span)
            })?;
        if self.reads_from_end {
            self.cache_handle
                .cache(parts, false)
                .read_from_end(&parts.automaton, search.text);
        }
        Ok(Some(AutomatonAnswer::Captured))
    }
}
