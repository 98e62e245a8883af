//! The iterator over the tokens of a text.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::{FromRegex, FromToken, ParseError};
use crate::api::Text;
use crate::lexer::{Lexer, LexerState};

/// A token or the reason why there is none, and its place in the text.
pub type Spanned<T> = (Result<T, ParseError>, Range<usize>);

/// The tokens of a text, each with its range, from [`FromRegex::tokens`].
///
/// ```
/// use regex_typed::{FromRegex, iter::Tokens};
///
/// #[derive(FromRegex)]
/// #[regex(r"(\d+)", skip = ",")]
/// struct Number(u8);
///
/// let mut tokens: Tokens<'_, Number> = Number::tokens("1,22,3");
/// assert_eq!(tokens.nth(1).unwrap().1, 2..4);
/// assert_eq!((tokens.offset(), tokens.remainder()), (4, ",3"));
/// ```
pub struct Tokens<'t, T> {
    text: &'t str,
    progress: LexerState<'t>,
    token: PhantomData<fn() -> T>,
}

impl<'t, T> Tokens<'t, T> {
    #[inline]
    #[track_caller]
    pub(super) fn new(text: &'t str, offset: usize) -> Self {
        Self {
            text,
            progress: LexerState::new(text.as_bytes(), text.boundary_from(offset)),
            token: PhantomData,
        }
    }

    /// Where the last token ended, and lexing goes on.
    #[inline]
    pub fn offset(&self) -> usize {
        self.progress.at
    }

    /// The text from [`offset`](Self::offset) on.
    #[inline]
    pub fn remainder(&self) -> &'t str {
        &self.text[self.progress.at..]
    }
}

/// What a derived type does for its iterator.
#[inline(always)]
pub fn lex<'t, T: FromToken<'t>, L: Lexer>(tokens: &mut Tokens<'t, T>) -> Option<Spanned<T>> {
    let Tokens { text, progress, .. } = tokens;
    let (variant, span) = progress.next_token::<L>(text.as_bytes())?;
    Some((
        T::from_token(variant, text, span.clone(), &mut progress.attempts),
        span,
    ))
}

impl<'t, T: FromRegex<'t>> Iterator for Tokens<'t, T> {
    type Item = (Result<T, ParseError>, Range<usize>);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        T::__next_token(self)
    }
}

impl<'t, T: FromRegex<'t>> FusedIterator for Tokens<'t, T> {}

impl<T> Clone for Tokens<'_, T> {
    fn clone(&self) -> Self {
        Self {
            progress: self.progress.clone(),
            ..*self
        }
    }
}

impl<T> fmt::Debug for Tokens<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tokens")
            .field("offset", &self.progress.at)
            .finish_non_exhaustive()
    }
}
