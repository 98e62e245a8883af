use regex_typed_compiler::Flavor::{Boost, Dotnet, Java, Perl, Python, Ruby, Xregexp};

use crate::harness::{NONE, finds, rejects};

#[test]
fn counts() {
    finds(
        Python,
        &[("x{,}", "xx", "[xx]"), ("x{1, 2}", "x{1, 2}", "[x{1, 2}]")],
    );
    finds(
        Ruby,
        &[("x{2}+", "xxxxx", "[xxxx]"), ("yx{2}?", "yx", "[y]")],
    );
    finds(Java, &[("x{2}{2}", "xxxx", "[xx]")]);
    finds(Perl, &[("x{2,1}|y", "xxy", "[y]"), ("{1}", "{1}", "[{1}]")]);
    rejects(Java, &[("x{,2}", "does not open a count")]);
    rejects(Xregexp, &[("(?<=x)?", "a lookbehind cannot be repeated")]);
}

#[test]
fn empty_iterations() {
    finds(
        Xregexp,
        &[("(x*)*", "y", "[] -"), ("(|x)+", "x", "[x] [x]")],
    );
    finds(Python, &[("(x*)*", "y", "[] []"), ("(|x)+", "x", "[] []")]);
    finds(Java, &[(r"(\d*,?){3}", "1,2", "[1,2] []")]);
    rejects(
        Java,
        &[("(|x){2}", "is unsupported"), ("(^)*", "is unsupported")],
    );
}

#[test]
fn boost_has_no_empty_lookahead_or_atomic_group() {
    for pattern in ["(?=)", "(?>)", "(?=(?#c))", "(?x)(?= )", "(?(?=)x|y)"] {
        rejects(Boost, &[(pattern, "cannot be empty")]);
    }
    for pattern in ["(?<=)x", "(?=|)x", "(?=(?:))x", "(?=(?i))x", "(?!)|x"] {
        finds(Boost, &[(pattern, "x", "[x]")]);
    }
}

#[test]
fn the_reach_of_modes() {
    finds(Ruby, &[("x(?i)y|z", "z xZ", "[xZ]")]);
    finds(
        Python,
        &[
            ("(?#c)(?i)(?s)x.", "X\n", "[X\n]"),
            (r"(?#\))x", "x", "[x]"),
        ],
    );
    finds(Dotnet, &[("(?I-m-s)x", "X", "[X]")]);
    rejects(
        Python,
        &[
            ("x(?i)", "only at the start"),
            ("(?-i)x", "cannot turn a mode off"),
            ("(?au)x", "character set"),
        ],
    );
    rejects(Xregexp, &[("(?i:x)", "a part of the pattern")]);
    rejects(Dotnet, &[("(?)", "no mode")]);
}

#[test]
fn escapes() {
    finds(Python, &[(r"\U0001F600\101\v", "😀A\x0B", "[😀A\x0B]")]);
    finds(Java, &[(r"\uD83D\uDE00\0101", "😀A", "[😀A]")]);
    finds(Ruby, &[(r"\xC3\xA9\u{41}\C-i\y", "éA\ty", "[éA\ty]")]);
    finds(Dotnet, &[(r"\501", "A", "[A]")]);
    finds(Boost, &[(r"\u\l\0", "Ab\0", "[Ab\0]")]);
    rejects(Ruby, &[(r"\xE9", "not the UTF-8 of a character")]);
    rejects(Python, &[(r"\400", r"above `\377`")]);
    rejects(Xregexp, &[(r"\012", "is octal")]);
    rejects(Dotnet, &[(r"\_", "unknown escape")]);
    rejects(Perl, &[(r"\Ux", "is unsupported")]);
}

#[test]
fn lookbehind_rules() {
    rejects(Python, &[("(?<=x|yz)", "one fixed length")]);
    rejects(
        Ruby,
        &[
            ("(?<=xy?)", "one fixed length"),
            ("(?<!(x))", "a capturing group"),
        ],
    );
    rejects(Perl, &[("(?<=x{256})", "the limit is 255")]);
    rejects(
        Java,
        &[
            ("(?<=(?:xy)*)", "a repeated group"),
            ("(?<=x*y*)", "is unsupported"),
        ],
    );
    rejects(Boost, &[("(?<=(x){2})", "a repeated group")]);
}

#[test]
fn utf16_counts_an_astral_character_as_two() {
    for flavor in [Dotnet, Xregexp] {
        finds(
            flavor,
            &[
                ("x.y", "x😀y", NONE),
                ("x..y", "x😀y", "[x😀y]"),
                ("(?m)^.$", "😀", NONE),
                ("^[^-]{3}$", "x😀", "[x😀]"),
                ("^.{1,2}$", "x😀", NONE),
                (r#""(?:\\.|[^"])*""#, "\"😀\"", "[\"😀\"]"),
                ("x.", "x😀", "[x😀]"),
                (r"\uD83D\uDE00", "😀", "[😀]"),
            ],
        );
        rejects(
            flavor,
            &[
                ("😀+", "is unsupported"),
                ("[😀]", "is unsupported"),
                (r"[\uD800-\uDBFF]", "is unsupported"),
            ],
        );
    }
}

#[test]
fn one_character_can_equal_several() {
    finds(
        Perl,
        &[
            ("(?i)class", "CLAß", "[CLAß]"),
            ("(?i)^maß+$", "MASSß", "[MASSß]"),
            ("(?i)office", "oﬃce", "[oﬃce]"),
            ("(?i)[ßx]", "SS", "[SS]"),
            ("(?iaa)ss", "ß", NONE),
        ],
    );
    finds(
        Ruby,
        &[("(?i)ﬁ", "FI", "[FI]"), ("(?i)^[Þ-à]$", "ss", "[ss]")],
    );
    finds(Python, &[("(?i)ß", "ss", NONE)]);
    rejects(Perl, &[("(?i)ssssssssssssssssssss", "is unsupported")]);
}
