//! A program with no prelude, which gives every familiar name a meaning of its own.

#![no_implicit_prelude]
#![allow(dead_code, unused_macros, nonstandard_style)]

mod core {}
mod std {}
mod alloc {}
mod regex_typed {}
struct Option;
struct Some;
struct None;
struct Result;
struct Ok;
struct Err;
struct Vec;
struct Regex;
struct Captures;
struct str;
struct u8;
struct usize;
struct bool;
trait Clone {}
trait Iterator {}
macro_rules! constants {
    ($($name:ident)*) => { $(const $name: () = ();)* };
}
constants! {
    start end p slots work through top bytes wanted count from found other f regex CAPTURES
    place1 place2 floor1 floor2 floor3 count1 count2 count3 began2 began3
    reader state token contest rules variant span attempts tokens RULES SET TOKENS KEYWORDS DISPATCH
    __text __found __f __groups __part __parsed __error
}
static text: () = ();
struct Engine;
struct Tokens;
struct u16;
mod set {}
mod lexer {}
mod arms {}
macro_rules! matches { () => {}; }
macro_rules! unreachable { () => {}; }

::regex_typed::regex! {
    const PAIR: Regex<Matcher> = r"(?<key>\w+)=(?<value>(?:a|ab)*c)?(?<more>,\w)*", repeated(more);
}

#[derive(::regex_typed::FromRegex)]
enum Command {
    #[regex(r"add(?: (\d+))+( !)?")]
    Add(::std::vec::Vec<u32>, ::std::option::Option<::std::string::String>),
    #[regex("quit")]
    Quit,
    #[regex(r"(\w+)\?")]
    Ask(#[regex(with = length)] u32),
}

::regex_typed::pattern! { DIGITS = concat!(r"(?<n>\d+)", env!("CARGO_PKG_NAME")); }

#[derive(::regex_typed::FromRegex)]
#[regex("(?&DIGITS)?", use(DIGITS))]
struct Count(#[regex(default)] u32, #[regex(flag, group = 1)] ::std::primitive::bool);

#[derive(::regex_typed::FromRegex)]
#[regex(longest, skip = " ")]
enum Token {
    #[regex("if")]
    If,
    #[regex(r"([a-z]+)(?:-[a-z]+)*")]
    Name(::std::string::String),
    #[regex(r"(\d)\1")]
    Double(u32),
}

fn length(word: &::std::primitive::str) -> ::std::result::Result<u32, ::std::num::TryFromIntError> {
    ::std::convert::TryFrom::try_from(word.len())
}

fn main() {
    ::std::assert_eq!(::regex_typed::regex!(r"(?<start>\((?1)*\))").captures("(())").unwrap().start, "(())");
    ::std::assert_eq!(PAIR.captures("k=abc,x").unwrap().more, [",x"]);
    ::std::assert_eq!(::regex_typed::regex!(r"(?<n>\d)\1").captures("122").unwrap().spans().n, 1..2);
    ::std::assert_eq!(::regex_typed::replace_all!("(a)", "a", "$1$1"), "aa");
    ::std::assert_eq!(::regex_typed::regex_match!("a1", { r"(?<n>\d)" => n, _ => "" }), "1");
    ::std::assert!(::regex_typed::regex_set!(["^a", "^b", "cd", r"\d", r"\s"]).matches("cd").matched(2));
    ::std::assert_eq!(::std::iter::Iterator::count(<Token as ::regex_typed::FromRegex>::tokens("if a-b 11")), 3);
    ::std::assert!("add 1 2".parse::<Command>().is_ok());
}
