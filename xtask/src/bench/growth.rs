//! Patterns that hang a backtracking engine, on their worst text and on ten times as much.

use std::hint::black_box;

use regex_typed::regex;

use super::clock::{Job, fastest};
use super::{Section, code, markdown};

const SHORT: usize = 20_000;

/// The texts hold what the search for candidates looks for, so that it cannot dismiss them.
///
/// A pattern, the unit that its text repeats, what ends the text, and a count of its matches.
type Case = (&'static str, &'static str, &'static str, fn(&str) -> usize);

macro_rules! cases {
    ($($pattern:literal on $unit:literal then $end:literal;)*) => {
        [$(($pattern, $unit, $end, |text| regex!($pattern, linear).find_iter(text).count())),*]
    };
}

const CASES: [Case; 8] = cases! {
    r"^(a+)+$" on "a" then "!";
    r"(\w+\s?)+;" on "abc " then " ;";
    r"(?m)\s+$" on " " then "x\n";
    r"[a-z]++[XY]" on "a" then "!X";
    r"(?:(?=a*b)a)*c" on "a" then "c";
    r"(.*),(.*),(.*),(.*);" on "," then "\n;";
    r".*[^A-Z]|[A-Z]" on "A" then "";
    r"^(a|aa)+$" on "a" then "!";
};

pub fn table() -> Section {
    let rows = CASES.map(|(pattern, unit, end, count)| {
        let texts = [SHORT, 10 * SHORT].map(|size| unit.repeat(size / unit.len()) + end);
        let mut jobs = texts
            .each_ref()
            .map(|text| Box::new(move || Some(count(black_box(text)))) as Job);
        let times = fastest(&mut jobs);
        let text = format!("`{unit:?}` repeated, then `{end:?}`");
        let numbers =
            [times[0], times[1], times[1] / times[0]].map(|number| format!("{number:.1}"));
        [code(pattern), text].into_iter().chain(numbers).collect()
    });
    Ok(markdown(
        &["pattern", "text", "20 kB", "200 kB", "ratio"],
        2,
        rows,
    ))
}
