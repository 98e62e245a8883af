//! A library that forbids all it can.

#![forbid(unsafe_code, missing_docs, unused, nonstandard_style, rust_2018_idioms)]
#![forbid(missing_debug_implementations, missing_copy_implementations, unreachable_pub)]
#![forbid(unnameable_types, unused_qualifications, unused_results, trivial_casts)]
#![forbid(clippy::all, clippy::pedantic)]
#![deny(warnings)]

use regex_typed::{FromRegex, regex, regex_match, replace_all, template};

regex! {
    /// A date, whose pattern holds what rustdoc could take for markup.
    pub const DATE: Regex<Date> = r"(?<Year>\d{4})-(?<monthOfYear>[0-9]{2})(?:```<b>(?<async>.))?";

    /// A pattern that is on its way out.
    #[deprecated = "use `DATE`"]
    pub const OLD: Regex<Old> = r"(?<y>\d\d)";

    const PRIVATE: Regex<Private> = r"(?<never_read>\w+)(?<items>,\w+)*", repeated(items);
}

/// A version.
#[derive(FromRegex, Debug)]
#[regex(r"(?<name>\w+)@(?<major>\d+)(?:\.(?<rest>\w+))*")]
pub struct Version<'a> {
    /// Its name.
    pub name: &'a str,
    /// Its first number.
    #[regex(with = hexadecimal)]
    pub major: u32,
    /// The rest.
    pub rest: Vec<String>,
}

/// A command.
#[derive(FromRegex, Debug, Clone, Copy)]
pub enum Command {
    /// Wait.
    #[regex(r"wait(?: (\d+))?")]
    Wait(Option<u8>),
    /// Quit.
    #[regex("quit")]
    Quit,
}

fn hexadecimal(text: &str) -> Result<u32, std::num::ParseIntError> {
    u32::from_str_radix(text, 16)
}

/// Uses every kind of generated matcher.
#[must_use]
pub fn matches(text: &str) -> [bool; 16] {
    [
        PRIVATE.is_match(text),
        regex!("").is_match(text),
        regex!("(*FAIL)").is_match(text),
        regex!("^a$").is_match(text),
        regex!(r#""(?<Unread>(?:[^"\\]|\\.)*)""#).is_match(text),
        regex!(r"(?i)\b(?:alpha|beta|gamma|δέλτα)\b").is_match(text),
        regex!(r"(a+)+?b{2,5}(?:c|cd){3}.*?;.*,").is_match(text),
        regex!(r"(?<=a|bc)(?!d)\p{L}++(?>\s|\R)\K\X").is_match(text),
        regex!(r"(?i)(\w+) \1").is_match(text),
        regex!(r"\((?:[^()]|(?R))*\)").is_match(text),
        regex!(r"(<)?a(?(1)>|(?=b))").is_match(text),
        regex!(r"a(*MARK:m)(*SKIP)b|c(*ACCEPT)d").is_match(text),
        regex!(r"[0-9a-f]{8}-[0-9a-f]{4}\.txt$", multi_line).is_match(text),
        regex!(r"\k<word>", inputs(word)).with([text]).is_match(text),
        regex!(br"\xFF+(?<tail>.)").is_match(text.as_bytes()),
        regex!(r"(?<a>x)(?<b-a>y)(?<=x+y)", flavor = dotnet).erase().is_match(text),
    ]
}

/// Uses the other macros.
#[must_use]
pub fn rewrite(text: &str) -> String {
    regex_match!(text, {
        r"(?<Unread>\d)(?<camelCase>\w)" => camelCase.to_owned(),
        r"(?<n>\d+)" if n.len() > 1 => DATE.replace(n, template!(DATE, "$Year")).into_owned(),
        "x" => { String::new() }
        _ => replace_all!("(?<A>a)", text, "$A$A").into_owned(),
    })
}

regex! {
    #[allow(deprecated)]
    const MEANT: Regex<Meant> = r"\<(b)\>";
}

/// A habit that is allowed on the type.
#[derive(FromRegex, Debug, Clone, Copy)]
#[allow(deprecated)]
#[regex("[&&]")]
pub struct Ampersand;

/// What looks like a habit from another tool, and is meant.
#[must_use]
pub fn meant(text: &str) -> [usize; 5] {
    #[allow(deprecated)]
    let allowed = regex!(r"\b{start}").is_match(text);
    [
        usize::from(allowed && MEANT.is_match(text)),
        MEANT.replace(text, template!(MEANT, concat!(r"\", r"1\\2"))).len(),
        replace_all!("(a)", text, r"\1", flavor = python).len(),
        replace_all!("a", text, r"C:\1").len(),
        regex_match!(text, {
            "a" if text.len() > 1 => 0,
            #[cfg(unix)]
            "a" => 1,
            "a" => 2,
            "a", case_insensitive => 3,
            #[allow(deprecated)]
            "a" => 4,
            #[cfg(windows)]
            "b" => 5,
            _ => 6,
        }),
    ]
}

regex_typed::pattern! {
    /// A piece.
    pub NAME = r"(?<Name>\w+)(.)\2";
    PRIVATE_PIECE = concat!(stringify!(a), env!("CARGO_PKG_NAME"));
}

regex! {
    #![regex(use(NAME, PRIVATE_PIECE))]
    /// An item with no name for its captures.
    pub static UNNAMED = "(?&NAME)(?&PRIVATE_PIECE)";
}

/// A type with each option of a field.
#[derive(FromRegex, Debug)]
#[regex(r"(?<nested>\S+)(?<flag>!)?(?<count>\d)?")]
pub struct Options<'a> {
    #[regex(nested, group = "nested")]
    _nested: Version<'a>,
    #[regex(flag, group = "flag")]
    _flag: bool,
    #[regex(default = 1, group = "count")]
    _count: u8,
    #[regex(span, group = 0)]
    _span: std::ops::Range<usize>,
    #[regex(skip)]
    _skipped: String,
}

macro_rules! declare {
    ($name:ident, $groups:ident, $pattern:expr) => {
        regex! {
            /// Lints take more of an expansion for the user's own code inside the user's macro.
            pub const $name: Regex<$groups> = $pattern;
        }
    };
}
declare!(PAIR, Pair, r"(?<Key>\w+)\s*=(?<value>(?:a|ab)*c|.*?;)?(?:25[0-5]|2[0-4]\d|1?\d?\d)");

/// A set with each kind of rule.
pub static RULES: regex_typed::RegexSet = regex_typed::regex_set!(["^a", "^b", "one", r"\d\w", r"\s\d", r"(.)\1"]);
/// A set with no rules.
pub static NO_RULES: regex_typed::RegexSet = regex_typed::regex_set!([]);

/// A lexer with each kind of variant.
#[derive(FromRegex, Debug, Clone, Copy)]
#[regex(longest, skip = r"\s+|(?s)/\*.*?\*/")]
pub enum Token<'a> {
    /// A keyword.
    #[regex(r"\b(?:if|else|while|for|let)\b")]
    Keyword,
    /// A name.
    #[regex(r"(\p{L}+)")]
    Name(&'a str),
    /// A string.
    #[regex(r#""((?:[^"\\]|\\.)*)""#)]
    Text(&'a str),
    /// A number.
    #[regex(r"(\d+)(?:\.(\d+))?")]
    Number(u8, Option<u8>),
    /// A sign that is doubled.
    #[regex(r"([-+])\1")]
    Double,
    /// A variant that is beaten, and meant to be.
    #[regex("x")]
    #[allow(deprecated)]
    Beaten,
}

macro_rules! many_arms {
    ($text:expr; $($word:literal)*) => { regex_match!($text, { $($word => $word.len(),)* _ => 0 }) };
}

/// Has so many arms that they share a prefilter.
#[must_use]
pub fn length(text: &str) -> usize {
    many_arms!(text; "^a" "^b" "^c" "^d" "ab" "cd" "ef" "gh" "ij" "kl" "mn" "op" "qr" "st" "uv" r"\d")
}
