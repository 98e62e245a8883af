//! Sorts the lines of a system log by the first rule of a file that matches each.
//!
//!     cargo run --example classify [FILE | -]

mod input;

use std::collections::BTreeMap;
use std::convert::Infallible;
use std::process::ExitCode;

use regex_typed::{RegexSet, regex_set};

/// The group `subject` of each rule says whom or what a line is about.
static RULES: RegexSet = regex_set!(include_str!("data/system.rules"));

/// For each rule, how often it has met each subject.
type Counts = BTreeMap<usize, BTreeMap<String, u32>>;

fn classify(counts: &mut Counts, line: &str) -> Result<(), Infallible> {
    match RULES.first(line) {
        Some((rule, c)) => {
            let subjects = counts.entry(rule).or_default();
            *subjects.entry(c["subject"].to_owned()).or_default() += 1;
        }
        None => println!("no rule for: {line}"),
    }
    Ok(())
}

fn report(counts: Counts) {
    for (rule, subjects) in counts {
        println!("rule {rule}: {}", RULES.patterns()[rule]);
        for (subject, count) in subjects {
            println!("{count:8}  {subject}");
        }
    }
}

fn main() -> ExitCode {
    input::run(
        include_str!("data/system.log"),
        Counts::new(),
        classify,
        report,
    )
}
