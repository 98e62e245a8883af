//! Numbering, names, branch reset, references, calls and conditions, as PCRE2 has them.

use regex_typed::regex;

#[test]
fn groups_are_numbered_by_their_opening_parenthesis() {
    let regex = regex!("((?<a>x)(?:y)(?'b'z(?P<c>w)))");
    assert_eq!(
        regex.captures("xyzw").unwrap().tuple(),
        ("xyzw", "x", "zw", "w")
    );
    assert!(
        regex
            .capture_names()
            .eq([None, None, Some("a"), Some("b"), Some("c")])
    );
}

#[test]
fn an_option_carries_into_later_branches() {
    assert_eq!(
        all!(regex!("(?:x(?i)y|z)w"), "Zw ZW XYw xYw"),
        ["Zw", "xYw"]
    );
}

#[test]
fn a_branch_reset_shares_numbers() {
    let regex = regex!("(?|(a)(b)|(?|(c)|(d)))(e)");
    assert_eq!(
        regex.captures("abe").unwrap().tuple(),
        ("a", Some("b"), "e")
    );
    assert_eq!(regex.captures("de").unwrap().tuple(), ("d", None, "e"));
    assert_eq!(regex!("(?|(?<n>a)|(?<n>b))").group_numbers("n"), [1]);
}

#[test]
fn a_duplicate_name_means_the_first_group_that_is_set() {
    let regex = regex!(r"(?<n>a)?(?<n>b)\k<n>", duplicate_names);
    assert_eq!(regex.group_numbers("n"), [1, 2]);
    assert_eq!(regex.full_match("aba").unwrap().n, "a");
    assert_eq!(regex.full_match("bb").unwrap().n, "b");
    assert!(regex.full_match("abb").is_none());
}

#[test]
fn a_call_takes_the_first_of_a_name_and_a_condition_any() {
    assert_eq!(
        all!(regex!("(?J)(?:(?<n>a)|(?<n>b))(?&n)"), "bb ba"),
        ["ba"]
    );
    assert_eq!(
        all!(regex!("(?J)(?:(?<n>a)|(?<n>b)|c)(?(<n>)1|2)"), "b1 b2 c2"),
        ["b1", "c2"]
    );
}

#[test]
fn backreferences_have_many_spellings() {
    let regex = regex!(r"(?<n>\w)\1\g1\g{-1}\k<n>\k'n'\k{n}\g{n}(?P=n)");
    assert_eq!(all!(regex, "aaaaaaaab xxxxxxxxx"), ["xxxxxxxxx"]);
    assert!(!regex!(r"(a)?\1b").is_match("b"));
    assert!(regex!(r"(σ)\1", case_insensitive).is_match("σΣ"));
}

#[test]
fn calls_restore_the_captures() {
    let c = regex!(r"(?<d>\d)(?1)(?&d)(?P>d)\g<d>")
        .captures("12345")
        .unwrap();
    assert_eq!((&c[0], c.d), ("12345", "1"));
}

#[test]
fn a_pattern_can_recurse() {
    assert_eq!(
        all!(regex!(r"\((?:[^()]|(?R))*\)"), "((a)(b)) ((c)"),
        ["((a)(b))", "(c)"]
    );
    assert_eq!(
        all!(regex!(r"<(?(R)\d|\w)(?R)?>"), "<a<1>> <a<b>>"),
        ["<a<1>>", "<b>"]
    );
}

#[test]
fn conditions_test_groups_and_assertions() {
    assert_eq!(all!(regex!(r"(\[)?\d(?(1)\])"), "[1] [2"), ["[1]", "2"]);
    assert_eq!(
        all!(regex!(r"(?(?=\d)\d+|[a-z])"), "12ab"),
        ["12", "a", "b"]
    );
}

#[test]
fn a_repeated_group_keeps_its_last_capture() {
    assert_eq!(
        groups!(regex!("(?:(a)|(b))+"), "ab"),
        [Some("ab"), Some("a"), Some("b")]
    );
    assert_eq!(groups!(regex!("(a*)+"), "aa"), [Some("aa"), Some("")]);
}
