//! Chooses the clauses by which each rule is found, and builds the tables of their literals.
//!
//! A literal that many rules have, as `Mozilla` is in a list of browsers, is likely to be in many texts
//! too. So a rule is triggered by the clause that is rarest among the rules.

use regex_typed_runtime::set::literals::{KEYS, LONGEST, SLOTS, bucket, gram_slot};
use regex_typed_runtime::set::{Lists, Literals, Needs};

use super::clauses::{Clause, Clauses, Lead};
use super::lists::{bitmap, encode_lists, encode_words};
use crate::analysis::ByteSet;
use crate::analysis::spellings::Unit;
use crate::automaton::encode_halves;
use crate::ordered::{Map, sort, sort_by};

/// A rule is known by at most this many clauses, besides the one that says where it starts.
const MOST_CLAUSES: usize = 3;
/// The weight of a long literal that at most one other rule has.
const RARE: usize = 2;
/// A longer way from the start of a match to its literal counts as having no bound.
const LONGEST_LEAD: usize = 512;
/// How much more often a literal of each length is met than a long one.
const WEIGHTS: [usize; LONGEST + 1] = [0, 0, 0, 100, 20, 5, 2, 1, 1];
/// Literals are counted by each run of this many bytes.
const COUNTED: usize = 4;
const COUNTERS: usize = 1 << 16;
/// The table of grams has at least this many bytes for each literal, if it can.
const SLOTS_PER_LITERAL: usize = 16;

/// The part of a literal that is searched for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Window {
    length: usize,
    bytes: u64,
    /// The bits that count.
    mask: u64,
}

impl Window {
    fn of(units: &[Unit]) -> Self {
        let (mut bytes, mut mask) = (0, 0);
        for unit in units.iter().rev() {
            let (byte, bits) = match *unit {
                Unit::Exact(byte) => (byte, 0xFF),
                Unit::Caseless(capital) => (capital, 0xDF),
            };
            (bytes, mask) = (bytes << 8 | u64::from(byte), mask << 8 | bits);
        }
        Self {
            length: units.len(),
            bytes,
            mask,
        }
    }

    fn counter(self) -> usize {
        bucket(self.bytes, self.length, COUNTERS)
    }
}

/// A clause as it is searched for.
struct Choice {
    windows: Vec<Window>,
    lead: Lead,
    weight: usize,
}

impl Choice {
    /// A guess at the bytes that a walk back from one of its literals passes.
    fn distance(&self) -> usize {
        let run = 1.0 / (1.0 - self.lead.bytes.frequency()).max(0.001);
        self.lead.length.unwrap_or(usize::MAX).min(run as usize)
    }

    fn of(clause: &Clause, counts: &[usize]) -> Self {
        let (mut windows, mut weight, mut farthest, mut bytes) = (Vec::new(), 0, 0, ByteSet::EMPTY);
        for literal in &clause.literals {
            let (length, counted) = (literal.len().min(LONGEST), literal.len().min(COUNTED));
            let count = |run: &[Unit]| counts[Window::of(run).counter()];
            let each: Vec<_> = literal.windows(counted).map(count).collect();
            let rarity = |runs: &[usize]| runs.iter().copied().min().unwrap_or(0);
            let rarities = each.windows(length - counted + 1).map(rarity);
            let (count, offset) = rarities.zip(0..).min().unwrap_or_default();
            for &unit in &literal[..offset] {
                bytes = bytes
                    | match unit {
                        Unit::Exact(byte) => ByteSet::single(byte),
                        Unit::Caseless(capital) => {
                            ByteSet::single(capital) | ByteSet::single(capital | 0x20)
                        }
                    };
            }
            windows.push(Window::of(&literal[offset..][..length]));
            (weight, farthest) = (weight + count * WEIGHTS[length], farthest.max(offset));
        }
        sort(&mut windows);
        windows.dedup();
        let mut lead = clause.lead.then(Lead {
            length: Some(farthest),
            bytes,
        });
        lead.length = lead.length.filter(|&length| length <= LONGEST_LEAD);
        Self {
            windows,
            lead,
            weight,
        }
    }
}

/// Where a rule's matches start: before a literal of the clause.
#[derive(Clone, Copy, Debug)]
pub struct Locator {
    pub clause: usize,
    pub lead: Lead,
}

/// The runtime's `Needs`, owned.
#[derive(Clone, Debug)]
pub struct NeedsBuf {
    pub(crate) grams: Vec<u8>,
    pub(crate) buckets: Vec<u8>,
    pub(crate) records: Vec<u8>,
    pub(crate) triggers: Vec<u8>,
    pub(crate) others: Vec<u8>,
    pub(crate) rules: Vec<u8>,
    pub(crate) has_rare_spellings: bool,
    pub(crate) clauses: usize,
    /// For each rule of the set.
    pub(crate) locators: Vec<Option<Locator>>,
}

impl NeedsBuf {
    /// `rules` has the index of each rule that is found this way, of `count` in all.
    pub(super) fn new(rules: &[(usize, Clauses)], count: usize) -> Self {
        let mut counts = vec![0; COUNTERS];
        for clause in rules.iter().flat_map(|(_, clauses)| &clauses.all) {
            for literal in &clause.literals {
                for run in literal.windows(literal.len().min(COUNTED)) {
                    counts[Window::of(run).counter()] += 1;
                }
            }
        }
        let (mut ids, mut triggers) = (Map::new(), Vec::new());
        let (mut others, mut locators) = (vec![[0; MOST_CLAUSES - 1]; count], vec![None; count]);
        for (rule, clauses) in rules {
            let mut choices: Vec<_> = clauses
                .all
                .iter()
                .map(|clause| Choice::of(clause, &counts))
                .collect();
            sort_by(&mut choices, |a, b| a.weight.cmp(&b.weight));
            let nearest = choices
                .iter()
                .zip(0..)
                .map(|(choice, index)| (choice.distance(), index))
                .min();
            // Each clause costs a text that has it some time, and after a rare one the rest say little.
            let wanted = if choices[0].weight <= RARE {
                1
            } else {
                MOST_CLAUSES
            };
            for (index, choice) in choices.into_iter().enumerate() {
                let locates = nearest.is_some_and(|nearest| nearest.1 == index);
                if index >= wanted && !locates {
                    continue;
                }
                let clause = *ids.get_or_insert(choice.windows, || {
                    triggers.push(Vec::new());
                    triggers.len() - 1
                });
                if index == 0 {
                    triggers[clause].push(*rule);
                }
                if index < MOST_CLAUSES {
                    others[*rule][index.saturating_sub(1)..].fill(clause as u16);
                }
                if locates {
                    locators[*rule] = Some(Locator {
                        clause,
                        lead: choice.lead,
                    });
                }
            }
        }
        let mut literals = Vec::new();
        for (windows, &clause) in ids.iter() {
            literals.extend(windows.iter().map(|&window| (window, clause)));
        }
        let (grams, buckets, records) = tables(&literals);
        Self {
            grams,
            buckets,
            records,
            triggers: encode_lists(&triggers),
            others: encode_halves(others.as_flattened()),
            rules: bitmap(&rules.iter().map(|(rule, _)| *rule).collect::<Vec<_>>()),
            has_rare_spellings: rules
                .iter()
                .any(|(_, clauses)| clauses.speller.has_rare_spellings),
            clauses: triggers.len(),
            locators,
        }
    }

    pub fn borrowed(&self) -> Needs<'_> {
        Needs {
            literals: Literals {
                grams: &self.grams,
                buckets: &self.buckets,
                records: &self.records,
            },
            triggers: Lists(&self.triggers),
            others: &self.others,
            rules: &self.rules,
            has_rare_spellings: self.has_rare_spellings,
        }
    }
}

/// The fields of the runtime's `Literals`, for these literals and their clauses.
fn tables(literals: &[(Window, usize)]) -> (Vec<u8>, Vec<u8>, Vec<u8>) {
    let slots = SLOTS
        .into_iter()
        .find(|&slots| slots >= SLOTS_PER_LITERAL * literals.len());
    let mut grams = vec![0; slots.unwrap_or(SLOTS[SLOTS.len() - 1])];
    let mut buckets = vec![Vec::new(); 2 * literals.len()];
    for &(window, clause) in literals {
        let key = KEYS.iter().rfind(|key| key.length <= window.length);
        let key = key.expect("no literal is shorter than every key");
        for (offset, bit) in key.grams.iter().zip(key.first_bit..) {
            let slot = gram_slot(window.bytes >> (8 * offset), grams.len());
            grams[slot] |= 1 << bit;
        }
        let records = &mut buckets[bucket(window.bytes, key.length, 2 * literals.len())];
        records.push(
            [
                &window.bytes.to_le_bytes()[..],
                &window.mask.to_le_bytes(),
                &encode_words(&[clause]),
            ]
            .concat(),
        );
    }
    let mut firsts = vec![0];
    for records in &buckets {
        firsts.push(firsts[firsts.len() - 1] + records.len());
    }
    (grams, encode_words(&firsts), buckets.concat().concat())
}
