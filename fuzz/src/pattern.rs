//! Any bytes, as a pattern of any flavor: nothing panics from the parser to the machine, and every
//! error's span lies on character boundaries.

#![no_main]

use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::{Checked, Diagnostic, Flavor, Options, Source, program, strategy};
use regex_typed_runtime::machine::{Machine, Memoisation, Search};
use regex_typed_runtime::prefilter::Candidates;
use regex_typed_runtime::search::{Anchor, Budget, Query};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [flavor, flags, pattern @ ..] = input else {
        return;
    };
    let flag = |bit: u8| flags >> bit & 1 != 0;
    let names = |bit| {
        if flag(bit) {
            vec!["n".to_owned()]
        } else {
            Vec::new()
        }
    };
    let options = Options {
        flavor: Flavor::ALL[usize::from(*flavor) % Flavor::ALL.len()],
        case_insensitive: flag(0),
        ignore_whitespace: flag(1),
        duplicate_names: flag(2),
        unicode: flag(3),
        unicode_sets: *flavor >= 0xE0,
        linear: flag(4),
        repeated: names(5),
        inputs: names(6),
        ..Options::default()
    };
    let source = match str::from_utf8(pattern) {
        Ok(text) if !flag(7) => Source::Text(text),
        _ => Source::Bytes(pattern),
    };
    match Checked::read(source, &options) {
        Ok(checked) => {
            strategy::Strategy::new(&checked.pattern);
            search(&checked.pattern, source.as_bytes());
        }
        Err(rejected) => {
            assert!(!rejected.diagnostics.is_empty());
            rejected
                .diagnostics
                .iter()
                .for_each(|diagnostic| check(diagnostic, source));
        }
    }
});

fn check(diagnostic: &Diagnostic, source: Source) {
    for label in diagnostic.primary.iter().chain(&diagnostic.secondary) {
        let span = label.span.start..label.span.end;
        let is_inside = match source {
            Source::Text(text) => text.get(span).is_some(),
            Source::Bytes(bytes) => bytes.get(span).is_some(),
        };
        assert!(is_inside, "{diagnostic:?}");
    }
    assert!(diagnostic.render(source).contains(&diagnostic.message));
}

/// A pattern's own text holds its literals, so the search gets somewhere. The memo must not show.
fn search(pattern: &Pattern, text: &[u8]) {
    let program = program::compile(pattern);
    let query = Query {
        inputs: &[b"a"],
        ..Query::at(0)
    };
    let [on, off] = [Memoisation::Always, Memoisation::Never].map(|memoisation| {
        let (mut slots, mut history) = (vec![0; 2 * pattern.groups.groups.len() + 1], Vec::new());
        let mut search = Search {
            text,
            query,
            anchor: Anchor::Anywhere,
            starts: 0..=usize::MAX,
            candidates: Candidates::ALL,
            budget: Budget::new(0, Some(3000)),
        };
        let mut machine = Machine::new(memoisation);
        let found = machine.search(&program.as_program(), &mut search, &mut slots, &mut history);
        found.map(|found| (found, slots, history))
    });
    if on.is_ok() && off.is_ok() {
        assert_eq!(on, off);
    }
}
