//! Development commands, run as `cargo xtask`.

#![deny(unsafe_code)]

mod arguments;
#[cfg(feature = "bench")]
mod bench;
mod conformance;
mod engines;
mod expansion;
mod explain;
mod fuzz;
#[cfg(test)]
mod proofs;
mod random;
mod record;
mod shrink;
mod suites;

use std::path::Path;
use std::process::ExitCode;

use arguments::Arguments;

const USAGE: &str = "\
usage: cargo xtask COMMAND

  bench [SECTION...] [--only TEXT] [--write]
      Measures beside regex, PCRE2's JIT, fancy-regex and logos. The sections are machine, speed, sweep,
      sets, lexers, streams, wasm, neon, growth, derive, start and build. --write records them in
      docs/performance.md and draws its charts. wasm and neon install their tools with .ci/with-rust.
  explain PATTERN [--flavor NAME] [--unicode] [--unicode-sets] [--bytes] [--plan]
      Prints the group table, the plan with its reasons and, unless --plan, the expansion.
  suites FILE... [--only REGEX]
      Runs recorded cases, one JSON object a line, through the parser and the machine.
  record FILE | --flavor javascript|go [--patterns N] [--seed S]
      Prints the cases of FILE, or random ones, with the answers of the `node` or `go` on the PATH.
  conformance DIR
      Runs testinput1 and testinput4 from PCRE2's testdata directory against PCRE2.
  fuzz [--patterns N] [--tables N] [--seed S] [--release] [--flavor NAME]
      Compiles random patterns with rustc and compares them with PCRE2 or the regex crate, or for
      the other flavors with the machine. Then compiles sets and lexers, by default a tenth as many,
      and compares them with a loop over their patterns.
";

/// Whether a command's checks passed, or why it could not run them.
type Outcome = Result<bool, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    let mut words = std::env::args().skip(1);
    let (command, arguments) = (words.next(), Arguments::new(words));
    let outcome = match command.as_deref() {
        #[cfg(feature = "bench")]
        Some("bench") => bench::run(arguments),
        #[cfg(not(feature = "bench"))]
        Some("bench") => build_and_bench(),
        Some("conformance") => conformance::run(arguments),
        Some("explain") => explain::run(arguments),
        Some("fuzz") => fuzz::run(arguments),
        Some("record") => record::run(arguments),
        Some("suites") => suites::run(arguments),
        Some("help" | "--help" | "-h") | None => {
            print!("{USAGE}");
            Ok(true)
        }
        Some(other) => Err(format!("there is no command `{other}`\n\n{USAGE}").into()),
    };
    match outcome {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// The root of the workspace.
fn project() -> &'static Path {
    let xtask = Path::new(env!("CARGO_MANIFEST_DIR"));
    xtask.parent().unwrap_or(xtask)
}

/// The benchmark's patterns are behind a feature, so that the other commands build quickly, and
/// still build when a change breaks generated code.
#[cfg(not(feature = "bench"))]
fn build_and_bench() -> Outcome {
    let mut cargo = std::process::Command::new(env!("CARGO"));
    cargo.args([
        "run",
        "--quiet",
        "--profile=measure",
        "--package=xtask",
        "--features=bench",
        "--",
    ]);
    Ok(cargo
        .args(std::env::args().skip(1))
        .current_dir(project())
        .status()?
        .success())
}
