//! One rule of a set. It is data alone, since code for hundreds of rules would take minutes to build.
//!
//! The machine gives its answers. A rule that starts with a literal is tried where the set's prefilter
//! has seen that. Any other has a widened automaton, which finds the places worth trying.

use alloc::{boxed::Box, vec::Vec};
use core::ops::{Range, RangeInclusive};

use super::fallback::AutomatonParts;
use super::fallback::pool::CacheHandle;
use crate::automaton::Scan;
use crate::info::{AfterEmpty, Info, StartDependence};
use crate::machine::{Machine, Outcome, Search};
use crate::prefilter::Candidates;
use crate::program::Program;
use crate::program::scans::has_bit;
use crate::search::{Anchor, Budget, Capture, LimitExceeded, Need, Query, UNSET};
use crate::size::text_length;
use crate::unicode::utf8;

/// Where no cache outlasts a search, a DFA takes longer to warm up than the machine takes over a
/// shorter text than this.
const SHORTEST_FOR_DFA: usize = if cfg!(feature = "std") { 0 } else { 1_024 };

/// Before the automaton is asked, the machine gets this many steps, and one for each of some bytes.
const TRIAL_STEPS: usize = 64;
const BYTES_IN_TRIAL: usize = 256;

#[derive(Debug)]
pub struct Rule {
    pub info: Info,
    pub program: Program<'static>,
    pub starts_at: RuleStart,
    /// It matches wherever the rule could.
    pub widened: Option<&'static AutomatonParts>,
}

impl Rule {
    /// Whether an iteration need only try it before its literals.
    #[inline]
    pub(crate) fn starts_near_literal(&self) -> bool {
        matches!(
            self.starts_at,
            RuleStart::Before(InnerLiteral { bytes: Some(_), .. })
        ) && self.info.start_dependence == StartDependence::Independent
            && self.info.after_empty == AfterEmpty::Unreachable
    }
}

/// What is known of where a rule's attempts can succeed.
#[derive(Clone, Copy, Debug)]
pub enum RuleStart {
    /// Only where the search starts.
    Anchored,
    Before(InnerLiteral),
    Unknown,
}

/// A literal that follows the start of each match, such as `@` in `\w+@`. It is any of the literals of
/// one clause.
#[derive(Clone, Copy, Debug)]
pub struct InnerLiteral {
    pub clause: u32,
    /// The most bytes between the two, if there is a bound, and a bitmap of those that can lie there.
    pub bytes: Option<u32>,
    pub class: &'static [u8; 32],
}

impl InnerLiteral {
    /// The first position from which an attempt can reach a literal at `at`, or any later one.
    #[inline]
    pub(crate) fn floor(&self, text: &[u8], mut at: usize) -> usize {
        let farthest = self
            .bytes
            .map_or(0, |bytes| at.saturating_sub(text_length(bytes.into())));
        while at > farthest && has_bit(self.class, text[at - 1]) {
            at -= 1;
        }
        match utf8::is_inside_character(text, at) {
            true => utf8::floor(text, at),
            false => at,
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
    cache_handle: CacheHandle,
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
            cache_handle: CacheHandle::default(),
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
        let is_once =
            anchor != Anchor::Anywhere || matches!(self.rule.starts_at, RuleStart::Anchored);
        loop {
            if at > query.last_start {
                self.undecided = at;
                return None;
            }
            let mut last = if is_once { at } else { query.last_start };
            let widened = (self.rule.widened)
                .filter(|_| anchor == Anchor::Anywhere && self.text.len() >= at + SHORTEST_FOR_DFA);
            // Near a literal the machine mostly has little to do, and is quicker than a scan.
            let is_trial = widened.is_some()
                && self.scanned_to == 0
                && matches!(self.rule.starts_at, RuleStart::Before(_));
            if let Some(widened) = widened.filter(|_| !is_trial) {
                if at >= self.scanned_to {
                    self.scan(widened, at);
                }
                if self.clear.contains(&at) {
                    at = Some(self.clear.end).filter(|&end| end != UNSET && !is_once)?;
                    continue;
                }
                last = last.min(self.scanned_to);
            }
            let steps = is_trial.then(|| TRIAL_STEPS + (self.text.len() - at).min(BYTES_IN_TRIAL));
            match (self.run_machine(query, anchor, at..=last, steps), widened) {
                (Ok(Outcome::Match), _) => break,
                (Ok(Outcome::Next(next)), _) if !is_once => at = next,
                (Err(LimitExceeded), Some(widened)) => self.scan(widened, at),
                _ => return None,
            }
        }
        let (pairs, mark) = self.memory.as_ref()?.slots.as_chunks();
        Some((pairs, mark.first().copied().filter(|&mark| mark != UNSET)))
    }

    /// Finds where the widened rule next matches. No text is scanned twice.
    #[inline]
    fn scan(&mut self, parts: &AutomatonParts, from: usize) {
        let cache = self.cache_handle.cache(parts, false);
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

    /// It gives up after `steps`, if there is such a limit.
    #[inline]
    fn run_machine(
        &mut self,
        query: Query,
        anchor: Anchor,
        starts: RangeInclusive<usize>,
        steps: Option<usize>,
    ) -> Result<Outcome, LimitExceeded> {
        let (program, memory) = (&self.rule.program, self.memory.get_or_insert_default());
        memory.slots.resize(2 * program.groups() + 1, UNSET);
        let mut search = Search {
            text: self.text,
            query,
            anchor,
            budget: steps.map_or(self.budget, |steps| {
                Budget::new(*starts.start(), Some(steps as u64))
            }),
            starts,
            candidates: Candidates::ALL,
        };
        let outcome =
            (memory.machine).search(program, &mut search, &mut memory.slots, &mut memory.history);
        if steps.is_none() {
            self.budget = search.budget;
        }
        outcome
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
