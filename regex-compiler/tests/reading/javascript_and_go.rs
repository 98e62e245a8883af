//! What the two flavors say of a mistake. `xtask/recorded` has what the engines accept and match.

use regex_typed_compiler::Flavor::{Go, Javascript, Pcre, Python, Xregexp};
use regex_typed_compiler::{Flavor, Options, Source};

use crate::harness::{NONE, errors, finds, first, members, options, rejects, valid};

fn with(flavor: Flavor, unicode: bool, unicode_sets: bool) -> Options {
    Options {
        unicode,
        unicode_sets,
        ..options(flavor)
    }
}

#[track_caller]
fn rejects_with(options: &Options, rows: &[(&str, &str)]) {
    for &(pattern, words) in rows {
        let errors = errors(Source::Text(pattern), options);
        assert!(
            matches!(&errors[..], [only] if only.contains(words) && only.contains("help: ")),
            "{pattern} should say {words:?}:\n{}",
            errors.join("\n")
        );
    }
}

#[test]
fn javascript_names_the_cause() {
    rejects(
        Javascript,
        &[
            ("(?i)a", "`case_insensitive`"),
            ("(?ii:a)", "given twice"),
            ("(?x:a)", "the `ignore_whitespace` option"),
            ("(?#a)", "the `ignore_whitespace` option"),
            ("(?<n>a)(?<n>b)", "can both match"),
            ("(?P<n>a)", "here write `(?<name>...)`"),
            ("(?<n>a)(?P=n)", r"here write `\k<name>`"),
            (r"(?<n>a)\k", "give the group's name"),
            ("[😀-😎]", "the range `😀-😎` runs backwards"),
            ("[😀-😎]", "javascript with `unicode`"),
        ],
    );
    rejects_with(
        &with(Javascript, true, false),
        &[
            (r"a\-", "unknown escape"),
            (
                r"a\-",
                "javascript with neither `unicode` nor `unicode_sets`",
            ),
            ("a]", "closes nothing"),
            ("(?=a)+", "a lookahead cannot be repeated"),
            (r"\p{Greek}", "did you mean `Script=Greek`?"),
            (r"\p{alphabetic}", "did you mean `Alphabetic`?"),
        ],
    );
    rejects_with(
        &with(Javascript, false, true),
        &[
            ("[a(]b", "this `(` needs a backslash"),
            ("[a-z--b]", "brackets of its own"),
            ("[[a-]]", "expected another member"),
            (r"[^\q{ab}]", "cannot be negated"),
            (r"[\q{\w}]", "takes characters"),
            (r"\p{RGI_Emoji}", "a property of strings is unsupported"),
            ("[[a]", "never closed"),
            (&"[".repeat(100_000), "nested more than"),
        ],
    );
}

#[test]
fn unicode_sets_is_for_javascript_and_excludes_unicode() {
    rejects_with(
        &with(Pcre, false, true),
        &[("a", "add `flavor = javascript`")],
    );
    rejects_with(
        &with(Javascript, true, true),
        &[("a", "cannot both be given")],
    );
}

#[test]
fn go_names_the_cause() {
    rejects(
        Go,
        &[
            (r"(a)\1", "a backreference, which this flavor does not have"),
            ("(?<=a)b", "this flavor has no `(?<=`"),
            ("(?>a)", "nothing like it"),
            ("(?P<n>a)(?P=n)", "no backreferences"),
            (r"a\Z", r"here write `\n?\z`"),
            (r"\u20AC", r"\x{20AC}"),
            ("a{1001}", "several in a row"),
            ("(?:(?:a{10}){101}){2}", "multiply to 1010"),
            ("a{2,1}", "above its maximum"),
            ("(?:(?:a*?)*){0,999}", "too large"),
        ],
    );
}

#[test]
fn other_flavors_offer_them_only_where_they_have_the_meaning() {
    rejects(
        Pcre,
        &[
            (r"\u{1F600}", "rust or javascript with `unicode`"),
            ("a[^]", "xregexp or javascript"),
            (r"[\q{ab}]", "javascript with `unicode_sets`"),
            ("(?P<1st>a)", "is go"),
        ],
    );
    rejects(Python, &[(r"\Qa.", "jgsoft or go")]);
    // To JavaScript it would be the letter.
    assert!(!errors(Source::Text(r"\y"), &options(Pcre))[0].contains("javascript"));
}

#[test]
fn an_escape_that_javascript_takes_for_text_gets_a_warning() {
    for (pattern, words) in [
        (r"\p{L}", "the `unicode` option"),
        (r"\u{1F600}", "the `unicode` option"),
        (r"\Aa", "here write `^`"),
        (r"[\h]", "pcre syntax"),
        (r"(a)\2", "correct the number"),
    ] {
        let warnings = valid(Source::Text(pattern), &options(Javascript)).warnings;
        assert!(
            matches!(&warnings[..], [only] if only.help.as_ref().is_some_and(|help| help.contains(words))),
            "{pattern}: {warnings:?}"
        );
    }
    let ordinary = valid(
        Source::Text(r"(a)\1\/\-\_\0\101\cM[\b\1]"),
        &options(Javascript),
    );
    assert_eq!(ordinary.warnings, []);
}

/// V8 14.6 gives the other answer to each.
#[test]
fn the_standard_decides_where_v8_departs_from_it() {
    finds(Javascript, &[("(?i:a|[b])", "B", "[B]")]);
    for (options, pattern, text, is_match) in [
        (with(Javascript, true, false), r"\B", "a😀a", false),
        (with(Javascript, false, true), r"(?i:[\q{A}])", "A", true),
        (with(Javascript, false, true), r"(?i:\p{ASCII})", "ſ", true),
    ] {
        let found = first(Source::Text(pattern), &options, text.as_bytes());
        assert_eq!(found != NONE, is_match, "{pattern}");
    }
}

#[test]
fn a_hyphen_after_a_class_uses_up_what_follows_it() {
    for flavor in [Javascript, Xregexp] {
        members(flavor, &[(r"[\d-a-z]", "1-az", "b")]);
    }
    members(Go, &[(r"[\d-a-z]", "1-abz", "A")]);
}
