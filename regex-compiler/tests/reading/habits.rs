//! Warnings for the syntax of other tools.

use regex_typed_compiler::Flavor::{self, Boost, Dotnet, Java, Pcre, Python, Ruby, Rust};
use regex_typed_compiler::Source;

use crate::harness::{options, valid};

fn helps(flavor: Flavor, pattern: &str) -> Vec<String> {
    let warnings = valid(Source::Text(pattern), &options(flavor)).warnings;
    warnings.into_iter().filter_map(|w| w.help).collect()
}

#[test]
fn a_habit_gets_one_warning_with_the_spelling_to_use() {
    for (flavor, pattern, spelling) in [
        (Pcre, r"\<word\>", r"`\b`"),
        (Pcre, r"\<(?:if|else)\> \<\w+\>", r"`\b`"),
        (Pcre, r"\<[A-Z]", r"`\b`"),
        (Pcre, r"(\w+) \1\>", r"`\b`"),
        (Pcre, r"(?x) \< word \>", r"`\b`"),
        (Dotnet, r"\<word\>", r"`\b`"),
        (Pcre, r"\b{start}a\b{end}", "flavor = rust"),
        (Python, r"a\b{end-half}", "flavor = rust"),
        (Pcre, "[a-z&&[^aeiou]]", "(?[ "),
        (Python, r"[\w&&\D]", "(?="),
    ] {
        let helps = helps(flavor, pattern);
        assert!(
            matches!(&helps[..], [only] if only.contains(spelling)),
            "{pattern}: {helps:?}"
        );
    }
}

#[test]
fn ordinary_patterns_get_none() {
    for (flavor, pattern) in [
        (Pcre, r"<word>"),
        (Pcre, r"\<[^>]+\>"),
        (Pcre, r"\<.*?\>"),
        (Pcre, r"\<b\>.*\</b\>"),
        (Pcre, r"\<br\s*/\>"),
        (Pcre, r"a-\>b|a\<=b"),
        (Pcre, r"[\<\>]|\Q\<a\>\E|\\<a"),
        (Pcre, r"\b\{start}|[\b{end}]|\b{begin}"),
        (Pcre, r"a&&b|[&|]|[\&&]|[\Q&&\E]|(?[ [a-z] & [b] ])"),
        (Boost, r"\<word\>"),
        (Rust, r"\<word\>\b{end}[a&&b]"),
        (Java, "[a-z&&[^b]]"),
        (Ruby, "[a-z&&[^b]]"),
    ] {
        assert_eq!(helps(flavor, pattern), [""; 0], "{pattern}");
    }
}
