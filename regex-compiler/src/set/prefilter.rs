//! Decides which part of a set's prefilter finds each rule.

use super::clauses::Clauses;
use super::dispatch::DispatchBuf;
use super::lists::{bitmap, encode_lists};
use super::needs::NeedsBuf;
use crate::analysis::{has_origin, is_anchored};
use crate::automaton::{AutomatonBuf, Covers, Fit, Member, Rivalry, most_common};
use crate::hir::Hir;
use crate::rewrite::outline;
use crate::strategy::Trees;

/// The DFA of many rules has this many times the room of one pattern's.
const ROOM: usize = 4;

/// What decides whether a candidate matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Confirmer {
    Machine,
    Code,
}

impl Confirmer {
    /// How many rules it tries in less time than a DFA takes to tell them apart.
    pub fn few(self) -> usize {
        match self {
            Self::Machine => 1,
            Self::Code => 3,
        }
    }
}

/// The runtime's `SetPrefilter`, owned.
#[derive(Clone, Debug)]
pub struct SetPrefilterBuf {
    pub dispatch: Option<DispatchBuf>,
    pub needs: Option<NeedsBuf>,
    pub unanchored: Option<UnanchoredBuf>,
    /// A bitmap of the rules that nothing can rule out.
    pub always: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct UnanchoredBuf {
    pub automaton: AutomatonBuf,
    /// Its rules as one list, and as a bitmap.
    pub list: Vec<u8>,
    pub bitmap: Vec<u8>,
}

impl SetPrefilterBuf {
    /// A rule that is `None` is always a candidate.
    pub(crate) fn new(rules: &[Option<&Trees>], confirmer: Confirmer) -> Self {
        let encoding = most_common(rules.iter().flatten().map(|trees| trees.pattern.encoding));
        let (mut anchored, mut with_literals) = (Vec::new(), Vec::new());
        let (mut unanchored, mut always) = (Vec::new(), Vec::new());
        for (index, trees) in rules.iter().enumerate() {
            let Some(trees) = trees else {
                always.push(index);
                continue;
            };
            let (pattern, (root, covers)) = (trees.pattern, trees.regular());
            // The rewritten tree has its words factored, which would hide them.
            let clauses = match covers {
                Covers::All => Clauses::of(&pattern.root, pattern.encoding),
                Covers::Beginning => Clauses::of(&outline(&pattern.root), pattern.encoding),
            };
            let suits_dfa = Some(pattern.encoding) == encoding && !has_origin(&pattern.root);
            let member = |covers| {
                (
                    index,
                    Member {
                        root,
                        covers,
                        fit: Fit::Loose,
                    },
                )
            };
            if suits_dfa && is_anchored(root) && (clauses.all.is_empty() || !drifts(root)) {
                anchored.push(member(Covers::Beginning));
            } else if !clauses.all.is_empty() {
                with_literals.push((index, clauses));
            } else if suits_dfa {
                unanchored.push(member(Covers::All));
            } else {
                always.push(index);
            }
        }

        let indices =
            |rules: &[(usize, Member)]| rules.iter().map(|rule| rule.0).collect::<Vec<_>>();
        let few = confirmer.few();
        let dispatch = (encoding.filter(|_| !anchored.is_empty()))
            .and_then(|encoding| DispatchBuf::new(&anchored, encoding, few));
        if dispatch.is_none() {
            always.extend(indices(&anchored));
        }
        let members: Vec<_> = unanchored.iter().map(|rule| rule.1).collect();
        let automaton = (encoding.filter(|_| members.len() > few * few))
            .and_then(|encoding| AutomatonBuf::of_many(&members, encoding, Rivalry::All));
        if automaton.is_none() {
            always.extend(indices(&unanchored));
        }
        Self {
            dispatch,
            needs: (!with_literals.is_empty()).then(|| NeedsBuf::new(&with_literals, rules.len())),
            unanchored: automaton.map(|automaton| UnanchoredBuf {
                automaton: AutomatonBuf {
                    capacity: ROOM * automaton.capacity,
                    ..automaton
                },
                list: encode_lists(&[indices(&unanchored)]),
                bitmap: bitmap(&indices(&unanchored)),
            }),
            always: bitmap(&always),
        }
    }
}

/// Whether it looks for something after a stretch of any text, as `^\d+ .*timeout` does. A DFA would
/// need states for each combination of such rules.
fn drifts(root: &Hir) -> bool {
    let is_any_text = |node: &Hir| match node {
        Hir::Repeat(run) if run.max.is_none_or(|max| max > 4) => {
            matches!(&run.body, Hir::Set(set) if "a /".chars().all(|c| set.contains(c.into())))
        }
        _ => false,
    };
    let mut after = root
        .descendants()
        .skip_while(|node| !is_any_text(node))
        .skip(2);
    after.any(|node| matches!(node, Hir::Set(_)))
}
