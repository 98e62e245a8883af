//! What large patterns of many shapes give rustc to do. Sizes stand in for its time.

use fastrand::Rng;
use quote::quote;
use regex_typed_compiler::blocks::{LARGEST_CODE, LARGEST_FUNCTION, Size};
use regex_typed_compiler::plan::Time;
use regex_typed_compiler::strategy::{GeneratedCode, Strategy};
use regex_typed_compiler::{Checked, Options, Source, emit};

/// Code that is provably linear is never dropped, so only the limit on a plan's steps bounds it.
const LARGEST_LINEAR_CODE: usize = 2 * LARGEST_CODE;
const MOST_FUNCTIONS: usize = 400;
/// The tokens of an expansion, as text: this many bytes, and so many for each byte of the pattern.
const LARGEST_EXPANSION: usize = 1_500_000;
const EXPANSION_PER_BYTE: usize = 150;

/// The shapes of a pattern's parts. `W` stands for a word.
const SHAPES: &[&str] = &[
    r"W=(\d+),(\w+)",
    r"(?:W=(\w+),)?",
    r"/W/(\d+)/W/([^/]+)",
    r#"("(?:[^"]|"")*"|[^,]*),"#,
    r"(?i:\bW\s+W\b)",
    r"(?:(?:W|W)(\s++|(?<=\W)|^))*(\w+)\b",
    r"\w+,",
    r"W.*W",
    r"(.*?)W",
    r"(W)\g{-1}",
    r"(?!W)\p{L}{2,5}",
    r"(?:W|\d+W){1,3}",
    r"W(*PRUNE)\s",
    "(W)",
    "[W]+,",
];

fn part(shapes: &[&str], rng: &mut Rng) -> String {
    let (shape, mut text) = (shapes[rng.usize(..shapes.len())], String::new());
    for (index, c) in shape.char_indices() {
        match c == 'W' && !shape[..index].ends_with('\\') {
            true => text.extend((0..6).map(|_| rng.lowercase())),
            false => text.push(c),
        }
    }
    text
}

/// Up to 1,500 parts of a few shapes: in a row, as alternatives, in a loop, or nested.
fn large_pattern(rng: &mut Rng) -> String {
    let shapes: Vec<_> = (0..rng.usize(1..=3))
        .map(|_| SHAPES[rng.usize(..SHAPES.len())])
        .collect();
    let count = 1_500_f64.powf(0.3 + 0.7 * rng.f64()) as usize;
    let parts: Vec<_> = (0..count).map(|_| part(&shapes, rng)).collect();
    match rng.u8(..6) {
        0 => parts.concat(),
        1 => format!("^{}$", parts.concat()),
        2 => parts.join("|"),
        3 => format!("^(?:{})$", parts.join("|")),
        4 => format!("(?:{})+;", parts.join("|")),
        _ => {
            let outer = parts.iter().take(100);
            let close = [")+", ")?", ")*?", "){1,3}"][rng.usize(..4)];
            outer.fold(String::new(), |inner, part| {
                format!("(a|{part}{inner}{close}")
            })
        }
    }
}

/// Returns whether the code was split.
fn check_code(GeneratedCode { plan, blocks }: &GeneratedCode, pattern: &str) -> bool {
    let check = |size: Size, time| match time {
        Time::Budgeted => size.total <= LARGEST_CODE && size.largest_function <= LARGEST_FUNCTION,
        Time::ProvablyLinear | Time::LinearInOneSearch => {
            size.total <= LARGEST_LINEAR_CODE && size.largest_function <= LARGEST_CODE
        }
    };
    assert!(
        check(blocks.size, plan.attempt.time),
        "{:?} for {pattern:.200}",
        blocks.size
    );
    let strict = blocks.strict_size;
    assert!(
        check(strict, Time::ProvablyLinear),
        "{strict:?} for {pattern:.200}"
    );
    !blocks.fragments.is_empty()
}

#[test]
fn no_pattern_gives_rustc_too_much() {
    let (mut rng, options) = (Rng::with_seed(1), Options::default());
    let (mut whole, mut split, mut without_code) = (0, 0, 0);
    for _ in 0..super::scaled(100) {
        let pattern = large_pattern(&mut rng);
        let checked = Checked::read(Source::Text(&pattern), &options).expect(&pattern);
        match &Strategy::new(&checked.pattern).code {
            Ok(code) if check_code(code, &pattern) => split += 1,
            Ok(_) => whole += 1,
            Err(_) => without_code += 1,
        }
        let expansion = emit::engine(&checked, &quote!(runtime)).to_string();
        let functions = expansion.matches(" fn ").count();
        assert!(
            functions <= MOST_FUNCTIONS,
            "{functions} functions for {pattern:.200}"
        );
        let length = expansion.len();
        let most = LARGEST_EXPANSION + EXPANSION_PER_BYTE * pattern.len();
        assert!(length <= most, "{length} bytes for {pattern:.200}");
    }
    assert!(
        whole.min(split).min(without_code) >= 10,
        "{whole} whole, {split} split, {without_code} without code"
    );
}

#[test]
fn a_table_of_words_grows_with_the_words_whatever_their_alphabet() {
    let (mut rng, options) = (Rng::with_seed(1), Options::default());
    for alphabet in ['a'..='z', 'а'..='я', '\u{4E00}'..='\u{9FA5}'] {
        let mut word = |_| {
            (0..rng.usize(2..=4))
                .map(|_| rng.char(alphabet.clone()))
                .collect()
        };
        let pattern = (0..5_000).map(&mut word).collect::<Vec<String>>().join("|");
        let checked = Checked::read(Source::Text(&pattern), &options).unwrap();
        let length = emit::engine(&checked, &quote!(runtime)).to_string().len();
        assert!(
            length < 80 * pattern.chars().count(),
            "{length} bytes for {alphabet:?}"
        );
    }
}
