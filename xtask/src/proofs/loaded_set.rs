//! Makes a set from its plan, as the code that `regex_set!` emits does. All of it is leaked.

use std::cell::Cell;

use regex_typed_compiler::Flavor;
use regex_typed_compiler::automaton::AutomatonBuf;
use regex_typed_compiler::emit::conventions;
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::set::{RulePlan, SetPlan, SetPrefilterBuf};
use regex_typed_runtime::api::set::{BytesRegexSet, Compiled, set_of};
use regex_typed_runtime::engine::generated::{AutomatonParts, Home};
use regex_typed_runtime::engine::{Lead, Locator, Rule, Unanchored};
use regex_typed_runtime::info::Info;
use regex_typed_runtime::set::{Lists, SetPrefilter};

type HomeOf = fn() -> &'static Home;

macro_rules! homes {
    ($($_:literal)*) => { [$(|| { let _ = $_; static HOME: Home = Home::new(); &HOME }),*] };
}

/// A thread finds a cache by its home, so each thread can load one set. Later rules get no automaton.
const HOMES: [HomeOf; 24] = homes!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);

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
        lead: lead(plan),
        widened: (plan.widened.as_ref()).and_then(|dfa| Some(leak(parts(dfa, homes.next()?)))),
    });
    set_of(leak(Compiled {
        rules: Vec::from_iter(rules).leak(),
        patterns: &[],
        prefilter: load_prefilter(&plan.prefilter),
        located: Lists(&plan.located),
        longest_lead: plan.longest_lead,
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
        needs: plan.needs.as_ref().map(|needs| leak(needs.borrowed())),
        marker: Some(|text, rules| UNANCHORED.get().is_some_and(|dfa| dfa.mark(text, rules))),
        unanchored: plan.unanchored.as_ref().map_or(&[], |rules| &rules.bitmap),
        always: &plan.always,
    }
}

fn parts(automaton: &'static AutomatonBuf, home: HomeOf) -> AutomatonParts {
    let automaton = automaton.borrowed();
    AutomatonParts { automaton, home }
}

fn lead(plan: &RulePlan) -> Lead {
    match plan.locator {
        _ if plan.is_anchored => Lead::Anchored,
        Some(locator) => Lead::Before(Locator {
            clause: locator.clause as u32,
            bytes: locator.lead.length.map(|bytes| bytes as u32),
            class: leak(locator.lead.bitmap()),
        }),
        None => Lead::Unknown,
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
        attempts: conventions::attempts(pattern),
        after_empty: conventions::after_empty(pattern, flavor),
        step: conventions::step(pattern, flavor),
        templates: conventions::templates(flavor),
    }
}
