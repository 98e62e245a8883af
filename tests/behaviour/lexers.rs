//! `tokens`, `longest` and `skip`.

use std::fmt::Debug;
use std::ops::Range;

use allocation_counter::measure;
use regex_typed::{FromRegex, ParseError, pattern};

#[derive(FromRegex, Debug, PartialEq)]
#[regex(longest, skip = r"\s+|//.*")]
enum Token<'a> {
    #[regex("let")]
    Let,
    #[regex("+", literal)]
    Plus,
    #[regex(r"(\d+)")]
    Number(u64),
    #[regex(r"([a-z]\w*)")]
    Name(&'a str),
    #[regex(r##"r(?<fence>#*)"(?<text>.*?)"\k<fence>"##)]
    Raw { text: &'a str },
}

/// Each token as `Debug` writes it, with `?` and its text for an error.
fn lexed<'t, T: FromRegex<'t> + Debug>(text: &'t str) -> String {
    let tokens = T::tokens(text).map(|(token, range)| match token {
        Ok(token) => format!("{token:?}").replace('"', "'"),
        Err(_) => format!("?{}", &text[range]),
    });
    tokens.collect::<Vec<_>>().join(" ")
}

#[test]
fn each_token_comes_with_its_range() {
    let text = "let letter+42 // sum\n r#\"a\"b\"# r";
    let all: Vec<(Result<Token, ParseError>, Range<usize>)> = Token::tokens(text).collect();
    assert_eq!(
        all,
        [
            (Ok(Token::Let), 0..3),
            (Ok(Token::Name("letter")), 4..10),
            (Ok(Token::Plus), 10..11),
            (Ok(Token::Number(42)), 11..13),
            (Ok(Token::Raw { text: "a\"b" }), 22..30),
            (Ok(Token::Name("r")), 31..32),
        ]
    );
    assert_eq!([lexed::<Token>(""), lexed::<Token>(" //")], ["", ""]);
}

#[test]
fn without_longest_the_first_variant_wins() {
    #[derive(FromRegex, Debug)]
    enum Part {
        #[regex("let")]
        Let,
        #[regex("[a-z]+")]
        Name,
        #[regex("<|<=")]
        Less,
        #[regex("=")]
        Equal,
    }
    assert_eq!(lexed::<Part>("letter<=x"), "Let Name Less Equal Name");
}

#[test]
fn longest_compares_the_matches_that_the_variants_give_alone() {
    #[derive(FromRegex, Debug)]
    #[regex(longest)]
    enum Part {
        #[regex("a|abc")]
        First,
        #[regex("ab")]
        Pair,
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        #[regex(r"(.)\1")]
        Double,
        #[regex("[cd*/]d?")]
        Other,
    }
    assert_eq!(lexed::<Part>("abc/**/*/"), "Pair Other Comment Other Other");
    assert_eq!(lexed::<Part>("ddcd"), "Double Other");
}

#[test]
fn longest_holds_for_find_iter() {
    let all: Vec<_> = Token::find_iter("let, letter; //r\"x\"")
        .flatten()
        .collect();
    assert_eq!(
        all,
        [Token::Let, Token::Name("letter"), Token::Raw { text: "x" }]
    );
    assert_eq!(Token::from_regex("letter"), Ok(Token::Name("letter")));
    assert_eq!(Token::from_regex(" "), Err(ParseError::NoMatch));
}

#[test]
fn skip_competes_as_a_last_variant() {
    #[derive(FromRegex, Debug)]
    #[regex(longest, skip = r"//.*|\s+")]
    enum Longest {
        #[regex("/")]
        Slash,
        #[regex("///.*")]
        Doc,
        #[regex("\n")]
        Newline,
    }
    assert_eq!(
        lexed::<Longest>("/ // a\n/// b\n\n/"),
        "Slash Newline Doc Slash"
    );

    #[derive(FromRegex, Debug)]
    #[regex(skip = r"//.*|\s+")]
    enum First {
        #[regex("/")]
        Slash,
    }
    assert_eq!(lexed::<First>("// /"), "Slash Slash Slash");
}

#[test]
fn skip_takes_the_options_of_the_type() {
    pattern! { SPACE = "[ \t]+"; }
    #[derive(FromRegex, Debug)]
    #[regex(case_insensitive, literal, use(SPACE), skip = "(?&SPACE)|rem.*")]
    enum Basic {
        #[regex("go.")]
        Go,
    }
    assert_eq!(lexed::<Basic>("GO. go.REM go."), "Go Go");
}

#[test]
fn an_empty_match_is_no_token() {
    #[derive(FromRegex, Debug)]
    #[regex(skip = " *")]
    enum Part {
        #[regex(r"\d*")]
        Digits,
        #[regex("|b")]
        Never,
        #[regex("a")]
        A,
    }
    assert_eq!(lexed::<Part>("a 12b"), "A Digits ?b");
}

#[test]
fn a_stretch_where_nothing_matches_is_one_error() {
    assert_eq!(lexed::<Token>("é€?a ## ?"), "?é€? Name('a') ?## ??");
    assert_eq!(
        Token::tokens("A!1").next(),
        Some((Err(ParseError::NoMatch), 0..2))
    );
}

#[test]
fn a_field_that_does_not_parse_is_an_error_for_its_token_alone() {
    let mut tokens = Token::tokens("99999999999999999999+");
    let (error, range) = tokens.next().unwrap();
    assert!(matches!(error, Err(ParseError::Field(_))) && range == (0..20));
    assert_eq!(tokens.next(), Some((Ok(Token::Plus), 20..21)));
}

#[test]
fn the_iterator_says_where_it_is_and_can_be_copied() {
    let mut tokens = Token::tokens("a + b ");
    assert_eq!((tokens.offset(), tokens.remainder()), (0, "a + b "));
    tokens.next();
    assert_eq!((tokens.offset(), tokens.remainder()), (1, " + b "));
    assert!(tokens.clone().eq(tokens.by_ref()));
    assert_eq!(
        (tokens.offset(), tokens.remainder(), tokens.next()),
        (6, "", None)
    );
}

#[test]
fn a_parser_can_change_to_another_lexer() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<=let )(?<line>.*)")]
    struct Rest<'a> {
        line: &'a str,
    }
    let text = "let a + b\n1";
    let (rest, range) = Rest::tokens_at(text, 4).next().unwrap();
    assert_eq!((rest, &range), (Ok(Rest { line: "a + b" }), &(4..9)));
    assert!(Token::tokens_at(text, range.end).eq([(Ok(Token::Number(1)), 10..11)]));
    assert_eq!(Token::tokens_at(text, text.len()).next(), None);
}

#[test]
fn a_variant_sees_the_text_around_it() {
    #[derive(FromRegex, Debug)]
    #[regex(skip = r"\s")]
    enum Part {
        #[regex(r"(?m)^#.*$")]
        Directive,
        #[regex(r"if\b")]
        If,
        #[regex(r"\w+(?=\()")]
        Call,
        #[regex(r"(?<=\.)\w+")]
        Field,
        #[regex(r"\w+$")]
        Last,
        #[regex(r"\G\w+")]
        Name,
        #[regex(r"[^\w\s]")]
        Sign,
    }
    assert_eq!(
        lexed::<Part>("#a\nif iffy #f(.x y\n"),
        "Directive If Name Sign Call Sign Sign Field Last"
    );
}

#[test]
fn every_kind_of_field_takes_its_group() {
    #[derive(FromRegex, Debug)]
    #[regex(skip = " ")]
    #[expect(dead_code, reason = "`Debug` reads them")]
    enum Part<'a> {
        #[regex("«([^»]*)»")]
        Quoted(&'a str),
        #[regex(r"(\d+)(?:\.(\d+))?(f)?")]
        Number(u8, Option<u8>, #[regex(flag)] bool),
        #[regex(r"(?:/(\w+))+")]
        Path(Vec<&'a str>),
        #[regex(r"@(\w+)")]
        Label(#[regex(span)] Range<usize>),
    }
    assert_eq!(
        lexed::<Part>("«é» 1.5f 2 /a/b @x"),
        "Quoted('é') Number(1, Some(5), true) Number(2, None, false) Path(['a', 'b']) Label(20..21)"
    );
}

#[test]
fn keywords_are_told_from_names_in_any_case_and_spelling() {
    #[derive(FromRegex, Debug)]
    #[regex(longest, case_insensitive, unicode, skip = " ")]
    enum Sql {
        #[regex("as")]
        As,
        #[regex("ask")]
        Ask,
        #[regex("select")]
        Select,
        #[regex("set")]
        Set,
        #[regex("from")]
        From,
        #[regex("current_timestamp_with_zone")]
        Long,
        #[regex(r"\w+")]
        Name,
    }
    assert_eq!(
        lexed::<Sql>("AS asK asks ſelect aſ\u{212A} sEt fröm from Current_Timestamp_With_Zone"),
        "As Ask Name Select Ask Set Name From Long"
    );
}

#[test]
fn a_regular_lexer_allocates_nothing() {
    #[derive(FromRegex)]
    #[regex(longest, skip = r"\s+|(?s)/\*.*?\*/")]
    #[expect(dead_code, reason = "only their number is tested")]
    enum Part<'a> {
        #[regex(r#""((?:[^"\\]|\\.)*)""#)]
        Text(&'a str),
        #[regex(r"(\d+)\.(\d+)")]
        Version(u8, u8),
        #[regex(r"\w+|[/*]")]
        Other,
    }
    let text = r#"1.2 "a\"b" /* x "#.repeat(100);
    let heap = measure(|| assert_eq!(Part::tokens(&text).count(), 500));
    assert_eq!(heap.count_total, 0);
}

#[test]
fn a_type_that_implements_the_trait_by_itself_needs_no_tokens() {
    #[derive(Debug, PartialEq)]
    struct Length(usize);
    impl<'t> FromRegex<'t> for Length {
        fn from_regex(text: &'t str) -> Result<Self, ParseError> {
            Ok(Self(text.len()))
        }

        fn find_iter(text: &'t str) -> impl Iterator<Item = Result<Self, ParseError>> {
            text.split(' ').map(Self::from_regex)
        }
    }
    assert!(Length::find_iter("a bc").eq([Ok(Length(1)), Ok(Length(2))]));
}
