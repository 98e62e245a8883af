//! `fuzz`: compiles random patterns, sets and lexers with rustc. It compares the patterns' answers with
//! PCRE2's or the `regex` crate's, and the others' with those of a loop over their patterns.

mod patterns;
mod scratch;
mod tables;

use std::error::Error;
use std::fmt::Display;

use regex_typed_compiler::Flavor;

use self::scratch::{Profile, Scratch};
use crate::engines::Literal;
use crate::random::Mix;
use crate::{Arguments, Outcome, shrink};

/// Each round of shrinking a case takes a build, so few failures get it, with few candidates.
const FAILURES_SHRUNK: usize = 3;
const SHRINK_ROUNDS: usize = 12;
const CANDIDATES_PER_ROUND: usize = 40;
const TEXTS_PER_CANDIDATE: usize = 12;

/// Those for which there are random patterns.
const FLAVORS: [Flavor; 8] = [
    Flavor::Pcre,
    Flavor::Rust,
    Flavor::Dotnet,
    Flavor::Java,
    Flavor::Xregexp,
    Flavor::Ruby,
    Flavor::Javascript,
    Flavor::Go,
];

pub fn run(mut arguments: Arguments) -> Outcome {
    let patterns = arguments.value("--patterns")?.unwrap_or(1000);
    let tables = arguments.value("--tables")?.unwrap_or(patterns / 10);
    let seed = arguments.value("--seed")?.unwrap_or(0);
    let profile = if arguments.flag("--release") {
        Profile::Release
    } else {
        Profile::Debug
    };
    let name = arguments.value::<String>("--flavor")?;
    let flavor = Flavor::from_name(name.as_deref().unwrap_or("pcre"));
    let Some(flavor) = flavor.filter(|flavor| FLAVORS.contains(flavor)) else {
        return Err(format!(
            "`--flavor` is one of {}",
            FLAVORS.map(Flavor::name).join(", ")
        )
        .into());
    };
    if let Some(word) = arguments.rest()?.first() {
        return Err(format!("`fuzz` does not take `{word}`").into());
    }
    let of_patterns = fuzz(patterns::samples(seed, flavor).take(patterns), profile)?;
    Ok(fuzz(tables::samples(seed, flavor).take(tables), profile)? && of_patterns)
}

/// Something to compile, which knows what it should answer.
trait Case: Display + Sized {
    const KIND: &str;
    const PER_BINARY: usize;

    /// Statements on one line that write to the driver's `a` the answer to its question `q`.
    fn code(&self) -> String;
    fn expected(&self, text: &[u8]) -> Option<Expected>;
    /// The valid cases that are smaller, smallest first.
    fn smaller(&self) -> Vec<Self>;

    /// What else is known of a failure on this text.
    fn hint(&self, _text: &[u8]) -> &'static str {
        ""
    }
}

struct Expected {
    /// What the driver should write: a field for each method, between tabs. It may write more or fewer.
    line: String,
    has_matches: bool,
}

/// A case, with the texts to try it on.
type Trial<C> = (C, Vec<Vec<u8>>);

struct Failure {
    text: Vec<u8>,
    detail: String,
}

/// How much a run has put to the test.
#[derive(Default)]
struct Tally {
    texts: usize,
    with_matches: usize,
}

fn mix_of(number: u64, flavor: Flavor) -> Mix {
    match flavor {
        Flavor::Rust => Mix::Rust,
        Flavor::Dotnet if number.is_multiple_of(4) => Mix::Dotnet,
        Flavor::Dotnet => Mix::Pairs,
        Flavor::Xregexp => Mix::Xregexp,
        Flavor::Ruby => Mix::Ruby,
        Flavor::Java => Mix::Marks,
        Flavor::Javascript => Mix::Javascript,
        Flavor::Go => Mix::Go,
        _ if number.is_multiple_of(10) => Mix::Tangled,
        _ if number % 10 == 2 || number % 10 == 6 => Mix::Steered,
        _ if number % 4 == 1 => Mix::Nested,
        _ => Mix::Everyday,
    }
}

fn fuzz<C: Case>(trials: impl Iterator<Item = Trial<C>>, profile: Profile) -> Outcome {
    let scratch = Scratch::new(profile)?;
    let (mut done, mut failed, mut tally) = (0, 0, Tally::default());
    let mut trials = trials.peekable();
    while trials.peek().is_some() {
        let batch: Vec<_> = trials.by_ref().take(C::PER_BINARY).collect();
        done += batch.len();
        for mut failing in failures(&scratch, batch, &mut tally)? {
            failed += 1;
            if failed <= FAILURES_SHRUNK {
                failing = shrunk(&scratch, failing)?;
            }
            let (case, Failure { text, detail }) = failing;
            let text = String::from_utf8(text)
                .map_or_else(|error| Literal::Bytes(error.into_bytes()), Literal::Text);
            println!("FAILED {case} on {text}\n{detail}");
        }
        let Tally {
            texts,
            with_matches,
        } = tally;
        println!(
            "{done} {}, {texts} texts ({with_matches} with matches), {failed} failed",
            C::KIND
        );
    }
    Ok(failed == 0)
}

/// At most one for each case, with its text shrunk. The shortest cases come first.
fn failures<C: Case>(
    scratch: &Scratch,
    batch: Vec<Trial<C>>,
    tally: &mut Tally,
) -> Result<Vec<(C, Failure)>, Box<dyn Error>> {
    let errors = scratch.build(&Vec::from_iter(batch.iter().map(|(case, _)| case.code())))?;
    let mut failures = Vec::new();
    for (index, (case, texts)) in batch.into_iter().enumerate() {
        let failure_in = |texts: &[Vec<u8>], tally: &mut Tally| {
            first_failure(scratch, (index, &case), texts, tally)
        };
        if let Some(error) = errors.get(&index) {
            let (text, detail) = (Vec::new(), format!("  {error}"));
            failures.push((case, Failure { text, detail }));
        } else if let Some(mut failure) = failure_in(&texts, tally)? {
            while let Some(smaller) =
                failure_in(&shrink::texts(&failure.text), &mut Tally::default())?
            {
                failure = smaller;
            }
            failures.push((case, failure));
        }
    }
    failures.sort_by_cached_key(|(case, _)| case.to_string().len());
    Ok(failures)
}

/// `index` is that of the case in the last build.
fn first_failure(
    scratch: &Scratch,
    (index, case): (usize, &impl Case),
    texts: &[Vec<u8>],
    tally: &mut Tally,
) -> Result<Option<Failure>, Box<dyn Error>> {
    let known: Vec<_> = texts
        .iter()
        .filter_map(|text| Some((text, case.expected(text)?)))
        .collect();
    tally.texts += known.len();
    tally.with_matches += known.iter().filter(|(_, known)| known.has_matches).count();
    let answers = scratch.ask(index, known.iter().map(|(text, _)| &text[..]))?;
    Ok(known
        .iter()
        .zip(answers)
        .find_map(|((text, expected), got)| {
            let (got, expected) = got
                .split('\t')
                .zip(expected.line.split('\t'))
                .find(|(got, expected)| got != expected)?;
            Some(Failure {
                text: text.to_vec(),
                detail: format!(
                    "       got {got:.300}\n  expected {expected:.300}{}",
                    case.hint(text)
                ),
            })
        }))
}

fn shrunk<C: Case>(
    scratch: &Scratch,
    mut failing: (C, Failure),
) -> Result<(C, Failure), Box<dyn Error>> {
    for _ in 0..SHRINK_ROUNDS {
        let mut texts = shrink::texts(&failing.1.text);
        texts.insert(0, failing.1.text.clone());
        texts.truncate(TEXTS_PER_CANDIDATE);
        let smaller = failing.0.smaller();
        let stride = smaller.len().div_ceil(CANDIDATES_PER_ROUND).max(1);
        let batch = (smaller.into_iter().step_by(stride)).map(|case| (case, texts.clone()));
        match failures(scratch, batch.collect(), &mut Tally::default())?
            .into_iter()
            .next()
        {
            Some(smaller) => failing = smaller,
            None => break,
        }
    }
    Ok(failing)
}

#[cfg(test)]
mod tests;
