//! The flavors whose references start with `$`. Each function is called just after one.

use super::{Part, Problem, Scanner, Span, Token, context};
use crate::api::pattern::Info;

/// `pcre2_substitute` without its extended syntax; an unset group gives nothing.
pub const fn pcre(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = shared_symbol(s) {
        token
    } else if s.eat(b"_") {
        Token::Part(Part::WholeText)
    } else if s.eat(b"{*MARK}") {
        Token::Part(Part::Mark)
    } else if s.eat(b"{") {
        s.group_before(b'}')
    } else if s.eat(b"<") {
        s.name_before(b'>')
    } else if let Some(number) = s.number(10, Scanner::ALL) {
        Token::Number(number)
    } else if s.eat(b"*MARK") {
        if s.bare_name().is_empty() {
            Token::Part(Part::Mark)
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
        Token::Part(Part::WholeText)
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

pub const fn javascript(s: &mut Scanner<'_>, info: &Info) -> Token {
    if let Some(token) = shared_symbol(s) {
        return token;
    }
    if s.eat(b"<") {
        return match s.until(b'>') {
            // With no names the brackets are plain text, and a reference between them counts.
            Some(name)
                if info.has_names() || Scanner::new(name.of(s.bytes)).until(b'$').is_none() =>
            {
                Token::Name(name)
            }
            _ => s.sigil_alone(),
        };
    }
    // A second digit belongs to the reference only if that group exists.
    let mut longer = *s;
    if let Some(number @ 1..) = longer.number(10, 2)
        && number < info.groups
    {
        *s = longer;
        return Token::Number(number);
    }
    match s.number(10, 1) {
        Some(0) => Token::Invalid(Problem::Zero),
        Some(number) => Token::Number(number),
        None => s.as_typed(),
    }
}

pub const fn go(s: &mut Scanner<'_>) -> Token {
    if s.sees(b"$") {
        return s.quoted();
    }
    let is_braced = s.eat(b"{");
    let word = s.bare_name();
    if word.is_empty() || (is_braced && !s.eat(b"}")) {
        return s.sigil_alone();
    }
    match word.of(s.bytes) {
        [b'0', _, ..] => Token::Name(word),
        _ => number_or_name(word, s),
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
    if word.is_empty() {
        s.as_typed()
    } else {
        number_or_name(word, s)
    }
}

const fn number_or_name(word: Span, s: &Scanner<'_>) -> Token {
    let mut digits = Scanner::new(word.of(s.bytes));
    match digits.number(10, Scanner::ALL) {
        Some(number) if digits.is_done() => Token::Number(number),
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
