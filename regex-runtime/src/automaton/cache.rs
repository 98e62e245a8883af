//! The searches that lazy DFAs serve, and the memory that they keep between them.

use core::ops::Range;

use super::lazy::{States, Workspace};
use super::walk::Walker;
use super::{Alphabet, Captured, Direction, Entry, Found, Lazy, Nfa, Scan, Tables, Thrashing};
use crate::search::{Anchor, Goal, Query, UNSET};

#[derive(Clone, Copy, Debug)]
pub struct Automaton<'t> {
    pub alphabet: Alphabet<'t>,
    pub nfa: Nfa<'t>,
    /// For an ordinary search, where they are small.
    pub tables: Option<Tables<'t>>,
    /// Whether a match can start only where the search does.
    pub is_anchored: bool,
    /// The number of groups, counting the whole match.
    pub groups: usize,
    /// The bytes at which a lazy DFA is cleared.
    pub capacity: usize,
}

impl Automaton<'_> {
    /// The entry of the one forward scan that serves a search which accepts any match and has `\G`
    /// at its start. `None` if its first position takes a scan of its own.
    #[inline(always)]
    pub fn plain_entry(&self, anchor: Anchor) -> Option<Entry> {
        match anchor {
            Anchor::Whole => Some(Entry::AtOrigin(Goal::Whole)),
            Anchor::Start => Some(Entry::AtOrigin(Goal::Any)),
            Anchor::Anywhere if self.is_anchored => Some(Entry::AtOrigin(Goal::Any)),
            Anchor::Anywhere => self.nfa.has_one_start().then_some(Entry::Anywhere),
        }
    }

    /// `Anywhere`, unless the attempt at `at` differs from those at later positions.
    #[inline(always)]
    fn entry(&self, text: &[u8], query: &Query, anchor: Anchor, at: usize) -> Entry {
        let goal = query.goal(text, anchor, at);
        if at == query.origin && self.nfa.has_origin {
            Entry::AtOrigin(goal)
        } else if anchor != Anchor::Anywhere
            || self.is_anchored
            || goal != Goal::Any
            || (at == query.start && self.nfa.start != self.nfa.later_start)
            || self.alphabet.encoding.floor(text, at) != at
        {
            Entry::Here(goal)
        } else {
            Entry::Anywhere
        }
    }

    /// The macro's tables, if there are any and they serve a search from `start`.
    #[inline(always)]
    pub fn tables_for(
        &self,
        text: &[u8],
        query: &Query,
        anchor: Anchor,
        start: usize,
    ) -> Option<&Tables<'_>> {
        let tables = self.tables.as_ref()?;
        let is_ordinary = match self.is_anchored {
            true => anchor != Anchor::Whole && start == query.origin,
            false => anchor == Anchor::Anywhere,
        };
        let is_ordinary = is_ordinary
            && query.goal(text, anchor, start) == Goal::Any
            && self.alphabet.encoding.floor(text, start) >= query.start;
        is_ordinary.then_some(tables)
    }
}

/// The lazy DFAs of one automaton. It can serve any number of texts.
#[derive(Debug)]
pub struct Cache {
    workspace: Workspace,
    forward: States,
    reverse: States,
    walker: Walker,
}

impl Cache {
    pub fn new(automaton: &Automaton) -> Self {
        let mut walker = Walker::default();
        walker.captured.pairs.resize(automaton.groups, [UNSET; 2]);
        Self {
            workspace: Workspace::new(&automaton.nfa),
            forward: States::default(),
            reverse: States::default(),
            walker,
        }
    }

    #[inline(always)]
    pub fn dfa<'a>(&'a mut self, automaton: &'a Automaton, direction: Direction) -> Lazy<'a> {
        let states = match direction {
            Direction::Forward => &mut self.forward,
            Direction::Backward => &mut self.reverse,
        };
        Lazy {
            automaton,
            direction,
            states,
            workspace: &mut self.workspace,
        }
    }

    /// The nodes visited for each byte, if the states that it has lately built were of little use.
    #[inline]
    pub fn thrashing(&self) -> Option<u64> {
        self.forward.thrashing().max(self.reverse.thrashing())
    }

    /// Makes searches fail with [`Thrashing`] once that has cost more than this many steps.
    #[inline]
    pub fn allow_waste(&mut self, steps: u64) {
        (self.workspace.waste, self.workspace.most_waste) = (0, steps);
    }

    /// The steps that thrashing has cost since then.
    #[inline]
    pub fn waste(&self) -> u64 {
        self.workspace.waste
    }

    /// Says whether the next clearing counts as waste. Under a limit it must not, since other
    /// searches have filled the table.
    #[inline]
    pub fn forgive(&mut self, is_limited: bool) {
        self.workspace.forgives = is_limited;
    }

    /// The groups of the last match that [`groups`](Self::groups) or
    /// [`find_without_lookahead`](Self::find_without_lookahead) found.
    pub fn captured(&mut self) -> &mut Captured {
        &mut self.walker.captured
    }

    /// The first match from `scan.from` on, or unless `anchor` is `Anywhere`, just there.
    pub fn find(
        &mut self,
        automaton: &Automaton,
        scan: &mut Scan,
        query: &Query,
        anchor: Anchor,
    ) -> Result<Option<Found>, Thrashing> {
        loop {
            let (entry, reach) = (
                automaton.entry(scan.text, query, anchor, scan.from),
                scan.reach,
            );
            let found = self.find_from(automaton, scan, entry)?;
            scan.reach = scan.reach.max(reach);
            if entry == Entry::Anywhere {
                return Ok(found);
            }
            if found.is_some() || !moves_on(automaton, scan, anchor) {
                return Ok(found);
            }
        }
    }

    /// The match that one forward scan finds.
    #[inline(always)]
    pub fn find_from(
        &mut self,
        automaton: &Automaton,
        scan: &mut Scan,
        entry: Entry,
    ) -> Result<Option<Found>, Thrashing> {
        let alphabet = &automaton.alphabet;
        let mut found = scan.forward(
            alphabet,
            &mut self.dfa(automaton, Direction::Forward),
            entry,
        )?;
        if let (Some(found), Entry::Anywhere) = (&mut found, entry) {
            scan.find_start(
                alphabet,
                &mut self.dfa(automaton, Direction::Backward),
                found,
            )?;
        }
        Ok(found)
    }

    /// Finds the groups of a match that [`find`](Self::find) gave.
    pub fn groups(
        &mut self,
        automaton: &Automaton,
        text: &[u8],
        query: &Query,
        span: Range<usize>,
    ) -> Result<(), Thrashing> {
        let entry = automaton.entry(text, query, Anchor::Start, span.start);
        let (walker, mut dfa) = self.walker(automaton);
        walker
            .viable
            .begin(&mut dfa, text, span.end, Entry::EndingHere);
        let found = walker.walk(&mut dfa, text, span.start, entry)?;
        debug_assert_eq!(found.map(|found| found.span), Some(span));
        Ok(())
    }

    /// Prepares for [`find_without_lookahead`](Self::find_without_lookahead) on this text. It holds
    /// until [`groups`](Self::groups) is called.
    pub fn read_from_end(&mut self, automaton: &Automaton, text: &[u8]) {
        let (walker, mut dfa) = self.walker(automaton);
        walker
            .viable
            .begin(&mut dfa, text, text.len(), Entry::EndingAnywhere);
    }

    /// As [`find`](Self::find), with the groups, for any anchor but `Whole` and a start that is not
    /// inside a character.
    ///
    /// A forward scan for `.*[^A-Z]|[A-Z]` reads to the end of a run of `A` for each of its matches.
    /// This reads the text backwards once for all searches, and then never past the end of a match.
    pub fn find_without_lookahead(
        &mut self,
        automaton: &Automaton,
        scan: &mut Scan,
        query: &Query,
        anchor: Anchor,
    ) -> Result<Option<Found>, Thrashing> {
        loop {
            let entry = automaton.entry(scan.text, query, anchor, scan.from);
            let (walker, mut dfa) = self.walker(automaton);
            let found = walker.walk(&mut dfa, scan.text, scan.from, entry)?;
            if found.is_some() || !moves_on(automaton, scan, anchor) {
                return Ok(found);
            }
        }
    }

    fn walker<'a>(&'a mut self, automaton: &'a Automaton) -> (&'a mut Walker, Lazy<'a>) {
        let dfa = Lazy {
            automaton,
            direction: Direction::Backward,
            states: &mut self.reverse,
            workspace: &mut self.workspace,
        };
        (&mut self.walker, dfa)
    }
}

/// Moves a search on by a character, unless it is over.
#[inline(always)]
fn moves_on(automaton: &Automaton, scan: &mut Scan, anchor: Anchor) -> bool {
    let is_over =
        anchor != Anchor::Anywhere || automaton.is_anchored || scan.from == scan.text.len();
    if !is_over {
        scan.from = automaton.alphabet.at(scan.text, scan.from).1;
    }
    !is_over
}
