//! `bench`: speed, growth, start-up and build cost, each beside a peer in the same run.

mod build_cost;
mod chart;
mod clock;
mod derive;
mod duel;
mod growth;
mod lexers;
mod peers;
mod problem;
mod program;
mod rule_sets;
mod speed;
mod streams;
mod sweep;
mod targets;
mod texts;
mod workloads;

use std::cell::Cell;
use std::error::Error;
use std::fs;
use std::process::Command;

use crate::{Arguments, Outcome, project};

/// A part of the report, as Markdown.
type Section = Result<String, Box<dyn Error>>;

pub fn run(mut arguments: Arguments) -> Outcome {
    let write = arguments.flag("--write");
    let only = arguments.value::<String>("--only")?;
    let wanted = arguments.rest()?;
    if write && only.is_some() {
        return Err("`--write` records whole tables, so it cannot go with `--only`".into());
    }
    let only = only.as_deref().unwrap_or("");
    let has_cliff = Cell::new(false);
    let sections: [(&str, &dyn Fn() -> Section); 12] = [
        ("machine", &machine),
        ("speed", &|| {
            let results = speed::measure(only)?;
            if write {
                fs::write(
                    project().join("docs/performance.svg"),
                    chart::draw(&results),
                )?;
            }
            Ok(speed::table(&results))
        }),
        ("sweep", &|| {
            let curves = sweep::measure(only)?;
            has_cliff.set(curves.iter().any(sweep::Curve::has_cliff));
            if write {
                fs::write(project().join("docs/sweep.svg"), sweep::draw(&curves))?;
            }
            Ok(sweep::table(&curves))
        }),
        ("sets", &rule_sets::table),
        ("lexers", &lexers::table),
        ("streams", &|| streams::table(only)),
        ("wasm", &|| targets::wasm(only)),
        ("neon", &|| targets::neon(only)),
        ("growth", &growth::table),
        ("derive", &derive::table),
        ("start", &speed::start_up),
        ("build", &build_cost::table),
    ];
    if let Some(unknown) = wanted
        .iter()
        .find(|name| sections.iter().all(|(known, _)| known != name))
    {
        return Err(format!("`bench` has no section `{unknown}`").into());
    }
    for (name, measure) in sections {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            let section = measure()?;
            println!("## {name}\n\n{section}");
            if write {
                record(name, &section)?;
            }
        }
    }
    if has_cliff.get() {
        eprintln!("the sweep has a cliff");
    }
    Ok(!has_cliff.get())
}

fn machine() -> Section {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| {
        info.lines()
            .find_map(|line| Some(line.strip_prefix(name)?.split_once(':')?.1.trim()))
    };
    let model = field("model name").unwrap_or(std::env::consts::ARCH);
    let family = field("cpu family").map_or(String::new(), |family| format!(" (family {family})"));
    let cores = std::thread::available_parallelism()?;
    Ok(format!(
        "Measured on {cores} cores of an {model}{family}, with {}.\n",
        version_of("rustc")?
    ))
}

/// What a program prints for `--version`.
fn version_of(program: &str) -> Result<String, Box<dyn Error>> {
    let output = Command::new(program).arg("--version").output()?;
    Ok(str::from_utf8(&output.stdout)?.trim().into())
}

/// Replaces the text between a section's two markers in the performance page.
fn record(name: &str, section: &str) -> Result<(), Box<dyn Error>> {
    let path = project().join("docs/performance.md");
    let page = fs::read_to_string(&path)?;
    let (open, close) = (format!("<!-- {name} -->\n"), format!("<!-- /{name} -->"));
    let missing = || format!("{} has no markers for `{name}`", path.display());
    let (before, rest) = page.split_once(&open).ok_or_else(missing)?;
    let (_, after) = rest.split_once(&close).ok_or_else(missing)?;
    Ok(fs::write(
        &path,
        format!("{before}{open}{section}{close}{after}"),
    )?)
}

/// A Markdown table whose first `text_columns` are text and whose others are numbers.
fn markdown(
    head: &[&str],
    text_columns: usize,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> String {
    let rule =
        (0..head.len()).map(|column| if column < text_columns { "---" } else { "---:" }.to_owned());
    let head = head.iter().map(|&name| name.to_owned());
    let lines = [head.collect(), rule.collect()].into_iter().chain(rows);
    lines
        .map(|cells: Vec<String>| format!("| {} |\n", cells.join(" | ")))
        .collect()
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// A pattern as code in a table's cell.
fn code(pattern: &str) -> String {
    let shown: String = pattern.chars().take(44).collect();
    let more = if shown.len() < pattern.len() {
        "…"
    } else {
        ""
    };
    format!("`{}{more}`", shown.replace('|', "\\|"))
}
