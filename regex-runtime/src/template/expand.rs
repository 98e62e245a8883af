//! Writes the replacement for one match.

use core::ops::Range;

use super::Syntax;
use super::syntax::{Case, Piece};
use crate::api::Text;
use crate::api::pattern::Info;

/// The groups of a match, behind a pointer, so that expansion is compiled once for all patterns.
pub trait Groups {
    fn by_number(&self, group: usize) -> Option<Range<usize>>;
    fn by_name(&self, index: usize) -> Option<Range<usize>>;
    fn input(&self, index: usize) -> &[u8];
    fn mark(&self) -> Option<&'static str>;
}

/// All that a template can refer to.
pub struct Found<'c, T: ?Sized> {
    pub haystack: &'c T,
    pub info: &'static Info,
    pub groups: &'c dyn Groups,
    /// Where the match before this one ended.
    pub previous_end: usize,
}

impl<T: Text + ?Sized> Found<'_, T> {
    pub fn expand(&self, template: &T, pieces: impl Iterator<Item = Piece>, output: &mut T::Owned) {
        let mut casing = Casing {
            syntax: self.info.templates,
            lasting: None,
            next: None,
        };
        for piece in pieces {
            match piece {
                // R changes the case of groups only.
                Piece::Text(span) if casing.syntax == Syntax::R => {
                    template[span.start..span.end].append_to(output);
                }
                Piece::Text(span) => casing.append(&template[span.start..span.end], output),
                Piece::Code(code) => casing.append_code::<T>(code, output),
                Piece::Input(index) => casing.append_bytes::<T>(self.groups.input(index), output),
                Piece::Mark => {
                    let mark = self.groups.mark().unwrap_or_default();
                    casing.append_bytes::<T>(mark.as_bytes(), output);
                }
                Piece::Case(_) | Piece::NextCase(_) | Piece::Capitalised(_) => casing.change(piece),
                _ => {
                    if let Some(span) = self.span(piece) {
                        casing.append(&self.haystack[span], output);
                    }
                }
            }
        }
    }

    /// Where a piece that is part of the haystack lies.
    fn span(&self, piece: Piece) -> Option<Range<usize>> {
        let (groups, end) = (self.groups, self.haystack.as_ref().len());
        match piece {
            // R has room for nine groups, and loses them all in a match that sets a later one.
            Piece::Group(_)
                if self.info.templates == Syntax::R
                    && (10..self.info.groups).any(|n| groups.by_number(n).is_some()) =>
            {
                None
            }
            Piece::Group(number) => groups.by_number(number),
            Piece::Named(index) => groups.by_name(index),
            Piece::LastSetGroup => (1..self.info.groups)
                .rev()
                .find_map(|n| groups.by_number(n)),
            Piece::Before => Some(0..groups.by_number(0)?.start),
            Piece::SincePreviousMatch => Some(self.previous_end..groups.by_number(0)?.start),
            Piece::After => Some(groups.by_number(0)?.end..end),
            Piece::WholeText => Some(0..end),
            _ => None,
        }
    }
}

/// The changes of case that are in force.
struct Casing {
    syntax: Syntax,
    lasting: Option<Case>,
    next: Option<Case>,
}

impl Casing {
    fn change(&mut self, piece: Piece) {
        (self.lasting, self.next) = match piece {
            // In Perl a `\u` whose group was empty is still waiting for a character.
            Piece::Case(Some(case)) if self.syntax == Syntax::Perl && self.lasting.is_none() => {
                (Some(case), self.next)
            }
            Piece::Case(case) => (case, None),
            Piece::NextCase(case) => (self.lasting, self.next.or(Some(case))),
            Piece::Capitalised(first) => (Some(first.opposite()), self.next.or(Some(first))),
            _ => return,
        };
    }

    #[inline]
    fn append<T: Text + ?Sized>(&mut self, text: &T, output: &mut T::Owned) {
        if self.lasting.is_none() && self.next.is_none() {
            text.append_to(output);
        } else {
            self.append_bytes::<T>(text.as_ref(), output);
        }
    }

    fn append_bytes<T: Text + ?Sized>(&mut self, bytes: &[u8], output: &mut T::Owned) {
        if T::IS_UTF8 {
            for character in bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()) {
                self.append_code::<T>(character.into(), output);
            }
        } else {
            for &byte in bytes {
                self.append_code::<T>(byte.into(), output);
            }
        }
    }

    fn append_code<T: Text + ?Sized>(&mut self, code: u32, output: &mut T::Owned) {
        let mut push = |character: char| match u8::try_from(character) {
            Ok(byte) if !T::IS_UTF8 => T::append_bytes(&[byte], output),
            _ => T::append_bytes(character.encode_utf8(&mut [0; 4]).as_bytes(), output),
        };
        let Some(character) = char::from_u32(code) else {
            return;
        };
        let is_first = self.next.is_some();
        let case = self.next.take().or(self.lasting);
        let has_case = character.is_ascii() || (T::IS_UTF8 && self.syntax != Syntax::Boost);
        match case.filter(|_| has_case) {
            None => push(character),
            Some(case) if self.syntax == Syntax::R => push(simple_case(character, case)),
            Some(Case::Lower) if is_first && self.lasting == Some(Case::Upper) => {
                lower_first(character.to_uppercase()).for_each(push);
            }
            Some(Case::Lower) => character.to_lowercase().for_each(push),
            Some(Case::Upper) if is_first => title_case(character, push),
            Some(Case::Upper) => character.to_uppercase().for_each(push),
        }
    }
}

/// C's `towupper` and `towlower`, which map one character to one.
fn simple_case(character: char, case: Case) -> char {
    let mapped = match case {
        Case::Upper if character.to_uppercase().len() > 1 => None,
        Case::Upper => character.to_uppercase().next(),
        Case::Lower => character.to_lowercase().next(),
    };
    mapped.unwrap_or(character)
}

/// Upper case as the first letter of a word has it: `ß` gives `Ss`.
fn title_case(character: char, mut push: impl FnMut(char)) {
    match character {
        'Ǆ'..='ǆ' => push('ǅ'),
        'Ǉ'..='ǉ' => push('ǈ'),
        'Ǌ'..='ǌ' => push('ǋ'),
        'Ǳ'..='ǳ' => push('ǲ'),
        // Georgian has capitals only for text that is all in capitals.
        'ა'..='ჿ' => push(character),
        _ => {
            let mut upper = character.to_uppercase();
            upper.next().into_iter().for_each(&mut push);
            upper.flat_map(char::to_lowercase).for_each(push);
        }
    }
}

fn lower_first(mut characters: impl Iterator<Item = char>) -> impl Iterator<Item = char> {
    let first = characters.next().into_iter().flat_map(char::to_lowercase);
    first.chain(characters)
}
