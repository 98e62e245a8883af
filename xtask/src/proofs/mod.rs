//! Seeded property tests that need no rustc, and tests of how the machine's work grows.
//!
//! `PROOF_SCALE=100 cargo test --release -p xtask proofs` tries 100 times as many patterns.

mod agreement;
mod automaton;
mod code_size;
mod growth;
mod loaded_regex;
mod loaded_set;
mod machine;
mod pieces;
mod prefilter;
mod streams;
mod tables;
mod unicode;

use regex_typed_compiler::Flavor;

use crate::engines::{Interpreter, Literal};
use crate::random::{Mix, Sample};
use crate::shrink;

const ALL_MIXES: [Mix; 12] = [
    Mix::Pairs,
    Mix::Marks,
    Mix::Steered,
    Mix::Everyday,
    Mix::Nested,
    Mix::Tangled,
    Mix::Rust,
    Mix::Dotnet,
    Mix::Xregexp,
    Mix::Ruby,
    Mix::Javascript,
    Mix::Go,
];

fn interpreter(pattern: &str, flavor: Flavor) -> Interpreter {
    Interpreter::new(
        Literal::Text(pattern.into()).read(flavor).expect(pattern),
        flavor,
    )
}

/// What a property says of one pattern and text.
enum Verdict {
    Holds,
    /// Some engine gave no answer.
    Unknown,
    Broken(String),
}

impl Verdict {
    fn equal<T: PartialEq + std::fmt::Debug, E>(got: Result<T, E>, expected: Result<T, E>) -> Self {
        match (got, expected) {
            (Ok(got), Ok(expected)) if got == expected => Self::Holds,
            (Ok(got), Ok(expected)) => {
                Self::Broken(format!("     got {got:?}\nexpected {expected:?}"))
            }
            _ => Self::Unknown,
        }
    }
}

/// A property of one pattern, to be asked of each text.
type Check = Box<dyn Fn(&[u8]) -> Verdict>;

/// Tests a property on random patterns and texts, and shrinks the cases that break it. `property`
/// gives `None` for a pattern that it does not apply to.
fn prove(mix: Mix, patterns: u64, property: impl Fn(&Literal, Flavor) -> Option<Check>) {
    prove_at_least(2 * patterns, mix, patterns, property);
}

/// As [`prove`], for a property that applies to only a few of the patterns.
fn prove_of_some(mix: Mix, patterns: u64, property: impl Fn(&Literal, Flavor) -> Option<Check>) {
    prove_at_least(patterns / 10, mix, patterns, property);
}

fn scaled(patterns: u64) -> u64 {
    let scale = |scale: String| scale.parse().expect("PROOF_SCALE is a number");
    patterns * std::env::var("PROOF_SCALE").map_or(1, scale)
}

fn prove_at_least(
    cases: u64,
    mix: Mix,
    patterns: u64,
    property: impl Fn(&Literal, Flavor) -> Option<Check>,
) {
    let (mut held, mut failures) = (0, Vec::new());
    for seed in 0..scaled(patterns) {
        let mut sample = Sample::new(seed, mix);
        let Some(check) = property(&sample.literal, mix.flavor()) else {
            continue;
        };
        for index in 0..8 {
            let text = if index == 7 {
                sample.long_text()
            } else {
                sample.short_text()
            };
            match check(&text) {
                Verdict::Holds => held += 1,
                Verdict::Unknown => {}
                Verdict::Broken(detail) => {
                    let (literal, text, detail) =
                        smallest((sample.literal, text, detail), |literal| {
                            property(literal, mix.flavor())
                        });
                    failures.push(format!(
                        "seed {seed}: {literal} on \"{}\"\n{detail}",
                        text.escape_ascii()
                    ));
                    break;
                }
            }
        }
        if failures.len() == 5 {
            break;
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
    assert!(held > scaled(cases), "only {held} cases were decided");
}

type Counterexample = (Literal, Vec<u8>, String);

fn smallest(
    mut case: Counterexample,
    property: impl Fn(&Literal) -> Option<Check>,
) -> Counterexample {
    let broken = |literal: &Literal, texts: Vec<Vec<u8>>| {
        let check = property(literal)?;
        texts.into_iter().find_map(|text| match check(&text) {
            Verdict::Broken(detail) => Some((literal.clone(), text, detail)),
            _ => None,
        })
    };
    while let Some(smaller) = broken(&case.0, shrink::texts(&case.1)).or_else(|| {
        shrink::patterns(&case.0)
            .iter()
            .find_map(|literal| broken(literal, vec![case.1.clone()]))
    }) {
        case = smaller;
    }
    case
}
