//! Why a text did not parse.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, string::String};
use core::error::Error;
use core::fmt;

use super::cause::Cause;

/// Why [`FromRegex`](super::FromRegex) could not parse a text.
///
/// ```
/// use regex_typed::{FromRegex, ParseError};
///
/// #[derive(FromRegex, Debug)]
/// #[regex(r"port (?<port>\d+)")]
/// struct Listen { port: u16 }
///
/// assert_eq!(Listen::from_regex("pot 80").unwrap_err(), ParseError::NoMatch);
/// assert_eq!(
///     Listen::from_regex("port 65536").unwrap_err().to_string(),
///     "cannot parse \"65536\" as the field `port`: number too large to fit in target type",
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// The pattern does not match the whole text.
    NoMatch,
    /// The pattern matches, but the text of a group does not parse.
    Field(FieldError),
}

impl ParseError {
    #[cold]
    pub(super) fn in_field(field: &'static str, _text: &str, _cause: Cause) -> Self {
        Self::Field(FieldError {
            field,
            #[cfg(feature = "alloc")]
            detail: Box::new((_text.into(), _cause)),
        })
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoMatch => f.write_str("the text does not match the pattern"),
            Self::Field(error) => error.fmt(f),
        }
    }
}

impl Error for ParseError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Self::NoMatch => None,
            Self::Field(error) => error.source(),
        }
    }
}

/// A field that did not parse. Its text and the cause are kept when there is a heap.
///
/// With `std`, [`source`](Error::source) is the field's own error, if that is an [`Error`].
///
/// ```
/// use regex_typed::{FromRegex, ParseError};
///
/// #[derive(FromRegex, Debug)]
/// #[regex(r"(?<level>\w+)")]
/// struct Volume { level: u8 }
///
/// let Err(ParseError::Field(error)) = Volume::from_regex("loud") else { panic!() };
/// assert_eq!((error.field(), error.text()), ("level", "loud"));
/// assert_eq!(error.reason(), "invalid digit found in string");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct FieldError {
    field: &'static str,
    /// Boxed, so that the results of parsing stay small.
    #[cfg(feature = "alloc")]
    detail: Box<(String, Cause)>,
}

impl FieldError {
    /// The field's name. One of a tuple is called as in `Wait.0`.
    pub fn field(&self) -> &'static str {
        self.field
    }

    /// The text that its group captured.
    #[cfg(feature = "alloc")]
    pub fn text(&self) -> &str {
        &self.detail.0
    }

    /// What the field's own error says.
    #[cfg(feature = "alloc")]
    pub fn reason(&self) -> &str {
        &self.detail.1.message
    }
}

impl fmt::Debug for FieldError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut output = f.debug_struct("FieldError");
        output.field("field", &self.field);
        #[cfg(feature = "alloc")]
        output
            .field("text", &self.text())
            .field("reason", &self.reason());
        output.finish()
    }
}

impl fmt::Display for FieldError {
    #[cfg(feature = "alloc")]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (text, field, reason) = (self.text(), self.field, self.reason());
        write!(f, "cannot parse {text:?} as the field `{field}`: {reason}")
    }

    #[cfg(not(feature = "alloc"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "cannot parse the field `{}`", self.field)
    }
}

impl Error for FieldError {
    #[cfg(feature = "std")]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.detail.1.source.as_deref()?)
    }
}
