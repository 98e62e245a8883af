//! Chooses the clauses by which each rule is found, and the part of each literal that is searched for.
//!
//! A literal that many rules have, as `Mozilla` is in a list of browsers, is likely to be in many texts
//! too. So a rule is triggered by the clause that is rarest among the rules.

use regex_typed_runtime::set::literals::{LONGEST, bucket};

use super::clauses::{Clause, Clauses, Gap};
use crate::analysis::ByteSet;
use crate::analysis::spellings::Unit;
use crate::ordered::{sort, sort_by};

/// The clauses that are tested after a rule's trigger.
pub(super) const OTHERS: usize = 2;
/// The weight of a long literal that at most one other rule has.
const RARE: usize = 2;
/// A literal that this many rules have says little of any.
const CROWDED: usize = 32;
/// A longer way from the start of a match to its literal counts as having no bound.
const LONGEST_GAP: usize = 512;
/// How much more often a literal of each length is met than a long one.
const WEIGHTS: [usize; LONGEST + 1] = [0, 0, 0, 100, 20, 5, 2, 1, 1];
/// Literals are counted by each run of this many bytes.
const COUNTED: usize = 4;
const COUNTERS: usize = 1 << 16;

/// The bytes of a literal that are searched for, at most eight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Needle {
    pub length: usize,
    pub bytes: u64,
    /// The bits that count.
    pub mask: u64,
}

impl Needle {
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
#[derive(Clone, Debug)]
pub(super) struct SearchedClause {
    pub needles: Vec<Needle>,
    pub gap: Gap,
    weight: usize,
    /// The most rules that have one of its literals.
    sharers: usize,
}

/// Which part of a long literal is taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Part {
    First,
    Rarest,
}

impl SearchedClause {
    fn of(clause: &Clause, counts: &[usize], part: Part) -> Self {
        let (mut needles, mut weight, mut sharers) = (Vec::new(), 0, 0);
        let (mut farthest, mut bytes) = (0, ByteSet::EMPTY);
        for literal in &clause.literals {
            let (length, counted) = (literal.len().min(LONGEST), literal.len().min(COUNTED));
            let literal = if part == Part::First {
                &literal[..length]
            } else {
                literal
            };
            let count = |run: &[Unit]| counts[Needle::of(run).counter()];
            let each: Vec<_> = literal.windows(counted).map(count).collect();
            // Of ` note="walking`, `note="wa` has one rare run but `"walking` has many.
            let rarity = |runs: &[usize]| {
                (
                    runs.iter().copied().min().unwrap_or(0),
                    runs.iter().sum::<usize>(),
                )
            };
            let rarities = each.windows(length - counted + 1).map(rarity);
            let ((count, _), offset) = rarities.zip(0..).min().unwrap_or_default();
            for &unit in &literal[..offset] {
                let (Unit::Exact(byte) | Unit::Caseless(byte)) = unit;
                let small = if unit == Unit::Exact(byte) {
                    byte
                } else {
                    byte | 0x20
                };
                bytes = bytes | ByteSet::single(byte) | ByteSet::single(small);
            }
            needles.push(Needle::of(&literal[offset..][..length]));
            (weight, sharers) = (weight + count * WEIGHTS[length], sharers.max(count));
            farthest = farthest.max(offset);
        }
        sort(&mut needles);
        needles.dedup();
        let length = Some(farthest);
        let mut gap = clause.gap.then(Gap { length, bytes });
        gap.length = gap.length.filter(|&length| length <= LONGEST_GAP);
        Self {
            needles,
            gap,
            weight,
            sharers,
        }
    }

    /// A guess at the bytes that a walk back from one of its literals passes.
    fn distance(&self) -> usize {
        let run = 1.0 / (1.0 - self.gap.bytes.frequency()).max(0.001);
        self.gap.length.unwrap_or(usize::MAX).min(run as usize)
    }
}

/// The clauses by which one rule is found.
#[derive(Clone, Debug)]
pub(super) struct RuleClauses {
    pub rule: usize,
    pub trigger: SearchedClause,
    /// The one nearest to its start.
    pub inner_literal: SearchedClause,
    pub others: Vec<SearchedClause>,
    pub has_rare_spellings: bool,
}

impl RuleClauses {
    /// Each rule has its index, and at least one clause.
    pub fn of(rules: &[(usize, Clauses)]) -> Vec<Self> {
        let (mut counts, mut last_rule) = (vec![0; COUNTERS], vec![None; COUNTERS]);
        for (rule, clauses) in rules {
            for literal in clauses.all.iter().flat_map(|clause| &clause.literals) {
                for run in literal.windows(literal.len().min(COUNTED)) {
                    let counter = Needle::of(run).counter();
                    counts[counter] += usize::from(last_rule[counter].replace(rule) != Some(rule));
                }
            }
        }
        rules
            .iter()
            .filter_map(|(rule, clauses)| Self::new(*rule, clauses, &counts))
            .collect()
    }

    fn new(rule: usize, clauses: &Clauses, counts: &[usize]) -> Option<Self> {
        let each = |part| {
            clauses
                .all
                .iter()
                .map(move |clause| SearchedClause::of(clause, counts, part))
        };
        let inner_literal =
            each(Part::First).min_by_key(|choice| (choice.distance(), choice.weight))?;
        let mut others: Vec<_> = each(Part::Rarest).collect();
        sort_by(&mut others, |a, b| a.weight.cmp(&b.weight));
        let trigger = others.remove(0);
        // Each clause costs a text that has it some time, and after a rare one only another says much.
        others.retain(|other| trigger.weight > RARE || other.weight <= 2 * RARE);
        others.truncate(OTHERS);
        others.push(inner_literal.clone());
        Some(Self {
            rule,
            trigger,
            inner_literal,
            others,
            has_rare_spellings: clauses.speller.has_rare_spellings,
        })
    }

    pub fn is_crowded(&self) -> bool {
        self.trigger.sharers >= CROWDED
    }
}
