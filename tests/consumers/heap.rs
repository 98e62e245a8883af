//! A `no_std` library with five things that need `alloc`.

#![no_std]

use regex_typed::{FromRegex, regex};

regex! {
    pub const NESTED: Regex<Nested> = r"\((?:[^()]|(?R))*\)";
    pub const LIST: Regex<List> = r"(?<digit>\d)+", repeated(digit);
}

#[derive(FromRegex)]
#[regex(r"((?:a|ab)+)+c")]
pub struct Run<'a>(pub &'a str);

pub fn doubled(text: &str) -> usize {
    regex_typed::replace_all!("(a)", text, "$1$1").len()
}

pub fn rule_of(text: &str) -> Option<usize> {
    Some(regex_typed::regex_set!([r"^\d", r"[a-z]\d", r"\w+bot", r"\s\S"]).first(text)?.0)
}

#[test]
fn matches() {
    assert_eq!(NESTED.find("((a)").unwrap().start(), 1);
    assert_eq!(LIST.captures("12").unwrap().digit, ["1", "2"]);
    assert_eq!(Run::from_regex("aabc").unwrap().0, "aab");
    assert_eq!(["1", "-a1", "robot", " a", "-"].map(rule_of), [Some(0), Some(1), Some(2), Some(3), None]);
    assert_eq!(doubled("ab"), 3);
}

#[test]
fn streams() {
    assert_eq!((NESTED.valid_up_to("(a))"), Run::valid_up_to("aab")), (3, 3));
    let mut stream = NESTED.stream();
    stream.push(b"x(()").unwrap();
    assert!(stream.next().unwrap().is_none());
    stream.push(b")").unwrap();
    assert_eq!(stream.next().unwrap().unwrap().0, 1);
}
