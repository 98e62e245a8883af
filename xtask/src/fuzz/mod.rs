//! `fuzz`: compiles random patterns with rustc through `regex!`, and compares their answers with
//! PCRE2's or the `regex` crate's.
//!
//! Where that engine has no answer, as on a text that makes it backtrack for too long, the machine
//! gives one. Those are the texts on which generated code hands over. Nearly half of the patterns are
//! compiled without some of their parts.

mod scratch;

use std::error::Error;
use std::fmt::Write;

use regex_typed_compiler::Flavor;
use regex_typed_compiler::Optimisation;

use self::scratch::{Profile, Scratch, Subject};
use crate::engines::{Found, Interpreter, Literal, Oracle, Report};
use crate::random::{Mix, Sample};
use crate::{Arguments, Outcome, shrink};

const PATTERNS_PER_BINARY: usize = 200;
const SHORT_TEXTS: usize = 12;
const LONG_TEXTS: usize = 8;
/// Each round of shrinking a pattern takes a build, so few failures get it, with few candidates.
const FAILURES_SHRUNK: usize = 3;
const SHRINK_ROUNDS: usize = 8;
const CANDIDATES_PER_ROUND: usize = 40;

/// What the patterns do without, in turn, so that each part has to give the answers. Their number
/// shares no factor with those by which the mixes take turns.
const FORCED: [&[Optimisation]; 13] = {
    use Optimisation::{Automaton, Cache, Code, Inline, Tables};
    let mut forced: [&[Optimisation]; 13] = [&[]; 13];
    forced[1] = &[Code];
    forced[2] = &[Inline];
    forced[8] = &[Inline];
    forced[3] = &[Code, Tables];
    forced[5] = &[Code, Tables, Cache];
    forced[7] = &[Code, Automaton];
    forced[9] = &[Automaton];
    forced[11] = &[Tables, Cache];
    forced
};

pub fn run(mut arguments: Arguments) -> Outcome {
    let patterns = arguments.value("--patterns")?.unwrap_or(1000);
    let seed = arguments.value("--seed")?.unwrap_or(0);
    let profile = if arguments.flag("--release") {
        Profile::Release
    } else {
        Profile::Debug
    };
    let flavor = match arguments.value::<String>("--flavor")?.as_deref() {
        None | Some("pcre") => Flavor::Pcre,
        Some("rust") => Flavor::Rust,
        Some("dotnet") => Flavor::Dotnet,
        Some("java") => Flavor::Java,
        Some("xregexp") => Flavor::Xregexp,
        Some("ruby") => Flavor::Ruby,
        Some(other) => {
            let flavors = "`pcre`, `rust`, `dotnet`, `java`, `xregexp` or `ruby`";
            return Err(format!("`--flavor` is {flavors}, not `{other}`").into());
        }
    };
    if let Some(word) = arguments.rest()?.first() {
        return Err(format!("`fuzz` does not take `{word}`").into());
    }
    fuzz(samples(seed, flavor).take(patterns), profile, flavor)
}

/// A valid pattern, with those who know its answers.
struct Case {
    subject: Subject,
    oracle: Oracle,
    machine: Interpreter,
}

struct Failure {
    subject: Subject,
    text: Vec<u8>,
    detail: String,
}

struct Fuzzer {
    scratch: Scratch,
    flavor: Flavor,
}

/// How much a run has put to the test.
#[derive(Default)]
struct Tally {
    texts: usize,
    with_matches: usize,
}

/// A pattern, with the texts to try it on.
type Trial = (Case, Vec<Vec<u8>>);

fn samples(seed: u64, flavor: Flavor) -> impl Iterator<Item = Trial> {
    (seed << 32..).filter_map(move |number| {
        let mix = match flavor {
            Flavor::Rust => Mix::Rust,
            Flavor::Dotnet if number % 4 == 0 => Mix::Dotnet,
            Flavor::Dotnet => Mix::Pairs,
            Flavor::Xregexp => Mix::Xregexp,
            Flavor::Ruby => Mix::Ruby,
            Flavor::Java => Mix::Marks,
            _ if number % 10 == 0 => Mix::Tangled,
            _ if number % 10 == 2 || number % 10 == 6 => Mix::Steered,
            _ if number % 4 == 1 => Mix::Nested,
            _ => Mix::Everyday,
        };
        let mut sample = Sample::new(number, mix);
        let case = Case::new(
            sample.literal.clone(),
            FORCED[number as usize % FORCED.len()],
            flavor,
        )?;
        let texts = (0..SHORT_TEXTS + LONG_TEXTS).map(|index| {
            if index < SHORT_TEXTS {
                sample.short_text()
            } else {
                sample.long_text()
            }
        });
        Some((case, texts.collect()))
    })
}

fn fuzz(trials: impl Iterator<Item = Trial>, profile: Profile, flavor: Flavor) -> Outcome {
    let fuzzer = Fuzzer {
        scratch: Scratch::new(profile, flavor)?,
        flavor,
    };
    let (mut done, mut failed, mut tally) = (0, 0, Tally::default());
    let mut trials = trials.peekable();
    while trials.peek().is_some() {
        let batch: Vec<_> = trials.by_ref().take(PATTERNS_PER_BINARY).collect();
        done += batch.len();
        let mut failures = fuzzer.run_batch(&batch, &mut tally)?;
        failures.sort_by_key(|failure| failure.subject.literal.as_bytes().len());
        for mut failure in failures {
            failed += 1;
            if failed <= FAILURES_SHRUNK {
                failure = fuzzer.shrink_pattern(failure)?;
            }
            let text = String::from_utf8(failure.text)
                .map_or_else(|error| Literal::Bytes(error.into_bytes()), Literal::Text);
            let Subject { literal, disabled } = failure.subject;
            println!(
                "FAILED {literal} without {disabled:?} on {text}\n{}",
                failure.detail
            );
        }
        let Tally {
            texts,
            with_matches,
        } = tally;
        println!(
            "{done} patterns, {texts} texts ({with_matches} with matches), {failed} patterns failed"
        );
    }
    Ok(failed == 0)
}

impl Case {
    /// The property tests check that the two sides agree on what is valid.
    fn new(literal: Literal, disabled: &'static [Optimisation], flavor: Flavor) -> Option<Self> {
        let oracle = Oracle::new(&literal, flavor).ok()?;
        let mut machine = Interpreter::new(literal.read(flavor).ok()?, flavor);
        machine.limit = 500_000;
        Some(Self {
            subject: Subject { literal, disabled },
            oracle,
            machine,
        })
    }

    fn expected(&self, text: &[u8]) -> Option<Report> {
        let Self {
            oracle, machine, ..
        } = self;
        oracle
            .report(text, machine)
            .or_else(|_| Report::of(machine, text))
            .ok()
    }
}

impl Fuzzer {
    /// At most one failure for each pattern, with its text shrunk.
    fn run_batch(
        &self,
        batch: &[Trial],
        tally: &mut Tally,
    ) -> Result<Vec<Failure>, Box<dyn Error>> {
        let errors = self.scratch.build(
            &batch
                .iter()
                .map(|(case, _)| &case.subject)
                .collect::<Vec<_>>(),
        )?;
        let mut failures = Vec::new();
        for (index, (case, texts)) in batch.iter().enumerate() {
            if let Some(error) = errors.get(&index) {
                failures.push(Failure {
                    subject: case.subject.clone(),
                    text: Vec::new(),
                    detail: format!("  {error}"),
                });
            } else if let Some(mut failure) = self.first_failure(index, case, texts, tally)? {
                while let Some(smaller) = self.first_failure(
                    index,
                    case,
                    &shrink::texts(&failure.text),
                    &mut Tally::default(),
                )? {
                    failure = smaller;
                }
                failures.push(failure);
            }
        }
        Ok(failures)
    }

    fn first_failure(
        &self,
        index: usize,
        case: &Case,
        texts: &[Vec<u8>],
        tally: &mut Tally,
    ) -> Result<Option<Failure>, Box<dyn Error>> {
        let known: Vec<_> = texts
            .iter()
            .filter_map(|text| Some((text, case.expected(text)?)))
            .collect();
        tally.texts += known.len();
        tally.with_matches += known
            .iter()
            .filter(|(_, report)| !report.all.is_empty())
            .count();
        let mut answers = self
            .scratch
            .ask(index, known.iter().map(|(text, _)| &text[..]))?
            .into_iter();
        Ok(known.iter().find_map(|(text, report)| {
            let (got, expected) = (answers.next()?, answer(report));
            let (got, expected) = got
                .split('\t')
                .zip(expected.split('\t'))
                .find(|(got, expected)| got != expected)?;
            let mut detail = format!("       got {got:.300}\n  expected {expected:.300}");
            if Report::of(&case.machine, text).is_ok_and(|ours| ours != *report) {
                detail +=
                    "\n  The machine is wrong too, so the fault is not in generated code alone.";
            }
            Some(Failure {
                subject: case.subject.clone(),
                text: text.to_vec(),
                detail,
            })
        }))
    }

    fn shrink_pattern(&self, mut failure: Failure) -> Result<Failure, Box<dyn Error>> {
        for _ in 0..SHRINK_ROUNDS {
            let mut texts = shrink::texts(&failure.text);
            texts.insert(0, failure.text.clone());
            texts.truncate(SHORT_TEXTS);
            let valid: Vec<_> = shrink::patterns(&failure.subject.literal)
                .into_iter()
                .filter_map(|literal| Case::new(literal, failure.subject.disabled, self.flavor))
                .collect();
            let stride = valid.len().div_ceil(CANDIDATES_PER_ROUND).max(1);
            let batch: Vec<_> = valid
                .into_iter()
                .rev()
                .step_by(stride)
                .map(|case| (case, texts.clone()))
                .collect();
            match self.run_batch(&batch, &mut Tally::default())?.pop() {
                Some(smaller) => failure = smaller,
                None => break,
            }
        }
        Ok(failure)
    }
}

/// The line that the driver writes if it agrees with this report.
fn answer(report: &Report) -> String {
    let mut line = format!("is_match: {}\tfind_iter:", !report.all.is_empty());
    for (start, end) in report.all.iter().map(Found::span) {
        let _ = write!(line, " {start}..{end}");
    }
    let mut add = |method: &str, matches: &[Found]| {
        let _ = write!(line, "\t{method}:");
        for found in matches {
            let _ = write!(line, " {found}{}", found.mark.as_deref().unwrap_or(""));
        }
    };
    add("captures_iter", &report.all);
    for found in &report.anchored {
        add("match_at", found.as_slice());
    }
    add("full_match", report.whole.as_slice());
    line
}

#[cfg(test)]
mod tests;
