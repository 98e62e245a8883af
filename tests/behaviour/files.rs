//! Patterns that the standard macros give.

use regex_typed::{FromRegex, pattern, regex, regex_match, replace_all};

#[test]
fn a_file_loses_its_bom_and_one_final_line_ending() {
    let date = regex!(include_str!("data/saved_on_windows.re"));
    assert_eq!(date.as_str(), r"(?<year>\d{4})-(?<month>\d\d)");
    assert_eq!(date.full_match("2026-12").unwrap().month, "12");
    assert_eq!(regex!(include_str!("data/two_endings.re")).as_str(), "a\n");
    assert_eq!(regex!(include_str!("data/digits.re")).as_str(), r"\d+");
    let c = regex!(include_str!("data/spaced.re")).captures("a=1");
    assert_eq!(c.unwrap().tuple(), ("a", "1"));
}

#[test]
fn include_bytes_makes_a_byte_pattern() {
    let word = regex!(include_bytes!("data/latin1.re"));
    assert_eq!(word.find(b"un caf\xE9\xE9").unwrap().range(), 3..8);
    assert!(!regex!(concat!("^", include_bytes!("data/latin1.re"))).is_match(b" caf\xE9"));
}

#[test]
fn the_standard_macros_combine() {
    let regex = regex!(concat!(
        env!("CARGO_PKG_NAME"),
        stringify!(@),
        ::core::include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/behaviour/data/digits.re"
        )),
    ));
    assert_eq!(regex.as_str(), r"regex-typed@\d+");
    assert_eq!(
        regex!(stringify!(a + b | c)).as_str(),
        stringify!(a + b | c)
    );

    macro_rules! keyword {
        ($word:ident) => {
            regex!(concat!(r"\b", stringify!($word), r"\b"))
        };
    }
    assert_eq!(spans!(keyword!(let), "outlet let"), [(7, 10)]);
}

#[test]
fn every_macro_takes_a_file() {
    pattern! { DIGITS = include_str!("data/digits.re"); }
    regex! { const PRICE = r"\$(?&DIGITS)", use(DIGITS); }
    assert_eq!(all!(PRICE, "1 $23"), ["$23"]);

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(include_str!("data/saved_on_windows.re"))]
    struct Month(u16, u8);
    assert_eq!("2026-12".parse(), Ok(Month(2026, 12)));

    let kind = |text: &str| {
        regex_match!(text, {
            "^$" => "empty",
            include_str!("data/digits.re") => "number",
            _ => "other",
        })
    };
    assert_eq!(["", "7", "x"].map(kind), ["empty", "number", "other"]);
    let marked = replace_all!(
        include_str!("data/digits.re"),
        "1 22",
        include_str!("data/template.txt")
    );
    assert_eq!(marked, "<1> <22>");
}
