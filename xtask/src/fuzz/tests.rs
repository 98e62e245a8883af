//! Small runs of the fuzzer. They take turns with one scratch crate, so most are left out of a plain
//! `cargo test`, to keep that quick.

use regex_typed_compiler::Optimisation;

use super::patterns::{PatternCase, samples};
use super::*;

fn agree(patterns: usize, flavor: Flavor) -> bool {
    fuzz(samples(0, flavor).take(patterns), Profile::Debug).unwrap()
}

#[test]
fn compiled_patterns_agree_with_pcre2() {
    assert!(agree(150, Flavor::Pcre));
}

#[test]
#[ignore = "slow, and run by .ci/run"]
fn compiled_rust_patterns_agree_with_the_regex_crate() {
    assert!(agree(50, Flavor::Rust));
}

#[test]
#[ignore = "slow, and run by .ci/run"]
fn compiled_patterns_agree_with_the_machine_on_pairs_and_marks() {
    assert!(agree(60, Flavor::Dotnet) && agree(30, Flavor::Java));
}

#[test]
#[ignore = "slow, and run by .ci/run"]
fn compiled_patterns_agree_with_the_machine_on_the_quirks_of_flavors() {
    assert!(agree(30, Flavor::Xregexp) && agree(30, Flavor::Ruby));
}

#[test]
fn compiled_sets_and_lexers_agree_with_the_plain_loop() {
    assert!(fuzz(tables::samples(0, Flavor::Pcre).take(20), Profile::Debug).unwrap());
}

/// The prefilter tests only `SB`, with which the first text ends.
#[test]
fn a_lookbehind_that_is_cut_short_gives_the_automaton_no_position_past_the_text() {
    let literal = Literal::Bytes(b"(?<=SBk)x?".into());
    let case = PatternCase::new(literal, &[Optimisation::Code], Flavor::Pcre).unwrap();
    let texts = ["SBkx SB", " SBk"].map(Vec::from).into();
    assert!(fuzz([(case, texts)].into_iter(), Profile::Debug).unwrap());
}

/// Each pattern is compiled with the switch on and off, and both must give PCRE2's answers.
#[test]
#[ignore = "slow, and run by .ci/run"]
fn no_optimisation_changes_an_answer() {
    const PATTERNS_PER_SWITCH: usize = 6;
    let (flavor, mut trials) = (Flavor::Pcre, Vec::new());
    for optimisation in &Optimisation::ALL {
        let pairs = samples(1, flavor).take(1_000).filter_map(|(on, texts)| {
            let case = |disabled| PatternCase::new(on.literal.clone(), disabled, flavor);
            let (on, off) = (case(&[])?, case(std::slice::from_ref(optimisation))?);
            let has_effect = on.expansion() != off.expansion();
            has_effect.then(|| [(on, texts.clone()), (off, texts)])
        });
        let pairs: Vec<_> = pairs.take(PATTERNS_PER_SWITCH).collect();
        assert_eq!(pairs.len(), PATTERNS_PER_SWITCH, "{optimisation:?}");
        trials.extend(pairs.into_iter().flatten());
    }
    assert!(fuzz(trials.into_iter(), Profile::Debug).unwrap());
}
