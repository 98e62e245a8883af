use regex_typed_compiler::Flavor::{Boost, Dotnet, Java, Pcre, Python, Ruby, Xregexp};

use crate::harness::{NONE, finds, holds_at};

#[test]
fn newline_conventions() {
    holds_at(
        Pcre,
        &[
            ("$", "x\n\n", &[2, 3]),
            ("(?m)^", "x\ny\n", &[0, 2]),
            ("(*CR)(?m)$", "x\ny\r", &[3, 4]),
            ("(*CRLF)(?m)^", "x\ny\r\nz", &[0, 5]),
            ("(*CRLF).", "\r\r\n", &[0, 2]),
            ("(*ANYCRLF)$", "x\r\n", &[1, 2, 3]),
            ("(*ANY).", "x\u{85}\x0C", &[0]),
            ("(*NUL)(?m)$", "x\0\n", &[1, 3]),
        ],
    );
}

#[test]
fn a_search_steps_over_crlf_unless_the_pattern_spells_a_newline() {
    finds(
        Pcre,
        &[
            ("(*CRLF).x", "\r\nx", NONE),
            (r"(*CRLF)[\r\n]x", "\r\nx", "[\nx]"),
        ],
    );
}

#[test]
fn linebreaks() {
    finds(
        Pcre,
        &[
            (r"\R\n", "\r\n", NONE),
            (r"(*BSR_ANYCRLF)\R", "\x0C\r", "[\r]"),
        ],
    );
    finds(Java, &[(r"\R\n", "\r\n", "[\r\n]")]);
}

#[test]
fn word_boundaries() {
    holds_at(
        Pcre,
        &[
            (r"\b", "xé", &[0, 1]),
            (r"(*UCP)\b", "xé", &[0, 3]),
            ("[[:<:]]", "x y", &[0, 2]),
        ],
    );
    holds_at(Ruby, &[(r"\b", "xé", &[0, 3])]);
    holds_at(Java, &[(r"\b", "xé", &[0, 3])]);
    holds_at(Python, &[(r"\B", "", &[])]);
    holds_at(Boost, &[(r"\>", "x y", &[1, 3]), (r"\B", "--", &[1])]);
}

#[test]
fn lines_in_other_flavors() {
    holds_at(Python, &[("(?m)^", "x\n", &[0, 2]), (r"\Z", "x\n", &[2])]);
    holds_at(Dotnet, &[("(?m)$", "x\r\n", &[2, 3])]);
    holds_at(
        Java,
        &[
            ("(?m)$", "x\r\ny", &[1, 4]),
            ("(?m)^", "", &[]),
            ("(?dm)$", "x\ry", &[3]),
        ],
    );
    holds_at(Ruby, &[("^", "x\ny\n", &[0, 2]), ("(?m).", "\n", &[0])]);
    holds_at(
        Boost,
        &[
            ("^", "x\r\ny\x0C", &[0, 3, 5]),
            (r"\Z", "x\n\n", &[1, 2, 3]),
        ],
    );
    holds_at(
        Xregexp,
        &[("$", "x\n", &[2]), ("(?m)^", "\r\n", &[0, 1, 2])],
    );
}

#[test]
fn lookbehind() {
    finds(
        Pcre,
        &[
            ("(?<=(x)|(xx))y", "xxy", "[y] [x] -"),
            ("(?<=(x{1,3}))y", "xxxxy", "[y] [xxx]"),
            ("(?<=(?1))y(x{2})?", "xy xxy", "[y] -"),
            (r"(x|yz)(?<=-\1)", "x-yz", "[yz] [yz]"),
            (r"(?<=x(?=y*)(?(DEFINE)z*))y", "xy", "[y]"),
        ],
    );
    finds(
        Java,
        &[
            ("(?<=(x{1,3}))y", "xxxxy", "[y] [x]"),
            ("(?<=^x+)y", "xxxy", "[y]"),
        ],
    );
    finds(Dotnet, &[("(?<=(x+)(x+))y", "xxxxy", "[y] [x] [xxx]")]);
    finds(Xregexp, &[(r"(?<=(\d){2})y", "12y", "[y] [1]")]);
    finds(Ruby, &[("(?<=(?:x|yz))-", "yz-", "[-]")]);
    finds(Python, &[(r"(?<=x(?:\b)*)-", "x-", "[-]")]);
}
