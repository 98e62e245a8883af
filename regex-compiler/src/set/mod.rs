//! Plans a set: one prefilter for all its rules, and for each a program of the machine.

mod choice;
mod clauses;
mod dispatch;
mod lists;
mod prefilter;
mod required;

use std::borrow::Cow;

pub use self::clauses::Gap;
pub use self::dispatch::DispatchBuf;
use self::lists::encode_lists;
pub(crate) use self::prefilter::Verifier;
pub use self::prefilter::{SetPrefilterBuf, UnanchoredBuf};
pub use self::required::{InnerLiteral, RequiredLiteralsBuf};
use crate::analysis::{has_origin, is_anchored};
use crate::automaton::{AutomatonBuf, Fit, Member, PreferenceKind};
use crate::hir::{Hir, Pattern};
use crate::program::{Data, Instructions, TextEnd};
use crate::strategy::Trees;

/// From this many arms or variants up, one pass over the text for them all is quicker than a search
/// for each.
pub const MANY_PATTERNS: usize = 16;

/// A rule that starts at most this many bytes before a literal needs no automaton to find the place.
const SHORT_GAP: usize = 48;
/// This many alternatives are worth factoring.
const LONG_LIST: usize = 6;
/// The bytes that each lazy DFA of one rule may take.
const CAPACITY: usize = 256 << 10;
/// The automata of single rules may take this many bytes of the program. Later rules do without.
const MOST_AUTOMATA: usize = 8 << 20;

#[derive(Clone, Debug)]
pub struct SetPlan {
    pub rules: Vec<RulePlan>,
    /// Of all their programs. A Unicode class takes kilobytes, and most rules have the same few.
    pub data: Vec<u8>,
    pub prefilter: SetPrefilterBuf,
    /// As in the runtime's `CompiledSet`.
    pub rules_by_clause: Vec<u8>,
    pub longest_gap: usize,
}

#[derive(Clone, Debug)]
pub struct RulePlan {
    pub instructions: Instructions,
    pub is_anchored: bool,
    pub inner_literal: Option<InnerLiteral>,
    pub widened: Option<AutomatonBuf>,
}

impl SetPlan {
    pub fn new(patterns: &[&Pattern]) -> Self {
        let trees: Vec<_> = patterns
            .iter()
            .map(|pattern| Trees::of(pattern, &[]))
            .collect();
        let prefilter = SetPrefilterBuf::new(
            &trees.iter().map(Some).collect::<Vec<_>>(),
            Verifier::Machine,
        );
        let required = prefilter.required.as_ref();
        let mut rules_by_clause = vec![Vec::new(); required.map_or(0, |required| required.clauses)];
        let (mut rules, mut longest_gap, mut room) = (Vec::new(), 0, MOST_AUTOMATA);
        let mut data = Data::default();
        for (index, trees) in trees.iter().enumerate() {
            let is_anchored = is_anchored(trees.searched());
            let inner_literal = required
                .and_then(|required| required.inner_literals[index])
                .filter(|_| !is_anchored);
            let length = inner_literal.and_then(|inner_literal| inner_literal.gap.length);
            if let Some((InnerLiteral { clause, .. }, bytes)) = inner_literal.zip(length) {
                rules_by_clause[clause].push(index);
                longest_gap = longest_gap.max(bytes);
            }
            let is_placed = match is_anchored {
                true => (prefilter.dispatch.as_ref())
                    .is_some_and(|table| table.unsure.binary_search(&index).is_ok()),
                false => length.is_some_and(|bytes| bytes <= SHORT_GAP),
            };
            let widened = (!is_placed && room > 0).then(|| widened(trees)).flatten();
            room = room.saturating_sub(widened.as_ref().map_or(0, AutomatonBuf::bytes));
            rules.push(RulePlan {
                instructions: Instructions::new(&for_machine(trees), TextEnd::Final, &mut data),
                is_anchored,
                inner_literal,
                widened,
            });
        }
        Self {
            rules,
            data: data.into_bytes(),
            rules_by_clause: encode_lists(&rules_by_clause),
            prefilter,
            longest_gap,
        }
    }
}

/// The prefilter for the arms of a `regex_match!`. One that is `None` is always a candidate.
pub fn prefilter_for_arms(patterns: &[Option<&Pattern>]) -> SetPrefilterBuf {
    let trees: Vec<_> = (patterns.iter())
        .map(|pattern| Some(Trees::of((*pattern)?, &[])))
        .collect();
    SetPrefilterBuf::new(
        &trees.iter().map(Option::as_ref).collect::<Vec<_>>(),
        Verifier::Code,
    )
}

fn widened(trees: &Trees) -> Option<AutomatonBuf> {
    let ((root, covers), fit) = (trees.regular(), Fit::Loose);
    if has_origin(&trees.pattern.root) {
        return None;
    }
    let mut automaton = AutomatonBuf::of_many(
        &[Member { root, covers, fit }],
        trees.pattern.encoding,
        PreferenceKind::First,
    )?;
    automaton.capacity = CAPACITY;
    // It would be most of the rule's size, and only saves time on text outside ASCII.
    automaton.alphabet.direct.clear();
    Some(automaton)
}

/// The pattern with a long list of alternatives factored, where that needs nothing but its own tree.
/// The other rewrites suit generated code better than the machine.
fn for_machine<'p>(trees: &Trees<'p>) -> Cow<'p, Pattern> {
    let has = |wanted: fn(&Hir) -> bool| trees.pattern.root.descendants().any(wanted);
    let gains =
        has(|node| matches!(node, Hir::Alternation(branches) if branches.len() >= LONG_LIST))
            && !has(|node| matches!(node, Hir::Call(_)));
    let mut pattern = Cow::Borrowed(trees.pattern);
    if let Some(factored) = trees.plain().filter(|_| gains) {
        pattern.to_mut().root = factored.clone();
    }
    pattern
}
