//! The inner literals that take more to find than a look along the pattern's top-level concatenation.
//!
//! They are one literal from each branch of an alternation, as in `\w+:\d|www\.`, and the end of a long
//! periodic literal, as in `={40}>`.

use super::{ByteRun, byte_runs};
use crate::analysis::{ByteSet, Width, bytes_of, flatten};
use crate::hir::{CharSet, Encoding, Hir};

/// How many characters of a literal count towards its rarity.
const DEPTH: usize = 4;
/// How many nodes of a sequence are tried as the start of a literal.
const MOST_TRIED: usize = 48;
/// How many nodes of a literal are kept for the filter.
const MOST_KEPT: usize = 12;
const MOST_VISITS: usize = 60_000;
/// A later literal costs a walk back, so it must be this many times rarer.
const GAIN: f64 = 3.0;
/// The search for a better literal ends at one that occurs this seldom.
const RARE_ENOUGH: f64 = 2e-4;
/// The bytes that a filter sees of a literal, and the longest period that is looked for in them.
const WINDOW: usize = 24;
const LONGEST_PERIOD: usize = 8;

/// A literal in each branch of an alternation, such as `:` and `www` in `\w+:\d|www\.`.
pub(super) struct BranchLiterals {
    /// Every match has one of its branches inside it.
    pub literals: Hir,
    /// What lies before that, nearest first.
    pub way: Vec<ByteRun>,
}

/// One literal for each way through a sequence.
struct Choice<'h> {
    /// How often one of them occurs, for each byte of text.
    rate: f64,
    literals: Vec<Vec<&'h Hir>>,
    /// The nodes of the sequence before them.
    passed: usize,
    /// What lies between those nodes and the literals, if they are inside the next node.
    inside: Option<ByteRun>,
}

/// `None` unless the rarest literals lie in the branches of an alternation.
pub(super) fn in_branches(sequence: &[&Hir], encoding: Encoding) -> Option<BranchLiterals> {
    let mut chooser = Chooser {
        encoding,
        visits: 0,
    };
    let choice = chooser.best(sequence, &[]);
    let inside = choice.inside.filter(|_| chooser.visits <= MOST_VISITS)?;
    let literal = |nodes: Vec<&Hir>| Hir::concat(nodes.into_iter().cloned());
    // A prefilter has room for one more run than `byte_runs` gives.
    Some(BranchLiterals {
        literals: Hir::Alternation(choice.literals.into_iter().map(literal).collect()),
        way: [
            vec![inside],
            byte_runs(&sequence[..choice.passed], encoding),
        ]
        .concat(),
    })
}

struct Chooser {
    encoding: Encoding,
    visits: usize,
}

impl Chooser {
    /// `follow` has the first nodes after the sequence.
    fn best<'h>(&mut self, sequence: &[&'h Hir], follow: &[&'h Hir]) -> Choice<'h> {
        let from = |index: usize| -> Vec<&'h Hir> {
            sequence[index..]
                .iter()
                .chain(follow)
                .take(MOST_KEPT)
                .copied()
                .collect()
        };
        let plain = |chooser: &mut Self, passed| Choice {
            rate: chooser.rate(&from(passed), DEPTH),
            literals: vec![from(passed)],
            passed,
            inside: None,
        };
        let mut best = plain(self, 0);
        for (index, node) in sequence.iter().enumerate().take(MOST_TRIED) {
            if best.rate < RARE_ENOUGH || self.visits > MOST_VISITS {
                break;
            }
            let branched = match node {
                Hir::Alternation(branches) => Some(self.each(branches, &from(index + 1), index)),
                _ => None,
            };
            for rival in [Some(plain(self, index + 1)), branched]
                .into_iter()
                .flatten()
            {
                if rival.rate * GAIN < best.rate {
                    best = rival;
                }
            }
        }
        best
    }

    fn each<'h>(&mut self, branches: &'h [Hir], follow: &[&'h Hir], passed: usize) -> Choice<'h> {
        let mut all = Choice {
            rate: 0.0,
            literals: Vec::new(),
            passed,
            inside: None,
        };
        for branch in branches {
            if self.visits > MOST_VISITS {
                break;
            }
            let mut sequence = Vec::new();
            flatten(branch, &mut sequence);
            let mut choice = self.best(&sequence, follow);
            let runs = byte_runs(&sequence[..choice.passed], self.encoding);
            let before = runs
                .into_iter()
                .chain(choice.inside)
                .fold(ByteRun::NOTHING, ByteRun::then);
            all.inside = Some(all.inside.map_or(before, |others| others.or(before)));
            all.rate += choice.rate;
            all.literals.append(&mut choice.literals);
        }
        all
    }

    /// The chance that the first `depth` characters of the nodes stand at a position.
    fn rate(&mut self, nodes: &[&Hir], depth: usize) -> f64 {
        self.visits += 1;
        let Some((&node, rest)) = nodes
            .split_first()
            .filter(|_| depth > 0 && self.visits <= MOST_VISITS)
        else {
            return 1.0;
        };
        let mut entering = |inner: &Hir, rest: &[&Hir]| {
            let mut sequence = Vec::new();
            flatten(inner, &mut sequence);
            sequence.truncate(MOST_KEPT);
            sequence.extend(rest.iter().take(MOST_KEPT));
            self.rate(&sequence, depth)
        };
        match node {
            Hir::Set(set) => {
                let chance = self.chance(set);
                chance * self.rate(rest, depth - 1).powf(super::filter::INDEPENDENCE)
            }
            Hir::Alternation(branches) => branches
                .iter()
                .map(|branch| entering(branch, rest))
                .sum::<f64>()
                .min(1.0),
            Hir::Repeat(repeat) => match (repeat.min, repeat.max) {
                (0, Some(1)) => (entering(&repeat.body, rest) + self.rate(rest, depth)).min(1.0),
                (0, _) => (entering(&repeat.body, &[]) + self.rate(rest, depth)).min(1.0),
                _ => entering(&repeat.body, &[]),
            },
            Hir::Concat(_) | Hir::Capture(..) | Hir::Atomic(_) => entering(node, rest),
            _ if Width::of(node, self.encoding) == Width::ZERO => self.rate(rest, depth),
            _ => 1.0,
        }
    }

    fn chance(&self, set: &CharSet) -> f64 {
        let of_bytes =
            |bytes: &Vec<ByteSet>| bytes.iter().map(|set| set.frequency()).product::<f64>();
        bytes_of(set, self.encoding)
            .iter()
            .map(of_bytes)
            .sum::<f64>()
            .min(1.0)
    }
}

/// For a sequence that opens with a long periodic literal, as `={40}>` does: the index of a node from
/// which a filter sees where the period ends.
///
/// A filter for the opening would hold all through a run of `=`, and each hit would compare the whole
/// literal. Two hits at the end of the period cannot lie within one occurrence of the opening.
pub(super) fn after_period(sequence: &[&Hir]) -> Option<usize> {
    let mut sets = Vec::new();
    for (index, node) in sequence.iter().enumerate() {
        match node {
            Hir::Set(set) => sets.push((set, index)),
            Hir::Repeat(repeat) if repeat.max == Some(repeat.min) => match &repeat.body {
                Hir::Set(set) => sets.extend(vec![(set, index); WINDOW.min(repeat.min as usize)]),
                _ => break,
            },
            _ => break,
        }
    }
    let (period, end) = (1..=LONGEST_PERIOD).find_map(|period| {
        let end = (period..sets.len()).find(|&at| sets[at].0 != sets[at - period].0)?;
        (end >= WINDOW).then_some((period, end))
    })?;
    let is_plain = |index: &usize| matches!(sequence[*index], Hir::Set(_));
    Some(
        Some(sets[end - period].1)
            .filter(is_plain)
            .unwrap_or(sets[end].1),
    )
}
