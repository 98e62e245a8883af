//! Changes of case, and quoting: `\U`, `\L`, `\u`, `\l` and `\Q`, up to `\E`.

use alloc::vec::Vec;

use super::Syntax;
use super::syntax::{Case, Part};
use crate::api::Text;
use crate::unicode::sets::QUOTED;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Modifier {
    Lasting(Case),
    /// It ends once it has had a character.
    Next(Case),
    Quote,
}

/// Those that are in force, outermost first. Each character goes through them from the inside out.
pub struct Modifiers {
    syntax: Syntax,
    open: Vec<Modifier>,
}

impl Modifiers {
    pub fn new(syntax: Syntax) -> Self {
        Self {
            syntax,
            open: Vec::new(),
        }
    }

    pub fn change(&mut self, part: Part) {
        match (part, self.syntax) {
            (Part::Case(None), Syntax::Perl) => {
                while let Some(Modifier::Next(_)) = self.open.pop() {}
            }
            // A new case ends the old one, and all that began inside it.
            (Part::Case(Some(case)), Syntax::Perl) => {
                let is_lasting = |modifier: &Modifier| matches!(modifier, Modifier::Lasting(_));
                if let Some(old) = self.open.iter().position(is_lasting) {
                    self.open.truncate(old);
                }
                self.open.push(Modifier::Lasting(case));
            }
            (Part::Case(case), _) => {
                self.open.clear();
                self.open.extend(case.map(Modifier::Lasting));
            }
            (Part::Capitalised(first), _) => {
                self.change(Part::NextCase(first));
                self.change(Part::Case(Some(first.opposite())));
            }
            // The outermost has the last word, so more are not worth a deeper recursion.
            (Part::NextCase(_), _)
                if self.open.iter().filter(|open| open.is_next_case()).count() > 1 => {}
            (Part::NextCase(case), Syntax::Perl) => self.open.push(Modifier::Next(case)),
            // In Boost it overrides a lasting case.
            (Part::NextCase(case), _) if !self.open.iter().any(Modifier::is_next_case) => {
                self.open.insert(0, Modifier::Next(case));
            }
            (Part::Quote, _) => self.open.push(Modifier::Quote),
            _ => {}
        }
    }

    #[inline]
    pub fn append<T: Text + ?Sized>(&mut self, text: &T, output: &mut T::Owned) {
        if self.open.is_empty() {
            text.append_to(output);
        } else {
            self.append_bytes::<T>(text.as_ref(), output);
        }
    }

    pub fn append_bytes<T: Text + ?Sized>(&mut self, bytes: &[u8], output: &mut T::Owned) {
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

    pub fn append_code<T: Text + ?Sized>(&mut self, code: u32, output: &mut T::Owned) {
        let Some(character) = char::from_u32(code) else {
            return;
        };
        let mut push = |character: char| match u8::try_from(character) {
            Ok(byte) if !T::IS_UTF8 => T::append_bytes(&[byte], output),
            _ => T::append_bytes(character.encode_utf8(&mut [0; 4]).as_bytes(), output),
        };
        let mapping = match self.syntax {
            _ if !T::IS_UTF8 => Mapping::Bytes,
            Syntax::Boost => Mapping::Ascii,
            Syntax::R => Mapping::Simple,
            _ => Mapping::Full,
        };
        apply(&self.open, character, Place::First, mapping, &mut push);
        self.open.retain(|modifier| !modifier.is_next_case());
    }
}

impl Modifier {
    fn is_next_case(&self) -> bool {
        matches!(self, Self::Next(_))
    }
}

/// Which characters have another case, and what it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mapping {
    /// As `Ascii`, and the others are no characters, so they are all quoted.
    Bytes,
    Ascii,
    Simple,
    Full,
}

/// Of the characters that an inner modifier made of one, `\u` and `\l` change only the first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    First,
    Later,
}

fn apply(
    open: &[Modifier],
    character: char,
    mut place: Place,
    mapping: Mapping,
    push: &mut dyn FnMut(char),
) {
    let Some((&innermost, outer)) = open.split_last() else {
        return push(character);
    };
    let is_first = place == Place::First;
    let mut pass_on = |character| {
        apply(outer, character, place, mapping, push);
        place = Place::Later;
    };
    match (innermost, mapping) {
        (Modifier::Quote, _) => {
            if QUOTED.contains(character.into())
                || (mapping == Mapping::Bytes && !character.is_ascii())
            {
                pass_on('\\');
            }
            pass_on(character);
        }
        (Modifier::Next(_), _) if !is_first => pass_on(character),
        (_, Mapping::Bytes | Mapping::Ascii) if !character.is_ascii() => pass_on(character),
        (Modifier::Lasting(case) | Modifier::Next(case), Mapping::Simple) => {
            pass_on(simple_case(character, case))
        }
        (Modifier::Next(Case::Upper), _) => title_case(character, pass_on),
        (Modifier::Lasting(Case::Upper), _) => character.to_uppercase().for_each(pass_on),
        (Modifier::Lasting(Case::Lower) | Modifier::Next(Case::Lower), _) => {
            character.to_lowercase().for_each(pass_on)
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
