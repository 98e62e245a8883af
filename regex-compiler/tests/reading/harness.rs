//! Checks tables of pattern, text and expected value.

use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::{Flavor, Options, Source, program, read};
use regex_typed_runtime::machine::{Machine, Outcome, Search};
use regex_typed_runtime::prefilter::Candidates;
use regex_typed_runtime::search::{Anchor, Budget, Query, UNSET};

/// The expected value when there is no match.
pub const NONE: &str = "no match";

pub fn options(flavor: Flavor) -> Options {
    Options {
        flavor,
        ..Options::default()
    }
}

#[track_caller]
pub fn valid(source: Source<'_>, options: &Options) -> Pattern {
    match read(source, options) {
        Ok(pattern) => pattern,
        Err(rejected) => panic!("{}", rejected.diagnostics[0].render(source)),
    }
}

/// Every error of a pattern, as the user sees it.
#[track_caller]
pub fn errors(source: Source<'_>, options: &Options) -> Vec<String> {
    let Err(rejected) = read(source, options) else {
        panic!(
            "{:.80} is accepted as {:?}",
            String::from_utf8_lossy(source.as_bytes()),
            options.flavor
        );
    };
    rejected
        .diagnostics
        .iter()
        .map(|diagnostic| diagnostic.render(source))
        .collect()
}

/// The first match: each group's text in brackets, or `-` if it is unset.
pub fn search(pattern: &Pattern, text: &[u8], query: Query<'_>, anchor: Anchor) -> String {
    let mut slots =
        vec![UNSET; 2 * pattern.groups.groups.len() + usize::from(!pattern.marks.is_empty())];
    let program = program::compile(pattern);
    let mut search = Search {
        text,
        query,
        anchor,
        starts: query.start..=usize::MAX,
        candidates: Candidates::ALL,
        budget: Budget::new(0, Some(1_000_000)),
    };
    let found = Machine::default().search(
        &program.as_program(),
        &mut search,
        &mut slots,
        &mut Vec::new(),
    );
    if found.expect("the search ends") != Outcome::Match {
        return NONE.to_owned();
    }
    let groups = slots.chunks_exact(2).map(|span| match span[0] {
        UNSET => "-".to_owned(),
        start => format!("[{}]", String::from_utf8_lossy(&text[start..span[1]])),
    });
    groups.collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn first(source: Source<'_>, options: &Options, text: &[u8]) -> String {
    search(
        &valid(source, options),
        text,
        Query::at(0),
        Anchor::Anywhere,
    )
}

/// Each row is a pattern, a text and the first match as [`search`] writes it.
#[track_caller]
pub fn finds(flavor: Flavor, rows: &[(&str, &str, &str)]) {
    for &(pattern, text, expected) in rows {
        let found = first(Source::Text(pattern), &options(flavor), text.as_bytes());
        assert_eq!(found, expected, "{pattern} on {text:?} as {flavor:?}");
    }
}

/// Each row is a pattern, a text and every byte offset at which a match can start.
#[track_caller]
pub fn holds_at(flavor: Flavor, rows: &[(&str, &str, &[usize])]) {
    for &(source, text, expected) in rows {
        let pattern = valid(Source::Text(source), &options(flavor));
        let starts_at = |&at: &usize| {
            text.is_char_boundary(at)
                && search(&pattern, text.as_bytes(), Query::at(at), Anchor::Start) != NONE
        };
        let offsets: Vec<usize> = (0..=text.len()).filter(starts_at).collect();
        assert_eq!(offsets, expected, "{source} on {text:?} as {flavor:?}");
    }
}

/// Each row is a pattern, characters that it matches whole, and characters that it does not.
#[track_caller]
pub fn members(flavor: Flavor, rows: &[(&str, &str, &str)]) {
    for &(source, inside, outside) in rows {
        let pattern = valid(Source::Text(source), &options(flavor));
        let is_member = |c: &char| {
            search(
                &pattern,
                c.to_string().as_bytes(),
                Query::at(0),
                Anchor::Whole,
            ) != NONE
        };
        let matched: String = inside
            .chars()
            .chain(outside.chars())
            .filter(is_member)
            .collect();
        assert_eq!(matched, inside, "{source} as {flavor:?}");
    }
}

/// Each row is a pattern with exactly one error, and words from that error.
#[track_caller]
pub fn rejects(flavor: Flavor, rows: &[(&str, &str)]) {
    for &(pattern, words) in rows {
        let errors = errors(Source::Text(pattern), &options(flavor));
        let is_as_expected =
            matches!(&errors[..], [only] if only.contains(words) && only.contains("\nhelp: "));
        assert!(
            is_as_expected,
            "{pattern:.80} as {flavor:?} should say {words:?}:\n{}",
            errors.join("\n")
        );
    }
}
