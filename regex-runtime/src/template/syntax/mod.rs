//! Reads one token of a template. Each flavor has a function that is called at a special
//! character, and moves the scanner past what it has read.

mod boost;
mod dollar;
mod jgsoft;
mod perl;
mod scanner;
mod slash;

pub use scanner::{Scanner, Span};

use super::Syntax;
use crate::api::pattern::Info;

/// What a part of a template means.
#[derive(Clone, Copy, Debug)]
pub enum Token {
    Number(usize),
    Name(Span),
    Part(Part),
    Invalid(Problem),
}

/// One part of a replacement.
#[derive(Clone, Copy, Debug)]
pub enum Part {
    /// This part of the template.
    Text(Span),
    /// A character, or a byte in a template of bytes.
    Code(u32),
    Group(usize),
    /// An index into the pattern's names.
    Named(usize),
    Input(usize),
    /// The set group with the highest number.
    LastSetGroup,
    Before,
    SincePreviousMatch,
    After,
    WholeText,
    Mark,
    /// Changes the case of what follows; `None` is `\E`, which ends that.
    Case(Option<Case>),
    /// Changes the case of the next character.
    NextCase(Case),
    /// Both: the first character in one case and the rest in the other.
    Capitalised(Case),
    /// Perl's `\Q`, which puts a backslash before each special character that follows.
    Quote,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Upper,
    Lower,
}

impl Case {
    pub fn opposite(self) -> Self {
        match self {
            Self::Upper => Self::Lower,
            Self::Lower => Self::Upper,
        }
    }
}

/// Why a template is rejected.
#[derive(Clone, Copy, Debug)]
pub enum Problem {
    NoSuchNumber,
    NoSuchName(Span),
    /// The flavor reaches this named group by its name only.
    NumberOfNamed(&'static str),
    /// `$0`, where the whole match is `$&`.
    Zero,
    StrayDollar,
    BadReference,
    BadEscape,
    Unsupported,
}

const NOTHING: Token = Token::Part(Part::Text(Span { start: 0, end: 0 }));

const fn code(code: u32) -> Token {
    Token::Part(Part::Code(code))
}

const fn case(case: Option<Case>) -> Token {
    Token::Part(Part::Case(case))
}

/// Whether a byte has a meaning in some flavor's templates.
pub const fn is_special(byte: u8) -> bool {
    matches!(byte, b'$' | b'\\' | b'@')
}

/// Reads the token that starts at the scanner's position.
pub const fn token(s: &mut Scanner<'_>, info: &Info) -> Token {
    s.begin_token();
    match (info.templates, s.next()) {
        (Syntax::Pcre, b'$') => dollar::pcre(s),
        (Syntax::Dotnet, b'$') => dollar::dotnet(s, info),
        (Syntax::Java, b'$') => dollar::java(s, info),
        (Syntax::Java, b'\\') if s.is_done() => Token::Invalid(Problem::BadEscape),
        (Syntax::Java, b'\\') => s.quoted(),
        (Syntax::Xregexp, b'$') => dollar::xregexp(s),
        (Syntax::Rust, b'$') => dollar::rust(s),
        (Syntax::Javascript, b'$') => dollar::javascript(s, info),
        (Syntax::Go, b'$') => dollar::go(s),
        (Syntax::Php, b'$') => dollar::php(s),
        (Syntax::Php, b'\\') => slash::php(s),
        (Syntax::Python, b'\\') => slash::python(s),
        (Syntax::Ruby, b'\\') => slash::ruby(s),
        (Syntax::R, b'\\') => slash::r(s),
        (Syntax::Perl, b'$') => perl::variable(s),
        (Syntax::Perl, b'@') => perl::array(s),
        (Syntax::Perl, b'\\') => perl::escape(s),
        (Syntax::Boost, b'$') => boost::placeholder(s, info),
        (Syntax::Boost, b'\\') => boost::escape(s),
        (Syntax::Jgsoft | Syntax::Powergrep, b'$') => jgsoft::dollar(s, info),
        (Syntax::Jgsoft | Syntax::Powergrep, b'\\') => jgsoft::escape(s, info),
        _ => {
            while !s.is_done() && !is_special(s.peek()) {
                s.next();
            }
            s.as_typed()
        }
    }
}

/// The meaning that most flavors give to `&`, `` ` `` and `'` after their sigil.
const fn context(s: &mut Scanner<'_>) -> Option<Token> {
    let part = match s.peek() {
        b'&' => Part::Group(0),
        b'`' => Part::Before,
        b'\'' => Part::After,
        _ => return None,
    };
    s.next();
    Some(Token::Part(part))
}

/// Reads a letter that stands for a control character, if it is one of `letters`.
const fn control(s: &mut Scanner<'_>, letters: &[u8]) -> Option<Token> {
    let letter = s.peek();
    if !s.eat_any(letters) {
        return None;
    }
    Some(code(match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => 0x09,
        b'n' => 0x0A,
        b'v' => 0x0B,
        b'f' => 0x0C,
        b'r' => 0x0D,
        _ => 0x1B,
    }))
}

/// Reads `U`, `L` or `E`.
const fn lasting_case(s: &mut Scanner<'_>) -> Option<Token> {
    if s.eat(b"U") {
        Some(case(Some(Case::Upper)))
    } else if s.eat(b"L") {
        Some(case(Some(Case::Lower)))
    } else if s.eat(b"E") {
        Some(case(None))
    } else {
        None
    }
}

/// Reads `u` or `l`.
const fn next_case(s: &mut Scanner<'_>) -> Option<Token> {
    if s.eat(b"u") {
        Some(Token::Part(Part::NextCase(Case::Upper)))
    } else if s.eat(b"l") {
        Some(Token::Part(Part::NextCase(Case::Lower)))
    } else {
        None
    }
}
