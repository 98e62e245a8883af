//! The flavors whose references start with `\`. Each function is called just after one.

use super::{NOTHING, Part, Problem, Scanner, Token, code, context, control, lasting_case};

pub const fn python(s: &mut Scanner<'_>) -> Token {
    if s.eat(b"g<") {
        s.group_before(b'>')
    } else if s.peek().is_ascii_digit() {
        python_digits(s)
    } else if let Some(token) = control(s, b"abfnrtv") {
        token
    } else if s.sees(b"\\") {
        s.quoted()
    } else if s.is_done() || s.peek().is_ascii_alphabetic() {
        s.next();
        Token::Invalid(Problem::BadEscape)
    } else {
        s.as_typed()
    }
}

/// Octal when they start with 0 or there are three octal digits; otherwise a group.
const fn python_digits(s: &mut Scanner<'_>) -> Token {
    let mut octal = *s;
    match (octal.number(8, 3), s.sees(b"0"), s.number(10, 2)) {
        (Some(value), starts_with_zero, _)
            if starts_with_zero || octal.span().end > s.span().end =>
        {
            *s = octal;
            if value > 0o377 {
                Token::Invalid(Problem::BadEscape)
            } else {
                code(value as u32)
            }
        }
        (_, _, Some(number)) => Token::Number(number),
        (_, _, None) => Token::Invalid(Problem::BadEscape),
    }
}

pub const fn ruby(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = context(s) {
        token
    } else if let Some(number) = s.number(10, 1) {
        Token::Number(number)
    } else if s.eat(b"+") {
        Token::Part(Part::LastSetGroup)
    } else if s.eat(b"k<") {
        match s.until(b'>') {
            Some(name) => Token::Name(name),
            None => Token::Invalid(Problem::BadReference),
        }
    } else if s.sees(b"\\") {
        s.quoted()
    } else {
        s.as_typed()
    }
}

pub const fn php(s: &mut Scanner<'_>) -> Token {
    if let Some(number) = s.number(10, 2) {
        Token::Number(number)
    } else if matches!(s.peek(), b'\\' | b'$') {
        s.quoted()
    } else {
        s.as_typed()
    }
}

pub const fn r(s: &mut Scanner<'_>) -> Token {
    if let b'1'..=b'9' = s.peek() {
        Token::Number((s.next() - b'0') as usize)
    } else if let Some(token) = lasting_case(s) {
        token
    } else if s.is_done() {
        NOTHING
    } else {
        s.quoted()
    }
}
