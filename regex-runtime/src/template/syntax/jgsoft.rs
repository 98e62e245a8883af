//! JGsoft and PowerGREP, which take most other engines' spellings.

use super::dollar::shared_symbol;
use super::{Part, Problem, Scanner, Token, code, context, control};
use crate::api::pattern::Info;

/// After `$`.
pub const fn dollar(s: &mut Scanner<'_>, info: &Info) -> Token {
    if let Some(token) = shared_symbol(s) {
        token
    } else if let Some(token) = numbered(s, info) {
        token
    } else if s.eat(b"_") {
        Token::Part(Part::WholeText)
    } else if s.eat(b"+{") {
        s.until(b'}');
        Token::Invalid(Problem::Unsupported)
    } else if s.eat(b"+") {
        Token::Part(Part::LastSetGroup)
    } else if s.eat(b"{") {
        s.group_before(b'}')
    } else {
        s.as_typed()
    }
}

/// After `\`.
pub const fn escape(s: &mut Scanner<'_>, info: &Info) -> Token {
    if let Some(token) = context(s) {
        token
    } else if let Some(token) = numbered(s, info) {
        token
    } else if let Some(token) = control(s, b"nrt") {
        token
    } else if s.eat(b"+") {
        Token::Part(Part::LastSetGroup)
    } else if s.eat(b"g<") {
        s.group_before(b'>')
    } else if s.eat(b"x") {
        hexadecimal(s, 2)
    } else if s.eat(b"u") {
        hexadecimal(s, 4)
    } else if s.eat_any(b"ULFI") {
        Token::Invalid(Problem::Unsupported)
    } else if matches!(s.peek(), b'\\' | b'$') {
        s.quoted()
    } else {
        s.as_typed()
    }
}

/// Two digits if that group exists, and otherwise one.
const fn numbered(s: &mut Scanner<'_>, info: &Info) -> Option<Token> {
    let mut ahead = *s;
    let digits = match ahead.number(10, 2) {
        Some(number) if info.has_group(number) => 2,
        _ => 1,
    };
    match s.number(10, digits) {
        Some(number) => Some(Token::Number(number)),
        None => None,
    }
}

const fn hexadecimal(s: &mut Scanner<'_>, digits: usize) -> Token {
    let start = s.span().end;
    match s.number(16, digits) {
        Some(value) if s.span().end - start == digits => code(value as u32),
        _ => Token::Invalid(Problem::BadEscape),
    }
}
