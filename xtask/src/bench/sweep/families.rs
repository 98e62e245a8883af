//! Families of patterns that can have any size, each with one text for all its sizes.

use fastrand::Rng;

use crate::bench::texts::{Text, invented_words};

pub const SIZES: [usize; 8] = [1, 3, 10, 30, 100, 300, 1_000, 3_000];
const LARGEST: usize = SIZES[SIZES.len() - 1];
const LINES: usize = 2_000;

#[derive(Clone, Copy, Debug)]
pub enum Task {
    /// Counts the lines that match.
    Lines,
    /// Adds up where the matches in the whole text end.
    Matches,
}

pub struct Family {
    pub name: &'static str,
    pub task: Task,
    pub pattern: fn(&[String], usize) -> String,
    pub text: fn(&[String]) -> String,
}

/// The words that the patterns are made of. A pattern has those of each smaller one.
pub fn vocabulary() -> Vec<String> {
    invented_words(2 * LARGEST, 4)
}

pub const FAMILIES: [Family; 6] = [
    Family {
        name: "branches with .*",
        task: Task::Lines,
        pattern: |words, size| parts(words, size, "|", |one, other| format!("{one}.*{other}")),
        text: prose_with_pairs,
    },
    Family {
        name: "anchored paths",
        task: Task::Lines,
        pattern: |words, size| {
            let route = |one: &str, other: &str| format!("^/{one}/[^/]+/{other}(?:/[0-9]+)?$");
            parts(words, size, "|", route)
        },
        text: |words| {
            lines(words, |rng, one, other| match rng.u8(..3) {
                0 => format!("/{one}/v{}/{other}", rng.u8(..)),
                1 => format!("/{one}/{other}/{other}/{}", rng.u16(..)),
                _ => format!("/{other}/static/{one}.css"),
            })
        },
    },
    Family {
        name: "optional groups",
        task: Task::Lines,
        pattern: |words, size| {
            let options = parts(words, size, "", |one, _| format!("(?:;{one}=[0-9]+)?"));
            format!("^id=[0-9]+{options}$")
        },
        text: |words| {
            lines(words, |rng, one, _| match rng.bool() {
                true => format!("id={};{one}={}", rng.u32(..), rng.u16(..)),
                false => format!("id={};{}=1;{one}=2", rng.u32(..), words[0]),
            })
        },
    },
    Family {
        name: "word lists",
        task: Task::Matches,
        pattern: |words, size| format!(r"\b(?:{})\b", parts(words, size, "|", |one, _| one.into())),
        text: prose_with_pairs,
    },
    Family {
        name: "counts of a group",
        task: Task::Matches,
        pattern: |_, size| format!(r"(?:\w+\W+){{{size}}}Wentworth"),
        text: prose_with_pairs,
    },
    Family {
        name: "counts of a class",
        task: Task::Matches,
        pattern: |_, size| format!("Captain[^#]{{0,{size}}}?lighthouse|Captain [A-Z]"),
        text: prose_with_pairs,
    },
];

fn parts(words: &[String], size: usize, between: &str, part: fn(&str, &str) -> String) -> String {
    let pairs = words.as_chunks().0[..size].iter();
    let parts: Vec<_> = pairs.map(|[one, other]| part(one, other)).collect();
    parts.join(between)
}

/// Each line is given the words of one part. Every tenfold range of sizes has as many lines.
fn lines(words: &[String], mut line: impl FnMut(&mut Rng, &str, &str) -> String) -> String {
    let rng = &mut Rng::with_seed(1);
    let mut next = || {
        let part = (LARGEST as f64).powf(rng.f64()) as usize - 1;
        line(rng, &words[2 * part], &words[2 * part + 1]) + "\n"
    };
    (0..LINES).map(|_| next()).collect()
}

fn prose_with_pairs(words: &[String]) -> String {
    let prose = Text::Prose.generate();
    let mut sentences = prose.lines().cycle();
    lines(words, |rng, one, other| {
        let sentence = sentences.next().unwrap_or_default();
        match rng.u8(..20) {
            0 => format!("{one} {sentence} {other}"),
            1 => format!("{other} {sentence} {one}"),
            _ => sentence.into(),
        }
    })
}
