//! The prefixes with which a match can begin, each as a set of bytes for each offset.
//!
//! `ab|\d:` has two: `a` then `b`, and `[0-9]` then `:`. Prefilters are built from them.

use super::{ByteSet, bytes_of};
use crate::hir::{Encoding, Hir};
use crate::ordered::sort;

/// Past this many prefixes, those of equal length are merged.
const MOST_PREFIXES: usize = 128;
/// What is left of each when there are too many to keep apart at full length.
const CROWDED_DEPTH: usize = 3;
/// How many times a prefix may be extended in one analysis. It then stays as far as it got.
const BUDGET: usize = 60_000;

/// One way to begin.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    pub bytes: Vec<ByteSet>,
    state: State,
    /// It took a long encoding from a set that has a shorter one, such as the Kelvin sign for
    /// a caseless `k`. These multiply quickly and matter little, so they are merged first.
    unusual: bool,
    /// It stands for several.
    pub merged: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
enum State {
    /// The bytes are all that was consumed so far.
    #[default]
    Open,
    /// Anything may follow.
    Closed,
}

/// What the prefixes are wanted for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Detail {
    /// Many bytes, of which only the union at each offset matters. Unusual prefixes are merged.
    Long,
    /// A few bytes, with the prefixes kept apart.
    Distinct,
}

impl Detail {
    fn depth(self) -> usize {
        if self == Self::Long { 24 } else { 8 }
    }
}

/// Every match of these nodes in a row begins as one of the prefixes does.
pub fn prefixes(nodes: &[&Hir], encoding: Encoding, detail: Detail) -> Vec<Prefix> {
    let mut walk = Walk {
        encoding,
        detail,
        budget: BUDGET,
    };
    walk.sequence(nodes.iter().copied(), vec![Prefix::default()])
}

struct Walk {
    detail: Detail,
    encoding: Encoding,
    budget: usize,
}

impl Walk {
    fn sequence<'h>(
        &mut self,
        nodes: impl Iterator<Item = &'h Hir>,
        mut all: Vec<Prefix>,
    ) -> Vec<Prefix> {
        for node in nodes {
            if !all.iter().any(Prefix::is_open) {
                break;
            }
            if all.iter().all(Prefix::is_open) {
                all = self.extend(node, all);
            } else {
                let (open, mut closed): (Vec<_>, _) = all.into_iter().partition(Prefix::is_open);
                closed.extend(self.extend(node, open));
                all = self.capped(closed);
            }
        }
        all
    }

    fn extend(&mut self, node: &Hir, mut open: Vec<Prefix>) -> Vec<Prefix> {
        let Some(budget) = self.budget.checked_sub(open.len()) else {
            return closed(open);
        };
        self.budget = budget;
        match node {
            Hir::Empty | Hir::Look(_) | Hir::Around(_) | Hir::ResetStart | Hir::Unset(_) => open,
            Hir::Set(set) => {
                let sequences = bytes_of(set, self.encoding);
                let Some((usual, longer)) = sequences.split_first() else {
                    return Vec::new();
                };
                let mut unusual = Vec::new();
                for prefix in &mut open {
                    for sequence in longer {
                        let mut variant = Prefix {
                            unusual: true,
                            ..prefix.clone()
                        };
                        variant.push(sequence, self.detail);
                        unusual.push(variant);
                    }
                    prefix.push(usual, self.detail);
                }
                open.append(&mut unusual);
                if !longer.is_empty()
                    && (self.detail == Detail::Long || open.len() > MOST_PREFIXES / 4)
                {
                    for variant in open.extract_if(.., |prefix| prefix.unusual) {
                        merge_into(&mut unusual, variant);
                    }
                    open.append(&mut unusual);
                }
                open
            }
            Hir::Concat(nodes) => self.sequence(nodes.iter(), open),
            Hir::Capture(_, body) | Hir::Atomic(body) => self.extend(body, open),
            // The product would use up the budget, and leave later branches with no prefix at all.
            Hir::Alternation(nodes)
                if open.len() > 1 && open.len() * nodes.len() > 4 * MOST_PREFIXES =>
            {
                closed(open)
            }
            Hir::Alternation(nodes) => {
                let all = nodes
                    .iter()
                    .flat_map(|node| self.extend(node, open.clone()))
                    .collect();
                self.capped(all)
            }
            Hir::Repeat(repeat) => {
                let certain = (repeat.min as usize).min(self.detail.depth());
                let done = self.sequence(std::iter::repeat_n(&repeat.body, certain), open);
                if repeat.min as usize > certain {
                    return closed(done);
                }
                if repeat.max == Some(repeat.min) {
                    return done;
                }
                let again = done
                    .iter()
                    .filter(|prefix| prefix.is_open())
                    .cloned()
                    .collect();
                let again = self.extend(&repeat.body, again);
                let again = if repeat.max == Some(repeat.min + 1) {
                    again
                } else {
                    closed(again)
                };
                self.capped([done, again].concat())
            }
            _ => closed(open),
        }
    }

    /// Fewer prefixes that allow as much: first by cutting them short, then by merging them.
    fn capped(&self, mut all: Vec<Prefix>) -> Vec<Prefix> {
        if all.len() > MOST_PREFIXES && self.detail == Detail::Distinct {
            all.iter_mut()
                .for_each(|prefix| prefix.close_at(CROWDED_DEPTH));
            sort(&mut all);
            all.dedup();
        }
        if all.len() <= MOST_PREFIXES {
            return all;
        }
        let (unusual, mut usual): (Vec<_>, _) = all.into_iter().partition(|prefix| prefix.unusual);
        let mut merged = Vec::new();
        if usual.len() > MOST_PREFIXES * 3 / 4 {
            usual
                .drain(..)
                .for_each(|prefix| merge_into(&mut merged, prefix));
        }
        unusual
            .into_iter()
            .for_each(|prefix| merge_into(&mut merged, prefix));
        usual.append(&mut merged);
        usual
    }
}

impl Prefix {
    /// These bytes, and then anything.
    pub fn closed(bytes: Vec<ByteSet>) -> Self {
        Self {
            bytes,
            state: State::Closed,
            ..Self::default()
        }
    }

    /// Adds the byte after the match, if the prefix is the whole of it.
    pub fn end_before(&mut self, next: ByteSet) {
        if self.is_open() {
            self.bytes.push(next);
            self.state = State::Closed;
        }
    }

    /// Whether it is all of some match.
    pub fn is_open(&self) -> bool {
        self.state == State::Open
    }

    fn push(&mut self, sequence: &[ByteSet], detail: Detail) {
        self.bytes.extend_from_slice(sequence);
        self.close_at(detail.depth());
    }

    fn close_at(&mut self, depth: usize) {
        if self.bytes.len() >= depth {
            self.bytes.truncate(depth);
            self.state = State::Closed;
        }
    }

    /// The bytes that can stand at `offset`.
    pub fn at(&self, offset: usize) -> ByteSet {
        self.bytes.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

fn closed(mut all: Vec<Prefix>) -> Vec<Prefix> {
    for prefix in &mut all {
        prefix.state = State::Closed;
    }
    all
}

/// Adds a prefix, uniting it offset by offset with one of the same shape if there is one.
fn merge_into(all: &mut Vec<Prefix>, new: Prefix) {
    let shape = |prefix: &Prefix| (prefix.bytes.len(), prefix.state, prefix.unusual);
    match all.iter_mut().find(|prefix| shape(prefix) == shape(&new)) {
        Some(kept) => {
            kept.merged = true;
            kept.bytes
                .iter_mut()
                .zip(new.bytes)
                .for_each(|(a, b)| *a = *a | b);
        }
        None => all.push(new),
    }
}
