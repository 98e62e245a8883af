//! `#[derive(FromRegex)]`.

use std::borrow::Cow;
use std::error::Error;
use std::marker::PhantomData;
use std::num::ParseIntError;

use regex_typed::{FromRegex, ParseError};

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<name>\w+)@(?<major>\d+)(?:\.(?<minor>\d+))?(?:\+(?<features>\w+))*")]
struct Dependency<'a> {
    name: &'a str,
    major: u32,
    minor: Option<u32>,
    features: Vec<String>,
}

#[derive(FromRegex, Debug, PartialEq)]
enum Command {
    #[regex(r"move (?<x>-?\d+) (?<y>-?\d+)")]
    Move { x: i32, y: i32 },
    #[regex(r"wait (\d+)")]
    Wait(u64),
    #[regex("quit", case_insensitive)]
    Quit,
}

#[test]
fn a_struct_takes_the_whole_text() {
    let features = vec!["std".into(), "rc".into()];
    let expected = Dependency {
        name: "serde",
        major: 1,
        minor: Some(0),
        features,
    };
    assert_eq!(Dependency::from_regex("serde@1.0+std+rc"), Ok(expected));
    assert_eq!(Dependency::from_regex("serde@1 "), Err(ParseError::NoMatch));
}

#[test]
fn an_enum_takes_the_variant_that_matches() {
    assert_eq!("move 1 -2".parse(), Ok(Command::Move { x: 1, y: -2 }));
    assert_eq!("wait 5".parse(), Ok(Command::Wait(5)));
    assert_eq!("QUIT".parse(), Ok(Command::Quit));
    assert_eq!("wait".parse::<Command>(), Err(ParseError::NoMatch));
}

#[test]
fn find_iter_goes_on_after_an_error() {
    let majors =
        Dependency::find_iter("a@1, b@99999999999, c@3").map(|found| found.ok().map(|d| d.major));
    assert!(majors.eq([Some(1), None, Some(3)]));
}

#[test]
fn variants_are_found_as_alternatives_are() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Token<'a> {
        #[regex(r"if\b")]
        If,
        #[regex(r"([a-z]+)")]
        Word(&'a str),
        #[regex(r"'(.*?)'|\b")]
        Other(Option<&'a str>),
    }
    use Token::{If, Other, Word};
    let tokens: Result<Vec<_>, _> = Token::find_iter("if '1 if'iffy").collect();
    assert_eq!(
        tokens.unwrap(),
        [
            If,
            Other(None),
            Other(Some("1 if")),
            Word("iffy"),
            Other(None)
        ]
    );
}

#[test]
fn an_error_names_the_field_its_text_and_the_cause() {
    let error = "wait 18446744073709551616".parse::<Command>().unwrap_err();
    assert_eq!(
        error.to_string(),
        "cannot parse \"18446744073709551616\" as the field `Wait.0`: \
         number too large to fit in target type"
    );
    assert!(error.source().unwrap().is::<ParseIntError>());
    let _: Box<dyn Error + Send + Sync> = error.into();
}

#[test]
fn with_gives_an_element_or_the_whole_field() {
    fn hex(text: &str) -> Result<u8, ParseIntError> {
        u8::from_str_radix(text, 16)
    }
    fn letters(text: &str) -> Result<Vec<char>, ()> {
        Ok(text.chars().collect())
    }
    fn dash_is_none(text: &str) -> Result<Option<&str>, String> {
        Ok(Some(text).filter(|&text| text != "-"))
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\w\w) (\w\w)?(?:,(\w\w))* (\w+) (\S+)")]
    struct Row<'a>(
        #[regex(with = hex)] u8,
        #[regex(with = hex)] Option<u8>,
        #[regex(with = hex)] Vec<u8>,
        #[regex(with = letters)] Vec<char>,
        #[regex(with = dash_is_none)] Option<&'a str>,
    );
    let expected = Row(255, Some(16), vec![1, 2], vec!['x', 'y'], None);
    assert_eq!(Row::from_regex("ff 10,01,02 xy -"), Ok(expected));
}

#[test]
fn a_cause_need_not_be_an_error_type() {
    struct Silent;
    #[derive(Debug)]
    struct Odd;
    fn fail_with<E>(text: &str, error: E) -> Result<(), E> {
        if text.is_empty() { Ok(()) } else { Err(error) }
    }
    fn string(text: &str) -> Result<(), String> {
        fail_with(text, "not today".into())
    }
    fn odd(text: &str) -> Result<(), Odd> {
        fail_with(text, Odd)
    }
    fn silent(text: &str) -> Result<(), Silent> {
        fail_with(text, Silent)
    }
    #[derive(FromRegex, Debug)]
    #[regex("(a?)(b?)(c?)")]
    struct Failing(
        #[regex(with = string)] (),
        #[regex(with = odd)] (),
        #[regex(with = silent)] (),
    );

    let message = |text| Failing::from_regex(text).unwrap_err().to_string();
    assert!(message("a").ends_with("`Failing.0`: not today"));
    assert!(message("b").ends_with("`Failing.1`: Odd"));
    assert!(message("c").ends_with("Silent"));
}

#[test]
fn generic_types_get_the_bounds_that_they_need() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<key>\w+)=(?:(?<values>[^,]+),?)+")]
    struct Setting<'a, T, Unit = ()>
    where
        T: Copy,
    {
        key: Cow<'a, str>,
        values: Vec<T>,
        unit: PhantomData<Unit>,
    }
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"\[(.*);(.*)\]")]
    struct Pair<A, B>(A, B);

    assert_eq!(
        Setting::<f32>::from_regex("x=0.5,2").unwrap().values,
        [0.5, 2.0]
    );
    assert_eq!("[true;wait 1]".parse(), Ok(Pair(true, Command::Wait(1))));
}

#[test]
fn a_group_that_the_pattern_refers_to_needs_no_field() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(
        r#"(?<quote>['"]) (?<type>\w*) \k<quote> (?<self>!)?"#,
        ignore_whitespace
    )]
    #[regex(crate = regex_typed)]
    struct Quoted {
        r#type: String,
        self_: Option<char>,
    }
    assert_eq!(
        "'a'!".parse(),
        Ok(Quoted {
            r#type: "a".into(),
            self_: Some('!')
        })
    );
}

#[test]
fn a_variant_that_starts_inside_each_match_of_another_is_found_after_them() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Token<'t> {
        #[regex(r#""[^"]*""#)]
        Text,
        #[regex("//(.*)")]
        Comment(&'t str),
    }
    let text = "\"http://a.b/c\",".repeat(40_000) + "// end";
    let tokens: Vec<_> = Token::find_iter(&text).flatten().collect();
    assert_eq!(
        (tokens.len(), &tokens[40_000]),
        (40_001, &Token::Comment(" end"))
    );
}

#[test]
fn no_variant_is_empty_just_after_a_match_where_its_flavor_skips_such_matches() {
    #[derive(FromRegex, Debug, PartialEq)]
    enum Token {
        #[regex("a")]
        Letter,
        #[regex("$", flavor = rust)]
        End,
    }
    assert!(Token::find_iter("a").flatten().eq([Token::Letter]));
    assert!(
        Token::find_iter("a ")
            .flatten()
            .eq([Token::Letter, Token::End])
    );
}
