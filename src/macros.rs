//! The macros. Each passes `$crate` on, so that it works where this crate is renamed or re-exported.

/// Compiles a pattern into a [`Regex`](crate::Regex) whose captures have a field for each name.
///
/// The pattern is a string literal, which searches `&str`, or a byte string, which searches `&[u8]`.
/// It can also be `include_str!`, `include_bytes!`, `stringify!` or `env!`, alone or in `concat!`.
/// Its syntax is PCRE2's unless a `flavor` is given.
///
/// ```
/// use regex_typed::regex;
///
/// let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?");
/// let c = date.captures("due 2026-12").unwrap();
/// let year: &str = c.year; // set in every match
/// let day: Option<&str> = c.day; // may be unset
/// assert_eq!((year, day), ("2026", None));
/// ```
///
/// It also declares `const` and `static` items, in a module or a function. With a type, an item gives
/// its captures struct a name. `#![regex(...)]` gives options to every item of the block. Visibility,
/// documentation, `cfg` and lint levels go to both the constant and the struct; `deprecated` to the
/// constant; others to the struct.
///
/// ```
/// regex_typed::regex! {
///     #![regex(case_insensitive)]
///     /// An opening tag.
///     pub const TAG: Regex<Tag> = r"<(?<name>[a-z]+)>";
///     const BREAK = r"<br */?>";
/// }
///
/// fn first_tag(text: &str) -> Option<Tag<'_>> {
///     TAG.captures(text)
/// }
/// assert_eq!(first_tag("a <B> c").unwrap().name, "B");
/// assert!(BREAK.is_match("<BR />"));
/// ```
///
/// Beside its fields the struct has `spans()`, which gives the same fields as ranges; `tuple()`,
/// which gives groups 1, 2 and so on; and the methods of [`Captures`](crate::Captures). It implements
/// `Debug`, `Clone`, `PartialEq` and `Eq`. With `#[derive(serde::Serialize)]` on its item, it
/// serialises its fields.
///
/// # Options
///
/// | option | meaning |
/// | --- | --- |
/// | `case_insensitive`, `multi_line`, `dot_matches_new_line` | `(?i)`, `(?m)`, `(?s)` |
/// | `ignore_whitespace`, `swap_greed` | `(?x)`, `(?U)` |
/// | `duplicate_names`, `explicit_capture` | `(?J)`, `(?n)` |
/// | `unicode` | `(*UCP)`: `\w`, `\d`, `\s` and `\b` go beyond ASCII; in `javascript`, the `u` flag |
/// | `unicode_sets` | the `v` flag, for `javascript` only |
/// | `crlf` | `(*ANYCRLF)`: `\r`, `\n` and `\r\n` all end a line |
/// | `literal` | the whole pattern is plain text |
/// | `linear` | a compile error unless matching is guaranteed to take linear time |
/// | `flavor = name` | reads the pattern and its templates as `pcre` (the default), `perl`, `python`, `dotnet`, `java`, `ruby`, `boost`, `javascript`, `go`, `xregexp`, `jgsoft`, `powergrep`, `php`, `r`, `delphi` or `rust` does |
/// | `repeated(a, b)` | these fields are `Vec`s of every capture that the group made |
/// | `inputs(a, b)` | these names get their text at run time, from [`with`](crate::Regex::with) |
/// | `use(A, path::B as b)` | `(?&A)` and `(?&b)` put these [pieces](crate::pattern!) in place |
///
/// ```
/// let list = regex_typed::regex!(r"(?<item>\w+)(?:,(?<item>\w+))*", duplicate_names, repeated(item));
/// assert_eq!(list.captures("a,b,c").unwrap().item, ["a", "b", "c"]);
/// ```
#[macro_export]
macro_rules! regex {
    ($($input:tt)*) => {
        $crate::__private::regex! { $crate; $($input)* }
    };
}

/// Declares pieces: patterns that other patterns are built from.
///
/// A piece is an item. It has a visibility, is reached by any path or `use`, and crosses crates. It
/// takes the options of [`regex!`], and is checked where it is declared. A pattern lists it in
/// `use(...)`, and `(?&NAME)` puts it in place as a non-capturing group, in any flavor.
///
/// ```
/// use regex_typed::{pattern, regex};
///
/// pattern! {
///     /// A number from 0 to 255.
///     OCTET = r"25[0-5]|2[0-4]\d|1?\d?\d";
///     IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}", use(OCTET);
///     DATE = r"(?<year>\d{4}) - (?<month>\d\d)", ignore_whitespace;
/// }
///
/// let lease = regex!(r"(?<host>(?&IPV4)) (?&from)\.\.(?&to)", use(IPV4, DATE as from, DATE as to));
/// let c = lease.captures("10.0.0.1 2026-01..2026-12").unwrap();
/// assert_eq!((c.host, c.from_year, c.to_month), ("10.0.0.1", "2026", "12"));
/// ```
///
/// - A piece keeps its own flavor and flags, and takes none from outside.
/// - Its named groups become fields, with the prefix `name_` under `as name`.
/// - Its unnamed groups take no number outside it, and its own references keep their meaning.
/// - The matcher is the same as if the pattern were written out.
#[macro_export]
macro_rules! pattern {
    ($($input:tt)*) => {
        $crate::__private::pattern! { $crate; $($input)* }
    };
}

/// Compiles many patterns into a [`RegexSet`](crate::RegexSet), which searches for them all at once.
///
/// Each pattern is a rule. One with options of its own is written `(pattern, options)`, and options
/// after the list are for every rule. They are those of [`regex!`], except `inputs`. Byte strings make
/// a `BytesRegexSet`.
///
/// ```
/// use regex_typed::{RegexSet, regex_set};
///
/// static RULES: RegexSet = regex_set!([r"Firefox/(\d+)", (r"chrome/(\d+)", case_insensitive), r"\w+bot\b"]);
/// assert!(RULES.matches("Googlebot Chrome/131").iter().eq([1, 2]));
/// ```
///
/// In place of the list it takes a text with one rule on each line, as in
/// `regex_set!(include_str!("agents.rules"), flavor = python)`. Lines end in LF or CRLF. An empty line
/// is skipped, and takes no number. A set can have 20,000 rules, and needs the `alloc` feature.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__needing_alloc!("a set", $crate::__private::regex_set! { $crate; $($input)* })
    };
}

/// Evaluates the first arm whose pattern matches a text, with its named groups as variables.
///
/// A pattern may match anywhere in the text, unless it is anchored. It can have the options of
/// [`regex!`], and then an `if` guard. Attributes such as `#[cfg(unix)]` work on an arm as they do in
/// `match`. The last arm is `_`.
///
/// ```
/// fn answer(line: &str) -> String {
///     regex_typed::regex_match!(line, {
///         r"^add (?<a>\d+) (?<b>\d+)$" => format!("{a}+{b}"),
///         r"^say (?<what>.+)?$", case_insensitive => what.unwrap_or("nothing").to_owned(),
///         r"^(?<word>\w+)$" if word.len() < 5 => format!("{word}?"),
///         _ => String::new(),
///     })
/// }
/// assert_eq!([answer("add 1 2"), answer("SAY "), answer("hm")], ["1+2", "nothing", "hm?"]);
/// ```
#[macro_export]
macro_rules! regex_match {
    ($text:expr, { $($arms:tt)* } $(,)?) => {
        $crate::__private::regex_match! { $crate; $text $($arms)* }
    };
    ($($other:tt)*) => {
        ::core::compile_error!("expected `regex_match!(text, { r\"pattern\" => ..., _ => ... })`")
    };
}

/// A [`Template`](crate::Template) that is checked against a regex at compile time.
///
/// A reference to a group that does not exist is an error in every flavor. For a constant,
/// `cargo check` reports it. For a regex in a variable, only `cargo build` does.
///
/// ```
/// use regex_typed::{regex, template};
///
/// regex! { const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)"; }
/// assert_eq!(DATE.replace_all("2026-12", template!(DATE, "${month}/${year}")), "12/2026");
/// ```
///
/// ```compile_fail,E0080
/// # use regex_typed::{regex, template};
/// # regex! { const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)"; }
/// template!(DATE, "$year_end"); // help: write `${year}_end`
/// ```
#[macro_export]
macro_rules! template {
    ($($input:tt)*) => {
        $crate::__needing_alloc!("replacing", $crate::__private::template! { $crate; $($input)* })
    };
}

/// Replaces the first match of a pattern by a template, which is checked as in [`template!`].
///
/// The options of [`regex!`] come last.
///
/// ```
/// let text = regex_typed::replace!(r"(?<n>\d+)PX", "1px 2px", "${n}em", case_insensitive);
/// assert_eq!(text, "1em 2px");
/// ```
#[macro_export]
macro_rules! replace {
    ($pattern:expr, $text:expr, $template:expr $(, $($options:tt)*)?) => {
        $crate::__replace!(replace, $pattern, $text, $template, $($($options)*)?)
    };
}

/// Replaces every match of a pattern by a template, which is checked as in [`template!`].
///
/// The options of [`regex!`] come last.
///
/// ```
/// let text = regex_typed::replace_all!(r"(?<key>\w+)=(?<value>\w+)", "a=1 b=2", "$value=$key");
/// assert_eq!(text, "1=a 2=b");
/// ```
#[macro_export]
macro_rules! replace_all {
    ($pattern:expr, $text:expr, $template:expr $(, $($options:tt)*)?) => {
        $crate::__replace!(replace_all, $pattern, $text, $template, $($($options)*)?)
    };
}

// The text stays outside the block, so that a temporary in it lives as long as in a method call.
#[doc(hidden)]
#[macro_export]
macro_rules! __replace {
    ($method:ident, $pattern:expr, $text:expr, $template:expr, $($options:tt)*) => {
        $crate::__needing_alloc!("replacing", ({
            $crate::regex! { const __REGEX: Regex<__Captures> = $pattern, $($options)*; }
            |__regex_typed_text| {
                __REGEX.$method(__regex_typed_text, $crate::template!(__REGEX, $template))
            }
        })(&$text[..]))
    };
}

#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __needing_alloc {
    ($what:literal, $expression:expr) => {
        $expression
    };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __needing_alloc {
    ($what:literal, $expression:expr) => {
        ::core::compile_error!(::core::concat!(
            $what,
            " needs the `alloc` feature of regex-typed"
        ))
    };
}
