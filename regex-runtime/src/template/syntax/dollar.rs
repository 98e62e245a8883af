//! The flavors whose references start with `$`. Each function is called just after one.

use super::{Piece, Problem, Scanner, Token, context};
use crate::api::pattern::Info;

/// `pcre2_substitute` without its extended syntax; an unset group gives nothing.
pub const fn pcre(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = shared_symbol(s) {
        token
    } else if s.eat(b"_") {
        Token::Piece(Piece::WholeText)
    } else if s.eat(b"{*MARK}") {
        Token::Piece(Piece::Mark)
    } else if s.eat(b"{") {
        s.group_before(b'}')
    } else if s.eat(b"<") {
        s.name_before(b'>')
    } else if let Some(number) = s.number(10, Scanner::ALL) {
        Token::Number(number)
    } else if s.eat(b"*MARK") {
        if s.bare_name().is_empty() {
            Token::Piece(Piece::Mark)
        } else {
            Token::Invalid(Problem::BadReference)
        }
    } else {
        let name = s.bare_name();
        if name.is_empty() {
            Token::Invalid(Problem::StrayDollar)
        } else {
            Token::Name(name)
        }
    }
}

pub const fn dotnet(s: &mut Scanner<'_>, info: &Info) -> Token {
    let token = if let Some(token) = shared_symbol(s) {
        token
    } else if s.eat(b"_") {
        Token::Piece(Piece::WholeText)
    } else if s.eat(b"+") {
        Token::Number(info.groups - 1)
    } else if s.eat(b"{") {
        s.group_before(b'}')
    } else if let Some(number) = s.number(10, Scanner::ALL) {
        Token::Number(number)
    } else {
        s.as_typed()
    };
    match token {
        Token::Number(number) if number > i32::MAX as usize => {
            Token::Invalid(Problem::BadReference)
        }
        Token::Invalid(_) => s.sigil_alone(),
        _ => token,
    }
}

pub const fn java(s: &mut Scanner<'_>, info: &Info) -> Token {
    if s.eat(b"{") {
        return s.name_before(b'}');
    }
    let Some(mut number) = s.number(10, 1) else {
        return Token::Invalid(Problem::StrayDollar);
    };
    // A further digit belongs to the reference only while that group exists.
    while s.peek().is_ascii_digit() {
        let longer = number * 10 + (s.peek() - b'0') as usize;
        if longer >= info.groups {
            break;
        }
        number = longer;
        s.next();
    }
    Token::Number(number)
}

pub const fn xregexp(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = shared_symbol(s) {
        token
    } else if s.eat(b"{") {
        anything_before(s, b'}', Token::Invalid(Problem::BadReference))
    } else if s.eat(b"<") {
        anything_before(s, b'>', Token::Invalid(Problem::BadReference))
    } else if let Some(number) = s.number(10, 2) {
        Token::Number(number)
    } else {
        Token::Invalid(Problem::StrayDollar)
    }
}

pub const fn rust(s: &mut Scanner<'_>) -> Token {
    if s.sees(b"$") {
        return s.quoted();
    }
    if s.eat(b"{") {
        // The regex crate leaves the digits to `str::parse`, which takes a sign.
        let mut signed = *s;
        if signed.eat(b"+")
            && let Some(number) = signed.number_before(10, Scanner::ALL, b'}')
        {
            *s = signed;
            return Token::Number(number);
        }
        return anything_before(s, b'}', s.as_typed());
    }
    let word = s.ascii_word();
    let mut digits = Scanner::new(word.of(s.bytes));
    match digits.number(10, Scanner::ALL) {
        Some(number) if digits.is_done() => Token::Number(number),
        _ if word.is_empty() => s.as_typed(),
        _ => Token::Name(word),
    }
}

pub const fn php(s: &mut Scanner<'_>) -> Token {
    let number = if s.eat(b"{") {
        s.number_before(10, 2, b'}')
    } else {
        s.number(10, 2)
    };
    match number {
        Some(number) => Token::Number(number),
        None => s.sigil_alone(),
    }
}

/// `$$`, `$&`, `` $` `` and `$'`.
pub(super) const fn shared_symbol(s: &mut Scanner<'_>) -> Option<Token> {
    if s.sees(b"$") {
        Some(s.quoted())
    } else {
        context(s)
    }
}

/// A number, or a name of any characters.
const fn anything_before(s: &mut Scanner<'_>, close: u8, unclosed: Token) -> Token {
    if let Some(number) = s.number_before(10, Scanner::ALL, close) {
        Token::Number(number)
    } else if let Some(name) = s.until(close) {
        Token::Name(name)
    } else {
        unclosed
    }
}
