//! Makes a set from its plan, as the code that `regex_set!` emits does. All of it is leaked.

use std::cell::Cell;

use regex_typed_compiler::Flavor;
use regex_typed_compiler::automaton::AutomatonBuf;
use regex_typed_compiler::emit::conventions;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::set::{RulePlan, SetPlan, SetPrefilterBuf};
use regex_typed_runtime::api::set::{BytesRegexSet, CompiledSet, set_of};
use regex_typed_runtime::engine::generated::{AutomatonParts, PatternState};
use regex_typed_runtime::engine::{InnerLiteral, Rule, RuleStart, Unanchored};
use regex_typed_runtime::info::Info;
use regex_typed_runtime::set::{Lists, SetPrefilter};

type PatternStateOf = fn() -> &'static PatternState;

macro_rules! homes {
    ($($_:literal)*) => { [$(|| { let _ = $_; static PATTERN_STATE: PatternState = PatternState::new(); &PATTERN_STATE }),*] };
}

/// A thread finds a cache by its `PatternState`, so each thread can load one set. Later rules get no
/// automaton.
const HOMES: [PatternStateOf; 24] =
    homes!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);

thread_local! {
    static UNANCHORED: Cell<Option<&'static Unanchored>> = const { Cell::new(None) };
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

pub fn load_set(patterns: &[&Pattern], flavor: Flavor) -> BytesRegexSet {
    let (plan, mut homes) = (leak(SetPlan::new(patterns)), HOMES[1..].iter().copied());
    let data = &plan.data;
    let rules = plan.rules.iter().zip(patterns).map(|(plan, pattern)| Rule {
        info: info(pattern, flavor),
        program: plan.instructions.with_data(data),
        starts_at: starts_at(plan),
        widened: (plan.widened.as_ref()).and_then(|dfa| Some(leak(parts(dfa, homes.next()?)))),
    });
    set_of(leak(CompiledSet {
        rules: Vec::from_iter(rules).leak(),
        patterns: &[],
        prefilter: load_prefilter(&plan.prefilter),
        rules_by_clause: Lists(&plan.rules_by_clause),
        longest_gap: plan.longest_gap,
    }))
}

pub fn load_prefilter(plan: &'static SetPrefilterBuf) -> SetPrefilter {
    UNANCHORED.set(plan.unanchored.as_ref().map(|rules| {
        leak(Unanchored {
            parts: parts(&rules.automaton, HOMES[0]),
            rules: Lists(&rules.list),
        })
    }));
    SetPrefilter {
        dispatch: plan.dispatch.as_ref().map(|table| leak(table.borrowed())),
        required: plan
            .required
            .as_ref()
            .map(|required| leak(required.borrowed())),
        marker: Some(|text, rules| UNANCHORED.get().is_some_and(|dfa| dfa.mark(text, rules))),
        unanchored: plan.unanchored.as_ref().map_or(&[], |rules| &rules.bitmap),
        always: &plan.always,
    }
}

fn parts(automaton: &'static AutomatonBuf, pattern_state: PatternStateOf) -> AutomatonParts {
    let automaton = automaton.borrowed();
    AutomatonParts {
        automaton,
        pattern_state,
    }
}

fn starts_at(plan: &RulePlan) -> RuleStart {
    match plan.inner_literal {
        _ if plan.is_anchored => RuleStart::Anchored,
        Some(inner_literal) => RuleStart::Before(InnerLiteral {
            clause: inner_literal.clause as u32,
            bytes: inner_literal.gap.length.map(|bytes| bytes as u32),
            class: leak(inner_literal.gap.bitmap()),
        }),
        None => RuleStart::Unknown,
    }
}

/// Without the names of groups.
fn info(pattern: &Pattern, flavor: Flavor) -> Info {
    let marks = pattern.marks.iter().map(|mark| &*mark.clone().leak());
    Info {
        pattern: "",
        groups: pattern.groups.groups.len(),
        set_groups: None,
        skipped: &[],
        names: &[],
        inputs: &[],
        marks: Vec::from_iter(marks).leak(),
        start_dependence: conventions::start_dependence(pattern),
        after_empty: conventions::after_empty(pattern, flavor),
        step: conventions::step(pattern, flavor),
        templates: conventions::templates(flavor),
    }
}
