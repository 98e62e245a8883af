//! Regular expressions compiled at build time, with one typed field for each named group.
//!
//! ```
//! use regex_typed::regex;
//!
//! let date = regex!(r"(?<year>\d{4})-(?<month>\d\d)(?:-(?<day>\d\d))?");
//! let c = date.captures("due 2026-12").unwrap();
//! assert_eq!((c.year, c.month, c.day), ("2026", "12", None));
//! ```
//!
//! A mistake in a pattern, such as two groups with one name, is a compile error. The syntax is
//! PCRE2's, so `\w`, `\d`, `\s` and `\b` are ASCII unless the `unicode` option is given, and `$`
//! also matches before a final newline. The `flavor` option reads a pattern as another engine does.
//!
//! The [`manual`] has a page for each topic, such as [groups](manual::groups), [syntax](manual::syntax)
//! and [guarantees](manual::guarantees). The reference starts here:
//!
//! | to | use |
//! | --- | --- |
//! | compile a pattern, and see its options | [`regex!`] |
//! | build patterns from shared parts | [`pattern!`] |
//! | search, split and replace | [`Regex`] |
//! | search a reader, or a text that arrives in chunks | `Regex::read`, `Regex::stream` |
//! | reach groups by number or by name | [`Captures`] |
//! | replace by a template that is checked at compile time | [`template!`], [`replace!`], [`replace_all!`] |
//! | parse text into your own types | [`FromRegex`](macro@FromRegex) |
//! | cut text into typed tokens | [`FromRegex::tokens`] |
//! | branch on several patterns | [`regex_match!`] |
//! | search for many patterns at once | [`regex_set!`] |
//! | keep patterns in a table | [`DynRegex`], [`DynBytesRegex`] |
//! | write a function for any pattern | [`Pattern`], [`Groups`] |
//! | match text that is known only at run time | [`Regex::with`] |
//! | bound the work on untrusted text | [`Regex::is_linear`], [`Regex::with_limit`] |
//!
//! # Cargo features
//!
//! `std`, the default, and `alloc`. With neither, everything that needs no heap works, and a pattern
//! that needs one is a compile error that names `alloc`. Features never change what a pattern matches.

#![no_std]
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod macros;
#[cfg(any(doc, doctest))]
pub mod manual;

pub use regex_typed_runtime::api::{
    AwaitingWith, Captures, DynBytesCaptures, DynBytesRegex, DynCaptures, DynRegex, Groups, Inputs,
    Limited, Match, Pattern, Regex, Text,
};
pub use regex_typed_runtime::parse::{FieldError, FromRegex, ParseError};
pub use regex_typed_runtime::search::LimitExceeded;
#[cfg(feature = "alloc")]
pub use regex_typed_runtime::{
    api::set::{BytesRegexSet, RegexSet, SetMatches},
    replace::{NoExpand, Replacer},
    template::{Template, TemplateError},
};

/// Implements [`FromRegex`](trait@FromRegex), and `FromStr` too when the type has no lifetime.
///
/// A struct, or each variant of an enum, has a `#[regex(pattern, options)]` with the options of
/// [`regex!`]. On an enum, `#[regex(options)]` is for every variant. Named fields take the groups of
/// the same names, and those of a tuple take groups 1, 2 and so on.
///
/// | field | takes |
/// | --- | --- |
/// | `&str`, `Cow<str>` | the group's text |
/// | any type with `FromStr` | the text, parsed |
/// | `Option<T>` | a group that a match can leave unset |
/// | `Vec<T>` | every capture that the group made |
/// | `#[regex(with = path)]` | what `path`, a `fn(&str) -> Result<T, E>`, makes of the text |
/// | `#[regex(nested)]` | the text, parsed as another derived type, which may borrow |
/// | `#[regex(span)]` | its group's `Range<usize>` |
/// | `#[regex(flag)]` | a `bool`: whether its group is set |
/// | `#[regex(group = "name")]`, `#[regex(group = 2)]` | that group; 0 is the whole match |
/// | `#[regex(default)]`, `#[regex(default = expression)]` | that value where its group is unset |
/// | `#[regex(skip)]` | `Default::default()`, and has no group |
///
/// Two options of the type are for [`tokens`](FromRegex::tokens). With `longest`, the variant with the
/// longest match wins, not the first; that holds for `find_iter` too. With `skip = "pattern"`, what
/// that pattern matches between tokens is dropped.
///
/// It is a compile error if a field has no group, if a plain field's group can be unset, or if a
/// named group has no field and the pattern does not refer to it. Where this crate is renamed or
/// re-exported, add `#[regex(crate = path)]`.
///
/// ```
/// use regex_typed::FromRegex;
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// enum Shape<'a> {
///     #[regex(r"(?<width>\d+)x(?<height>\d+)")]
///     Box { width: u32, height: u32 },
///     #[regex(r"path(?: (\d+))+")]
///     Path(Vec<u8>),
///     #[regex(r"text (\w+)", case_insensitive)]
///     Text(&'a str),
/// }
///
/// assert_eq!(Shape::from_regex("path 1 2"), Ok(Shape::Path(vec![1, 2])));
/// assert_eq!(Shape::find_iter("TEXT hi, 3x4").count(), 2);
/// ```
pub use regex_typed_macros::FromRegex;

/// The iterators that regexes and captures return.
///
/// ```
/// use regex_typed::{iter::Matches, regex};
///
/// regex! { const WORD: Regex<Word> = r"\w+"; }
///
/// fn words(text: &str) -> Matches<'_, Word<'static>> {
///     WORD.find_iter(text)
/// }
/// assert_eq!(words("one two").count(), 2);
/// ```
pub mod iter {
    pub use regex_typed_runtime::api::iter::{
        CaptureMatches, CaptureNames, Matches, Split, SplitInclusive, SplitN, SubCaptureMatches,
        TryNext, UntilLimit,
    };
    #[cfg(feature = "alloc")]
    pub use regex_typed_runtime::api::set::{SetCaptureMatches, SetMatchesIter};
    pub use regex_typed_runtime::parse::Tokens;
}

/// Searching a text of any size, which arrives in chunks.
///
/// [`Regex::stream`] gives a [`Stream`](stream::Stream), which does no I/O. With the `std` feature,
/// `Regex::read` and `Regex::replace_all_to` take any `io::Read`.
///
/// ```
/// use regex_typed::{regex, stream::Stream};
///
/// regex! { const LINE: Regex<Line> = r"(?<text>.*)\n"; }
///
/// let mut lines: Stream<Line<'_>> = LINE.stream();
/// lines.push(b"one\ntw")?;
/// assert_eq!(lines.next()?.unwrap().1.text, "one");
/// assert!(lines.next()?.is_none());
/// # Ok::<(), regex_typed::stream::StreamError>(())
/// ```
#[cfg(feature = "alloc")]
pub mod stream {
    #[cfg(feature = "std")]
    pub use regex_typed_runtime::stream::Reader;
    pub use regex_typed_runtime::stream::{Stream, StreamError};
}

/// The types that stand in the arguments and bounds of [`Regex`] and [`Captures`]. Only generic code
/// needs to name them.
pub mod engine {
    pub use regex_typed_runtime::api::Erased;
    pub use regex_typed_runtime::api::pattern::{Compiled, Engine, Untyped};
}

/// What expansions refer to. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use regex_typed_macros::{pattern, regex, regex_match, regex_set, resume, template};
    pub use regex_typed_runtime as runtime;
}
