//! `flavor = go`, through generated code. The values are Go's.

use regex_typed::regex;

#[test]
fn a_name_has_the_first_of_its_groups_that_is_set() {
    let regex = regex!(r"(?P<n>a)?(?<n>b)", flavor = go);
    let names: Vec<&str> = regex.captures_iter("ab b").map(|c| c.n).collect();
    assert_eq!(names, ["a", "b"]);
}

#[test]
fn loops_are_an_automatons_and_always_linear() {
    assert_eq!(
        groups!(regex!("(a*)*", flavor = go, linear), "aa"),
        [Some("aa"); 2]
    );
    assert_eq!(
        groups!(regex!("(a*)+", flavor = go, linear), "b"),
        [Some(""); 2]
    );
    assert_eq!(
        groups!(regex!("(|a)*", flavor = go, linear), "aa"),
        [Some(""); 2]
    );
    assert_eq!(
        groups!(regex!("(a*?)*b", flavor = go, linear), "aab"),
        [Some("aab"), Some("aa")]
    );
    let regex = regex!("^(?:(a*?)*)+b", flavor = go, linear);
    assert!(!regex.is_match(&"a".repeat(20_000)));
}

#[test]
fn a_group_that_is_counted_zero_times_is_unset() {
    let c = regex!("(?<never>a){0}b", flavor = go)
        .captures("ab")
        .unwrap();
    assert_eq!((c.never, c.len()), (None, 2));
}

#[test]
fn classes_are_ascii_and_follow_the_case() {
    assert_eq!(all!(regex!(r"\b\w+\s", flavor = go), "éa b\x0B"), ["a "]);
    assert_eq!(
        all!(regex!(r"(?i)\w+", flavor = go), "\u{212A}ſé"),
        ["\u{212A}ſ"]
    );
    assert_eq!(
        all!(regex!(r"\w+", flavor = go, unicode), "é b"),
        ["é", "b"]
    );
}

#[test]
fn a_byte_string_is_read_as_utf8() {
    let regex = regex!(br"(?i)\xE9.", flavor = go);
    assert_eq!(spans!(regex, b"\xE9a\xC3\x89\xE2\x82\xAC"), [(2, 7)]);
}
