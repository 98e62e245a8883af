//! What follows a backslash, outside and inside classes.

use super::ast::{Class, Kind};
use super::class::Member;
use super::named_class::Place;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::flavor::{Anchor, Digits, Escape, Flags, UnknownEscape};
use crate::hir::{CharSet, Encoding};

impl Parser<'_> {
    /// Reads the escape whose backslash is at `start`, outside a class.
    pub(super) fn escape(&mut self, start: usize) -> Parsed<Kind> {
        if let Some('1'..='9') = self.cursor.peek() {
            return self.numbered_escape(start);
        }
        if let Some(input) = self.input() {
            return Ok(input);
        }
        let row = self.rules.escapes.table.find(self.cursor.rest());
        let Some((spelling, escape)) = row.and_then(|row| self.in_force(row)) else {
            let c = self.unlisted_escape(start, Place::Alone)?;
            return Ok(self.literal(c));
        };
        self.cursor.eat_str(spelling);
        if escape == Escape::Anchor(Anchor::Boundary) {
            self.note_named_boundary(start);
        }
        Ok(match escape {
            Escape::Anchor(anchor) => Kind::Anchor(anchor),
            Escape::NotNewline => self.not_newline(start)?,
            Escape::Linebreak => Kind::Linebreak,
            Escape::Grapheme => Kind::Grapheme,
            Escape::ResetStart => Kind::ResetStart,
            Escape::CodeUnit => self.code_unit(start)?,
            Escape::Reference(syntax) => self.reference(syntax, start)?,
            Escape::ReferenceOrLiteral(closer) => self.reference_or_literal(closer, start)?,
            _ => match self.member_escape(escape, start, Place::Alone)? {
                Member::Char(code) => self.coded_literal(code, start)?,
                Member::Set(members) => Kind::Class(Class {
                    expanding: CharSet::default(),
                    expanding_by_name: match escape {
                        Escape::Property => self.expanding_by_name(&members),
                        _ => CharSet::default(),
                    },
                    members: self.finish_set(members, start)?,
                }),
            },
        })
    }

    /// Reads the escape whose backslash is at `start`, inside a class.
    pub(super) fn class_escape(&mut self, start: usize) -> Parsed<Member> {
        let (escapes, rest) = (&self.rules.escapes, self.cursor.rest());
        if escapes.digits == Digits::OctalIfTwo && matches!(rest, [b'1'..=b'9', ..]) {
            return self.long_octal(start).map(Member::Char);
        }
        let row = (escapes.in_class.find(rest)).or_else(|| escapes.table.find(rest));
        match row.and_then(|row| self.in_force(row)) {
            Some((spelling, escape)) if escape.can_be_in_class() => {
                self.cursor.eat_str(spelling);
                self.member_escape(escape, start, Place::InBrackets)
            }
            Some(_)
                if self
                    .cursor
                    .peek()
                    .is_some_and(|c| self.is_reserved(c, Place::InBrackets)) =>
            {
                self.cursor.bump();
                Err(self.not_a_member(start))
            }
            _ => Ok(Member::Char(
                self.unlisted_escape(start, Place::InBrackets)?.into(),
            )),
        }
    }

    /// What a row that has a condition means here, if it applies at all.
    fn in_force(&self, row: (&'static str, Escape)) -> Option<(&'static str, Escape)> {
        let (spelling, escape) = row;
        match escape {
            Escape::CodeOrLiteral(code) => {
                let is_well_formed = self.is_well_formed(code, self.cursor.at + spelling.len());
                is_well_formed.then_some((spelling, Escape::Code(code)))
            }
            Escape::IfNames(&escape) => {
                (self.known.as_ref()?.has_names()).then_some((spelling, escape))
            }
            _ => Some(row),
        }
    }

    /// Reads the rest of an escape that stands for one character of some set.
    fn member_escape(&mut self, escape: Escape, start: usize, place: Place) -> Parsed<Member> {
        Ok(match escape {
            Escape::Char(c) => Member::Char(c.into()),
            Escape::Code(code) => Member::Char(self.code(code, start)?),
            Escape::Class(shorthand) => Member::Set(self.shorthand(shorthand)),
            Escape::NotClass(shorthand) => {
                let members = self.shorthand(shorthand);
                self.charge(&members, self.cursor.since(start));
                Member::Set(self.negate(&members))
            }
            Escape::Property | Escape::NotProperty => {
                Member::Set(self.property(escape == Escape::NotProperty, start, place)?)
            }
            Escape::Unsupported(what) => {
                return Err(Diagnostic::unsupported(what, self.cursor.since(start)).into());
            }
            Escape::Invalid(help) => {
                let message = format!("{} is not a valid escape", self.cursor.quote(start));
                return Err(Diagnostic::new(message, self.cursor.since(start))
                    .help(help)
                    .into());
            }
            _ => return Err(self.not_a_member(start)),
        })
    }

    fn not_a_member(&self, start: usize) -> Mistake {
        let message = format!("{} cannot stand in a class", self.cursor.quote(start));
        Diagnostic::new(message, self.cursor.since(start))
            .help("a class matches one character; move this out of the brackets, as in `(?:[...]|...)`")
            .into()
    }

    fn is_reserved(&self, c: char, place: Place) -> bool {
        match self.rules.escapes.unknown {
            UnknownEscape::None | UnknownEscape::NoneButWarned => false,
            UnknownEscape::AsciiAlphanumeric => c.is_ascii_alphanumeric(),
            UnknownEscape::WordCharacter => self.rules.classes.boundary.admits(c),
            UnknownEscape::AllButAsciiSymbols => !c.is_ascii() || c.is_ascii_alphanumeric(),
            // What `ignore_whitespace` skips must have some spelling.
            UnknownEscape::AllBut { .. }
                if self.flags.has(Flags::SPACED)
                    && (c == '#' || self.rules.modes.spaces.contains(c)) =>
            {
                false
            }
            UnknownEscape::AllBut { anywhere, in_class } => {
                !(anywhere.contains(c) || (place == Place::InBrackets && in_class.contains(c)))
            }
        }
    }

    /// Reads an escaped character that has no meaning of its own.
    pub(super) fn unlisted_escape(&mut self, start: usize, place: Place) -> Parsed<char> {
        let rest = self.cursor.rest();
        let Some(c) = self.cursor.bump() else {
            return Err(Diagnostic::new(
                "the pattern ends with a backslash",
                self.cursor.since(start),
            )
            .help(r"remove it, or write `\\` for the character")
            .into());
        };
        if self.rules.escapes.unknown == UnknownEscape::NoneButWarned && c.is_ascii_alphanumeric() {
            self.note_plain_escape(start, rest);
            // A `\c` that is no control character keeps its backslash.
            if c == 'c' {
                self.cursor.at -= 1;
                return Ok('\\');
            }
        }
        if !self.is_reserved(c, place) {
            return Ok(c);
        }
        let help = self.respell_escape(rest).unwrap_or_else(|| {
            format!(r"write `{c}` for the character, or `\\{c}` for a backslash and then it")
        });
        let message = format!("unknown escape {}", self.cursor.quote(start));
        let span = self.cursor.since(start);
        // What is in the braces of another flavor's `\u{41}` is no count.
        if self.cursor.sees("{") {
            self.cursor.bump();
        }
        Err(Diagnostic::new(message, span).help(help).into())
    }

    fn not_newline(&mut self, start: usize) -> Parsed<Kind> {
        if !self.cursor.sees("{") || self.sees_count() {
            return Ok(Kind::NotNewline);
        }
        self.cursor.skip_past('}');
        Err(
            Diagnostic::unsupported("giving a character by its name", self.cursor.since(start))
                .help(r"write the character itself, or its number as in `\N{U+20AC}`")
                .into(),
        )
    }

    fn code_unit(&mut self, start: usize) -> Parsed<Kind> {
        if self.settings.encoding == Encoding::Bytes {
            return Ok(CharSet::range(0, 0xFF).into());
        }
        let dot = if self.flags.has(Flags::DOT_ALL) {
            "."
        } else {
            "(?s:.)"
        };
        Err(Diagnostic::unsupported(r"`\C` in UTF-8 text", self.cursor.since(start))
            .help(format!(r#"it could split a character; write `{dot}` for any character, or search bytes with `br"..."`"#))
            .into())
    }
}

impl Escape {
    fn can_be_in_class(self) -> bool {
        matches!(
            self,
            Self::Char(_)
                | Self::Code(_)
                | Self::Class(_)
                | Self::NotClass(_)
                | Self::Property
                | Self::NotProperty
                | Self::Unsupported(_)
                | Self::Invalid(_)
        )
    }
}
