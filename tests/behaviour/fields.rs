//! The captures struct: its fields, their types, and its methods.

use regex_typed::regex;

/// The field `n` must have the type of the expected value.
macro_rules! n {
    ($pattern:literal, $text:literal) => {
        regex!($pattern).captures($text).unwrap().n
    };
}

#[test]
fn a_field_is_plain_when_every_path_sets_it() {
    assert_eq!(n!(r"(?|a(?<n>\d)|b(?<n>\d))", "b2"), "2");
    assert_eq!(n!(r"(?J)a(?<n>\d)|b(?<n>\d)", "b2"), "2");
    assert_eq!(n!(r"(?:(?<n>\d),)+", "1,2,"), "2");
    assert_eq!(n!(r"(?<n>x*)", ""), "");
    assert_eq!(n!(r"(?=(?<n>\w+))\w", "word"), "word");
    assert_eq!(n!(r"(?<=(?<n>a))b", "ab"), "a");
    assert_eq!(n!(r"(?J)(a)?(?(1)(?<n>b)|(?<n>c))", "c"), "c");
    assert_eq!(n!(r"(?<n>a(*ACCEPT)b)c", "a"), "a");
    assert_eq!(n!(r"(?=a(*ACCEPT)b)(?<n>a)", "a"), "a");
    assert_eq!(n!(r#"".*?"(*SKIP)(*FAIL)|(?<n>\w)"#, r#""a" b"#), "b");
}

#[test]
fn a_field_is_optional_when_some_path_leaves_it_unset() {
    assert_eq!(n!(r"(?<n>a)|b", "b"), None);
    assert_eq!(n!(r"(?<n>a)?", "a"), Some("a"));
    assert_eq!(n!(r"(?:(?<n>a),)*", ""), None);
    assert_eq!(n!(r"(?<n>a){0}b", "b"), None);
    assert_eq!(n!(r"(?!(?<n>a))b", "b"), None);
    assert_eq!(n!(r"(a)?(?(1)(?<n>b))", "b"), None);
    assert_eq!(n!(r"(?(?=(?<n>a))a|b)", "b"), None);
    assert_eq!(n!(r"(?(DEFINE)(?<n>a))(?&n)", "a"), None);
    assert_eq!(n!(r"a(?:b(*ACCEPT))?(?<n>c)", "ab"), None);
    assert_eq!(n!(r"(?=a(*ACCEPT)(?<n>b))", "ab"), None);
    assert_eq!(n!(r"(?|(?<n>a)|b)", "b"), None);
}

#[test]
fn keywords_and_reserved_names_have_fields() {
    let regex = regex!("(?<type>.)(?<gen>.)(?<self>.)(?<Self>.)(?<super>.)(?<crate>.)(?<_>.)");
    let c = regex.captures("abcdefg").unwrap();
    let fields = [
        c.r#type, c.r#gen, c.self_, c.Self_, c.super_, c.crate_, c.__,
    ];
    assert_eq!(fields.concat(), "abcdefg");
    assert_eq!(&c["self"], "c");
}

#[test]
fn a_name_may_equal_a_method_or_something_internal() {
    let regex = regex!("(?<len>.)(?<spans>.)(?<__groups>.)(?<__groups_>.)(?<slots>.)(?<None>.)");
    let c = regex.captures("abcdef").unwrap();
    assert_eq!(
        [c.len, c.spans, c.__groups, c.__groups_, c.slots, c.None].concat(),
        "abcdef"
    );
    assert_eq!((c.len(), c.spans().spans), (7, 1..2));
}

#[test]
fn a_name_may_be_in_any_script() {
    assert_eq!(regex!(r"(?<größe>\d+)").captures("42").unwrap().größe, "42");
    // `²` is no part of an identifier.
    let c = regex!(r"(?<m²>\d+)", flavor = ruby).captures("42").unwrap();
    assert_eq!(&c["m²"], "42");
}

#[test]
fn spans_and_tuple_are_typed_as_the_fields_are() {
    let c = regex!(r"(?<key>\w+)(=)?(?<value>\d+)?;")
        .captures(" ab;")
        .unwrap();
    assert_eq!((c.spans().key, c.spans().value), (1..3, None));
    assert_eq!(c.tuple(), ("ab", None, None));
    assert_eq!(regex!("(a)").captures("a").unwrap().tuple(), ("a",));
}

#[test]
fn groups_are_reached_by_number_and_name() {
    let c = regex!(r"(?<word>\w+)(!)?").captures("- hi").unwrap();
    assert_eq!((&c[0], &c[1], &c["word"], c.len()), ("hi", "hi", "hi", 3));
    assert_eq!(
        (c.get(2), c.get(3), c.get(usize::MAX), c.name("other")),
        (None, None, None, None)
    );
    assert_eq!(c.name("word"), Some(c.get_match()));
    assert_eq!(c.iter().len(), 3);
}

#[test]
#[should_panic(expected = "no group at index '1'")]
fn indexing_an_unset_group_panics() {
    let _ = &regex!("(a)?").captures("").unwrap()[1];
}

#[test]
fn fields_outlive_the_captures() {
    fn key(text: &str) -> (&str, &str) {
        let c = regex!(r"(?<key>\w+)=").captures(text).unwrap();
        (c.key, c.get_match().as_str())
    }
    assert_eq!(key("a=b"), ("a", "a="));
}

#[test]
fn debug_shows_only_the_fields() {
    regex! { const PAIR: Regex<Pair> = r"(?<key>\w)(=)(?<type>\d)?"; }
    let c = PAIR.captures("a=").unwrap();
    assert_eq!(format!("{c:?}"), r#"Pair { key: "a", type: None }"#);
    assert_eq!(
        format!("{:?}", c.spans()),
        "Spans { key: 0..1, type: None }"
    );
}

#[test]
fn captures_are_equal_when_their_texts_are() {
    let regex = regex!(r"(\d)(?<unit>\w)");
    let c = regex.captures("1m");
    assert_eq!(c, c.clone());
    assert_eq!(c, regex.captures("about 1m"));
    assert_ne!(c, regex.captures("2m"));
}

#[test]
fn the_last_mark_is_readable() {
    let regex = regex!("(*MARK:start)(?:a(*MARK:a)x|a)|b");
    let marks = ["ax", "a", "b"].map(|text| regex.captures(text).unwrap().mark());
    assert_eq!(marks, [Some("a"), Some("start"), None]);
}
