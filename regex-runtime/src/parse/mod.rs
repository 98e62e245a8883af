//! Parsing text into the user's own types: what `#[derive(FromRegex)]` implements and calls.

pub mod cause;
mod error;
pub mod tokens;
pub mod variants;

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::ops::Range;

use crate::api::Captures;
use crate::api::pattern::{Compiled, Engine, fields};
use crate::automaton::compact::Label;
use crate::lexer::Attempts;
pub use error::{FieldError, ParseError};
pub use tokens::Tokens;

/// A type that is parsed from the groups of a pattern. Derive it; see the macro of the same name.
///
/// `'t` is the lifetime of the text, from which fields may borrow.
///
/// ```
/// use regex_typed::{FromRegex, ParseError};
///
/// fn lines<'t, T: FromRegex<'t>>(text: &'t str) -> Result<Vec<T>, ParseError> {
///     text.lines().map(T::from_regex).collect()
/// }
///
/// #[derive(FromRegex, Debug, PartialEq)]
/// #[regex(r"(\d+)%")]
/// struct Percent(u8);
///
/// assert_eq!(lines("5%\n95%"), Ok(vec![Percent(5), Percent(95)]));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not parsed from a pattern",
    note = "give it `#[derive(FromRegex)]`; a field that has `FromStr` needs no `nested`"
)]
pub trait FromRegex<'t>: Sized {
    /// Parses a text that matches as a whole. An enum takes the first variant that matches.
    ///
    /// # Errors
    ///
    /// If the text does not match, or the text of a group does not parse.
    fn from_regex(text: &'t str) -> Result<Self, ParseError>;

    /// Parses every match in a text. An enum takes the leftmost match of any variant, and the
    /// first variant of those that match there, or under `longest` the longest.
    fn find_iter(text: &'t str) -> impl Iterator<Item = Result<Self, ParseError>>;

    /// Cuts a text into tokens, each of which starts where the last one ended.
    ///
    /// A token is the first variant that matches there, or under `longest` the first of the longest.
    /// An empty match is no token, and a match of `skip` is passed over. Text where nothing matches
    /// gives one [`ParseError::NoMatch`], and lexing goes on after any error.
    ///
    /// ```
    /// use regex_typed::{FromRegex, ParseError};
    ///
    /// #[derive(FromRegex, Debug, PartialEq)]
    /// #[regex(longest, skip = r"\s+")]
    /// enum Token<'a> {
    ///     #[regex("let")] Let,
    ///     #[regex(r"([a-z]+)")] Name(&'a str),
    /// }
    ///
    /// assert!(Token::tokens("let letter ??").eq([
    ///     (Ok(Token::Let), 0..3),
    ///     (Ok(Token::Name("letter")), 4..10),
    ///     (Err(ParseError::NoMatch), 11..13),
    /// ]));
    /// ```
    #[inline]
    fn tokens(text: &'t str) -> Tokens<'t, Self> {
        Tokens::new(text, 0)
    }

    /// As [`tokens`](Self::tokens), from `offset` on, or the next character if that is inside one.
    /// Ranges count from the start of the text, and assertions see what comes before the offset.
    ///
    /// # Panics
    ///
    /// If the offset is past the end of the text.
    #[inline]
    #[track_caller]
    fn tokens_at(text: &'t str, offset: usize) -> Tokens<'t, Self> {
        Tokens::new(text, offset)
    }

    /// How much of the text is right so far, as [`Regex::valid_up_to`](crate::api::Regex::valid_up_to) says
    /// of the type's pattern. For an enum it is the most of any variant. It does not parse the fields.
    ///
    /// ```
    /// use regex_typed::FromRegex;
    ///
    /// #[derive(FromRegex)]
    /// #[regex(r"(\d+)x(\d+)")]
    /// struct Size(u32, u32);
    ///
    /// assert_eq!(Size::valid_up_to("640x"), 4);
    /// assert_eq!(Size::valid_up_to("640*480"), 3);
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn valid_up_to(text: &str) -> usize {
        let partial = const {
            Self::__PARTIAL.expect("only a type with `#[derive(FromRegex)]` has `valid_up_to`")
        };
        crate::api::valid_up_to(partial, text.as_bytes(), &[])
    }

    #[doc(hidden)]
    const __PARTIAL: Option<&'static [u8]> = None;

    #[doc(hidden)]
    fn __next_token(_: &mut Tokens<'t, Self>) -> Option<tokens::Spanned<Self>> {
        const { panic!("only a type with `#[derive(FromRegex)]` has tokens") }
    }
}

/// Builds a value from a match of the variant with this index. Any other index gives `NoMatch`.
pub trait FromToken<'t>: Sized {
    fn from_token(
        variant: Label,
        text: &'t str,
        span: Range<usize>,
        attempts: &mut Attempts,
    ) -> Result<Self, ParseError>;
}

/// Builds a variant whose groups lie at fixed distances from the ends of its match.
pub trait FromSpan<'t, const VARIANT: usize>: Sized {
    fn from_span(text: &'t str, span: Range<usize>) -> Result<Self, ParseError>;
}

/// The groups of a variant that is known to match at `start`.
#[inline(always)]
pub fn groups_at<'t, M: Compiled<Text = str>>(
    variant: Label,
    text: &'t str,
    start: usize,
    attempts: &mut Attempts,
) -> Captures<'t, M> {
    let slots = attempts.attempt::<M>(variant, text.as_bytes(), start);
    Captures::new(text, fields::certain(slots), &[])
}

/// The text that was searched, and the span of the match.
#[inline(always)]
pub fn place_of<'t, E: Engine<Text = str>>(groups: &Captures<'t, E>) -> (&'t str, Range<usize>) {
    (groups.haystack, groups.get_match().range())
}

/// The text of a group.
#[inline(always)]
pub fn part(text: &str, span: Range<usize>) -> &str {
    fields::certain(text.get(span))
}

/// Builds a value from a match of one of its patterns.
pub trait FromGroups<'t, E: Engine>: Sized {
    fn from_groups(groups: Captures<'t, E>) -> Result<Self, ParseError>;
}

/// Lets a `with` function return either one element of an `Option` or `Vec` field, or all of it.
#[diagnostic::on_unimplemented(
    message = "the `with` function returns neither `{Field}` nor one element of it"
)]
pub trait Gather<Field> {
    fn gather(self) -> Field;
}

impl<T> Gather<Option<T>> for Option<T> {
    fn gather(self) -> Self {
        self
    }
}

impl<T> Gather<Option<T>> for Option<Option<T>> {
    fn gather(self) -> Option<T> {
        self.flatten()
    }
}

#[cfg(feature = "alloc")]
impl<T> Gather<Vec<T>> for Vec<T> {
    fn gather(self) -> Self {
        self
    }
}

#[cfg(feature = "alloc")]
impl<T> Gather<Vec<T>> for Vec<Vec<T>> {
    fn gather(self) -> Vec<T> {
        self.into_iter().flatten().collect()
    }
}

/// The type of a field with the `flag` option.
#[diagnostic::on_unimplemented(
    message = "a `flag` field is a `bool`, not `{Self}`",
    label = "it says whether its group is set"
)]
pub trait FlagField {
    fn of(is_set: bool) -> Self;
}

#[diagnostic::do_not_recommend]
impl FlagField for bool {
    #[inline(always)]
    fn of(is_set: bool) -> Self {
        is_set
    }
}

/// The type of a field with the `span` option.
#[diagnostic::on_unimplemented(
    message = "a `span` field is a `Range<usize>`, or an `Option` or a `Vec` of that, not `{Self}`",
    label = "it says where its group is in the text"
)]
pub trait SpanField<Spans> {
    fn of(spans: Spans) -> Self;
}

macro_rules! span_fields {
    ($($(#[$cfg:meta])* $spans:ty),*) => {$(
        $(#[$cfg])*
        #[diagnostic::do_not_recommend]
        impl SpanField<$spans> for $spans {
            #[inline(always)]
            fn of(spans: Self) -> Self {
                spans
            }
        }
    )*};
}

span_fields!(Range<usize>, Option<Range<usize>>, #[cfg(feature = "alloc")] Vec<Range<usize>>);

#[inline(always)]
pub fn one<'t, T>(
    field: &'static str,
    text: &'t str,
    parse: impl FnOnce(&'t str) -> Result<T, cause::Cause>,
) -> Result<T, ParseError> {
    match parse(text) {
        Ok(value) => Ok(value),
        Err(cause) => Err(ParseError::in_field(field, text, cause)),
    }
}

#[inline(always)]
pub fn optional<'t, T>(
    field: &'static str,
    text: Option<&'t str>,
    parse: impl FnOnce(&'t str) -> Result<T, cause::Cause>,
) -> Result<Option<T>, ParseError> {
    text.map(|text| one(field, text, parse)).transpose()
}

#[cfg(feature = "alloc")]
pub fn repeated<'t, T>(
    field: &'static str,
    texts: Vec<&'t str>,
    parse: impl Fn(&'t str) -> Result<T, cause::Cause>,
) -> Result<Vec<T>, ParseError> {
    texts
        .into_iter()
        .map(|text| one(field, text, &parse))
        .collect()
}
