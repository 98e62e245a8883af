//! A library with neither `std` nor `alloc`.

#![no_std]

use regex_typed::{DynRegex, FromRegex, regex, regex_match};

regex! { pub const PAIR: Regex<Pair> = r"(?<key>\w+)=(?<value>[^;]*)"; }

pub static RULES: [DynRegex; 2] = [regex!(r"(\d+)").erase(), regex!("[a-z]+").erase()];

#[derive(FromRegex, Debug, PartialEq)]
#[regex(r"(?<pin>\d+)=(?<level>high|low)")]
pub struct Pin<'a> {
    pub pin: u8,
    pub level: &'a str,
}

pub fn argument(line: &str) -> Option<&str> {
    regex_match!(line, { r"^AT\+(?<name>[A-Z]+)" => Some(name), _ => None })
}

regex_typed::pattern! { HEX = "[0-9A-F]{2}"; }

pub static FRAME: regex_typed::DynBytesRegex = regex!(br"\x02((?&HEX))", use(HEX)).erase();

#[derive(FromRegex, Debug, PartialEq)]
#[regex(longest, skip = r"\s+|(?s)/\*.*?\*/")]
pub enum Token<'a> {
    #[regex("let")]
    Let,
    #[regex(r"(\d+)\.(\d+)")]
    Version(u8, u8),
    #[regex(r#""((?:[^"\\]|\\.)*)""#)]
    Text(&'a str),
    #[regex(r"((?:[a-z]|ab)+c?)")]
    Name(&'a str),
    #[regex("[/*]")]
    Sign,
}

#[test]
fn lexes() {
    use Token::*;
    let tokens = Token::tokens(r#"let 1.2 /* x */ "a\"" letter /*"#).flat_map(|(token, _)| token);
    assert!(tokens.eq([Let, Version(1, 2), Text(r#"a\""#), Name("letter"), Sign, Sign]));
    assert_eq!(Token::from_regex("abc"), Ok(Name("abc")));
    assert_eq!(Token::find_iter("let, it").count(), 2);
}

#[test]
fn matches() {
    assert!(PAIR.captures_iter("a=1;b=").map(|c| c.tuple()).eq([("a", "1"), ("b", "")]));
    assert_eq!(&RULES[0].captures("a12").unwrap()[1], "12");
    assert_eq!(FRAME.captures(b"\x02FF").unwrap().extract::<1>().1, [b"FF"]);
    assert!(RULES[1].split("1a2").eq(["1", "2"]));
    assert_eq!(Pin::from_regex("4=low"), Ok(Pin { pin: 4, level: "low" }));
    assert!(Pin::from_regex("400=low").is_err());
    assert_eq!(argument("AT+RST"), Some("RST"));
    assert_eq!(regex!(r"\G(?:/\*.*?\*/|.)").find_iter("a/* b */c").count(), 3);
    assert_eq!(regex!(r"[a-q][^u-z]{20}x").find("-abcdefghijklmnopqrstax").unwrap().start(), 1);
}
