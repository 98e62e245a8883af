//! `regex_match!`.

use regex_typed::regex_match;

#[test]
fn names_become_typed_variables() {
    let answer = |line: &str| {
        regex_match!(line, {
            r"^add (?<a>\d+) (?<b>\d+)$" => format!("{a}+{b}"),
            r"^say (?<what>.+)?$" => what.unwrap_or("nothing").to_owned(),
            _ => String::new(),
        })
    };
    assert_eq!(
        ["add 1 2", "say ", "say hi", "x"].map(answer),
        ["1+2", "nothing", "hi", ""]
    );
}

#[test]
fn the_first_arm_that_matches_wins() {
    let kind = |text: &str| {
        regex_match!(text, {
            r"(?<n>\d+)" if n.len() > 2 => "long",
            r"\d" => { "number" }
            "A", case_insensitive => if text.len() == 1 { "a" } else { "has a" }
            _ => "other"
        })
    };
    assert_eq!(
        ["a123", "a1", "a", "ba", "b"].map(kind),
        ["long", "number", "a", "has a", "other"]
    );
}

#[test]
fn the_text_is_evaluated_once_and_not_moved() {
    let (mut calls, owned) = (0, String::from("k=v"));
    let mut text = || {
        calls += 1;
        owned.clone()
    };
    let length = regex_match!(text(), { "x" => 0, "=(?<v>.)" => v.len(), _ => 9 });
    assert_eq!((length, calls), (1, 1));
    assert_eq!(
        regex_match!(owned, { "(?<type>.)=" => r#type, _ => "" }),
        "k"
    );
    assert_eq!(owned, "k=v");
}

#[test]
fn a_body_is_ordinary_code() {
    fn sum(lines: &[&str]) -> Result<u8, std::num::ParseIntError> {
        let mut sum = 0;
        for line in lines {
            regex_match!(line, {
                "^#" => continue,
                "^end" => break,
                r"(?:(?<n>\d+),?)+", repeated(n) => {
                    sum += n.iter().map(|n| n.parse::<u8>()).sum::<Result<u8, _>>()?;
                }
                _ => Ok::<(), _>(()).or_else(|(): ()| "".parse::<u8>().map(drop))?,
            });
        }
        Ok(sum)
    }
    assert_eq!(sum(&["# 9", "1,2", "?", "4", "end", "8"]), Ok(7));
    assert!(sum(&["256"]).is_err());
}

#[test]
fn arms_take_bytes_and_come_through_macros() {
    macro_rules! or_empty {
        ($text:expr, $pattern:expr => $body:expr) => {
            regex_match!($text, { b"^$" => &[][..], $pattern => $body, _ => &[][..] })
        };
    }
    assert_eq!(or_empty!(b"\xFFab", br"\xFF(?<rest>.*)" => rest), b"ab");
}

#[test]
fn a_variable_belongs_to_whoever_wrote_its_part_of_the_pattern() {
    macro_rules! whole {
        ($text:expr, $pattern:literal => $body:expr) => {
            regex_match!($text, { concat!("^", $pattern, "$") => $body, _ => "none" })
        };
    }
    macro_rules! with_unit {
        ($text:expr, $pattern:expr => $body:expr) => {
            regex_match!($text, {
                concat!($pattern, "(?<unit>px|em)") => ($body, unit),
                _ => (("", ""), ""),
            })
        };
    }
    let (id, unit) = ("outer", "mine");
    assert_eq!(whole!("42", r"(?<id>\d+)" => id), "42");
    assert_eq!(whole!("42", r"\d+" => id), "outer");
    assert_eq!(
        with_unit!("3em", concat!("(?<id>", r"\d+)") => (id, unit)),
        (("3", "mine"), "em")
    );
}

#[test]
fn an_arm_under_cfg_is_there_only_if_that_holds() {
    let kind = |text: &str| {
        regex_match!(text, {
            #[cfg(not(test))]
            "a" => no_such_function(),
            #[cfg(test)]
            "(?<n>a)" => { n.len() }
            #[cfg(not(test))]
            "(not checked" => 2,
            #[cfg_attr(test, cfg(not(test)))]
            "b" => 3,
            #[cfg(not(test))]
            _ => 4,
            #[cfg(test)]
            #[allow(unused_variables)]
            "c" => { let unused = 0; 5 }
            #[cfg(test)]
            _ => 6,
            #[cfg(not(test))]
            _ => 7,
        })
    };
    assert_eq!(["a", "b", "c"].map(kind), [1, 6, 5]);
}

#[test]
fn a_default_arm_can_have_a_guard() {
    let kind = |text: &str| regex_match!(text, { _ if text.is_empty() => 0, "a" => 1, _ => 2 });
    assert_eq!(["", "a", "b"].map(kind), [0, 1, 2]);
}

#[test]
fn the_text_is_any_expression() {
    let (line, owned) = (&"a1", String::from("b"));
    assert_eq!(regex_match!(*line, { r"(?<n>\d)" => n, _ => "" }), "1");
    assert_eq!(regex_match!(&owned, { "(?<n>b)" => n, _ => "" }), "b");
    assert!(regex_match!(owned + "2", { "^b2$" => true, _ => false }));
}
