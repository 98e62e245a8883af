//! How errors are drawn, and what they say of other flavors.

use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::{Flavor, Options, Source, read};

use crate::harness::{errors, options, rejects};

fn drawn(pattern: &str) -> String {
    errors(Source::Text(pattern), &Options::default()).join("\n")
}

/// The lines between the message and the help.
fn picture(source: Source<'_>) -> Vec<String> {
    let error = errors(source, &Options::default()).remove(0);
    error
        .lines()
        .skip(1)
        .take_while(|line| !line.starts_with("help"))
        .map(str::to_owned)
        .collect()
}

#[test]
fn two_places_share_a_line() {
    let expected = r"two groups are named `year`: group 1 and group 3
  (?<year>\d{4})-(?<month>\d\d)-(?<year>\d\d)
     ---- first here               ^^^^ again here
help: rename one, or allow duplicate names with `(?J)` or the `duplicate_names` option";
    assert_eq!(
        drawn(r"(?<year>\d{4})-(?<month>\d\d)-(?<year>\d\d)"),
        expected
    );
}

#[test]
fn labels_that_would_collide_take_a_line_each() {
    assert_eq!(
        picture(Source::Text("(?<p>)(?<p>)")),
        [
            "  (?<p>)(?<p>)",
            "     - first here",
            "           ^ again here"
        ]
    );
}

#[test]
fn a_pattern_of_several_lines_has_line_numbers() {
    assert_eq!(
        picture(Source::Text("(?x)(?<p>x)\n  y\n  (?<p>z)")),
        [
            "  line 1: (?x)(?<p>x)",
            "                 - first here",
            "  line 3:   (?<p>z)",
            "               ^ again here"
        ]
    );
}

#[test]
fn a_long_line_is_cut_to_a_window() {
    let pattern = format!(r"{}\j{}", "x".repeat(500), "y".repeat(500));
    let window = format!(r"  ...{}\j{}...", "x".repeat(20), "y".repeat(50));
    assert_eq!(
        picture(Source::Text(&pattern)),
        [window, format!("{:25}^^", "")]
    );
}

#[test]
fn marks_line_up_under_wide_characters_and_bytes() {
    assert_eq!(picture(Source::Text("名é)")), ["  名é)", "     ^"]);
    assert_eq!(picture(Source::Bytes(b"\xFF)")), [r"  \xff)", "      ^"]);
}

#[test]
fn independent_mistakes_come_together_with_the_names() {
    let rejected = read(
        Source::Text(r"\k<c>(?<a>\j)[z-a](?<b>x{2,1})(?<=y*)"),
        &Options::default(),
    )
    .unwrap_err();
    let places: Vec<_> = rejected
        .diagnostics
        .iter()
        .map(|error| error.primary.as_ref().unwrap().span.start)
        .collect();
    assert_eq!(places, [3, 10, 14, 24, 30]);
    assert_eq!(rejected.names, ["a", "b"]);
}

#[test]
fn another_flavors_syntax_gets_its_name_and_our_spelling() {
    rejects(
        Flavor::Pcre,
        &[
            (
                r"\u20AC",
                r"`\u` is python syntax; write a character's number as in `\x41` or `\x{20AC}`",
            ),
            (r"x\y", r"`\y` is jgsoft syntax; here write `\b`"),
            ("(?u)x", "here use the `unicode` option"),
            (
                "(?<=x*)y",
                "valid when `flavor` is dotnet, java, xregexp, jgsoft or javascript",
            ),
            (
                "(?<p>x)|(?<p>y)",
                "allowed when `flavor` is perl, dotnet, ruby, boost, jgsoft, javascript or go",
            ),
            ("(?<p>x)(?<-p>y)", "balancing group"),
        ],
    );
    rejects(
        Flavor::Python,
        &[
            (
                "(?<p>x)(?P=p)",
                "`(?<` is pcre syntax; here write `(?P<name>...)`",
            ),
            (r"(?P<p>x)\k<p>", "here write `(?P=name)`"),
            (r"x\z", r"here write `\Z`"),
        ],
    );
    rejects(
        Flavor::Java,
        &[
            (
                "(?P<p>x)",
                "`(?P<` is python syntax; here write `(?<name>...)`",
            ),
            ("(x)(?1)", "this flavor has no calls"),
        ],
    );
    rejects(
        Flavor::Ruby,
        &[
            ("(?<p>x)(?&p)", r"here write `\g<name>`"),
            ("(?s).", "here write `m`"),
        ],
    );
    rejects(
        Flavor::Dotnet,
        &[("x++", "write `(?>x+)`"), (r"\x{41}", r"`\u20AC`")],
    );
}

#[test]
fn only_near_names_are_suggested() {
    let names = ["month", "minute", "x"];
    assert_eq!(did_you_mean("mnoth", names), Some("month"));
    assert_eq!(did_you_mean("MINUTE", names), Some("minute"));
    assert_eq!(did_you_mean("y", names), None);
}

#[test]
fn any_text_gives_a_pattern_or_errors_that_can_be_drawn() {
    const PIECES: &str = r#"( ) ( ) (? (* (?( (?< (?P (?[ ]) [ ] [^ [: :] - && | * + ? { } {2} , \ \ \k \g \p \x \u \Q \E \N \c < > ' = ! : # ^ $ . & 0 1 9 a R x i é 😀 ß (?x) (?i) (?<a> (?1) *F *scs: DEFINE VERSION"#;
    let pieces: Vec<&str> = PIECES.split(' ').chain([" ", "\n"]).collect();
    let mut state = 0x2545_F491_4F6C_DD1D_u64;
    let mut below = |bound: usize| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    };
    for flavor in Flavor::ALL.into_iter().cycle().take(14_000) {
        let pattern: String = (0..=below(7))
            .map(|_| pieces[below(pieces.len())])
            .collect();
        let source = if below(5) == 0 {
            Source::Bytes(pattern.as_bytes())
        } else {
            Source::Text(&pattern)
        };
        for error in read(source, &options(flavor))
            .err()
            .into_iter()
            .flat_map(|rejected| rejected.diagnostics)
        {
            for label in error.primary.iter().chain(&error.secondary) {
                let place = label.span.start..label.span.end;
                let is_in_pattern = match source {
                    Source::Text(text) => text.get(place).is_some(),
                    Source::Bytes(bytes) => bytes.get(place).is_some(),
                };
                assert!(is_in_pattern, "{pattern:?} as {flavor:?}");
            }
            assert!(
                error.render(source).contains("\nhelp: "),
                "{pattern:?} as {flavor:?}"
            );
        }
    }
}
