//! Patterns at and past each limit. Tests run unoptimised on small stacks, as the macro may.

use regex_typed_compiler::Flavor::{Dotnet, Java, Pcre, Perl, Ruby, Rust};
use regex_typed_compiler::{Flavor, Source};

use crate::harness::{errors, options, rejects, valid};

fn nest(opener: &str, closer: &str, depth: usize) -> String {
    format!("{}x{}", opener.repeat(depth), closer.repeat(depth))
}

fn groups_in(flavor: Flavor, pattern: &str) -> usize {
    valid(Source::Text(pattern), &options(flavor))
        .groups
        .groups
        .len()
        - 1
}

#[test]
fn nesting() {
    assert_eq!(groups_in(Pcre, &nest("(y|", "z)*+", 250)), 250);
    assert_eq!(groups_in(Pcre, &nest("(?<=(y|", "z){1})", 125)), 125);
    assert_eq!(groups_in(Dotnet, &nest("(.|", ".)+", 250)), 250);
    assert_eq!(groups_in(Rust, &nest("(", ")", 250)), 250);
    for (flavor, pattern) in [
        (Pcre, nest("(", ")", 251)),
        (Pcre, "(?(?=".repeat(100_000)),
        (Pcre, format!("(?[{}", "(".repeat(100_000))),
        (Dotnet, "(?(".repeat(100_000)),
        (Java, "[".repeat(100_000)),
        (Ruby, "(?i)".repeat(100_000)),
        (Ruby, format!("x{}", "{2}".repeat(100_000))),
        (Ruby, nest("(", "){2}{2}{2}", 200)),
        (Rust, nest("(", ")", 251)),
    ] {
        rejects(flavor, &[(&pattern, "nested more than 250 deep")]);
    }
}

#[test]
fn groups_and_counts() {
    let named: String = (0..65_535).map(|index| format!("(?<g{index}>)")).collect();
    assert_eq!(groups_in(Pcre, &named), 65_535);
    assert_eq!(groups_in(Pcre, "((x{65535}){65535}){65535}"), 2);
    rejects(
        Pcre,
        &[
            (&"()".repeat(65_536), "more than 65,535 groups"),
            ("x{65536}", "the limit is 65535"),
            ("x{99999999999}", "too large"),
        ],
    );
    rejects(Dotnet, &[("(?<65536>x)", "more than 65,535 groups")]);
}

#[test]
fn length() {
    assert_eq!(groups_in(Pcre, &"x".repeat(1 << 20)), 0);
    rejects(Pcre, &[(&"x".repeat((1 << 20) + 1), "too long")]);
}

#[test]
fn short_spellings_of_large_things() {
    assert_eq!(groups_in(Pcre, &r"\pL".repeat(50_000)), 0);
    rejects(Pcre, &[(&r"[\pL_]".repeat(50_000), "too large")]);
    rejects(
        Perl,
        &[(
            &("(?<p>)".repeat(20_000) + &r"\k<p>".repeat(20_000)),
            "too large",
        )],
    );
    rejects(Rust, &[("(((x*?)*){1000}){1000}", "too large")]);
}

#[test]
fn long_chains_of_calls() {
    let chain = |link: fn(usize) -> String| -> String { (1..20_000).map(link).collect() };
    let calls = chain(|group| format!("((?{}))", group + 1));
    assert_eq!(groups_in(Pcre, &format!("{calls}(x)")), 20_000);
    rejects(
        Pcre,
        &[
            (&format!("{calls}((?1))"), "recurses for ever"),
            (&format!("(?<=(?1)){calls}(x)"), "too many calls"),
        ],
    );

    let doubling: String = (2..60)
        .map(|next| format!("((?{next})(?{next}))"))
        .collect();
    rejects(Pcre, &[(&format!("(?<=(?1)){doubling}(x)"), "too long")]);
}

#[test]
fn errors_stop_at_a_hundred() {
    assert_eq!(
        errors(Source::Text(&r"\j)".repeat(100_000)), &options(Pcre)).len(),
        100
    );
}

#[test]
fn fields() {
    let options = regex_typed_compiler::Options::default();
    let mistake = |names: usize| {
        let pattern: String = (0..names).map(|name| format!("(?<n{name}>a)")).collect();
        let source = regex_typed_compiler::Source::Text(&pattern);
        let checked = regex_typed_compiler::Checked::read(source, &options).unwrap();
        checked.too_many_fields().map(|mistake| mistake.message)
    };
    assert_eq!(mistake(10_000), None);
    assert!(mistake(10_001).unwrap().contains("more than 10,000 names"));
}
