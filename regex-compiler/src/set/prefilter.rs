//! Decides which part of a set's prefilter finds each rule.

use super::choice::RuleClauses;
use super::clauses::Clauses;
use super::dispatch::DispatchBuf;
use super::lists::{bitmap, encode_lists};
use super::required::RequiredLiteralsBuf;
use crate::analysis::{has_origin, is_anchored};
use crate::automaton::{AutomatonBuf, Covers, Fit, Member, PreferenceKind, most_common};
use crate::hir::Hir;
use crate::rewrite::outline;
use crate::strategy::Trees;

/// The DFA of many rules has this many times the room of one pattern's.
const ROOM: usize = 4;

/// With more rules than this that literals find badly, a DFA would do no better.
const MOST_MOVED: usize = 500;

/// What decides whether a candidate matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verifier {
    Machine,
    Code,
}

impl Verifier {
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
    pub required: Option<RequiredLiteralsBuf>,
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
    pub(crate) fn new(rules: &[Option<&Trees>], verifier: Verifier) -> Self {
        let encoding = most_common(rules.iter().flatten().map(|trees| trees.pattern.encoding));
        // The form that a DFA would have, for each rule that can be in one.
        let member = |index: usize| {
            let trees = rules[index].filter(|trees| {
                Some(trees.pattern.encoding) == encoding && !has_origin(&trees.pattern.root)
            })?;
            let (root, covers, fit) = (trees.regular().0, Covers::All, Fit::Loose);
            Some((index, Member { root, covers, fit }))
        };
        let (mut anchored, mut with_clauses) = (Vec::new(), Vec::new());
        let (mut unanchored, mut always) = (Vec::new(), Vec::new());
        for (index, trees) in rules.iter().enumerate() {
            match (
                member(index),
                trees
                    .map(clauses_of)
                    .filter(|clauses| !clauses.all.is_empty()),
            ) {
                (Some((_, member)), clauses)
                    if is_anchored(member.root) && (clauses.is_none() || !drifts(member.root)) =>
                {
                    let covers = Covers::Beginning;
                    anchored.push((index, Member { covers, ..member }));
                }
                (_, Some(clauses)) => with_clauses.push((index, clauses)),
                (Some(member), None) => unanchored.push(member),
                (None, None) => always.push(index),
            }
        }
        let (mut with_literals, few) = (RuleClauses::of(&with_clauses), verifier.few());
        // Beside a DFA of many rules, a scan for the literals of fewer would only add its time.
        let are_all_for_dfa = unanchored.len() > few && with_literals.len() <= unanchored.len();
        let is_for_dfa = |choices: &RuleClauses| {
            (are_all_for_dfa || choices.is_crowded()) && member(choices.rule).is_some()
        };
        let count = with_literals
            .iter()
            .filter(|choices| is_for_dfa(choices))
            .count();
        if verifier == Verifier::Machine && unanchored.len() + count > few && count <= MOST_MOVED {
            let moved = with_literals.extract_if(.., |choices| is_for_dfa(choices));
            unanchored.extend(moved.filter_map(|choices| member(choices.rule)));
        }

        let indices =
            |rules: &[(usize, Member)]| rules.iter().map(|rule| rule.0).collect::<Vec<_>>();
        let dispatch = (encoding.filter(|_| !anchored.is_empty()))
            .and_then(|encoding| DispatchBuf::new(&anchored, encoding, few));
        if dispatch.is_none() {
            always.extend(indices(&anchored));
        }
        let members: Vec<_> = unanchored.iter().map(|rule| rule.1).collect();
        let automaton = (encoding.filter(|_| members.len() > few * few))
            .and_then(|encoding| AutomatonBuf::of_many(&members, encoding, PreferenceKind::All));
        if automaton.is_none() {
            always.extend(indices(&unanchored));
        }
        Self {
            dispatch,
            required: (!with_literals.is_empty())
                .then(|| RequiredLiteralsBuf::new(&with_literals, rules.len())),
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

/// The rewritten tree has its words factored, which would hide them.
fn clauses_of(trees: &Trees) -> Clauses {
    let pattern = trees.pattern;
    match trees.regular().1 {
        Covers::All => Clauses::of(&pattern.root, pattern.encoding),
        Covers::Beginning => Clauses::of(&outline(&pattern.root), pattern.encoding),
    }
}

/// Whether it looks for something after any amount of any text, as `^\d+ .*timeout` does. A DFA would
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
