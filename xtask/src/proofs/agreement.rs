//! Two ways of getting an answer get the same one.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::groups::GroupNumber;
use regex_typed_compiler::hir::{AroundKind, Direction, Hir, Pattern, Verb};
use regex_typed_runtime::machine::Memoisation;
use regex_typed_runtime::search::{Anchor, Query};

use super::{ALL_MIXES, Check, Verdict, prove};
use crate::engines::{Engine, GaveUp, Interpreter, Literal, Oracle, Report, offsets};
use crate::random::Mix;
use crate::suites::look_up;
use regex_typed_compiler::fields::{Fields, Presence};
use regex_typed_compiler::rewrite::{Ending, outline, rewritten};

fn limited(pattern: Pattern, flavor: Flavor, memoisation: Memoisation) -> Interpreter {
    let mut machine = Interpreter::new(pattern, flavor);
    (machine.memoisation, machine.limit) = (memoisation, 100_000);
    machine
}

fn agrees_with_oracle(literal: &Literal, flavor: Flavor) -> Option<Check> {
    let detail = match (literal.read(flavor), Oracle::new(literal, flavor)) {
        (Ok(pattern), Ok(oracle)) => {
            let machine = limited(pattern, flavor, Memoisation::WhenNeeded);
            return Some(Box::new(move |text| {
                Verdict::equal(Report::of(&machine, text), oracle.report(text, &machine))
            }));
        }
        (Err(_), Err(_)) => return None,
        (Ok(_), Err(message))
            if message.contains("too large") || message.contains("size limit") =>
        {
            return None;
        }
        (Ok(_), Err(message)) => format!("accepted, but must be rejected: {message}"),
        // PCRE2 finds endless recursion only when it runs into it.
        (Err(rejected), Ok(_)) if rejected.diagnostics[0].message.contains("recurs") => {
            return None;
        }
        (Err(rejected), Ok(_)) => format!("refused: {}", rejected.diagnostics[0].message),
    };
    Some(Box::new(move |_| Verdict::Broken(detail.clone())))
}

#[test]
fn the_machine_agrees_with_pcre2_on_everyday_patterns() {
    prove(Mix::Everyday, 300, agrees_with_oracle);
}

#[test]
fn the_machine_agrees_with_pcre2_on_tangled_patterns() {
    prove(Mix::Tangled, 600, agrees_with_oracle);
}

#[test]
fn the_rust_flavor_agrees_with_the_regex_crate() {
    prove(Mix::Rust, 100, agrees_with_oracle);
}

#[test]
fn halves_of_characters_match_as_if_each_were_a_character() {
    prove(Mix::Pairs, 1_000, agrees_with_oracle);
}

#[test]
fn the_memo_changes_no_answer() {
    for mix in ALL_MIXES {
        prove(
            mix,
            if mix == Mix::Tangled { 500 } else { 100 },
            |literal, flavor| {
                let pattern = literal.read(flavor).ok()?;
                let [on, off] = [Memoisation::Always, Memoisation::Never]
                    .map(|memo| limited(pattern.clone(), flavor, memo));
                Some(Box::new(move |text| {
                    Verdict::equal(Report::of(&on, text), Report::of(&off, text))
                }))
            },
        );
    }
}

/// One machine serves searches from every offset with every anchor, so each relies on what the others left.
#[test]
fn a_memo_that_searches_share_changes_no_answer_and_no_history() {
    for mix in [Mix::Tangled, Mix::Dotnet, Mix::Ruby] {
        prove(mix, 100, |literal, flavor| {
            let mut pattern = literal.read(flavor).ok()?;
            pattern.repeated = (2..pattern.groups.groups.len() as u16)
                .step_by(2)
                .map(GroupNumber)
                .collect();
            let [on, off] = [Memoisation::Always, Memoisation::Never]
                .map(|memo| limited(pattern.clone(), flavor, memo));
            Some(Box::new(move |text| {
                let [got, expected] = [&on, &off].map(|machine| {
                    let (mut session, mut answers) = (machine.session(text), Vec::new());
                    for start in (0..text.len().min(12)).filter(|&at| text[at] & 0xC0 != 0x80) {
                        for anchor in [Anchor::Start, Anchor::Whole, Anchor::Anywhere] {
                            let found = session.search(Query::at(start), anchor)?;
                            answers.push(found.map(|found| (found, session.history.clone())));
                        }
                    }
                    Ok::<_, GaveUp>(answers)
                });
                Verdict::equal(got, expected)
            }))
        });
    }
}

#[test]
fn rewriting_changes_no_answer() {
    for mix in [
        Mix::Everyday,
        Mix::Nested,
        Mix::Steered,
        Mix::Rust,
        Mix::Pairs,
        Mix::Marks,
        Mix::Xregexp,
        Mix::Javascript,
    ] {
        prove(
            mix,
            if mix == Mix::Xregexp { 50 } else { 200 },
            |literal, flavor| {
                let pattern = literal.read(flavor).ok()?;
                let machine = |pattern| limited(pattern, flavor, Memoisation::WhenNeeded);
                let [monotone, certain] = [Ending::Monotone, Ending::Certain]
                    .map(|ending| rewritten(&pattern, ending).ok().map(machine));
                let (monotone, certain, original) = (monotone?, certain?, machine(pattern));
                Some(Box::new(move |text| {
                    // `Certain` is for the searches that take any match that the pattern ends in.
                    let answers = |strict: &Interpreter, ordinary: &Interpreter| {
                        let mut report = Report::of(strict, text)?;
                        for (offset, anchor) in offsets(text)
                            .into_iter()
                            .flat_map(|at| [(at, Anchor::Start), (at, Anchor::Anywhere)])
                        {
                            report.anchored.push(ordinary.find(text, offset, anchor)?);
                        }
                        // Routines are added as groups that are never set.
                        let groups = original.pattern.groups.groups.len();
                        report
                            .matches()
                            .for_each(|found| found.groups.truncate(groups));
                        Ok::<_, GaveUp>(report)
                    };
                    Verdict::equal(answers(&monotone, &certain), answers(&original, &original))
                }))
            },
        );
    }
}

#[test]
fn attempts_outside_the_outline_change_no_answer() {
    for mix in ALL_MIXES {
        let patterns = if mix == Mix::Tangled { 400 } else { 50 };
        prove(mix, patterns, |literal, flavor| {
            let pattern = literal.read(flavor).ok()?;
            // `(?R)` would run the gate again, and an assertion stops a later `(*THEN)`.
            let has = |test: fn(&Hir) -> bool| pattern.root.descendants().any(test);
            if has(|node| matches!(node, Hir::Call(call) if call.group == GroupNumber::WHOLE))
                && has(|node| matches!(node, Hir::Verb(Verb::Then, _)))
            {
                return None;
            }
            let gate = Hir::around(
                Direction::Ahead,
                AroundKind::Positive,
                outline(&pattern.root),
            );
            let gated = Pattern {
                root: Hir::Concat(vec![gate, pattern.root.clone()]),
                ..pattern.clone()
            };
            let machines =
                [gated, pattern].map(|pattern| limited(pattern, flavor, Memoisation::WhenNeeded));
            Some(Box::new(move |text| {
                let [got, expected] = machines.each_ref().map(|machine| Report::of(machine, text));
                Verdict::equal(got, expected)
            }))
        });
    }
}

#[test]
fn a_field_inferred_as_always_set_is_always_set() {
    for mix in ALL_MIXES {
        prove(mix, 100, |literal, flavor| {
            let machine = limited(literal.read(flavor).ok()?, flavor, Memoisation::WhenNeeded);
            let fields = Fields::of(&machine.pattern).ok()?;
            Some(Box::new(move |text| {
                let Ok(mut report) = Report::of(&machine, text) else {
                    return Verdict::Unknown;
                };
                let table = &machine.pattern.groups;
                for found in report.matches() {
                    let numbered = fields.numbered.iter().copied().zip(found.groups.clone());
                    let named = (fields.named.iter().zip(&table.names))
                        .map(|(field, name)| (field.presence, look_up(table, &name.name, found)));
                    if numbered
                        .chain(named)
                        .any(|field| field == (Presence::Always, None))
                    {
                        return Verdict::Broken(format!("{fields:?} for {found:?}"));
                    }
                }
                Verdict::Holds
            }))
        });
    }
}
