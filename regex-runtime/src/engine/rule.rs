//! One rule of a set. It is data alone, since code for hundreds of rules would take minutes to build.
//!
//! The machine gives its answers. A rule that starts with a literal is tried where the set's prefilter
//! has seen that. Any other has a widened automaton, which finds the places worth trying.

use alloc::{boxed::Box, vec::Vec};
use core::ops::Range;

use super::fallback::AutomatonParts;
use super::fallback::lease::Lease;
use crate::automaton::Scan;
use crate::info::{AfterEmpty, Attempts, Info};
use crate::machine::{Machine, Outcome, Search};
use crate::prefilter::Candidates;
use crate::program::Program;
use crate::search::{Anchor, Budget, Capture, Need, Query, UNSET};
use crate::unicode::utf8;

/// Where no cache outlasts a search, a DFA takes longer to warm up than the machine takes over a
/// shorter text than this.
const SHORTEST_FOR_DFA: usize = if cfg!(feature = "std") { 0 } else { 1_024 };

#[derive(Debug)]
pub struct Rule {
    pub info: Info,
    pub program: Program<'static>,
    pub lead: Lead,
    /// It matches wherever the rule could.
    pub widened: Option<&'static AutomatonParts>,
}

impl Rule {
    /// Whether an iteration need only try it before its literals.
    #[inline]
    pub(crate) fn is_located(&self) -> bool {
        matches!(self.lead, Lead::Before { .. })
            && self.info.attempts == Attempts::Independent
            && self.info.after_empty == AfterEmpty::Unreachable
    }
}

/// What is known of where a rule's attempts can succeed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lead {
    /// Only where the search starts.
    Anchored,
    /// At most `bytes` before a literal of this clause.
    Before {
        clause: u32,
        bytes: u32,
    },
    Unknown,
}

impl Lead {
    /// The first position from which an attempt can reach a literal at `at`.
    #[inline]
    pub(crate) fn floor(text: &[u8], at: usize, bytes: u32) -> usize {
        let floor = at.saturating_sub(bytes as usize);
        match utf8::is_inside_character(text, floor) {
            true => utf8::floor(text, floor),
            false => floor,
        }
    }
}

#[derive(Debug, Default)]
struct Memory {
    machine: Machine,
    slots: Vec<usize>,
    history: Vec<Capture>,
}

/// The searches of one rule in one text.
#[derive(Debug)]
pub struct RuleSearcher<'t> {
    pub(crate) rule: &'static Rule,
    text: &'t [u8],
    pub(crate) budget: Budget,
    /// The start of the last search, and where that would have gone on. That is 0 if it is over.
    start: usize,
    pub(crate) undecided: usize,
    /// The automaton has read up to `scanned_to`, and found that no match starts in `clear`.
    scanned_to: usize,
    clear: Range<usize>,
    lease: Lease,
    /// `None` only while it is dropped.
    memory: Option<Box<Memory>>,
}

impl<'t> RuleSearcher<'t> {
    #[inline]
    pub(crate) fn new(rule: &'static Rule, text: &'t [u8], budget: Budget) -> Self {
        Self {
            rule,
            text,
            budget,
            start: 0,
            undecided: 0,
            scanned_to: 0,
            clear: 0..0,
            lease: Lease::default(),
            memory: Some(spare::take().unwrap_or_default()),
        }
    }

    /// The first match whose attempt is not before `from`: its pairs, and the index of its last mark.
    #[inline]
    pub(crate) fn search(
        &mut self,
        query: Query,
        anchor: Anchor,
        from: usize,
    ) -> Option<(&[[usize; 2]], Option<usize>)> {
        let mut at = from.max(query.start);
        let undecided = core::mem::take(&mut self.undecided);
        if core::mem::replace(&mut self.start, query.start) == query.start
            && anchor == Anchor::Anywhere
        {
            at = at.max(undecided);
        }
        let is_once = anchor != Anchor::Anywhere || self.rule.lead == Lead::Anchored;
        loop {
            if at > query.last_start {
                self.undecided = at;
                return None;
            }
            let mut last = if is_once { at } else { query.last_start };
            if let Some(widened) = self.rule.widened
                && anchor == Anchor::Anywhere
                && self.text.len() >= at + SHORTEST_FOR_DFA
            {
                if at >= self.scanned_to {
                    self.scan(widened, at);
                }
                if self.clear.contains(&at) {
                    at = Some(self.clear.end).filter(|&end| end != UNSET && !is_once)?;
                    continue;
                }
                last = last.min(self.scanned_to);
            }
            match self.run_machine(query, anchor, at, last) {
                Outcome::Match => break,
                Outcome::Next(next) if !is_once => at = next,
                Outcome::Next(_) | Outcome::NoMatch => return None,
            }
        }
        let (pairs, mark) = self.memory.as_ref()?.slots.as_chunks();
        Some((pairs, mark.first().copied().filter(|&mark| mark != UNSET)))
    }

    /// Finds where the widened rule next matches. No text is scanned twice.
    #[inline]
    fn scan(&mut self, parts: &AutomatonParts, from: usize) {
        let cache = self.lease.cache(parts, false);
        cache.allow_waste(u64::MAX);
        let need = match parts.automaton.is_anchored {
            true => Need::Existence,
            false => Need::Span,
        };
        let mut scan = Scan::new(self.text, from, need, None);
        let found = cache.find(
            &parts.automaton,
            &mut scan,
            &Query::at(from),
            Anchor::Anywhere,
        );
        (self.clear, self.scanned_to) = match found {
            Ok(Some(found)) => (from..found.span.start, scan.reach + 1),
            Ok(None) => (from..UNSET, UNSET),
            Err(_) => (0..0, UNSET),
        };
    }

    #[inline]
    fn run_machine(&mut self, query: Query, anchor: Anchor, first: usize, last: usize) -> Outcome {
        let (program, memory) = (&self.rule.program, self.memory.get_or_insert_default());
        memory.slots.resize(2 * program.groups() + 1, UNSET);
        let mut search = Search {
            text: self.text,
            query,
            anchor,
            starts: first..=last,
            candidates: Candidates::ALL,
            budget: self.budget,
        };
        let outcome =
            (memory.machine).search(program, &mut search, &mut memory.slots, &mut memory.history);
        self.budget = search.budget;
        outcome.unwrap_or_else(|_| unreachable!("a search without a limit gave up"))
    }
}

impl Drop for RuleSearcher<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(mut memory) = self.memory.take() {
            memory.machine.recycle();
            spare::put(memory);
        }
    }
}

/// Each thread keeps one machine's vectors, since allocating them takes as long as a short search.
#[cfg(feature = "std")]
mod spare {
    use alloc::boxed::Box;
    use core::cell::Cell;

    use super::Memory;

    std::thread_local! {
        static SPARE: Cell<Option<Box<Memory>>> = const { Cell::new(None) };
    }

    #[inline]
    pub(super) fn take() -> Option<Box<Memory>> {
        SPARE.try_with(Cell::take).ok()?
    }

    #[inline]
    pub(super) fn put(memory: Box<Memory>) {
        // A thread that is ending keeps nothing.
        let _ = SPARE.try_with(|spare| spare.set(Some(memory)));
    }
}

#[cfg(not(feature = "std"))]
mod spare {
    use alloc::boxed::Box;

    use super::Memory;

    pub(super) fn take() -> Option<Box<Memory>> {
        None
    }

    pub(super) fn put(_: Box<Memory>) {}
}
