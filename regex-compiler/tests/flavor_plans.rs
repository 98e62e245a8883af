//! A pattern gets the plan of its equal in the default flavor.

use regex_typed_compiler::strategy::Strategy;
use regex_typed_compiler::{Flavor, Options, Source, read};

/// The same in all three flavors.
const COMMON: [&str; 12] = [
    "Sherlock|Watson|Irene Adler",
    r"(?<year>\d{4})-(?<month>\d\d)",
    r"^[\w.+-]+@[a-z]+(?:\.[a-z]+)+",
    r#""(?:[^"\\]|\\["\\])*""#,
    r"\b\w+ing\b",
    r"<(?:(\w+) )+>",
    r"(?:(\d+)\.(\d+),){2,5}",
    r"(?:(?:(\w)-)+;)*!",
    "(?:a*b*)*c",
    r"x(?:\d*,?)?y",
    r"(?:(a)b)?c",
    "é+[α-ω]",
];

fn plan(text: &str, options: &Options) -> String {
    Strategy::new(&read(Source::Text(text), options).expect(text)).to_string()
}

#[track_caller]
fn equals(options: &Options, pairs: &[(&str, &str)]) {
    for &(text, equal) in pairs {
        assert_eq!(
            plan(text, options),
            plan(equal, &Options::default()),
            "{text}"
        );
    }
}

#[test]
fn go() {
    let options = Options {
        flavor: Flavor::Go,
        ..Options::default()
    };
    equals(&options, &COMMON.map(|text| (text, text)));
    equals(
        &options,
        &[
            (
                r"(?P<key>\S+)\s*=.{0,20}$",
                r"(?<key>[^\t\n\f\r ]+)[\t\n\f\r ]*=.{0,20}\z",
            ),
            (r"(?i)\Qa.k\E\w", r"(?i)a\.k[a-z0-9_]"),
            ("(?m)x+$", "(?m)x+$"),
        ],
    );
}

#[test]
fn javascript() {
    let with = |unicode, unicode_sets| Options {
        flavor: Flavor::Javascript,
        unicode,
        unicode_sets,
        ..Options::default()
    };
    let (plain, unicode, sets) = (with(false, false), with(true, false), with(false, true));
    for options in [&plain, &unicode] {
        equals(options, &COMMON.map(|text| (text, text)));
        equals(
            options,
            &[
                (
                    r#""(?:[^"\\]|\\.)*""#,
                    r#""(?:[^"\\]|\\[^\n\r\x{2028}\x{2029}])*""#,
                ),
                ("^a.*b$", r"^a[^\n\r\x{2028}\x{2029}]*b\z"),
                ("(?m:^)#", r"(?<![^\n\r\x{2028}\x{2029}])#"),
                (r"(?<=\$|EUR )\d+(?!%)", r"(?<=\$|EUR )\d+(?!%)"),
                (r"(?<=(\$))\d+", r"(?<=(\$))\d+"),
                (r"(?:(\w)\1)+", r"(?:(\w)\1)+"),
                ("(?<n>a)x|(?<n>b)y", "(?J)(?<n>a)x|(?<n>b)y"),
                ("(?i:hello)", "(?i)hello"),
            ],
        );
    }
    equals(
        &plain,
        &[(r"[\uD800-\uDBFF][\uDC00-\uDFFF]", r"[\x{10000}-\x{10FFFF}]")],
    );
    equals(&unicode, &[(r"\p{Lu}(?s:.{2})", r"\p{Lu}(?s:.{2})")]);
    equals(
        &sets,
        &[
            (r"[[a-z]--[aeiou]]+", "[b-df-hj-np-tv-z]+"),
            (r"[\q{ab|cde}x]", "cde|ab|x"),
        ],
    );
}
