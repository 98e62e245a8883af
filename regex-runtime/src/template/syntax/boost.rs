//! Boost.Regex's Perl format. It rejects nothing: what it cannot read is plain text.

use super::dollar::shared_symbol;
use super::{NOTHING, Part, Problem, Scanner, Token, code, control, lasting_case, next_case};
use crate::api::pattern::Info;

const UNSUPPORTED: Token = Token::Invalid(Problem::Unsupported);

/// After `$`.
pub const fn placeholder(s: &mut Scanner<'_>, info: &Info) -> Token {
    if s.eat(b"`") {
        return Token::Part(Part::SincePreviousMatch);
    }
    if let Some(token) = shared_symbol(s) {
        return token;
    }
    if s.eat(b"+") {
        let mut ahead = *s;
        if ahead.eat(b"{")
            && let Some(name) = ahead.until(b'}')
        {
            *s = ahead;
            return Token::Name(name);
        }
        return last_group(info);
    }
    let braced = s.eat(b"{");
    if is_padded_number(*s, 10) {
        return UNSUPPORTED;
    }
    let token = match s.number(10, Scanner::ALL) {
        Some(number) if number > i32::MAX as usize => Some(UNSUPPORTED),
        Some(number) => Some(Token::Number(number)),
        None => long_name(s, braced, info),
    };
    match token {
        Some(token) if !braced || s.eat(b"}") => token,
        _ => s.sigil_alone(),
    }
}

/// Boost reads numbers from a C++ stream, which takes spaces and a sign before the digits.
const fn is_padded_number(mut ahead: Scanner<'_>, radix: u32) -> bool {
    let mut is_padded = false;
    while ahead.eat_any(b" \t\n\x0B\x0C\r") {
        is_padded = true;
    }
    (ahead.eat_any(b"+-") || is_padded) && ahead.number(radix, 1).is_some()
}

const fn long_name(s: &mut Scanner<'_>, braced: bool, info: &Info) -> Option<Token> {
    if braced {
        s.eat(b"^");
    }
    Some(if s.eat(b"MATCH") {
        Token::Number(0)
    } else if s.eat(b"PREMATCH") {
        Token::Part(Part::SincePreviousMatch)
    } else if s.eat(b"POSTMATCH") {
        Token::Part(Part::After)
    } else if s.eat(b"LAST_PAREN_MATCH") {
        last_group(info)
    } else if s.eat(b"LAST_SUBMATCH_RESULT") || s.eat(b"^N") {
        UNSUPPORTED
    } else {
        return None;
    })
}

const fn last_group(info: &Info) -> Token {
    match info.groups - 1 {
        0 => NOTHING,
        last => Token::Number(last),
    }
}

/// After `\`.
pub const fn escape(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = control(s, b"aefnrtv") {
        token
    } else if let Some(token) = lasting_case(s) {
        token
    } else if let Some(token) = next_case(s) {
        // Two in a row leave Boost changing the case of everything after them.
        if s.eat(b"\\u") || s.eat(b"\\l") {
            UNSUPPORTED
        } else {
            token
        }
    } else if let b'1'..=b'9' = s.peek() {
        Token::Number((s.next() - b'0') as usize)
    } else if s.sees(b"0") {
        ascii(s.number(8, 4))
    } else if s.eat(b"x{") {
        ascii(s.number_before(16, Scanner::ALL, b'}'))
    } else if s.eat(b"x") {
        match s.number(16, 2) {
            None if is_padded_number(*s, 16) => UNSUPPORTED,
            None => code(b'x' as u32),
            Some(0) if s.eat_any(b"xX") => UNSUPPORTED,
            value => ascii(value),
        }
    } else if s.eat(b"c") {
        match s.peek() {
            _ if s.is_done() => code(b'c' as u32),
            0x80.. => UNSUPPORTED,
            _ => code((s.next() % 32) as u32),
        }
    } else if s.is_done() {
        s.as_typed()
    } else {
        s.quoted()
    }
}

/// What Boost makes of a higher code depends on the character type that it was built for.
const fn ascii(value: Option<usize>) -> Token {
    match value {
        Some(value @ ..0x80) => code(value as u32),
        _ => UNSUPPORTED,
    }
}
