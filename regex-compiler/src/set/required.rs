//! Builds the tables of the literals that a set's rules require, as the runtime's `RequiredLiterals`.

use regex_typed_runtime::set::literals::{KEYS, SLOTS, bucket, gram_slot};
use regex_typed_runtime::set::{Lists, Literals, RequiredLiterals};

use super::choice::{Needle, OTHERS, RuleClauses, SearchedClause};
use super::clauses::Gap;
use super::lists::{bitmap, encode_lists, encode_words};
use crate::automaton::encode_halves;
use crate::ordered::Map;

/// So many that a literal which texts often have seldom shares its bucket.
const BUCKETS_PER_LITERAL: usize = 6;
/// The table of grams has at least this many bytes for each literal, if it can.
const SLOTS_PER_LITERAL: usize = 16;

/// The clause whose literals lie nearest to the start of a rule's matches, and what can lie before
/// them.
#[derive(Clone, Copy, Debug)]
pub struct InnerLiteral {
    pub clause: usize,
    pub gap: Gap,
}

/// The runtime's `RequiredLiterals`, owned.
#[derive(Clone, Debug)]
pub struct RequiredLiteralsBuf {
    pub(crate) grams: Vec<u8>,
    pub(crate) buckets: Vec<u8>,
    pub(crate) records: Vec<u8>,
    pub(crate) triggers: Vec<u8>,
    pub(crate) others: Vec<u8>,
    pub(crate) rules: Vec<u8>,
    pub(crate) has_rare_spellings: bool,
    pub(crate) clauses: usize,
    /// For each rule of the set.
    pub(crate) inner_literals: Vec<Option<InnerLiteral>>,
}

impl RequiredLiteralsBuf {
    /// For some of `count` rules.
    pub(super) fn new(rules: &[RuleClauses], count: usize) -> Self {
        let (mut ids, mut triggers) = (Map::new(), Vec::new());
        let (mut others, mut inner_literals) = (vec![[0; OTHERS]; count], vec![None; count]);
        for choices in rules {
            let mut id_of = |choice: &SearchedClause| {
                let next = ids.len();
                *ids.get_or_insert(choice.needles.clone(), || next)
            };
            let (trigger, clause) = (id_of(&choices.trigger), id_of(&choices.inner_literal));
            for (index, other) in choices.others.iter().enumerate().take(OTHERS) {
                others[choices.rule][index..].fill(id_of(other) as u16);
            }
            let gap = choices.inner_literal.gap;
            inner_literals[choices.rule] = Some(InnerLiteral { clause, gap });
            triggers.resize(ids.len(), Vec::new());
            triggers[trigger].push(choices.rule);
        }
        let mut literals = Vec::new();
        for (needles, &clause) in ids.iter() {
            literals.extend(needles.iter().map(|&needle| (needle, clause)));
        }
        let (grams, buckets, records) = tables(&literals);
        Self {
            grams,
            buckets,
            records,
            triggers: encode_lists(&triggers),
            others: encode_halves(others.as_flattened()),
            rules: bitmap(&rules.iter().map(|choices| choices.rule).collect::<Vec<_>>()),
            has_rare_spellings: rules.iter().any(|choices| choices.has_rare_spellings),
            clauses: triggers.len(),
            inner_literals,
        }
    }

    pub fn borrowed(&self) -> RequiredLiterals<'_> {
        RequiredLiterals {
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
fn tables(literals: &[(Needle, usize)]) -> (Vec<u8>, Vec<u8>, Vec<u8>) {
    let slots = SLOTS
        .into_iter()
        .find(|&slots| slots >= SLOTS_PER_LITERAL * literals.len());
    let mut grams = vec![0; slots.unwrap_or(SLOTS[SLOTS.len() - 1])];
    let count = BUCKETS_PER_LITERAL * literals.len();
    let mut buckets = vec![Vec::new(); count];
    for &(needle, clause) in literals {
        let key = KEYS.iter().rfind(|key| key.length <= needle.length);
        let key = key.expect("no literal is shorter than every key");
        for (offset, bit) in key.grams.iter().zip(key.first_bit..) {
            let slot = gram_slot(needle.bytes >> (8 * offset), grams.len());
            grams[slot] |= 1 << bit;
        }
        let records = &mut buckets[bucket(needle.bytes, key.length, count)];
        records.push(
            [
                &needle.bytes.to_le_bytes()[..],
                &needle.mask.to_le_bytes(),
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
