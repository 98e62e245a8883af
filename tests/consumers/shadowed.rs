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
}

fn main() {
    ::std::assert_eq!(PAIR.captures("k=abc,x").unwrap().more, [",x"]);
    ::std::assert_eq!(::regex_typed::regex!(r"(?<n>\d)\1").captures("122").unwrap().spans().n, 1..2);
    ::std::assert_eq!(::regex_typed::replace_all!("(a)", "a", "$1$1"), "aa");
    ::std::assert_eq!(::regex_typed::regex_match!("a1", { r"(?<n>\d)" => n, _ => "" }), "1");
    ::std::assert!("add 1 2".parse::<Command>().is_ok());
}
