//! `record`: asks Node or Go for the answers to cases, in the format that `suites` reads.
//!
//! Of a case it keeps the pattern, the options, and the texts and templates. The rest is the engine's.

mod probes;

use std::fs::{self, File};
use std::process::Command;

use regex_typed_compiler::Flavor;

use crate::{Arguments, Outcome, project, suites};

pub fn run(mut arguments: Arguments) -> Outcome {
    let flavor: Option<String> = arguments.value("--flavor")?;
    let patterns: u64 = arguments.value("--patterns")?.unwrap_or(1_000);
    let seed: u64 = arguments.value("--seed")?.unwrap_or(0);
    let (flavor, cases) = match (flavor, &arguments.rest()?[..]) {
        (Some(name), []) => {
            let flavor = Flavor::from_name(&name).ok_or(format!("there is no flavor `{name}`"))?;
            let seeds = seed..seed.saturating_add(patterns);
            let lines = seeds.map(|seed| probes::case(seed, flavor).to_string() + "\n");
            (flavor, lines.collect())
        }
        (None, [file]) => {
            let cases = fs::read_to_string(file).map_err(|error| format!("{file}: {error}"))?;
            let first = serde_json::from_str(cases.lines().next().unwrap_or_default())?;
            (suites::options(&first)?.flavor, cases)
        }
        _ => return Err("`record` takes either one file or `--flavor`".into()),
    };
    let (program, words) = match flavor {
        Flavor::Javascript => ("node", &["answer.mjs"][..]),
        Flavor::Go => ("go", &["run", "answer.go"][..]),
        _ => return Err("only `javascript` and `go` can be recorded".into()),
    };
    let path = std::env::temp_dir().join(format!("regex-typed-cases-{}", std::process::id()));
    fs::write(&path, cases)?;
    let status = Command::new(program)
        .args(words)
        .current_dir(project().join("xtask/src/record"))
        .stdin(File::open(&path)?)
        .status();
    fs::remove_file(&path)?;
    Ok(status
        .map_err(|error| format!("cannot run `{program}`: {error}"))?
        .success())
}
