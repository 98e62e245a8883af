//! Finds the next token.

use core::ops::Range;

use super::{Attempts, Reader, SLACK, Scanner, Token};
use crate::api::pattern::Compiled;
use crate::automaton::Compact;
use crate::automaton::compact::{Label, NO_LABEL};
use crate::info::Winner;
use crate::search::Slots;
use crate::unicode::utf8;

/// What the derive generates for the tokens of a type. Variants are known by their indices.
pub trait Lexer {
    const WINNER: Winner;
    /// The pattern of `skip`, which follows the variants.
    const SKIP: Label = NO_LABEL;
    /// The DFA of the regular variants, and the bytes that a scan reads before it leaves a trail.
    const TABLE: Option<(&'static Compact<'static>, usize)> = None;
    /// For the other variants: by each of a token's first bytes, the bits of those that allow it.
    const PREFIX_FILTER: &'static [u8] = &[];

    /// The token that the table would give, or `None` to leave it to that.
    #[inline(always)]
    fn read(_: &mut Reader<'_>) -> Option<Token> {
        None
    }

    /// Attempts each of the other variants, in order.
    #[inline(always)]
    fn attempt_all(_: &mut TokenChoice<'_>) {}
}

/// How far the lexing of a text has come.
#[derive(Clone, Debug)]
pub(crate) struct LexerState<'t> {
    pub at: usize,
    /// The text, or nothing while the table has read ahead of `at`. Generated code would read that
    /// part again for each token.
    for_code: &'t [u8],
    scanner: Scanner,
    pub attempts: Attempts,
}

/// The best token so far at one position, as the variants that are not in the DFA are attempted.
#[derive(Debug)]
pub struct TokenChoice<'c> {
    text: &'c [u8],
    start: usize,
    winner: Winner,
    /// The bits that have passed the prefix filter.
    open: u8,
    best: Token,
    attempts: &'c mut Attempts,
}

impl TokenChoice<'_> {
    #[inline(always)]
    pub fn attempt<M: Compiled>(&mut self, variant: Label, bit: u8) {
        let is_earlier = variant < self.best.variant;
        if self.open & bit == 0 || (self.winner == Winner::First && !is_earlier) {
            return;
        }
        let Some(slots) = self.attempts.attempt::<M>(variant, self.text, self.start) else {
            return;
        };
        let end = slots.whole().end;
        let is_better =
            self.winner == Winner::First || end + usize::from(is_earlier) > self.best.end;
        if end > self.start && is_better {
            self.best = Token { variant, end };
        }
    }
}

impl<'t> LexerState<'t> {
    #[inline]
    pub fn new(text: &'t [u8], at: usize) -> Self {
        Self {
            at,
            for_code: text,
            scanner: Scanner::default(),
            attempts: Attempts::default(),
        }
    }

    /// The variant and the span of the next token that is not skipped. Text where nothing matches
    /// has [`NO_LABEL`].
    #[inline(always)]
    pub fn next_token<L: Lexer>(&mut self, text: &'t [u8]) -> Option<(Label, Range<usize>)> {
        loop {
            let start = self.at;
            let read = match start < self.for_code.len() {
                true => L::read(&mut Reader::new(self.for_code, start)),
                false => None,
            };
            let token = match read {
                Some(token) if prefix_filter::<L>(text, start) == 0 => token,
                _ if start == text.len() => return None,
                _ => {
                    crate::hint::cold_path();
                    self.carefully::<L>(text, start, read.unwrap_or(Token::none(start)))
                }
            };
            self.at = token.end;
            if L::SKIP == NO_LABEL || token.variant != L::SKIP {
                return Some((token.variant, start..token.end));
            }
        }
    }

    /// The token at `start`, or the text from there that has none. `read` is what the code gave.
    #[inline(never)]
    fn carefully<L: Lexer>(&mut self, text: &'t [u8], start: usize, read: Token) -> Token {
        let (mut token, mut at) = (self.among_all::<L>(text, start, read), start);
        while token.is_none() && at < text.len() {
            at = utf8::decode(text, at).map_or(at + 1, |(_, end)| end);
            token = self.among_all::<L>(text, at, Token::none(at));
        }
        if at > start {
            token = Token::none(at);
        }
        self.for_code = if token.end + SLACK >= self.scanner.reach {
            text
        } else {
            &[]
        };
        token
    }

    #[inline]
    fn among_all<L: Lexer>(&mut self, text: &[u8], start: usize, read: Token) -> Token {
        let Self {
            scanner, attempts, ..
        } = self;
        let mut scan = || {
            L::TABLE.map_or(read, |(table, free)| {
                scanner.token_at(table, free, text, start)
            })
        };
        let mut choice = TokenChoice {
            text,
            start,
            winner: L::WINNER,
            open: prefix_filter::<L>(text, start),
            best: if read.is_none() { scan() } else { read },
            attempts,
        };
        L::attempt_all(&mut choice);
        // The code has read far for nothing, and only a scan keeps that from happening again.
        if read.end > choice.best.end + SLACK {
            scan();
        }
        choice.best
    }
}

#[inline(always)]
fn prefix_filter<L: Lexer>(text: &[u8], start: usize) -> u8 {
    let mut open = if L::PREFIX_FILTER.is_empty() {
        0
    } else {
        u8::MAX
    };
    for (offset, bits) in L::PREFIX_FILTER.as_chunks::<256>().0.iter().enumerate() {
        open &= text
            .get(start + offset)
            .map_or(u8::MAX, |&byte| bits[usize::from(byte)]);
    }
    open
}
