//! Whole expansions. After a change to the emitter, run with `INSTA_UPDATE=always` and read the
//! difference.

use quote::quote;
use regex_typed_compiler::{Checked, Optimisation, Options, Source, emit};

fn expansion(pattern: &str, disabled: &[Optimisation]) -> String {
    let options = Options::default();
    let checked = Checked::read(Source::Text(pattern), &options).unwrap();
    super::formatted(Checked {
        disabled,
        ..checked
    })
    .unwrap()
}

#[test]
fn straight_line() {
    insta::assert_snapshot!(expansion(r"(?<key>\w+)=(?<value>[^;]+)?", &[]));
}

#[test]
fn backtracking_stack() {
    let code = expansion(r"(?:(\w+)\.)*\w+\.rs", &[]);
    assert!(code.contains("stack.push(") && code.contains("stack.pop("));
    insta::assert_snapshot!(code);
}

#[test]
fn split_into_fragments() {
    let code = expansion(
        r"^(\d+),(\w+),(\d+),(\w+),(\d+),(\w+);",
        &[Optimisation::Inline],
    );
    assert!(code.contains("fn match_fragment1"));
    insta::assert_snapshot!(code);
}

#[test]
fn a_count_that_a_16_bit_target_cannot_hold_is_cut_down_there() {
    assert!(expansion("a{1,40000}b", &[]).contains("text_length(40000)"));
    assert!(!expansion("a{1,30000}b", &[]).contains("text_length"));
}

#[test]
fn comments_show_the_parts_of_the_pattern() {
    let code = expansion(r"^(\d\d-x)(?<!ax)(?=[^a-c]+\b)(?:é|\1.*?;){2,}?\.$", &[]);
    let comments = code
        .lines()
        .filter_map(|line| line.trim().strip_prefix("// "));
    let comments: Vec<_> = comments.collect();
    for part in [
        r"\A",
        r"\d\d-x",
        r"(?<!(?#2 back)ax)",
        r"(?=(?>[^a-c]+\b))",
        r"(?:(?:é|(?=\d)\g{1}.*?;)){2,}?",
        ".*?",
        r"\.",
        "$",
    ] {
        assert!(comments.contains(&part), "{part} is not in {comments:#?}");
    }
}

#[test]
fn an_expansion_is_deterministic_and_needs_no_exemption() {
    let pattern = r"(?J)(?<a>\p{L}+|x|yz)(?<b>[^,]*?),(?<a>(?&b))*\k<a>\b";
    let options = Options::default();
    let tokens = || {
        let checked = Checked::read(Source::Text(pattern), &options).unwrap();
        emit::expression(&checked, &quote!(runtime)).to_string()
    };
    let first = tokens();
    assert_eq!(first, tokens());
    for word in ["unsafe", "allow", "comment"] {
        assert!(!first.contains(word), "{first}");
    }
}
