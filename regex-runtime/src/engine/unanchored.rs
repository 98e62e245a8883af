//! The lazy DFA of those rules of a set that neither an anchor nor a literal can rule out.

use super::fallback::AutomatonParts;
use super::fallback::pool::CacheHandle;
use crate::automaton::{Dfa, Direction};
use crate::set::{Lists, mark};

#[derive(Debug)]
pub struct Unanchored {
    pub parts: AutomatonParts,
    /// One list: the rule of each pattern.
    pub rules: Lists<'static>,
}

impl Unanchored {
    /// Marks each rule whose widened form matches. Returns false if trying them all would be quicker.
    #[inline]
    pub fn mark(&self, text: &[u8], rules: &mut [u64]) -> bool {
        let (automaton, mut cache_handle) = (&self.parts.automaton, CacheHandle::default());
        let cache = cache_handle.cache(&self.parts, false);
        // A rule's own DFA takes less than one visit to a node for each byte.
        let most_visits = u64::from(automaton.nfa.patterns);
        let thrashes = cache.thrashing().is_some_and(|visits| visits > most_visits);
        cache.allow_waste(most_visits.saturating_mul(text.len() as u64));
        let mut dfa = cache.dfa(automaton, Direction::Forward);
        let found = |pattern| mark(rules, self.rules.item(0, pattern as usize));
        if thrashes {
            // So that it is tried again some time.
            dfa.served(text.len());
        }
        !thrashes && dfa.each_pattern_in(text, found).is_ok()
    }
}
