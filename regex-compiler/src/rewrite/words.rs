//! Recognises an alternation that is a long list of words.

use super::as_set;
use crate::hir::{CharSet, Hir};
use crate::ordered::Map;

/// Shorter lists are quicker as code than as a table.
const FEWEST_WORDS: usize = 64;
/// A symbol has at most this many characters, since a table lists them one by one.
const SYMBOL_SIZE: u32 = 16;

/// Words spelled in symbols: sets of characters of which no two overlap.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordList {
    /// Each character in order, with its symbol, from 1 up. Those of the first 256 characters are below 255.
    pub symbols: Vec<(u32, u16)>,
    pub words: Vec<Vec<u16>>,
}

impl WordList {
    pub(crate) fn of_branches(branches: &[Hir]) -> Option<Self> {
        Self::new(branches.iter().map(|branch| branch.parts().iter()))
    }

    pub(super) fn new<'h>(
        branches: impl ExactSizeIterator<Item = impl Iterator<Item = &'h Hir>>,
    ) -> Option<Self> {
        if branches.len() < FEWEST_WORDS {
            return None;
        }
        let words: Vec<Vec<&CharSet>> = branches
            .map(|branch| branch.map(as_set).collect())
            .collect::<Option<_>>()?;
        // Sets that do not overlap differ in their lowest member.
        let lowest = |set: &CharSet| set.ranges().first().map(|range| range.0);
        let mut sets = Map::new();
        for &set in words.iter().flatten() {
            if *sets.get_or_insert(lowest(set)?, || set) != set {
                return None;
            }
        }
        let mut symbols = Map::new();
        for (index, set) in sets.values().enumerate() {
            let symbol = u16::try_from(index + 1).ok()?;
            if set
                .ranges()
                .iter()
                .map(|(low, high)| high - low + 1)
                .sum::<u32>()
                > SYMBOL_SIZE
            {
                return None;
            }
            for code in set.ranges().iter().flat_map(|&(low, high)| low..=high) {
                // A table reads whole characters, so it cannot hold a surrogate.
                char::from_u32(code)?;
                if symbols.insert(code, symbol).is_some() || (code < 256 && symbol >= 255) {
                    return None;
                }
            }
        }
        let spell =
            |word: &Vec<&CharSet>| word.iter().map(|set| symbols[&set.ranges()[0].0]).collect();
        let words = words.iter().map(spell).collect();
        Some(Self {
            symbols: symbols.into_entries(),
            words,
        })
    }
}
