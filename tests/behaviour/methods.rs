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

#[test]
fn split_inclusive_is_that_of_str() {
    for text in ["", ",", "a", "a,", ",a", "a,,é,b"] {
        assert!(
            regex!(",")
                .split_inclusive(text)
                .eq(text.split_inclusive(',')),
            "{text}"
        );
        assert!(
            regex!("")
                .split_inclusive(text)
                .eq(text.split_inclusive("")),
            "{text}"
        );
    }
    assert!(
        regex!(b"\r?\n")
            .split_inclusive(b"a\r\nb")
            .eq([&b"a\r\n"[..], b"b"])
    );
}

#[test]
fn extract_gives_the_groups_that_are_set() {
    let (whole, [year, month]) = regex!(r"(\d{4})-(\d\d)")
        .captures("in 2026-12")
        .unwrap()
        .extract();
    assert_eq!((whole, year, month), ("2026-12", "2026", "12"));
    assert_eq!(
        regex!("(a)(x)|(b)(y)").captures("by").unwrap().extract(),
        ("by", ["b", "y"])
    );
    assert_eq!(
        regex!("a").erase().captures("a").unwrap().extract(),
        ("a", [])
    );
}

#[test]
#[should_panic = "`extract` is asked for 1 groups, and a match of this pattern has 2"]
fn extract_panics_for_the_wrong_number() {
    let _ = regex!("(a)(b)").captures("ab").unwrap().extract::<1>();
}

#[test]
#[should_panic = "sets the same number of groups in every match"]
fn extract_panics_even_on_a_match_that_fits_if_another_would_not() {
    let _ = regex!("(a)(b)?").captures("ab").unwrap().extract::<2>();
}

#[test]
fn captures_with_no_names_show_their_groups() {
    regex! { const SIZE: Regex<Size> = r"(\d+)(px)?"; }
    let c = SIZE.captures("12").unwrap();
    assert_eq!(format!("{c:?}"), r#"Size[Some("12"), Some("12"), None]"#);
    let spans: <Size<'_> as regex_typed::Pattern>::Spans = c.spans();
    assert_eq!(format!("{spans:?}"), "Spans");
}

#[test]
fn a_limited_regex_has_every_method() {
    let digits = regex!(r"(?<n>\d+)").with_limit(1_000);
    assert_eq!(digits.is_match_at("1é", 2), Ok(false));
    assert_eq!(digits.find_at("1é2", 2).unwrap().unwrap().start(), 3);
    assert_eq!(digits.captures_at("1 2", 1).unwrap().unwrap().n, "2");
    assert_eq!(digits.match_at("é2", 2).unwrap().unwrap().n, "2");
    assert_eq!(
        [0, 1].map(|at| digits.match_at("é2", at)),
        [Ok(None), Ok(None)]
    );
    assert!(digits.split_inclusive("a1b").eq([Ok("a1"), Ok("b")]));
    assert_eq!(digits.replace("1 2", "<$n>").unwrap(), "<1> 2");
    assert_eq!(digits.replacen("1 2 3", 2, "x").unwrap(), "x x 3");
    assert_eq!(
        digits.replace_with("1 2", |c| c.n.repeat(2)).unwrap(),
        "11 2"
    );
    assert_eq!(
        digits.replace_all_with("1 2", |c| c.n.repeat(2)).unwrap(),
        "11 22"
    );
    let byte = |n: &str| {
        n.parse::<u8>()
            .map(|n| format!("{n:x}"))
            .map_err(|_| n.len())
    };
    assert_eq!(
        digits.try_replace_with("10 256", |c| byte(c.n)),
        Ok(Ok("a 256".into()))
    );
    assert_eq!(
        digits.try_replace_all_with("10 256", |c| byte(c.n)),
        Ok(Err(3))
    );

    let (hard, text) = (
        regex!(r"(a*)*\1b$").with_limit(10_000),
        "a".repeat(500) + "cb!",
    );
    assert!(hard.is_match_at(&text, 1).is_err() && hard.match_at(&text, 1).is_err());
    assert!(hard.find_at(&text, 1).is_err() && hard.captures_at(&text, 1).is_err());
    assert!(hard.replace_all(&text, "x").is_err() && hard.replace_all(&text, "$1").is_err());
    assert!(hard.replace_with(&text, |_| "x").is_err());
    assert!(hard.split_inclusive(&text).next().unwrap().is_err());
}
