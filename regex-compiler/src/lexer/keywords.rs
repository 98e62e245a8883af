//! Takes the keywords out of a lexer's DFA, and puts them in a hash table.
//!
//! Where `let` is all that tells the variant `Let` from `Name`, the DFA may say `Name` for it. The
//! states that spelt it out then merge with those of a name, and the table says `Let` afterwards.

use regex_typed_runtime::scan::keywords::{FOLD, LONGEST, hash};

use crate::analysis::spellings::{Literal, Unit};
use crate::automaton::{States, encode_halves, most_common};
use crate::ordered::{Map, sort_by};

/// Fewer keywords are quicker to tell by their letters.
const FEWEST: usize = 6;
const MOST: usize = 1 << 15;
/// The state inside a name is at most this many letters from a keyword.
const FARTHEST_NAME: usize = 2 * LONGEST;
const FACTORS: u64 = 256;

/// The runtime's `Keywords`, owned.
#[derive(Clone, Debug)]
pub struct KeywordsBuf {
    pub(crate) factor: u64,
    pub(crate) shifts: Vec<u8>,
    pub(crate) keys: Vec<u8>,
    pub(crate) variants: Vec<u8>,
    pub(crate) folds: Vec<u8>,
    /// The variants whose tokens may be keywords.
    pub(super) names: Vec<usize>,
}

#[derive(Clone, Copy)]
struct Keyword {
    key: u128,
    fold: u128,
    variant: usize,
}

/// `states` reads ASCII, by the `symbols` of its bytes, and gives up with the label `undecided`.
pub(super) struct Words<'w> {
    pub states: &'w mut States,
    pub symbols: &'w [u8; 256],
    pub undecided: usize,
}

impl Words<'_> {
    /// `spelt` has the variants that are a few words. It changes the labels of the states, if there is a
    /// table.
    pub fn extract(&mut self, spelt: &[(usize, Vec<Literal>)]) -> Option<KeywordsBuf> {
        let is_caseless = |unit: &Unit| matches!(unit, Unit::Caseless(_));
        let fold = match spelt
            .iter()
            .any(|(_, words)| words.iter().flatten().any(is_caseless))
        {
            true => FOLD,
            false => 0,
        };
        let (mut keywords, mut names) = (Map::<u128, Keyword>::new(), Map::new());
        for (variant, words) in spelt {
            let Some((own, name)) = self.keywords_of(*variant, words) else {
                continue;
            };
            // Two that differ only in case would have one slot.
            let all: Map<_, _> = own
                .iter()
                .map(|keyword| (keyword.key | fold, *keyword))
                .collect();
            if all.len() == own.len() && !all.keys().any(|key| keywords.contains_key(key)) {
                for (&key, &keyword) in all.iter() {
                    keywords.insert(key, keyword);
                }
                names.insert(variant + 1, name);
            }
        }
        let mut table = (FEWEST..=MOST)
            .contains(&keywords.len())
            .then(|| laid_out(&keywords, fold))??;
        for label in &mut self.states.labels {
            *label = *names.get(label).unwrap_or(label);
        }
        table.names = names.values().map(|label| label - 1).collect();
        Some(table)
    }

    /// The words that give this variant wherever a token ends with them, and the label that they can
    /// have instead. `None` if some word gives it only in some places.
    fn keywords_of(&self, variant: usize, words: &[Literal]) -> Option<(Vec<Keyword>, usize)> {
        let (mut keywords, mut name) = (Vec::new(), None);
        for word in words {
            let (mut key, mut fold) = ([0; LONGEST + 1], [0; LONGEST + 1]);
            let mut ends = self.states.starts.clone();
            for (index, &unit) in word.iter().enumerate() {
                let cases = match unit {
                    Unit::Exact(byte @ ..0x80) if index < LONGEST => [byte; 2],
                    Unit::Caseless(capital) if index < LONGEST => [capital, capital | 0x20],
                    Unit::Exact(_) | Unit::Caseless(_) => return None,
                };
                (key[index], fold[index]) = (cases[1], cases[0] ^ cases[1]);
                for state in std::mem::take(&mut ends) {
                    for byte in cases {
                        let next =
                            self.states.row(state)[usize::from(self.symbols[usize::from(byte)])];
                        ends.extend((!ends.contains(&next)).then_some(next));
                    }
                }
            }
            key[LONGEST] = word.len() as u8;
            let labels = || ends.iter().flat_map(|&end| self.labels_after(end));
            if labels().any(|label| label == variant + 1) {
                labels().all(|label| label == variant + 1).then_some(())?;
                name = name.or_else(|| self.name_after(ends[0]));
                let [key, fold] = [key, fold].map(u128::from_le_bytes);
                keywords.push(Keyword { key, fold, variant });
            }
        }
        Some((keywords, name?))
    }

    /// The labels of the tokens that can end in this state.
    fn labels_after(&self, state: usize) -> impl Iterator<Item = usize> {
        let labels = self
            .states
            .row(state)
            .iter()
            .map(|&next| self.states.labels[next]);
        labels.filter(|&label| label != 0 && label != self.undecided)
    }

    /// The label of the loop that most letters lead to.
    fn name_after(&self, mut state: usize) -> Option<usize> {
        for _ in 0..FARTHEST_NAME {
            let row = self.states.row(state);
            if row.contains(&state) {
                return most_common(self.labels_after(state));
            }
            state = most_common(
                row.iter()
                    .copied()
                    .filter(|&next| !self.states.is_final(next)),
            )?;
        }
        None
    }
}

/// Gives each keyword a slot of its own. The map has them by what is hashed.
fn laid_out(keywords: &Map<u128, Keyword>, fold: u128) -> Option<KeywordsBuf> {
    let size = (keywords.len() + keywords.len() / 4).next_power_of_two();
    let mut factors = (1..=FACTORS).map(|number| number.wrapping_mul(0x9E37_79B9_7F4A_7C15) | 1);
    let (factor, (shifts, slots)) =
        factors.find_map(|factor| Some((factor, placed(keywords, factor, size)?)))?;
    let column = |part: fn(&Keyword) -> u128, spare: u128| {
        let values = slots.iter().map(|slot| slot.as_ref().map_or(spare, part));
        values.flat_map(u128::to_le_bytes).collect()
    };
    let variants: Vec<_> = slots
        .iter()
        .map(|slot| slot.map_or(0, |keyword| keyword.variant as u16))
        .collect();
    Some(KeywordsBuf {
        factor,
        shifts: encode_halves(&shifts),
        // No text has that length.
        keys: column(|keyword| keyword.key, u128::MAX),
        variants: encode_halves(&variants),
        folds: if fold == 0 {
            Vec::new()
        } else {
            column(|keyword| keyword.fold, 0)
        },
        names: Vec::new(),
    })
}

/// The shifts and the slots. The fullest buckets are placed first, while there is most room.
fn placed(
    keywords: &Map<u128, Keyword>,
    factor: u64,
    size: usize,
) -> Option<(Vec<u16>, Vec<Option<Keyword>>)> {
    let (mut shifts, mut slots) = (vec![0; size], vec![None; size]);
    let mut buckets: Vec<_> = (0..size).map(|bucket| (bucket, Vec::new())).collect();
    for (&key, &keyword) in keywords.iter() {
        let (bucket, slot) = hash(key, factor, size);
        buckets[bucket].1.push((slot, keyword));
    }
    sort_by(&mut buckets, |a, b| b.1.len().cmp(&a.1.len()));
    for (bucket, members) in buckets {
        let shift = (0..size).find(|shift| {
            members
                .iter()
                .all(|(slot, _)| slots[slot ^ shift].is_none())
        })?;
        shifts[bucket] = shift as u16;
        for (slot, keyword) in members {
            slots[slot ^ shift]
                .replace(keyword)
                .is_none()
                .then_some(())?;
        }
    }
    Some((shifts, slots))
}
