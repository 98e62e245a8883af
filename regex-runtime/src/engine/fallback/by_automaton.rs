//! For a regular pattern. Its automaton can give every answer, so it does without the machine.

use core::ops::Range;

use super::lease::{self, AutomatonParts, Lease};
use super::race::Race;
use super::shortcut::Scanned;
use super::{Fallback, Handover, Home, Next, Plain, Shortcut, Stop, reported};
use crate::automaton::{Automaton, Cache, Captured, Entry, Found, Thrashing};
use crate::engine::{Facts, First};
use crate::search::{Anchor, Budget, Capture, Goal, LimitExceeded, Need, Query, UNSET};
use crate::unicode::{Encoding, utf16};

/// Generated code may take this many steps, and one for each byte, to find the groups of a known
/// match. The automaton takes about as long.
const FUEL_FOR_GROUPS: usize = 32;

#[derive(Debug, Default)]
pub struct ByAutomaton {
    race: Race,
    lease: Lease,
    /// The match whose groups generated code was last asked for.
    known: Option<Known>,
    /// Whether forward scans have read too much twice, so that the text is read from its end.
    reads_from_end: bool,
}

#[derive(Debug)]
struct Known {
    span: Range<usize>,
    /// What the attempt at its start was asked.
    terms: Terms,
}

/// The goal of an attempt, and whether `\G` matches where it starts.
type Terms = (Goal, bool);

fn terms(search: &Handover, start: usize) -> Terms {
    let goal = search.query.goal(search.text, search.anchor, start);
    (goal, start == search.query.origin)
}

/// As [`Next`], before the groups are borrowed.
enum Turn {
    Over(Next<'static>),
    Captured,
}

impl Fallback for ByAutomaton {
    type Parts = AutomatonParts;
    const RACES_A_DFA: bool = true;

    #[inline(always)]
    fn open(parts: &AutomatonParts, facts: &Facts, text: &[u8], budget: &mut Budget) -> Self {
        Self {
            race: Race::open((parts.home)(), facts, text, budget),
            lease: Lease::default(),
            known: None,
            reads_from_end: false,
        }
    }

    #[inline(always)]
    fn at_once(parts: &AutomatonParts, search: Plain) -> Shortcut {
        match search.facts.first == First::Code && (parts.home)().skips_code() {
            true => scan(parts, &search, None).shortcut(&parts.automaton.alphabet, search),
            false => Shortcut::Closed,
        }
    }

    #[inline(always)]
    fn shortcut(&mut self, parts: &AutomatonParts, search: Plain, budget: &mut Budget) -> Shortcut {
        let Plain {
            text, start, need, ..
        } = search;
        if !self.race.is_for_dfa((parts.home)(), search, budget)
            || self.reads_from_end
            || (need == Need::Groups
                && self
                    .known
                    .as_ref()
                    .is_some_and(|known| known.span.start == start))
        {
            return Shortcut::Closed;
        }
        let scanned = scan(parts, &search, self.lease.held());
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
    ) -> Result<Next<'_>, LimitExceeded> {
        let turn = loop {
            match self.take_turn(parts, search) {
                Ok(Some(turn)) => break turn,
                Err(Thrashing) if !search.budget.is_limited() => {}
                Ok(None) | Err(Thrashing) => return Err(LimitExceeded),
            }
        };
        if let Turn::Over(next) = turn {
            return Ok(next);
        }
        let Captured { pairs, history } = self.lease.cache(parts, false).captured();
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
        Ok(Next::Groups {
            pairs,
            mark: UNSET,
            history,
        })
    }
}

#[inline(always)]
fn scan(parts: &AutomatonParts, search: &Plain, held: Option<&mut Cache>) -> Scanned {
    let (automaton, query) = (&parts.automaton, Query::at(search.origin));
    match (
        automaton.tables_for(search.text, &query, search.anchor, search.start),
        automaton.plain_entry(search.anchor),
    ) {
        (Some(tables), _) => search.scan_tables(&automaton.alphabet, tables),
        (None, Some(entry)) => scan_lazily(automaton, (parts.home)(), search, entry, held),
        (None, None) => Scanned::UNANSWERED,
    }
}

#[inline(never)]
fn scan_lazily(
    automaton: &Automaton,
    home: &Home,
    search: &Plain,
    entry: Entry,
    held: Option<&mut Cache>,
) -> Scanned {
    let scanned = lease::with_warm_cache(home, held, |cache| {
        cache.allow_waste(0);
        search.scan(|scan| cache.find_from(automaton, scan, entry).ok())
    });
    scanned.unwrap_or(Scanned::UNANSWERED)
}

impl ByAutomaton {
    #[inline(always)]
    fn ask_for_groups(&mut self, span: Range<usize>, terms: Terms, budget: &mut Budget) {
        // This is part of the one pass, so it is not charged.
        budget.fuel = (FUEL_FOR_GROUPS + span.len()) as isize;
        self.known = Some(Known { span, terms });
    }

    /// `None` if the limit is exceeded.
    #[inline(always)]
    fn take_turn(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
    ) -> Result<Option<Turn>, Thrashing> {
        let needs_groups = search.need == Need::Groups && search.facts.groups > 1;
        if let Some(known) = self.known.take()
            && needs_groups
            && (known.span.start, known.terms) == (search.start, terms(search, search.start))
        {
            return self.groups(parts, search, known.span);
        }
        let generous_rate = self.lease.generous_rate(search);
        let goes_back = match generous_rate {
            _ if self.reads_from_end => false,
            Some(rate) => search.refuel(rate, i64::MAX),
            None => (self.race).returns_to_code((parts.home)(), search),
        };
        if goes_back {
            return Ok(Some(Turn::Over(Next::Resume(search.start))));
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
        let declined_at = (search.stop == Stop::Declined).then_some(search.start);
        let Some(Found { span, .. }) = self.find(parts, search, anchor)? else {
            return Ok(Some(Turn::Over(match is_stepping {
                true => Next::Resume(search.start + 1),
                false => Next::NoMatch,
            })));
        };
        if !needs_groups {
            return Ok(Some(Turn::Over(Next::Span(reported(
                parts.automaton.alphabet.encoding,
                search.text,
                span,
            )))));
        }
        if has_groups {
            return Ok(Some(Turn::Captured));
        }
        let is_for_code = search.facts.first != First::Fallback && declined_at != Some(span.start);
        if generous_rate.is_some() || self.reads_from_end || !is_for_code {
            return self.groups(parts, search, span);
        }
        let start = span.start;
        self.ask_for_groups(span, terms(search, start), &mut search.budget);
        Ok(Some(Turn::Over(Next::Resume(start))))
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
            return self.lease.with_cache(parts, search, |cache, search| {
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
            None => self.lease.with_cache(parts, search, |cache, search| {
                let (found, reach) = search.scan(alphabet, need, |scan, query| {
                    cache.find(automaton, scan, query, anchor)
                });
                Ok((found?, reach))
            })?,
        };
        if self.race.rereads_too_much(start, reach, &mut search.budget) {
            self.reads_from_end = true;
            let cache = self.lease.cache(parts, search.budget.is_limited());
            cache.read_from_end(automaton, search.text);
        }
        Ok(found)
    }

    fn groups(
        &mut self,
        parts: &AutomatonParts,
        search: &mut Handover,
        span: Range<usize>,
    ) -> Result<Option<Turn>, Thrashing> {
        search.budget.set_fuel(-1);
        self.lease.with_cache(parts, search, |cache, search| {
            cache.groups(&parts.automaton, search.text, &search.query, span)
        })?;
        if self.reads_from_end {
            self.lease
                .cache(parts, false)
                .read_from_end(&parts.automaton, search.text);
        }
        Ok(Some(Turn::Captured))
    }
}
