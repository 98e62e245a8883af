//! The macros. Each passes `$crate` on, so that it works where this crate is renamed or re-exported.

/// Compiles a pattern into a [`Regex`](crate::Regex) whose captures have a field for each named group.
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
/// The pattern is a string literal, to search a `&str`, or a byte string, to search a `&[u8]`. It can
/// also be `include_str!`, `include_bytes!`, `stringify!` or `env!`, alone or inside `concat!`. Its
/// syntax is PCRE2's unless you give the `flavor` option. A mistake in it is a compile error.
///
/// # Declaring constants
///
/// The macro can also declare `const` and `static` items, in a module or a function. The type is
/// optional. If you write `Regex<Tag>`, the macro defines the captures struct under the name `Tag`.
/// `#![regex(...)]` at the top of the block gives options to every item in it.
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
/// An item's visibility, documentation, `cfg` and lint levels such as `allow` apply to both the
/// constant and the struct. `deprecated` and `expect` apply only to the constant, and any other
/// attribute only to the struct.
///
/// # The captures struct
///
/// A field is a `&str` if every match sets its group, and otherwise an `Option<&str>`. The struct also
/// has these methods:
///
/// - `spans()` returns the same fields as byte ranges.
/// - `tuple()` returns the text of groups 1, 2 and so on, named or not.
/// - The methods of [`Captures`](crate::Captures) look a group up by number or by name.
///
/// It implements `Debug`, `Clone`, `PartialEq` and `Eq`. To serialise its fields, put
/// `#[derive(serde::Serialize)]` on the item.
///
/// # Options
///
/// Options follow the pattern, separated by commas.
///
/// | option | meaning |
/// | --- | --- |
/// | `case_insensitive` | `(?i)`: letters match in either case |
/// | `multi_line` | `(?m)`: `^` and `$` match at the start and end of each line |
/// | `dot_matches_new_line` | `(?s)`: `.` also matches a newline |
/// | `ignore_whitespace` | `(?x)`: white space and `#` comments in the pattern are ignored |
/// | `swap_greed` | `(?U)`: quantifiers are lazy, and a `?` after one makes it greedy |
/// | `duplicate_names` | `(?J)`: several groups may have the same name |
/// | `explicit_capture` | `(?n)`: only named groups capture |
/// | `unicode` | `(*UCP)`: `\w`, `\d`, `\s` and `\b` follow Unicode, not ASCII; in `javascript`, the `u` flag |
/// | `unicode_sets` | the `v` flag, for `javascript` only |
/// | `crlf` | `(*ANYCRLF)`: `\r`, `\n` and `\r\n` all end a line |
/// | `literal` | the whole pattern is plain text |
/// | `linear` | it is a compile error if matching is not guaranteed to take linear time |
/// | `flavor = name` | the pattern and its replacement templates are read as in another engine: `pcre` (the default), `perl`, `python`, `dotnet`, `java`, `ruby`, `boost`, `javascript`, `go`, `xregexp`, `jgsoft`, `powergrep`, `php`, `r`, `delphi` or `rust` |
/// | `repeated(a, b)` | each of these fields is a `Vec` of every capture that its group made |
/// | `inputs(a, b)` | `\k<a>` and `\k<b>` match text that you pass at run time to [`with`](crate::Regex::with) |
/// | `use(A, path::B as b)` | `(?&A)` and `(?&b)` insert these [pieces](crate::pattern!) |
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

/// Declares pieces: named patterns from which other patterns are built.
///
/// To use a piece, list it in a pattern's `use(...)` option and write `(?&NAME)` where it should match.
/// It is inserted there as a non-capturing group. This works in every flavor.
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
/// - A piece is a Rust item. It has a visibility, and other modules and crates can import it or name it
///   by a path. Its mistakes are reported where it is declared.
/// - It takes the options of [`regex!`]. It inherits no flavor or flags from the pattern that uses it.
/// - Its named groups become fields of that pattern. With `use(DATE as from)`, `year` becomes `from_year`.
/// - Its unnamed groups are private: a `\1` in the piece means the piece's own first group, and the
///   outer pattern does not count them.
/// - It costs nothing at run time, compared with writing the pattern out.
#[macro_export]
macro_rules! pattern {
    ($($input:tt)*) => {
        $crate::__private::pattern! { $crate; $($input)* }
    };
}

/// Compiles many patterns into a [`RegexSet`](crate::RegexSet), which searches for them all at once.
///
/// Each pattern is called a rule, and is identified by its index in the list.
///
/// ```
/// use regex_typed::{RegexSet, regex_set};
///
/// static RULES: RegexSet = regex_set!([r"Firefox/(\d+)", (r"chrome/(\d+)", case_insensitive), r"\w+bot\b"]);
/// assert!(RULES.matches("Googlebot Chrome/131").iter().eq([1, 2]));
/// ```
///
/// To give one rule options, write it as `(pattern, options)`. Options after the list apply to every
/// rule. All the options of [`regex!`] work, except `inputs`. If the patterns are byte strings, the
/// result is a `BytesRegexSet`.
///
/// Instead of a list you can give a text with one rule on each line, as in
/// `regex_set!(include_str!("agents.rules"), flavor = python)`. Lines end in LF or CRLF. An empty line
/// is skipped and gets no index.
///
/// A set can have up to 20,000 rules, and needs the `alloc` feature.
#[macro_export]
macro_rules! regex_set {
    ($($input:tt)*) => {
        $crate::__needing_alloc!("a set", $crate::__private::regex_set! { $crate; $($input)* })
    };
}

/// Evaluates the first arm whose pattern matches a text, with its named groups as variables.
///
/// A pattern may match anywhere in the text, unless it is anchored. It can be followed by the options
/// of [`regex!`], and then by an `if` guard. The last arm must be `_`. Attributes such as
/// `#[cfg(unix)]` work on an arm as they do in `match`.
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

/// Makes a replacement [`Template`](crate::Template) that is checked against a regex at compile time.
///
/// The first argument is the name of a constant or a variable that holds the regex.
///
/// ```
/// use regex_typed::{regex, template};
///
/// regex! { const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)"; }
/// assert_eq!(DATE.replace_all("2026-12", template!(DATE, "${month}/${year}")), "12/2026");
/// ```
///
/// A reference to a group that does not exist is a compile error in every flavor. `cargo check` reports
/// it if the regex is a constant with a name in capitals. For a variable, only `cargo build` does.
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

/// Replaces the first match of a pattern, using a template that is checked as in [`template!`].
///
/// The arguments are the pattern, the text, the template, and then any options of [`regex!`]. The result
/// is a `Cow`, which borrows the text if nothing matched.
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

/// Replaces every match of a pattern, using a template that is checked as in [`template!`].
///
/// The arguments are the pattern, the text, the template, and then any options of [`regex!`]. The result
/// is a `Cow`, which borrows the text if nothing matched.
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
