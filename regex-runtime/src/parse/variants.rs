//! Finds the matches of an enum's variants anywhere in a text. Each searches by itself, unless it is
//! one of those that share a table.

use core::marker::PhantomData;
use core::ops::Range;

use super::{FromToken, ParseError};
use crate::api::iter::leftmost::{Rank, Upcoming};
pub use crate::api::iter::leftmost::{Variant, leftmost};
use crate::automaton::Compact;
use crate::info::Winner;
use crate::lexer::{Attempts, Scanner, Token};
use crate::prefilter::{Prefilter, PrefilterState};
use crate::scan::{Filter, Filtered, next_block};
use crate::unicode::utf8::is_inside_character;

/// What the derive generates for the variants that share a table. None can be empty.
pub trait Finder {
    const WINNER: Winner;
    /// As a lexer's.
    const TABLE: (&'static Compact<'static>, usize);
    const PREFILTER: Prefilter;
    const MIN_LEN: usize;
}

/// The matches of the variants in a table.
pub struct InTable<'t, F, T> {
    text: &'t str,
    /// The next match, or else where the search goes on.
    start: usize,
    next: Option<Token>,
    progress: PrefilterState,
    scanner: Scanner,
    attempts: Attempts,
    types: PhantomData<fn() -> (F, T)>,
}

struct FilterOf<F>(F);

impl<F: Finder> Filtered for FilterOf<F> {
    const FILTER: Filter = F::PREFILTER.filter();
}

impl<'t, F, T> InTable<'t, F, T> {
    pub fn new(text: &'t str) -> Self {
        Self {
            text,
            start: 0,
            next: None,
            progress: PrefilterState::START,
            scanner: Scanner::default(),
            attempts: Attempts::default(),
            types: PhantomData,
        }
    }
}

impl<'t, F: Finder, T: FromToken<'t>> Upcoming for InTable<'t, F, T> {
    type Value = Result<T, ParseError>;

    fn floor(&mut self, previous: Option<&Range<usize>>) -> Option<Rank> {
        let (text, (table, free)) = (self.text.as_bytes(), F::TABLE);
        if let Some(previous) = previous.filter(|previous| previous.end > self.start) {
            (self.start, self.next) = (previous.end, None);
        }
        loop {
            if let Some(Token { variant, end }) = self.next {
                return Some(Rank::new(self.start, Some(end), variant.into(), F::WINNER));
            }
            if self.start + F::MIN_LEN.max(1) > text.len() {
                return None;
            }
            let (progress, blocks) = (&mut self.progress, next_block::<FilterOf<F>>);
            self.start = (F::PREFILTER.next(text, self.start, F::MIN_LEN, progress, blocks))
                .unwrap_or(text.len());
            if self.start < text.len() && !is_inside_character(text, self.start) {
                let token = self.scanner.token_at(table, free, text, self.start);
                self.next = Some(token).filter(|token| !token.is_none());
            }
            self.start += usize::from(self.next.is_none());
        }
    }

    fn take(&mut self, _: Option<&Range<usize>>, _: usize) -> Option<(Range<usize>, Self::Value)> {
        let Token { variant, end } = self.next.take()?;
        let span = core::mem::replace(&mut self.start, end)..end;
        let value = T::from_token(variant, self.text, span.clone(), &mut self.attempts);
        Some((span, value))
    }
}
