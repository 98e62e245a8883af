//! Build times and binary sizes of small programs, beside one that uses `regex`.

use super::lexers::SOURCE;
use super::program::{Measured, Profile, Program};
use super::rule_sets::phrases;
use super::texts::invented_words;
use super::workloads::WORKLOADS;
use super::{Section, markdown};
use crate::project;

const DATE: &str = r"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)";
const REPEATS: usize = 3;

/// Prints where the pattern's last group ends in `text`.
fn using(regex: &str) -> String {
    format!(
        "(|| {{ let r = {regex}; println!(\"{{:?}}\", r.captures(&text).and_then(|c| c.get(r.captures_len() - 1)).map(|m| m.end())); }})();\n"
    )
}

fn typed(pattern: &str) -> String {
    using(&format!("regex_typed::regex!({pattern:?})"))
}

/// The least of several tries of each measurement, taken in turns.
fn least<const N: usize>(measure: impl Fn() -> Measured<[f64; N]>) -> Measured<[f64; N]> {
    (1..REPEATS).try_fold(measure()?, |best, _| {
        let times = measure()?;
        Ok(std::array::from_fn(|index| best[index].min(times[index])))
    })
}

pub fn table() -> Section {
    let peer = Program::new("regex", "regex = \"1\"")?;
    let dependency = format!("regex-typed = {{ path = {:?} }}", project());
    let ours = Program::new("ours", &dependency)?;
    // Cargo builds a path dependency incrementally, and one from a registry or from git not.
    let published = Program::new(
        "published",
        &format!("{dependency}\n[profile.dev.package.\"*\"]\nincremental = false"),
    )?;
    let (their_date, our_date) = (
        using(&format!("regex::Regex::new({DATE:?}).unwrap()")),
        typed(DATE),
    );
    let nothing = "println!(\"{:?}\", Some(text.len()));\n";
    let hundred: String = WORKLOADS
        .iter()
        .cycle()
        .take(100)
        .map(|workload| typed(workload.pattern))
        .collect();
    let dictionary = typed(&invented_words(2_663, 14).join("|"));

    // In one loop, so that a slow spell of the machine falls on all of them.
    let [theirs, released, by_path, none, many] = least(|| {
        Ok([
            peer.clean_build(&their_date)?,
            published.clean_build(&our_date)?,
            ours.clean_build(&our_date)?,
            ours.build(nothing, Profile::Debug)?,
            ours.build(&hundred, Profile::Debug)?,
        ])
    })?;
    let bare = ours.kibibytes(nothing)?;
    let sizes = [
        peer.kibibytes(&their_date)? - bare,
        ours.kibibytes(&our_date)? - bare,
    ];
    let with_automaton = ours.kibibytes(&typed(r"(\w+\s?)+;"))? - bare;
    let with_machine = ours.kibibytes(&typed(r"(\w+\s?)+\1;"))? - bare;
    let words = least(|| {
        Ok([
            ours.build(&dictionary, Profile::Debug)?,
            ours.build(&dictionary, Profile::Release)?,
        ])
    })?;

    let (row_of_fields, dotted) = (
        typed(&format!(
            "^{}$",
            [r#"("(?:[^"]|"")*"|[^,]*)"#; 60].join(",")
        )),
        typed(&invented_words(3_000, 14).join(".*;|")),
    );
    let [in_release, split, without_code] = least(|| {
        Ok([
            ours.build(&hundred, Profile::Release)?,
            ours.build(&row_of_fields, Profile::Release)?,
            ours.build(&dotted, Profile::Release)?,
        ])
    })?;
    let size_of_hundred = ours.kibibytes(&hundred)? - bare;

    let set = |rules| {
        format!(
            "println!(\"{{}}\", regex_typed::regex_set!({:?}).is_match(&text));",
            phrases(rules)
        )
    };
    let lexer = format!(
        "{} println!(\"{{}}\", Ours::tokens(&text).count());",
        SOURCE.declaration()
    );
    let tables = [set(500), set(5_000), lexer];
    let [small_set, large_set, lexer] = least(|| {
        let [a, b, c] = tables
            .each_ref()
            .map(|table| ours.build(table, Profile::Release));
        Ok([a?, b?, c?])
    })?;
    let size_of = |index: usize| ours.kibibytes(&tables[index]).map(|size| size - bare);

    let row = |what: &str, theirs: Option<f64>, ours: f64, unit: &str| {
        let cell = |value: f64| format!("{value:.1} {unit}");
        vec![what.into(), theirs.map_or("".into(), cell), cell(ours)]
    };
    let rows = [
        row(
            "clean debug build, with one date pattern",
            Some(theirs),
            released,
            "s",
        ),
        row("the same, as a path dependency", None, by_path, "s"),
        row(
            "added to a debug build by 100 patterns",
            None,
            many - none,
            "s",
        ),
        row("100 patterns, release", None, in_release, "s"),
        row("a row of 60 quoted fields, release", None, split, "s"),
        row("3,000 branches with `.*`, release", None, without_code, "s"),
        row("a list of 2,663 words, debug", None, words[0], "s"),
        row("a list of 2,663 words, release", None, words[1], "s"),
        row("a set of 500 rules, release", None, small_set, "s"),
        row("a set of 5,000 rules, release", None, large_set, "s"),
        row("the lexer of source code, release", None, lexer, "s"),
        row(
            "added to a stripped release binary by a date pattern",
            Some(sizes[0]),
            sizes[1],
            "KiB",
        ),
        row(
            "the same, by a pattern that links the automaton",
            None,
            with_automaton,
            "KiB",
        ),
        row(
            "the same, by one that links the backtracker too",
            None,
            with_machine,
            "KiB",
        ),
        row("the same, by 100 patterns", None, size_of_hundred, "KiB"),
        row("the same, by a set of 500 rules", None, size_of(0)?, "KiB"),
        row(
            "the same, by a set of 5,000 rules",
            None,
            size_of(1)?,
            "KiB",
        ),
        row(
            "the same, by the lexer of source code",
            None,
            size_of(2)?,
            "KiB",
        ),
    ];
    Ok(markdown(&["", "`regex`", "ours"], 1, rows))
}
