//! The searches of a regex.

use regex_typed::regex;

#[test]
fn a_search_from_an_offset_sees_what_is_before_it() {
    let regex = regex!(r"(?<=a)(?<letter>b)|^c");
    assert!(regex.is_match_at("ab", 1));
    assert!(!regex.is_match_at("xc", 1));
    assert_eq!(regex.find_at("abab", 2).unwrap().range(), 3..4);
    assert_eq!(
        regex.captures_at("abab", 2).unwrap().spans().letter,
        Some(3..4)
    );
    assert_eq!(regex!("$").find_at("ab", 2).unwrap().range(), 2..2);
}

#[test]
#[should_panic(expected = "out of bounds")]
fn an_offset_past_the_end_panics() {
    regex!("a").find_at("a", 2);
}

#[test]
fn a_search_from_inside_a_character_starts_at_the_next() {
    assert_eq!(regex!("a").find_at("éa", 1).unwrap().range(), 2..3);
    for offset in 1..4 {
        assert_eq!(regex!(".").find_at("😀é", offset).unwrap().as_str(), "é");
        assert_eq!(
            regex!(r"\G(?<c>.)").captures_at("😀é", offset).unwrap().c,
            "é"
        );
        assert_eq!(
            regex!("").erase().find_at("😀", offset).unwrap().range(),
            4..4
        );
        assert!(!regex!(".").is_match_at("😀", offset));
        assert!(regex!(".?").match_at("😀é", offset).is_none());
    }
    let bytes = "éa".as_bytes();
    assert_eq!(regex!(b".").find_at(bytes, 1).unwrap().range(), 1..2);
}

#[test]
fn full_match_backtracks_to_reach_the_end() {
    assert_eq!(regex!("(?<n>a|ab)c??").full_match("abc").unwrap().n, "ab");
    assert!(regex!("a$").full_match("a\n").is_none());
    assert!(regex!("b").full_match("ab").is_none());
}

#[test]
fn match_at_does_not_search() {
    let regex = regex!(r"\b(?<word>[a-z]+)");
    let words = [0, 1, 2, 3].map(|at| regex.match_at("ab cd", at).map(|c| c.word));
    assert_eq!(words, [Some("ab"), None, None, Some("cd")]);
}

#[test]
fn split_keeps_empty_pieces() {
    assert!(regex!(",").split(",a,,b,").eq(["", "a", "", "b", ""]));
    assert!(regex!(",").split("").eq([""]));
    assert!(regex!("").split("é!").eq(["", "é", "!", ""]));
}

#[test]
fn splitn_ends_with_the_rest() {
    let pieces = |limit| regex!(",").splitn("a,b,c", limit).collect::<Vec<_>>();
    assert!(pieces(0).is_empty());
    assert_eq!(pieces(1), ["a,b,c"]);
    assert_eq!(pieces(2), ["a", "b,c"]);
    assert_eq!(pieces(4), ["a", "b", "c"]);
}

#[test]
fn a_regex_shows_its_pattern() {
    let regex = regex!("a+");
    assert_eq!(format!("{regex} {regex:?}"), r#"a+ Regex("a+")"#);
}

#[test]
fn a_string_coerces() {
    let text = String::from("x1");
    assert_eq!(<&str>::from(regex!(r"\d").find(&text).unwrap()), "1");
}
