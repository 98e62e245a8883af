//! What a lexer's generated code calls. That code is its DFA, with a block for each state.

use super::{SLACK, Token};
use crate::automaton::Compact;
use crate::automaton::compact::Label;
use crate::scan::{ByteClass, Keywords};

/// The reading of one token.
#[derive(Clone, Copy, Debug)]
pub struct Reader<'t> {
    text: &'t [u8],
    start: usize,
    at: usize,
    best: Token,
}

impl<'t> Reader<'t> {
    #[inline(always)]
    pub(super) fn new(text: &'t [u8], start: usize) -> Self {
        Self {
            text,
            start,
            at: start,
            best: Token::none(start),
        }
    }

    #[inline(always)]
    pub fn class_before(&self, table: &Compact) -> u8 {
        table.class_before(self.text, self.start)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn is_at(&self, class: &ByteClass) -> bool {
        class.is_at(self.text, self.at)
    }

    /// The entry of the next byte, or 0 at the end of the text.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn way(&self, ways: &[u8; 256]) -> u8 {
        match self.text.get(self.at) {
            Some(&byte) => ways[usize::from(byte)],
            None => 0,
        }
    }

    /// The same, with an entry in `wide` for each symbol of a character outside ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn way_of_character(&self, ways: &[u8; 256], table: &Compact, wide: &[u8]) -> u8 {
        match self.text.get(self.at) {
            Some(0x80..) => wide[table.alphabet.decode(self.text, self.at).0],
            _ => self.way(ways),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_byte(&mut self) {
        self.at += 1;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_character(&mut self) {
        match self.text[self.at] {
            ..0x80 => self.at += 1,
            lead => self.at += lead.leading_ones() as usize,
        }
    }

    /// Many runs are empty, and then the next token need not wait for a vector.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_run(&mut self, class: &ByteClass) {
        if self.is_at(class) {
            self.at = class.run_in_loop(self.text, self.at + 1);
        }
    }

    /// The same for a class with some characters outside ASCII: those whose symbols are 1 in `wide`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pass_mixed_run(&mut self, class: &ByteClass, table: &Compact, wide: &[u8]) {
        self.pass_run(class);
        while let Some(0x80..) = self.text.get(self.at) {
            let (symbol, after) = table.alphabet.decode(self.text, self.at);
            if wide[symbol] == 0 {
                break;
            }
            self.at = class.short_run(self.text, after, usize::MAX);
        }
    }

    /// Notes a match that ends here, in case no longer one follows.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn note(&mut self, variant: Label) {
        self.best = Token {
            variant,
            end: self.at,
        };
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token(&self, variant: Label) -> Option<Token> {
        Some(Token {
            variant,
            end: self.at,
        })
    }

    /// The same, unless the token spells a keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn name(&self, variant: Label, keywords: &Keywords) -> Option<Token> {
        self.token(keywords.find(self.text, self.start..self.at, variant))
    }

    /// The token that ends with the next byte. `variants` has a little-endian `u16` for each in ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn last_byte(&mut self, variants: &[u8; 256]) -> Option<Token> {
        let byte = usize::from(self.text[self.at] & 0x7F);
        self.pass_byte();
        self.token(Label::from_le_bytes(variants.as_chunks().0[byte]))
    }

    /// The match that was noted last, unless that lies far back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn noted(&self) -> Option<Token> {
        (!self.best.is_none() && self.at - self.best.end <= SLACK).then_some(self.best)
    }

    /// The same, where that may spell a keyword.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn noted_name(&self, keywords: &Keywords) -> Option<Token> {
        #[inline(never)]
        fn find(keywords: &Keywords, text: &[u8], start: usize, token: Token) -> Label {
            keywords.find(text, start..token.end, token.variant)
        }
        let token = self.noted()?;
        let variant = find(keywords, self.text, self.start, token);
        Some(Token { variant, ..token })
    }
}
