//! A short path for the usual search by a DFA: one with no limit, nothing read twice, and no thrashing.
//!
//! It gives the same answers as a handover, whose bookkeeping would take longer than scanning a short
//! text.

use crate::automaton::{Alphabet, Found, Scan, Tables};
use crate::engine::MatcherFacts;
use crate::prefilter::PrefilterState;
use crate::search::{Anchor, Need};

/// A search that accepts any match, with `\G` at its start.
#[derive(Clone, Copy, Debug)]
pub struct PlainSearch<'p> {
    pub(in crate::engine) facts: &'static MatcherFacts,
    pub(in crate::engine) text: &'p [u8],
    /// Where the search starts.
    #[cfg(feature = "alloc")]
    pub(in crate::engine) origin: usize,
    /// No match starts before this position, which is not inside a character.
    pub(in crate::engine) start: usize,
    pub(in crate::engine) anchor: Anchor,
    pub(in crate::engine) need: Need,
}

#[derive(Clone, Copy, Debug)]
pub enum Shortcut {
    /// The search goes on as if there were none.
    Closed,
    NoMatch,
    Span(usize, usize),
    /// The match starts here, and an attempt is to find its groups.
    GroupsAt(usize),
}

/// Three words, which the caller reads one by one.
#[derive(Clone, Copy)]
pub(super) struct Scanned {
    /// [`NO_MATCH`], [`NO_ANSWER`], or the start of the match.
    start: usize,
    end: usize,
    pub reach: usize,
}

const NO_MATCH: usize = usize::MAX;
const NO_ANSWER: usize = usize::MAX - 1;

impl Scanned {
    pub const UNANSWERED: Self = Self {
        start: NO_ANSWER,
        end: 0,
        reach: 0,
    };

    #[inline(always)]
    pub fn shortcut(self, alphabet: &Alphabet, search: PlainSearch) -> Shortcut {
        match self.start {
            NO_ANSWER => Shortcut::Closed,
            NO_MATCH => Shortcut::NoMatch,
            start if search.need == Need::Groups && search.facts.groups > 1 => {
                Shortcut::GroupsAt(start)
            }
            start => {
                let span = super::reported(alphabet.encoding, search.text, start..self.end);
                Shortcut::Span(span.start, span.end)
            }
        }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub fn end(self) -> usize {
        self.end
    }
}

impl PlainSearch<'_> {
    #[inline(never)]
    pub(super) fn scan_tables(&self, alphabet: &Alphabet, tables: &Tables) -> Scanned {
        self.scan(|scan| Some(scan.with_tables(alphabet, tables)))
    }

    /// `search` gives `None` if it has no answer.
    #[inline(always)]
    pub(super) fn scan(self, search: impl FnOnce(&mut Scan) -> Option<Option<Found>>) -> Scanned {
        // A match reaches the next hit of a filter, so starting the prefilter afresh keeps it linear.
        let mut progress = PrefilterState::START;
        let mut next = |at| (self.facts.next_candidate)(self.text, at, &mut progress);
        let prefilter = self.facts.prefilter_outruns_dfa.then_some(&mut next as _);
        let mut scan = Scan::new(self.text, self.start, self.need, prefilter);
        let (start, end) = match search(&mut scan) {
            Some(Some(Found { span, .. })) => (span.start, span.end),
            Some(None) => (NO_MATCH, 0),
            None => return Scanned::UNANSWERED,
        };
        Scanned {
            start,
            end,
            reach: scan.reach,
        }
    }
}
