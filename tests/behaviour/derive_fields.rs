//! The options of a derived type's fields, and those of a whole enum.

use std::collections::HashMap;
use std::ops::Range;

use regex_typed::{FromRegex, ParseError};

#[test]
fn a_default_stands_in_for_a_group_that_is_unset() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(
        r"(?:(?<user>\w+)@)?(?<host>\w+)(?::(?<port>\d+))?(?:/(?<path>\w+))*(?:#(?<line>\d+))?"
    )]
    struct Address<'a> {
        #[regex(default)]
        user: &'a str,
        host: &'a str,
        #[regex(default = 40 + 40)]
        port: u16,
        #[regex(default = vec!["index"])]
        path: Vec<&'a str>,
        #[regex(default = Some(1), with = str::parse::<u8>)]
        line: Option<u8>,
    }
    let parts = |text| {
        let a = Address::from_regex(text).unwrap();
        (a.user, a.host, a.port, a.path, a.line)
    };
    assert_eq!(parts("h"), ("", "h", 80, vec!["index"], Some(1)));
    assert_eq!(parts("u@h:8/a/b#2"), ("u", "h", 8, vec!["a", "b"], Some(2)));
    assert!(matches!(
        Address::from_regex("h:99999"),
        Err(ParseError::Field(_))
    ));
}

#[test]
fn a_skipped_field_has_no_group() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\d+)")]
    struct Counter<T>(
        #[regex(skip)] T,
        u8,
        #[regex(default = HashMap::<u8, Vec<u8>>::new(), skip)] HashMap<u8, Vec<u8>>,
    );
    assert_eq!("7".parse(), Ok(Counter(String::new(), 7, HashMap::new())));
}

#[test]
fn a_field_can_choose_its_group_and_what_it_takes_of_it() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<minus>-)?(?<n>\d+)(px|em)?(?:,(?<more>\d))*")]
    struct Length<'a> {
        #[regex(flag)]
        minus: bool,
        #[regex(group = "n")]
        value: u32,
        #[regex(group = 3)]
        unit: Option<&'a str>,
        #[regex(flag, group = 3)]
        has_unit: bool,
        #[regex(group = 0)]
        text: &'a str,
        #[regex(span, group = 0)]
        whole: Range<usize>,
        #[regex(span)]
        #[regex(group = 3)]
        unit_at: Option<Range<usize>>,
        #[regex(span)]
        more: Vec<Range<usize>>,
    }
    let found: Vec<_> = Length::find_iter("é -12px,1,2 7").flatten().collect();
    let first = Length {
        minus: true,
        value: 12,
        unit: Some("px"),
        has_unit: true,
        text: "-12px,1,2",
        whole: 3..12,
        unit_at: Some(6..8),
        more: vec![9..10, 11..12],
    };
    assert_eq!(found[0], first);
    assert_eq!(
        (found[1].minus, found[1].has_unit, &found[1].unit_at),
        (false, false, &None)
    );

    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\w+)=(\d+)")]
    struct Pair<'a>(#[regex(span, group = 0)] Range<usize>, &'a str, u8);
    assert_eq!(Pair::from_regex("a=1"), Ok(Pair(0..3, "a", 1)));
}

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<name>\w+)@(?<major>\d+)")]
struct Package<'a> {
    name: &'a str,
    major: u8,
}

#[test]
fn a_nested_type_may_borrow() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(?<package>\S+) needs(?: (?<needs>\S+))+")]
    struct Needs<'a> {
        #[regex(nested)]
        package: Package<'a>,
        #[regex(nested)]
        needs: Vec<Package<'a>>,
    }
    let found = Needs::from_regex("a@1 needs b@2 c@3").unwrap();
    assert_eq!((found.package.name, found.needs[1].major), ("a", 3));
    assert_eq!(
        Needs::from_regex("a@1 needs b@300")
            .unwrap_err()
            .to_string(),
        "cannot parse \"b@300\" as the field `needs`: \
         cannot parse \"300\" as the field `major`: number too large to fit in target type"
    );
}

#[test]
fn a_nested_type_may_be_a_parameter() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"\[(.*)\]")]
    struct Bracketed<T>(#[regex(nested)] T);
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(r"(\d+)%")]
    struct Percent(u8);

    assert_eq!(
        Bracketed::<Package<'_>>::from_regex("[a@1]")
            .unwrap()
            .0
            .name,
        "a"
    );
    assert_eq!("[[5%]]".parse(), Ok(Bracketed(Bracketed(Percent(5)))));
}

#[test]
fn the_options_of_an_enum_are_for_every_variant() {
    #[derive(FromRegex, Debug, PartialEq)]
    #[regex(case_insensitive, flavor = rust)]
    enum Token {
        #[regex(r"x(\w)")]
        Unicode(char),
        #[regex(r"y(\w)", flavor = pcre)]
        Ascii(char),
        #[regex("a+", literal)]
        Grade,
    }
    assert_eq!("Xé".parse(), Ok(Token::Unicode('é')));
    assert_eq!("Ye".parse(), Ok(Token::Ascii('e')));
    assert_eq!("Yé".parse::<Token>(), Err(ParseError::NoMatch));
    assert_eq!("A+".parse(), Ok(Token::Grade));
}
