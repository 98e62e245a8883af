//! Resolves a template's references against a pattern.

use super::Syntax;
use super::syntax::{self, Part, Problem, Scanner, Span, Token};
use crate::api::Text;
use crate::api::pattern::Info;

/// A part of a template that cannot be expanded as it stands.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    pub problem: Problem,
    pub span: Span,
}

/// What an engine does about a fault.
pub enum Reaction {
    Rejects,
    InsertsNothing,
    KeepsAsTyped,
}

impl Fault {
    pub const fn reaction(self, info: &Info) -> Reaction {
        use Problem::{NoSuchName, NoSuchNumber, NumberOfNamed, Zero};
        use Syntax::{Boost, Dotnet, Go, Javascript, Perl, Php, R, Ruby, Rust};
        match (self.problem, info.templates) {
            (NoSuchName(_), Javascript) if info.has_names() => Reaction::InsertsNothing,
            (NoSuchNumber | NoSuchName(_) | Zero, Dotnet | Javascript) => Reaction::KeepsAsTyped,
            (NoSuchNumber | NoSuchName(_), Perl | Boost | Php | R | Rust | Go)
            | (NoSuchNumber | NumberOfNamed(_), Ruby) => Reaction::InsertsNothing,
            _ => Reaction::Rejects,
        }
    }
}

/// Reads a template part by part.
pub struct Reader<'s> {
    scanner: Scanner<'s>,
    info: &'s Info,
    is_utf8: bool,
}

impl<'s> Reader<'s> {
    pub const fn new<T: Text + ?Sized>(template: &'s [u8], info: &'s Info) -> Self {
        Self {
            scanner: Scanner::new(template),
            info,
            is_utf8: T::IS_UTF8,
        }
    }

    pub const fn next(&mut self) -> Option<Result<Part, Fault>> {
        if self.scanner.is_done() {
            return None;
        }
        let resolved = match syntax::token(&mut self.scanner, self.info) {
            Token::Number(number) => self.numbered(number),
            Token::Name(name) => self.named(name),
            Token::Part(Part::Code(code)) if !self.can_hold(code) => Err(Problem::BadEscape),
            Token::Part(part) => Ok(part),
            Token::Invalid(problem) => Err(problem),
        };
        let span = self.scanner.span();
        Some(match resolved {
            Ok(part) => Ok(part),
            Err(problem) => Err(Fault { problem, span }),
        })
    }

    const fn can_hold(&self, code: u32) -> bool {
        if self.is_utf8 {
            char::from_u32(code).is_some()
        } else {
            code <= 0xFF
        }
    }

    const fn numbered(&self, number: usize) -> Result<Part, Problem> {
        if !self.info.has_group(number) {
            return Err(Problem::NoSuchNumber);
        }
        if matches!(self.info.templates, Syntax::Ruby | Syntax::Powergrep)
            && let Some(name) = self.info.name_of(number)
        {
            return Err(Problem::NumberOfNamed(name));
        }
        Ok(Part::Group(number))
    }

    const fn named(&self, name: Span) -> Result<Part, Problem> {
        match lookup(name.of(self.scanner.bytes), self.info) {
            Some(part) => Ok(part),
            None => Err(Problem::NoSuchName(name)),
        }
    }
}

/// The names that a template can use: those of the groups, and then those of the inputs.
pub const fn nth_name(index: usize, info: &Info) -> Option<(&'static str, Part)> {
    match index.checked_sub(info.names.len()) {
        None => Some((info.names[index].name, Part::Named(index))),
        Some(input) if input < info.inputs.len() => Some((info.inputs[input], Part::Input(input))),
        Some(_) => None,
    }
}

pub const fn lookup(wanted: &[u8], info: &Info) -> Option<Part> {
    let mut index = 0;
    while let Some((name, part)) = nth_name(index, info) {
        if name.len() == wanted.len() && Scanner::new(wanted).sees(name.as_bytes()) {
            return Some(part);
        }
        index += 1;
    }
    None
}

/// Whether a template is sure to stand for itself.
#[inline]
pub fn is_plain(template: &[u8]) -> bool {
    !template.iter().any(|&byte| syntax::is_special(byte))
}

/// The parts of any template. What the engine would reject stays as it was typed.
pub fn parts<'s, T: Text + ?Sized>(template: &'s T, info: &'s Info) -> impl Iterator<Item = Part> {
    let mut reader = Reader::new::<T>(template.as_ref(), info);
    core::iter::from_fn(move || reader.next()).filter_map(|part| match part {
        Ok(part) => Some(part),
        Err(fault) => match fault.reaction(info) {
            Reaction::InsertsNothing => None,
            Reaction::Rejects | Reaction::KeepsAsTyped => Some(Part::Text(fault.span)),
        },
    })
}
