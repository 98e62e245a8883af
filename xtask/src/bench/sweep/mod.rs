//! How the time of a search grows with the size of its pattern, beside the `regex` crate's.

mod chart;
mod families;

use std::fmt::Write;

pub use chart::draw;
use families::{FAMILIES, Family, SIZES, Task};

use super::markdown;
use super::program::{Measured, Program};
use crate::project;

/// A step in size is a cliff if it costs us more than this many times what it costs `regex`.
const STEEPEST: f64 = 3.0;

/// The microseconds that a family takes at each of [`SIZES`].
pub struct Curve {
    name: &'static str,
    ours: Vec<f64>,
    theirs: Vec<f64>,
}

impl Curve {
    /// The most by which one step in size multiplies our time, over what it does to `regex`'s.
    /// A step that saves time counts as one that costs none.
    fn steepest_step(&self) -> f64 {
        let step = |times: &[f64], to: usize| (times[to] / times[to - 1]).max(1.0);
        let steps = (1..SIZES.len()).map(|to| step(&self.ours, to) / step(&self.theirs, to));
        steps.fold(0.0, f64::max)
    }

    pub fn has_cliff(&self) -> bool {
        self.steepest_step() > STEEPEST
    }
}

/// The families whose name contains `only`. Each is a program, since patterns are compiled by rustc.
pub fn measure(only: &str) -> Measured<Vec<Curve>> {
    let dependencies = format!("regex = \"1\"\nregex-typed = {{ path = {:?} }}", project());
    let program = Program::new("sweep", &dependencies)?;
    program.add_source("clock.rs", include_str!("../clock.rs"))?;
    let words = families::vocabulary();
    let curve = |family: &Family| {
        program.add_source("text.txt", &(family.text)(&words))?;
        let output = program.output(&statements(family, &words))?;
        let times = output.split_whitespace().map(str::parse);
        let times = times.collect::<Result<Vec<f64>, _>>()?;
        let (ours, theirs) = times.as_chunks().0.iter().map(|&[a, b]| (a, b)).unzip();
        Ok(Curve {
            name: family.name,
            ours,
            theirs,
        })
    };
    let wanted = FAMILIES.iter().filter(|family| family.name.contains(only));
    wanted.map(curve).collect()
}

/// They print our time and `regex`'s for each size.
fn statements(family: &Family, words: &[String]) -> String {
    let job = |regex: &str, bytes: &str| {
        let sum = match family.task {
            Task::Lines => {
                format!("lines.iter().filter(|line| {regex}.is_match(line{bytes})).count()")
            }
            Task::Matches => format!("{regex}.find_iter(text{bytes}).map(|m| m.end()).sum()"),
        };
        format!(
            "Box::new(|| {{ let (text, lines) = std::hint::black_box((text, &lines)); let _ = (text, lines); Some({sum}) }})"
        )
    };
    let (ours, theirs) = (job("ours", ""), job("theirs", ".as_bytes()"));
    let mut code = "#[path = \"clock.rs\"] mod clock;\ndrop(text);\n\
        let text = include_str!(\"text.txt\");\nlet lines: Vec<&str> = text.lines().collect();\n"
        .to_owned();
    for size in SIZES {
        let pattern = (family.pattern)(words, size);
        let _ = writeln!(
            code,
            "{{ let ours = regex_typed::regex!({pattern:?});\n\
             let theirs = regex::bytes::RegexBuilder::new(ours.as_str()).unicode(false)\n\
             .size_limit(1 << 30).build().unwrap();\n\
             let mut jobs: [clock::Job; 2] = [{ours}, {theirs}];\n\
             let [ours, theirs] = jobs.each_mut().map(|job| job());\n\
             assert!(ours == theirs && ours != Some(0), \"size {size}: {{ours:?}}, {{theirs:?}}\");\n\
             for time in clock::fastest(&mut jobs) {{ println!(\"{{time}}\"); }} }}"
        );
    }
    code
}

pub fn table(curves: &[Curve]) -> String {
    let sizes = SIZES.map(|size| size.to_string());
    let mut head = vec!["family", ""];
    head.extend(sizes.iter().map(String::as_str));
    head.push("steepest step");
    let row = |family: String, engine: &str, times: &[f64], step: String| {
        let times = times.iter().map(|time| format!("{time:.0}"));
        [family, engine.into()]
            .into_iter()
            .chain(times)
            .chain([step])
            .collect()
    };
    let rows = |curve: &Curve| {
        let (name, step) = (curve.name.replace(".*", "`.*`"), curve.steepest_step());
        [
            row(name, "ours", &curve.ours, format!("{step:.1}")),
            row(String::new(), "`regex`", &curve.theirs, String::new()),
        ]
    };
    markdown(&head, 2, curves.iter().flat_map(rows))
}
