//! What the machine does that PCRE2 cannot vouch for.

use regex_typed_compiler::program::compile;
use regex_typed_compiler::{Flavor, Options, Source, read};
use regex_typed_runtime::search::{Anchor, Query};

use super::interpreter;
use crate::engines::{Engine, Found, GaveUp, Interpreter, Literal, Span};

fn groups(flavor: Flavor, pattern: &str, text: &str) -> Option<Vec<Option<Span>>> {
    let found = interpreter(pattern, flavor).find(text.as_bytes(), 0, Anchor::Anywhere);
    found.unwrap().map(|found| found.groups)
}

#[test]
fn long_and_deep_texts_need_no_native_stack() {
    let cases = [
        (
            interpreter(r"^([^A]|B)*$", Flavor::Pcre),
            "xB".repeat(500_000),
        ),
        (
            interpreter(r"^(\((?:[^()]|(?1))*\))$", Flavor::Pcre),
            "(".repeat(250_000) + &")".repeat(250_000),
        ),
        (
            interpreter(r"^((?>\((?1)?\)))$", Flavor::Pcre),
            "(".repeat(100_000) + &")".repeat(100_000),
        ),
    ];
    let search = move || {
        for (machine, text) in cases {
            let found = machine.find(text.as_bytes(), 0, Anchor::Anywhere).unwrap();
            assert_eq!(found.map(|found| found.span()), Some((0, text.len())));
        }
    };
    std::thread::Builder::new()
        .stack_size(128 << 10)
        .spawn(search)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
fn counts_and_repeated_classes_do_not_grow_the_program() {
    let size = |pattern: &str| {
        compile(&interpreter(pattern, Flavor::Pcre).pattern)
            .to_tokens()
            .to_string()
            .len()
    };
    assert!(size("((a{1000}){1000}){1000}") < 3000);
    assert!(size(r"\p{L}{1,1000}-\p{L}-\p{L}") < size(r"\p{L}") + 1000);
    assert_eq!(
        groups(
            Flavor::Pcre,
            "((a{1000}){1000}){1000}",
            &"a".repeat(100_000)
        ),
        None
    );
    let nested = groups(Flavor::Pcre, "((a{30}){30}){30}", &"a".repeat(27_001));
    assert_eq!(
        nested,
        Some(vec![
            Some((0, 27_000)),
            Some((26_100, 27_000)),
            Some((26_970, 27_000))
        ])
    );
}

#[test]
fn a_search_stops_at_its_limit() {
    let mut machine = interpreter(r"(a+)+\1b", Flavor::Pcre);
    machine.limit = 1000;
    assert_eq!(machine.find(&[b'a'; 100], 0, Anchor::Anywhere), Err(GaveUp));
    assert_eq!(
        machine
            .find(b"aab", 0, Anchor::Anywhere)
            .unwrap()
            .unwrap()
            .span(),
        (0, 3)
    );
}

#[test]
fn a_call_that_recurses_without_consuming_fails_its_path() {
    assert_eq!(
        groups(Flavor::Pcre, "^(x?(?1)|b)", "xb"),
        Some(vec![Some((0, 2)); 2])
    );
    assert_eq!(groups(Flavor::Pcre, "^(x?(?1)|b)", "c"), None);
}

#[test]
fn history_leaves_out_what_backtracking_undid() {
    let options = Options {
        repeated: vec!["x".into(), "y".into()],
        ..Options::default()
    };
    let machine = Interpreter::new(
        read(Source::Text(r"(?:(?<x>\w)(?<y>,)?)+d"), &options).unwrap(),
        Flavor::Pcre,
    );
    let mut session = machine.session(b"a,bde");
    session.search(Query::at(0), Anchor::Anywhere).unwrap();
    let history: Vec<_> = session
        .history
        .iter()
        .map(|capture| (capture.group, capture.span.clone()))
        .collect();
    assert_eq!(history, [(1, 0..1), (2, 1..2), (1, 2..3)]);
}

#[test]
fn inputs_are_literal_and_follow_the_case_option() {
    let options = Options {
        inputs: vec!["tag".into()],
        ..Options::default()
    };
    let machine = Interpreter::new(
        read(Source::Text(r"(?i)</\k<tag>>"), &options).unwrap(),
        Flavor::Pcre,
    );
    let query = Query {
        inputs: &["é.".as_bytes()],
        ..Query::at(0)
    };
    let found = machine
        .session("</éx></É.>".as_bytes())
        .search(query, Anchor::Anywhere);
    assert_eq!(found.unwrap().unwrap().span(), (6, 12));
}

#[test]
fn invalid_utf8_matches_nothing() {
    let machine = Interpreter::new(
        Literal::Bytes(b"(*UTF)[^x]+".into())
            .read(Flavor::Pcre)
            .unwrap(),
        Flavor::Pcre,
    );
    let all = machine
        .find_all(b"a\xC3\xA9\xFFb\xE4\xB8c\xED\xA0\x80\xC0\x80")
        .unwrap();
    assert_eq!(
        all.iter().map(Found::span).collect::<Vec<_>>(),
        [(0, 3), (4, 5), (7, 8)]
    );
}

#[test]
fn a_backward_assertion_captures_from_the_right() {
    let found = groups(Flavor::Dotnet, r"(?<=(\d+)(\d+))x", "1053x");
    assert_eq!(found, Some(vec![Some((4, 5)), Some((0, 1)), Some((1, 4))]));
    assert_eq!(
        groups(Flavor::Dotnet, r"(?i)(?<=\1-(é))x", "É-éx"),
        Some(vec![Some((5, 6)), Some((3, 5))])
    );
}

#[test]
fn a_balancing_group_captures_what_lies_between() {
    let pattern = r"^(?:(?<o>\[)|(?<in-o>\])|\w)*(?(o)(?!))$";
    assert_eq!(
        groups(Flavor::Dotnet, pattern, "[a[b]c]"),
        Some(vec![Some((0, 7)), None, Some((1, 6))])
    );
    assert_eq!(groups(Flavor::Dotnet, pattern, "[a[b]c"), None);
}

#[test]
fn then_does_not_resume_in_an_earlier_iteration_of_a_count() {
    assert_eq!(
        groups(Flavor::Pcre, "^(?:a(*THEN)b(?:c|ca)){2}", "abcaabc"),
        None
    );
}

#[test]
fn then_does_not_resume_in_a_call_that_has_returned() {
    assert_eq!(
        groups(Flavor::Pcre, "((b(?1)(*THEN))*.|)", "b"),
        Some(vec![Some((0, 0)), Some((0, 0)), None])
    );
}

/// The memo drops pages many times before the match is reached.
#[test]
fn a_memo_that_forgets_still_finds_the_match() {
    let counted = groups(Flavor::Pcre, "(?:a|ab|b){30}c", &("a".repeat(3000) + "c"));
    assert_eq!(counted, Some(vec![Some((2970, 3001))]));
}
