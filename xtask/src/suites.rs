//! `suites`: runs recorded cases through the parser and the machine, with no rustc.
//!
//! A case is a line of JSON: `id`, `flavor`, `pattern`, and either `error` or `runs`. It may have
//! `options`, as the macro spells them. With `bytes`, each character stands for one byte. A run has a
//! `text`, and any of `groups`, `named`, `first` and `all`.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::Path;

use regex::Regex;
use regex_typed_compiler::groups::{GroupTable, Lookup};
use regex_typed_compiler::{Flavor, Options, read};
use regex_typed_runtime::machine::Memoisation;
use regex_typed_runtime::search::Anchor;
use serde_json::{Value, json};

use crate::engines::{Engine, Found, GaveUp, Interpreter, Literal, Span};
use crate::{Arguments, Outcome};

pub fn run(mut arguments: Arguments) -> Outcome {
    let only: Option<Regex> = arguments.value("--only")?;
    let files = arguments.rest()?;
    if files.is_empty() {
        return Err("`suites` needs at least one file".into());
    }
    let mut totals = BTreeMap::<&str, usize>::new();
    for file in files {
        let suite = Path::new(&file).file_stem().unwrap_or_default().display();
        let lines = std::fs::read_to_string(&file).map_err(|error| format!("{file}: {error}"))?;
        let (mut passed, mut count) = (0, 0);
        for (index, line) in lines
            .lines()
            .enumerate()
            .filter(|(_, line)| !line.is_empty())
        {
            let place = || format!("{file}:{}", index + 1);
            let case: Value =
                serde_json::from_str(line).map_err(|error| format!("{}: {error}", place()))?;
            let field = |key: &str| case[key].as_str().unwrap_or_default();
            if only
                .as_ref()
                .is_some_and(|only| !only.is_match(field("id")) && !only.is_match(field("topic")))
            {
                continue;
            }
            let options = options(&case).map_err(|error| format!("{}: {error}", place()))?;
            let (verdict, detail) = catch_unwind(AssertUnwindSafe(|| judge(&case, &options)))
                .unwrap_or(("broken", "panicked".into()));
            *totals.entry(verdict).or_default() += 1;
            count += 1;
            if verdict == "ok" {
                passed += 1;
            } else {
                println!(
                    "{verdict:8}{suite} {}  '{:.70}'  {detail:.240}",
                    field("id"),
                    field("pattern").replace('\n', "\\n")
                );
            }
        }
        println!("== {suite}: {passed} of {count} ok");
    }
    let total = |verdict| totals.get(verdict).copied().unwrap_or(0);
    println!(
        "{}",
        ["ok", "refused", "wrong", "broken"]
            .map(|verdict| format!("{} {verdict}", total(verdict)))
            .join(", ")
    );
    Ok(totals.keys().eq(&["ok"]))
}

fn literal(case: &Value, text: &Value) -> Literal {
    let text = text.as_str().unwrap_or_default();
    if case["bytes"] == true {
        Literal::latin1(text)
    } else {
        Literal::Text(text.into())
    }
}

pub fn options(case: &Value) -> Result<Options, String> {
    let flavor = case["flavor"].as_str().and_then(Flavor::from_name);
    let mut options = Options {
        flavor: flavor.ok_or("unknown flavor")?,
        ..Options::default()
    };
    for name in case["options"]
        .as_str()
        .unwrap_or_default()
        .split_terminator(',')
    {
        *match name.trim() {
            "case_insensitive" => &mut options.case_insensitive,
            "multi_line" => &mut options.multi_line,
            "dot_matches_new_line" => &mut options.dot_matches_new_line,
            "unicode" => &mut options.unicode,
            "unicode_sets" => &mut options.unicode_sets,
            other => return Err(format!("a case cannot have the option `{other}`")),
        } = true;
    }
    Ok(options)
}

fn judge(case: &Value, options: &Options) -> (&'static str, String) {
    let mut machine = match (
        read(literal(case, &case["pattern"]).source(), options),
        case.get("error"),
    ) {
        (Err(_), Some(_)) => return ("ok", String::new()),
        (Err(rejected), None) => return ("refused", rejected.diagnostics[0].message.clone()),
        (Ok(_), Some(error)) => {
            return ("wrong", format!("accepted, but must be rejected ({error})"));
        }
        (Ok(pattern), None) => Interpreter::new(pattern, options.flavor),
    };
    for (memoisation, remark) in [
        (Memoisation::WhenNeeded, ""),
        (Memoisation::Always, ", with the memo forced on"),
    ] {
        machine.memoisation = memoisation;
        for run in case["runs"].as_array().into_iter().flatten() {
            let text = literal(case, &run["text"]);
            let detail = match difference(&machine, text.as_bytes(), run) {
                Ok(None) => continue,
                Ok(Some(difference)) => difference,
                Err(GaveUp) => "ran out of steps".into(),
            };
            return (
                "wrong",
                format!("on {:.60}{remark}: {detail}", text.to_string()),
            );
        }
    }
    ("ok", String::new())
}

/// The first answer that is not as recorded.
fn difference(machine: &Interpreter, text: &[u8], run: &Value) -> Result<Option<String>, GaveUp> {
    let found = machine.find(text, 0, Anchor::Anywhere)?;
    let found = found.as_ref();
    let mut answers = vec![
        (
            "captures",
            json!(found.map(|found| &found.groups)),
            run.get("groups"),
        ),
        ("find", json!(found.map(Found::span)), run.get("first")),
    ];
    if let Some(expected) = run.get("all") {
        let spans: Vec<Span> = machine.find_all(text)?.iter().map(Found::span).collect();
        answers.push(("find_iter", json!(spans), Some(expected)));
    }
    for (name, expected) in run["named"].as_object().into_iter().flatten() {
        let span = found.and_then(|found| look_up(&machine.pattern.groups, name, found));
        answers.push((name, json!(span), Some(expected)));
    }
    Ok(answers.into_iter().find_map(|(what, got, expected)| {
        let expected = expected.filter(|&expected| *expected != got)?;
        Some(format!("{what}: got {got}, expected {expected}"))
    }))
}

/// What a name's field holds.
pub fn look_up(groups: &GroupTable, name: &str, found: &Found) -> Option<Span> {
    let name = groups.names.iter().find(|entry| entry.name == name)?;
    let mut spans = name
        .numbers
        .iter()
        .map(|number| found.groups[number.index()]);
    match name.lookup {
        Lookup::FirstSet => spans.flatten().next(),
        Lookup::LastSet => spans.flatten().next_back(),
        Lookup::First => spans.next()?,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_answers_of_node_and_go_are_ours() {
        let files = ["javascript", "go"].map(|flavor| {
            let file = crate::project().join(format!("xtask/recorded/{flavor}.jsonl"));
            file.display().to_string()
        });
        assert!(run(Arguments::new(files.into_iter())).unwrap());
    }
}
