use regex_typed_compiler::Flavor::Rust;
use regex_typed_compiler::{Source, program, read};

use crate::harness::{NONE, finds, first, holds_at, members, options, rejects, valid};

#[test]
fn anchors_and_classes() {
    holds_at(
        Rust,
        &[
            ("$", "x\n", &[2]),
            ("(?m)^", "x\n", &[0, 2]),
            ("(?Rm)$", "x\r\n", &[1, 3]),
            (r"\b{start}", "é x", &[0, 3]),
            (r"(?-u:\b)", "éx", &[2, 3]),
        ],
    );
    members(
        Rust,
        &[(r"[\w--\d]", "xé", "7٣"), ("[a-c~~b-d]", "ad", "bc")],
    );
}

#[test]
fn empty_loops() {
    finds(
        Rust,
        &[
            ("(x*)*", "y", "[] []"),
            ("(x*)+", "xx", "[xx] [xx]"),
            ("(|x)+", "xx", "[] []"),
            ("(x*?)*y", "xxy", "[xxy] [xx]"),
            ("((x*?)+y){2}", "xyxxy", "[xyxxy] [xxy] [xx]"),
        ],
    );
}

#[test]
fn it_is_always_linear() {
    for source in [
        Source::Text(r"(x*?)*\b{end}(?Rm)^"),
        Source::Bytes(br"\B(?-u:\xFF)\w"),
    ] {
        assert_eq!(
            program::nonlinear_cause(&valid(source, &options(Rust))),
            None
        );
    }
}

#[test]
fn bytes_are_unicode_by_default() {
    let search = |pattern, text| first(Source::Bytes(pattern), &options(Rust), text);
    assert_eq!(search(br"\w+", "-é".as_bytes()), "[é]");
    assert_eq!(search(br".", b"\xFF"), NONE);
    assert_eq!(
        search(br"(?-u:\xFF)(\w)\b", b"\xFF\xC3\xA9\xFF"),
        "[\u{FFFD}é] [é]"
    );
}

#[test]
fn what_the_crate_rejects() {
    rejects(
        Rust,
        &[
            (r"(x)\1", "remove `flavor = rust`"),
            ("(?=x)", "valid when `flavor` is pcre"),
            (r"(?-u)\xFF", "search bytes"),
            ("(?<p>x)(?<p>y)", "first here"),
        ],
    );
    assert_eq!(
        read(Source::Text("(?<p>x)(?P<q>y"), &options(Rust))
            .unwrap_err()
            .names,
        ["p", "q"]
    );
}
