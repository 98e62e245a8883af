//! What `flavor` changes about groups.

use regex_typed::regex;

#[test]
fn dotnet_numbers_named_groups_last() {
    assert_eq!(
        regex!("(?<n>a)(b)").captures("ab").unwrap().tuple(),
        ("a", "b")
    );
    assert_eq!(
        regex!("(?<n>a)(b)", flavor = dotnet)
            .captures("ab")
            .unwrap()
            .tuple(),
        ("b", "a")
    );
}

#[test]
fn explicit_numbers_leave_gaps() {
    let c = regex!("(?<3>a)(b)", flavor = dotnet)
        .captures("ab")
        .unwrap();
    assert_eq!(c.tuple(), ("b", None, "a"));
}

#[test]
fn a_balancing_group_can_leave_a_field_unset() {
    let regex = regex!(r"(?<open>\()\w*(?<inside-open>\))", flavor = dotnet);
    let c = regex.captures("(xy)").unwrap();
    assert_eq!((c.open, c.inside), (None, "xy"));
}

#[test]
fn ruby_drops_unnamed_groups_and_keeps_the_captures_of_calls() {
    assert_eq!(regex!("(a)(?<n>b)", flavor = ruby).captures_len(), 2);
    let c = regex!(r"(?<pair>(?<digit>\d)x){0}\g<pair>", flavor = ruby)
        .captures("1x")
        .unwrap();
    assert_eq!((c.pair, c.digit), ("1x", "1"));
}

#[test]
fn javascript_clears_captures_on_each_iteration() {
    let c = regex!("(?:(?<a>a)|b)+", flavor = xregexp)
        .captures("ab")
        .unwrap();
    assert_eq!(c.a, None);
}

#[test]
fn perl_unsets_a_skipped_group_of_fixed_length() {
    macro_rules! last {
        ($pattern:literal, $flavor:ident) => {
            regex!($pattern, flavor = $flavor)
                .captures("abb")
                .unwrap()
                .n
        };
    }
    assert_eq!(last!("(?:(?<n>a)?b)+", perl), None);
    assert_eq!(last!("(?:(?<n>a|é)*?b)+", perl), None);
    assert_eq!(last!("(?:(?<n>a+)?b)+", perl), Some("a"));
    assert_eq!(last!("(?:(?<n>(a))?b)+", perl), Some("a"));
    assert_eq!(last!("(?:(?<n>a)?b)+", pcre), Some("a"));
}

#[test]
fn a_shared_name_gives_what_the_engine_looks_up() {
    assert_eq!(
        regex!("(?<n>a)(?<n>b)", flavor = perl)
            .captures("ab")
            .unwrap()
            .n,
        "a"
    );
    assert_eq!(
        regex!("(?J)(?<n>a)(?<n>b)", flavor = php)
            .captures("ab")
            .unwrap()
            .n,
        "b"
    );
    assert_eq!(
        regex!("(?J)(?<n>a)|(?<n>b)", flavor = r)
            .captures("b")
            .unwrap()
            .n,
        None
    );
}

#[test]
fn several_names_on_one_number_are_several_fields() {
    let c = regex!("(?|(?<a>x)|(?<b>y))", flavor = perl)
        .captures("y")
        .unwrap();
    assert_eq!((c.a, c.b), ("y", "y"));
}

#[test]
fn rust_has_the_defaults_of_the_regex_crate() {
    let regex = regex!(r"(?<word>\w+)$", flavor = rust);
    assert_eq!(regex.captures("naïve").unwrap().word, "naïve");
    assert!(!regex.is_match("a\n"));
    assert!(regex.is_linear());
}

#[test]
fn a_word_in_java_can_start_after_the_mark_of_a_symbol() {
    let text = "✔\u{FE0F}done e\u{301}done _\u{301}done done\u{301} done";
    let done = regex!(r"\bdone\b", flavor = java);
    assert_eq!(spans!(done, text), [(6, 10), (22, 26), (34, 38)]);
}
