//! `flavor = javascript`, through generated code. The values are Node's.

use regex_typed::{pattern, regex};

#[test]
fn one_name_in_several_alternatives_is_one_field() {
    let date = regex!(
        r"(?<year>\d{4})-\d\d|\d\d/(?<year>\d{4})",
        flavor = javascript
    );
    let years: Vec<&str> = date
        .captures_iter("2024-05 06/1999")
        .map(|c| c.year)
        .collect();
    assert_eq!(years, ["2024", "1999"]);
    assert_eq!(date.replace("06/1999", "$<year>"), "1999");
}

#[test]
fn each_iteration_resets_its_groups() {
    let c = regex!("(?:(?<a>a)|(?<b>b))+", flavor = javascript)
        .captures("ab")
        .unwrap();
    assert_eq!((c.a, c.b), (None, Some("b")));
    // The group is set by every iteration, but is read first.
    assert_eq!(
        all!(regex!(r"(?:\1(\w)-)+", flavor = javascript), "a-b-"),
        ["a-b-"]
    );
    assert_eq!(
        groups!(regex!(r"(?:(\w)\1)+", flavor = javascript), "aabbc"),
        [Some("aabb"), Some("b")]
    );
}

#[test]
fn an_empty_iteration_fails() {
    assert_eq!(
        groups!(regex!("(a*)*", flavor = javascript), "b"),
        [Some(""), None]
    );
    assert_eq!(
        all!(regex!("x(?:|a)*", flavor = javascript), "xaa"),
        ["xaa"]
    );
    assert_eq!(
        all!(regex!("x(?:a*b*)*", flavor = javascript), "xbab x"),
        ["xbab", "x"]
    );
}

#[test]
fn a_lookbehind_matches_from_right_to_left() {
    let split = regex!(r"(?<=(\d+)(\d+))$", flavor = javascript);
    assert_eq!(groups!(split, "1053"), [Some(""), Some("1"), Some("053")]);
    assert_eq!(
        groups!(regex!(r"(?<=(\d){2})x", flavor = javascript), "12x"),
        [Some("x"), Some("1")]
    );
    assert_eq!(
        groups!(regex!(r"(?<=(\d)(\d))x", flavor = javascript), "12x"),
        [Some("x"), Some("1"), Some("2")]
    );
}

#[test]
fn four_characters_end_a_line() {
    let text = "один … два три четыре\rШ\u{2028}пять\u{2029}\u{85}x\n";
    let lines = ["один … два три четыре", "Ш", "пять", "\u{85}x"];
    assert_eq!(
        all!(regex!("^.+$", flavor = javascript, multi_line), text),
        lines
    );
    assert_eq!(
        all!(regex!(r"(?m:^)[пШx]", flavor = javascript), text),
        ["Ш", "п"]
    );
    assert_eq!(
        all!(regex!("о.*?р|Ш.*?ь", flavor = javascript), text),
        ["один … два тр"]
    );
    assert!(!regex!("x$", flavor = javascript).is_match(text));
}

#[test]
fn lengths_are_in_utf16_unless_unicode_is_given() {
    assert!(regex!("^.{2}$", flavor = javascript).is_match("😀"));
    assert!(regex!("^.$", flavor = javascript, unicode).is_match("😀"));
    assert!(regex!("^.$", flavor = javascript, unicode_sets).is_match("😀"));
    assert_eq!(
        all!(regex!("😀+", flavor = javascript), "😀😀"),
        ["😀", "😀"]
    );
    assert_eq!(
        all!(regex!("😀+", flavor = javascript, unicode), "😀😀"),
        ["😀😀"]
    );
}

#[test]
fn surrogates_match_the_halves_of_a_character() {
    let pair = regex!(r"[\uD800-\uDBFF][\uDC00-\uDFFF]", flavor = javascript);
    assert_eq!(all!(pair, "a😀€𐐀"), ["😀", "𐐀"]);
    let some = regex!(r"\uD83D(?:\uDE00|[\uDE0E\uDE0F])", flavor = javascript);
    assert_eq!(all!(some, "😁😀🈀😎"), ["😀", "😎"]);
    assert_eq!(
        all!(regex!(r"\uDE00", flavor = javascript), "😁😀🈀"),
        ["😀", "🈀"]
    );
    assert!(regex!("^[😀😎]{2}$", flavor = javascript).is_match("😎"));
    assert!(!regex!(r"[\uD800-\uDFFF]|\uDE00", flavor = javascript, unicode).is_match("😀"));
}

#[test]
fn a_lone_surrogate_of_a_unicode_piece_matches_nothing_beside_code_units() {
    pattern! { LOW = r"[a\uDC00-\uDFFF]", flavor = javascript, unicode; }
    let regex = regex!("^.(?&LOW)", flavor = javascript, use(LOW));
    assert!(regex.is_match("ba") && !regex.is_match("😀"));
}

#[test]
fn a_piece_that_spells_pairs_matches_whole_characters_in_bytes() {
    pattern! { PAIR = r"[\uD800-\uDBFF][\uDC00-\uDFFF]", flavor = javascript; }
    assert_eq!(
        spans!(regex!(br"(?&PAIR)", use(PAIR)), "€😀".as_bytes()),
        [(3, 7)]
    );
}

#[test]
fn spaces_are_unicode_and_only_they_end_a_run() {
    let text = "один\u{A0}два«…»три\u{2003}かな\u{3000}😀x\u{FEFF}ﬁ\u{85}";
    let words = ["один", "два«…»три", "かな", "😀x", "ﬁ\u{85}"];
    assert_eq!(all!(regex!(r"\S+", flavor = javascript), text), words);
}

#[test]
fn unicode_sets_combine_classes_and_strings() {
    let consonants = regex!(
        r"[[\p{L}&&\p{ASCII}]--[aeiou]]+",
        flavor = javascript,
        unicode_sets
    );
    assert_eq!(all!(consonants, "strong é"), ["str", "ng"]);
    let breaks = regex!(
        r"[\n\r\q{\r\n|<br>}]",
        flavor = javascript,
        unicode_sets,
        case_insensitive
    );
    assert_eq!(all!(breaks, "a\r\nb<BR>\r"), ["\r\n", "<BR>", "\r"]);
}

#[test]
fn ignoring_case_depends_on_the_flags() {
    assert!(!regex!(r"(?i:k|\w)", flavor = javascript).is_match("\u{212A}"));
    assert!(regex!(r"(?i:\b\w)", flavor = javascript, unicode).is_match("\u{212A}"));
    assert!(regex!(r"(?i:\P{Lu})", flavor = javascript, unicode).is_match("A"));
    assert!(!regex!(r"(?i:\P{Lu})", flavor = javascript, unicode_sets).is_match("A"));
    assert!(!regex!(r"\w|\d", flavor = javascript, unicode).is_match("é٣"));
}
