use regex_typed_compiler::Flavor::Pcre;
use regex_typed_compiler::{Options, Source};

use crate::harness::{NONE, finds, first};

#[test]
fn characters_by_number() {
    finds(
        Pcre,
        &[
            (r"\x41\x{ 20AC }\o{102}\N{U+43}", "A€BC", "[A€BC]"),
            (r"\x9z", "\tz", "[\tz]"),
            (r"\cj\e\07", "\n\x1B\x07", "[\n\x1B\x07]"),
            (r"\0608", "08", "[08]"),
        ],
    );
}

#[test]
fn digits_are_octal_until_that_many_groups_have_opened() {
    finds(
        Pcre,
        &[
            (r"(x)\11", "x\t", "[x\t] [x]"),
            (
                r"()()()()()()()()()()(x)\11",
                "xx",
                "[xx] [] [] [] [] [] [] [] [] [] [] [x]",
            ),
            (r"[\61\8]+", "18", "[18]"),
        ],
    );
}

#[test]
fn quoting() {
    finds(
        Pcre,
        &[
            (r"\Q(a|b)\E+", "(a|b)))", "[(a|b)))]"),
            (r"x\Q\E*", "xx", "[xx]"),
            (r"\Q*+", "*+", "[*+]"),
            (r"[\Qa-c\E]+", "b-a", "[-a]"),
            (r"(?x)\Q a\E b", " ab", "[ ab]"),
        ],
    );
}

#[test]
fn counts() {
    finds(
        Pcre,
        &[
            ("x{ 1 , 2 }", "xxx", "[xx]"),
            ("x{,2}", "xxx", "[xx]"),
            ("x{,}", "x{,}", "[x{,}]"),
            ("x{1,2}+x", "xx", NONE),
            ("(?U)x+x+?", "xxxx", "[xxxx]"),
            ("(?x)x+ (?#lazy) ?", "xx", "[x]"),
            (r"\N{2}", "a\nbc", "[bc]"),
            (r"(?=(|(b)())\g{3})+", "b", "[] [] [b] []"),
        ],
    );
}

#[test]
fn modes() {
    finds(
        Pcre,
        &[
            ("(?:x(?i)y|z)z", "Zz", "[Zz]"),
            ("(?:x(?i)y|z)z", "ZZ", NONE),
            ("(?i)x(?^)y", "XY Xy", "[Xy]"),
            ("(?x) x # y\n z", "xz", "[xz]"),
            ("(*CR)(?x)x#\ny\rz", "xz", "[xz]"),
            ("(?xx)[x y]+", "x y", "[x]"),
            ("(?xx)(?x)[x y]+", "x y", "[x y]"),
        ],
    );
}

#[test]
fn options_are_modes() {
    let options = Options {
        case_insensitive: true,
        explicit_capture: true,
        unicode: true,
        ..Options::default()
    };
    assert_eq!(
        first(Source::Text(r"(x)(?<n>\w)"), &options, "Xé".as_bytes()),
        "[Xé] [é]"
    );
}

#[test]
fn bytes_are_characters_unless_the_pattern_says_utf() {
    let search =
        |pattern, text: &str| first(Source::Bytes(pattern), &Options::default(), text.as_bytes());
    assert_eq!(search(br"^\C\xA9$", "é"), "[é]");
    assert_eq!(search(br"(?i)\xE3", "é"), NONE);
    assert_eq!(search(br"(*UCP)(?i)\xE3.", "é"), "[é]");
    assert_eq!(search("(*UTF)(?i)^É$".as_bytes(), "é"), "[é]");
}
