//! The ways to write `regex!`, and its options.

use regex_typed::{Regex, regex};

regex! {
    /// A calendar date.
    pub const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)";
    const TAG: Regex<Tag> = r"<(?<name>[a-z]+)>", case_insensitive;

    #[derive(Hash)]
    static WORD: regex_typed::Regex<Word<'_>> = r"(?<text>\w+)";

    #[cfg(any())]
    const TAG: Regex<Tag> = r"switched off";
}

#[test]
fn an_expression_has_typed_fields() {
    let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?");
    let c = date.captures("due 2026-12").unwrap();
    let year: &str = c.year;
    let day: Option<&str> = c.day;
    assert_eq!((year, c.month, day), ("2026", "12", None));
}

#[test]
fn a_regex_is_a_zero_sized_constant() {
    fn size<T: Copy + Send + Sync + 'static>(_: T) -> usize {
        size_of::<T>()
    }
    assert_eq!(size(regex!(r"(a|b)*\1")), 0);
    assert_eq!(size(DATE), 0);
}

#[test]
fn items_name_the_captures_type() {
    fn parse(text: &str) -> Option<Date<'_>> {
        DATE.captures(text)
    }
    fn name<'t>(regex: Regex<Tag<'_>>, text: &'t str) -> &'t str {
        regex.captures(text).unwrap().name
    }
    let Date { year, month, .. } = parse("in 1969-07").unwrap();
    assert_eq!((year, month), ("1969", "07"));
    assert_eq!(name(TAG, "<BR>"), "BR");
}

#[test]
fn a_derive_goes_to_the_struct() {
    let distinct: std::collections::HashSet<_> = WORD.captures_iter("a b a").collect();
    assert_eq!(distinct.len(), 2);
}

#[test]
fn items_stand_in_generic_functions() {
    fn digits<T: ToString>(value: T) -> usize {
        regex! { const DIGIT: Regex<Digit> = r"\d"; }
        DIGIT.find_iter(&value.to_string()).count()
    }
    assert_eq!(digits(-1.25), 3);
}

#[test]
fn a_pattern_arrives_through_macros() {
    macro_rules! whole {
        ($pattern:expr $(, $option:meta)*) => {
            regex!(concat!("^(?:", $pattern, "){", 2, '}', "$") $(, $option)*)
        };
    }
    macro_rules! declare {
        ($visibility:vis $name:ident, $captures:ident, $pattern:literal) => {
            regex! { $visibility const $name: Regex<$captures> = $pattern; }
        };
    }
    declare!(pub(crate) PAIR, Pair, "(?<first>.)(?<second>.)");
    assert_eq!(PAIR.captures("xy").unwrap().second, "y");
    let twice = whole!(
        concat!("(?<letter>", "[a-c])"),
        case_insensitive,
        flavor = pcre
    );
    assert_eq!(twice.as_str(), "^(?:(?<letter>[a-c])){2}$");
    assert_eq!(twice.captures("aB").unwrap().letter, "B");
}

#[test]
fn options_set_flags() {
    assert!(regex!("é", case_insensitive,).is_match("É"));
    assert_eq!(all!(regex!("^.", multi_line), "a\nb"), ["a", "b"]);
    assert!(regex!("a.b", dot_matches_new_line).is_match("a\nb"));
    assert!(regex!("a b # comment", ignore_whitespace).is_match("ab"));
    assert_eq!(all!(regex!("a+", swap_greed), "aa"), ["a", "a"]);
    assert_eq!(regex!("(a)(?<b>b)", explicit_capture).captures_len(), 2);
    assert_eq!(all!(regex!(r"\w+"), "naïve"), ["na", "ve"]);
    assert_eq!(all!(regex!(r"\w+", unicode), "naïve"), ["naïve"]);
    assert_eq!(
        all!(regex!(r"\w$", multi_line, crlf), "a\r\nb\rc"),
        ["a", "b", "c"]
    );
}

#[test]
fn an_item_in_a_block_hides_one_of_the_same_name() {
    regex! { const DATE: Regex<Date> = r"(?<day>\d\d)"; }
    let Date { day, .. } = DATE.captures("24").unwrap();
    assert_eq!(day, "24");
}

mod importing_all {
    use super::*;

    regex! { const DATE: Regex<Date> = r"(?<day>\d\d)"; }

    #[test]
    fn an_item_hides_an_imported_one_of_the_same_name() {
        assert_eq!(DATE.captures("24").unwrap().day, "24");
    }
}

#[test]
fn a_derive_can_be_imported_in_a_block() {
    use std::hash::Hash as Hashed;
    regex! { #[derive(Hashed)] const DIGIT: Regex<Digit> = r"\d"; }
    let distinct: std::collections::HashSet<_> = DIGIT.captures_iter("1 2 1").collect();
    assert_eq!(distinct.len(), 2);
}
