//! The classes that have names: `\d`, `\p{...}` and `[:alpha:]`.

use super::{Parsed, Parser};
use crate::classes::{ASCII_CASES, BINARY_CASES, PropertyError, PropertyNames, Widening, class};
use crate::diagnostic::{Diagnostic, Mistake, did_you_mean, quote};
use crate::flavor::{
    CaselessProperties, CaselessWord, Flags, Halves, Posix, PosixClasses, PosixSlips, Shorthand,
    Units,
};
use crate::hir::{CharSet, surrogate};
use crate::span::Span;

const LAST_UTF16_UNIT: u32 = 0xFFFF;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Alone,
    InBrackets,
}

impl Parser<'_> {
    /// The highest member of a set under construction. In a UTF-16 flavor, sets hold code units.
    pub(super) fn max_unit(&self) -> u32 {
        match self.rules.text.units {
            Units::Utf16(_) => self.max_char().min(LAST_UTF16_UNIT),
            _ => self.max_char(),
        }
    }

    pub(super) fn negate(&self, set: &CharSet) -> CharSet {
        set.complement(self.max_unit())
    }

    /// Turns a set of the engine's units into a set of our characters.
    pub(super) fn finish_set(&mut self, set: CharSet, start: usize) -> Parsed<CharSet> {
        let set = set.up_to(self.max_unit());
        if self.max_unit() != LAST_UTF16_UNIT {
            return Ok(set);
        }
        self.charge(&set, self.cursor.since(start));
        match set.intersection(&surrogate::all()).ranges() {
            [] => Ok(set),
            [(surrogate::FIRST, surrogate::LAST)] => {
                Ok(set.union(&CharSet::range(LAST_UTF16_UNIT + 1, self.max_char())))
            }
            _ if self.rules.text.units == Units::Utf16(Halves::Allowed) => Ok(set),
            _ => Err(self.half_a_pair(start)),
        }
    }

    pub(super) fn shorthand(&self, shorthand: Shorthand) -> CharSet {
        let classes = &self.rules.classes;
        let (named, held_back_by) = match shorthand {
            Shorthand::Digit => (classes.digit, Flags::ASCII_DIGIT),
            Shorthand::Word => (classes.word, Flags::ASCII_WORD),
            Shorthand::Space => (classes.space, Flags::ASCII_SPACE),
            Shorthand::Letters(members) if self.flags.has(Flags::CASELESS) => {
                return widen(class(members), &[ASCII_CASES]);
            }
            Shorthand::Fixed(members) | Shorthand::Letters(members) => return class(members),
        };
        let members = named.members(self.flags.is_unicode(held_back_by));
        if shorthand == Shorthand::Word && classes.caseless_word != CaselessWord::Unchanged {
            return self.settings.casing(self.flags).apply(&members);
        }
        members
    }

    /// Reads what follows `\p` or `\P`.
    pub(super) fn property(
        &mut self,
        mut is_negated: bool,
        start: usize,
        place: Place,
    ) -> Parsed<CharSet> {
        let names = &self.rules.classes.properties;
        let name = if self.cursor.before(self.cursor.at).ends_with(b"{") || self.cursor.eat('{') {
            if names.caret {
                self.cursor.skip_blanks();
                is_negated ^= self.cursor.eat('^');
            }
            let name = self
                .cursor
                .skip_while(|c| !matches!(c, '}' | ')' | ']' | '\\'));
            self.cursor.eat('}').then_some(name)
        } else {
            let letter = self.cursor.next_span();
            let is_letter = self.cursor.peek().is_some_and(|c| c.is_ascii_alphabetic());
            (names.single_letter && is_letter && self.cursor.bump().is_some()).then_some(letter)
        };
        let Some(name) = name else {
            let message = format!(
                "{} needs a property's name in braces",
                self.cursor.quote(start)
            );
            return Err(Diagnostic::new(message, self.cursor.since(start))
                .help(r"write it as in `\p{Lu}`")
                .into());
        };

        let key = (
            self.cursor.text(name),
            self.flags.is_unicode(Flags::ASCII_POSIX),
        );
        let members = match self.properties.get(&key) {
            Some(members) => members.clone(),
            None => {
                let members = names
                    .members(&key.0, key.1)
                    .map_err(|error| bad_property(error, names, &key.0, name))?;
                self.charge(&members, name);
                self.properties.insert(key, members.clone());
                members
            }
        };
        Ok(self.cased_class(members, is_negated, place, names.widened, name))
    }

    /// Applies the case mode and the negation to a property or POSIX class.
    fn cased_class(
        &mut self,
        mut members: CharSet,
        is_negated: bool,
        place: Place,
        widened: &[Widening],
        span: Span,
    ) -> CharSet {
        if self.flags.has(Flags::CASELESS) {
            members = match (self.rules.classes.caseless_properties, place) {
                (CaselessProperties::Widened, _) => widen(members, widened),
                (CaselessProperties::Folded, Place::InBrackets)
                | (CaselessProperties::FoldedLast, _)
                    if is_negated =>
                {
                    return self.fold(&self.negate(&members), span);
                }
                _ => self.fold(&members, span),
            };
        }
        if is_negated {
            self.charge(&members, span);
            members = self.negate(&members);
        }
        members
    }

    pub(super) fn fold(&mut self, set: &CharSet, span: Span) -> CharSet {
        let casing = self.settings.casing(self.flags);
        self.expansion += casing.cost(set);
        self.charge(set, span);
        let folded = casing.apply(set);
        if self.rules.classes.folds_into_latin1 || set.as_single().is_some() {
            return folded;
        }
        folded.difference(&CharSet::range(0x80, 0xFF)).union(set)
    }

    /// The span of the `[:name:]`, `[.name.]` or `[=name=]` whose `[` is at `start`, just read.
    pub(super) fn posix_span(&self, start: usize) -> Option<Span> {
        let [mark @ (b':' | b'.' | b'='), inside @ ..] = self.cursor.rest() else {
            return None;
        };
        let mut index = 0;
        loop {
            match inside[index..] {
                [b'\\', b']' | b'\\', ..] => index += 2,
                [first, b']', ..] if first == *mark => {
                    return Some(Span {
                        start,
                        end: start + index + 4,
                    });
                }
                [b'[', second, ..] if second == *mark => return None,
                [] | [b']', ..] => return None,
                _ => index += 1,
            }
        }
    }

    /// Reads a POSIX class after its `[`, inside brackets; `None` if that is an ordinary character.
    pub(super) fn posix_class(&mut self, start: usize) -> Option<Parsed<CharSet>> {
        let posix = self.rules.classes.posix;
        if let Posix::Ordinary = posix {
            return None;
        }
        let span = self.posix_span(start)?;
        let inside = self.cursor.text(Span {
            start: span.start + 2,
            end: span.end - 2,
        });
        let is_class = self.cursor.sees(":");
        let Posix::Classes(classes, slips) = posix else {
            if is_class && inside.chars().all(|c| self.rules.classes.word.admits(c)) {
                self.cursor.at = span.end;
            }
            return None;
        };
        let name = inside.strip_prefix('^').unwrap_or(&inside);
        let known = classes.iter().find(|row| is_class && row.0 == name);
        if !is_class && slips == PosixSlips::UnknownClassInvalid {
            return None;
        }
        self.cursor.at = span.end;
        let Some((_, named)) = known else {
            return Some(Err(if is_class {
                unknown_posix(name, classes, span)
            } else {
                collating(span)
            }));
        };
        let held_back_by = match name {
            "digit" | "xdigit" => Flags::ASCII_POSIX.with(Flags::ASCII_POSIX_DIGIT),
            _ => Flags::ASCII_POSIX,
        };
        let members = named.members(self.flags.is_unicode(held_back_by));
        Some(Ok(self.cased_class(
            members,
            name.len() < inside.len(),
            Place::InBrackets,
            &[ASCII_CASES, BINARY_CASES],
            span,
        )))
    }
}

/// Makes a class of one case into that of every case.
fn widen(members: CharSet, widened: &[Widening]) -> CharSet {
    let is_one_case = |narrow: &&str| class(narrow) == members;
    let wide = widened
        .iter()
        .find(|(narrow, _)| narrow.iter().any(is_one_case));
    wide.map_or(members.clone(), |(_, wide)| class(wide))
}

fn bad_property(error: PropertyError, names: &PropertyNames, name: &str, span: Span) -> Mistake {
    if let PropertyError::Unsupported(kind) = error {
        return Diagnostic::unsupported(kind, span).into();
    }
    let help = match names
        .respell(name)
        .or_else(|| did_you_mean(name, names.suggestions()).map(str::to_owned))
    {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => {
            "use a general category such as `Lu`, or another name that this flavor knows".to_owned()
        }
    };
    Diagnostic::new(format!("unknown property {}", quote(name)), span)
        .help(help)
        .into()
}

fn unknown_posix(name: &str, classes: PosixClasses, span: Span) -> Mistake {
    let names = || classes.iter().map(|row| row.0);
    let help = match did_you_mean(name, names()) {
        Some(meant) => format!("did you mean `[:{meant}:]`?"),
        None => format!("the names are {}", names().collect::<Vec<_>>().join(", ")),
    };
    Diagnostic::new(format!("unknown POSIX class {}", quote(name)), span)
        .help(help)
        .into()
}

pub(super) fn collating(span: Span) -> Mistake {
    Diagnostic::unsupported("a POSIX collating element", span)
        .help("list the characters themselves")
        .into()
}
