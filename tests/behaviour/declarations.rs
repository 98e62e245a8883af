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

#[test]
fn a_block_can_share_options_and_leave_its_captures_unnamed() {
    regex! {
        #![regex(flavor = rust, case_insensitive)]
        const WORD = r"\w+";
        pub static PAIR: Regex<Pair> = r"(?<key>\w+)=(?<value>\w+)";
        static ASCII = r"(?<word>a\w+)", flavor = pcre;
    }
    const SOURCE: &str = WORD.as_str();
    const ERASED: &str = PAIR.erase().as_str();
    assert_eq!((SOURCE, ERASED), (r"\w+", r"(?<key>\w+)=(?<value>\w+)"));
    assert_eq!(all!(WORD, "un été"), ["un", "été"]);
    let pair: Pair<'_> = PAIR.captures("é=1").unwrap();
    assert_eq!(pair.key, "é");
    let c = ASCII.captures("Abé").unwrap();
    assert_eq!(format!("{c:?}"), r#"Captures { word: "Ab" }"#);
}

#[test]
fn whole_items_can_come_through_a_macro() {
    macro_rules! declare {
        ($($item:item)*) => { regex! { $($item)* } };
    }
    declare! {
        const A: Regex<First> = "a";
        const B: Regex<Second> = "b";
    }
    assert!(A.is_match("a") && B.is_match("b"));
}

#[test]
fn a_literal_pattern_is_plain_text_in_every_flavor() {
    macro_rules! check {
        ($flavor:ident) => {
            let regex = regex!(
                r"(*UCP)a\E. #[$\",
                literal,
                flavor = $flavor,
                case_insensitive,
                ignore_whitespace
            );
            assert_eq!(spans!(regex, r"x(*ucp)A\e. #[$\"), [(1, 16)]);
            assert_eq!(regex.as_str(), r"(*UCP)a\E. #[$\");
            assert_eq!(
                spans!(regex!(b"\xFF.", literal, flavor = $flavor), b"\xFFa\xFF."),
                [(2, 4)]
            );
        };
    }
    in_every_flavor!(check);
}

#[test]
fn serde_writes_the_fields_and_nothing_else() {
    regex! {
        #[derive(serde::Serialize)]
        const SIZE: Regex<Size> = r"(?<n>\d+)(?<type>px)?";
        #[cfg_attr(all(), derive(serde::Serialize), serde(rename_all = "UPPERCASE"))]
        const LIST = r"(?:(?<item>\w),)+", repeated(item);
    }
    let size = serde_json::to_string(&SIZE.captures("12").unwrap());
    assert_eq!(size.unwrap(), r#"{"n":"12","type":null}"#);
    let list = serde_json::to_string(&LIST.captures("a,b,").unwrap());
    assert_eq!(list.unwrap(), r#"{"ITEM":["a","b"]}"#);
}
