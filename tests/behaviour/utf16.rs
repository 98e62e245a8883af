//! The flavors in which a character above U+FFFF is two units.

use regex_typed::regex;

macro_rules! in_both_flavors {
    ($($pattern:literal on $text:literal => $groups:expr;)*) => {$(
        let expected: &[&str] = &$groups;
        let expected: Vec<_> = expected.iter().copied().map(Some).collect();
        let (dotnet, xregexp) = (regex!($pattern, flavor = dotnet), regex!($pattern, flavor = xregexp));
        assert_eq!(groups!(dotnet, $text), expected, "{}", $pattern);
        assert_eq!(groups!(xregexp, $text), expected, "{}", $pattern);
        assert_eq!(dotnet.find($text).map(|m| m.as_str()), expected.first().copied().flatten());
    )*};
}

#[test]
fn a_count_of_any_size_counts_units() {
    in_both_flavors! {
        "^.{8,}$" on "pass😀😀" => ["pass😀😀"];
        "^.{8,}$" on "pas😀😀" => [];
        "^[^<]{1,9}$" on "😀😀😀😀😀" => [];
        "^(?:.,?){4}$" on "😀😀" => ["😀😀"];
        "^(.{4})(.*?)$" on "😀é中 x" => ["😀é中 x", "😀é中", " x"];
    }
    let long = regex!("^.{60000}$", flavor = dotnet);
    assert!(long.is_match(&"😀".repeat(30_000)) && !long.is_match(&"😀".repeat(60_000)));
}

#[test]
fn no_candidate_is_lost_when_the_automaton_meets_a_pair() {
    let text = format!("😀{}", "aé中".repeat(40));
    assert_eq!(
        all!(regex!(r"[^-](\p{L}+){2}", flavor = dotnet), &text),
        [&text]
    );
}

#[test]
fn a_backreference_compares_halves() {
    in_both_flavors! {
        r"(.)\1" on "😀😀" => [];
        r"(..)\1" on "😀😀" => ["😀😀", "😀"];
        r"^(.).\1" on "😀😁" => ["😀😁", "😀"];
        r"^(.).\1" on "😀🌟" => [];
        r"^.(.).\1" on "😀🈀" => ["😀🈀", ""];
        "(?<=#.)1" on "#😀1" => [];
    }
}

#[test]
fn a_character_that_an_edge_splits_goes_with_its_first_half_or_with_the_match() {
    in_both_flavors! {
        "^(.{2})(.*)" on "a😀b" => ["a😀b", "a😀", "b"];
        "(.{3})x" on "😀😀x" => ["😀😀x", "😀😀"];
        "^(.)(.)$" on "😀" => ["😀", "😀", ""];
        r"(.*?)([^\x00-\uD7FF]),$" on "é😀," => ["é😀,", "é😀", ""];
        r"\B" on "a😀a" => [""];
    }
    let each = regex!(".", flavor = dotnet);
    assert_eq!(each.replace_all("a😀😀", "*"), "***");
    let units = regex!("^(?<unit>.)+", flavor = dotnet, repeated(unit));
    assert_eq!(units.captures("😀a").unwrap().unit, ["😀", "", "a"]);
}
