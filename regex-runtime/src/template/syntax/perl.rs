//! Perl, where a template is a double-quoted string. Only the match's own variables are known.

use super::{
    Case, NOTHING, Part, Problem, Scanner, Token, code, context, control, lasting_case, next_case,
};

const UNSUPPORTED: Token = Token::Invalid(Problem::Unsupported);

/// After `$`.
pub const fn variable(s: &mut Scanner<'_>) -> Token {
    if s.eat(b"{") {
        return braced_variable(s);
    }
    // Before a word, the quote is the old spelling of `::`.
    let mut ahead = *s;
    if ahead.eat(b"'") && !ahead.word().is_empty() {
        return UNSUPPORTED;
    }
    let token = if let Some(token) = context(s) {
        token
    } else if s.eat(b"+{") {
        hash_key(s)
    } else if s.eat(b"+") {
        Token::Part(Part::LastSetGroup)
    } else if let b'1'..=b'9' = s.peek()
        && let Some(number) = s.number(10, Scanner::ALL)
    {
        Token::Number(number)
    } else if s.is_done() {
        return Token::Invalid(Problem::StrayDollar);
    } else {
        s.word();
        return UNSUPPORTED;
    };
    unless_subscripted(s, token)
}

/// Perl would read these as a subscript of the variable before them.
const fn unless_subscripted(s: &mut Scanner<'_>, variable: Token) -> Token {
    if s.eat_any(b"[{") || s.eat(b"->[") || s.eat(b"->{") {
        UNSUPPORTED
    } else {
        variable
    }
}

const fn braced_variable(s: &mut Scanner<'_>) -> Token {
    if s.eat(b"^MATCH}") || s.eat(b"&}") {
        Token::Number(0)
    } else if s.eat(b"^PREMATCH}") {
        Token::Part(Part::Before)
    } else if s.eat(b"^POSTMATCH}") {
        Token::Part(Part::After)
    } else if !s.sees(b"0")
        && let Some(number) = s.number_before(10, Scanner::ALL, b'}')
    {
        Token::Number(number)
    } else {
        s.until(b'}');
        UNSUPPORTED
    }
}

/// After `$+{`.
const fn hash_key(s: &mut Scanner<'_>) -> Token {
    let quote = s.peek();
    if !s.eat_any(b"'\"") {
        return s.name_before(b'}');
    }
    let token = s.name_before(quote);
    if s.eat(b"}") { token } else { UNSUPPORTED }
}

/// After `@`, which starts an array if a name follows.
pub const fn array(s: &mut Scanner<'_>) -> Token {
    if !s.word().is_empty() || s.eat_any(b":'{$+-") {
        UNSUPPORTED
    } else {
        s.as_typed()
    }
}

/// After `\`.
pub const fn escape(s: &mut Scanner<'_>) -> Token {
    if let Some(token) = modifier(s) {
        token
    } else if let Some(token) = control(s, b"abefnrt") {
        token
    } else if s.peek().is_ascii_digit() {
        digits(s)
    } else if s.eat(b"x{") || s.eat(b"N{U+") {
        character(s.number_before(16, Scanner::ALL, b'}'))
    } else if s.eat(b"o{") {
        character(s.number_before(8, Scanner::ALL, b'}'))
    } else if s.eat(b"x") {
        match s.number(16, 2) {
            Some(value) => code(value as u32),
            None => code(0),
        }
    } else if s.eat(b"c") {
        if s.peek().is_ascii_alphabetic() {
            code((s.next().to_ascii_uppercase() ^ 0x40) as u32)
        } else {
            UNSUPPORTED
        }
    } else if s.eat_any(b"NoF") {
        UNSUPPORTED
    } else if s.is_done() {
        Token::Invalid(Problem::BadEscape)
    } else {
        s.quoted()
    }
}

/// Which of `\U` or `\L`, and of `\Q`, have not yet ended, outermost first.
#[derive(Clone, Copy, Debug)]
pub enum InForce {
    Nothing,
    Case,
    Quote,
    CaseThenQuote,
    QuoteThenCase,
}

impl InForce {
    const fn has_case(self) -> bool {
        !matches!(self, Self::Nothing | Self::Quote)
    }
}

/// Reads `\U`, `\L`, `\Q`, `\E`, `\u` or `\l`, after its backslash.
const fn modifier(s: &mut Scanner<'_>) -> Option<Token> {
    let token =
        if s.eat(b"U\\E") || s.eat(b"L\\E") || s.eat(b"Q\\E") || s.eat(b"u\\E") || s.eat(b"l\\E") {
            NOTHING
        } else if s.eat(b"L\\u") {
            capitalised(s, Case::Upper)
        } else if s.eat(b"U\\l") {
            capitalised(s, Case::Lower)
        } else if s.eat(b"Q") {
            Token::Part(Part::Quote)
        } else if let Some(token) = lasting_case(s) {
            token
        } else if let Some(token) = next_case(s) {
            token
        } else {
            return None;
        };
    let in_force = match (token, s.in_force) {
        (Token::Part(Part::Quote), InForce::Nothing) => InForce::Quote,
        (Token::Part(Part::Quote), InForce::Case) => InForce::CaseThenQuote,
        // Each `\Q` inside another would double the backslashes.
        (Token::Part(Part::Quote), _) => return Some(UNSUPPORTED),
        (Token::Part(Part::Case(None)), InForce::CaseThenQuote) => InForce::Case,
        (Token::Part(Part::Case(None)), InForce::QuoteThenCase) => InForce::Quote,
        (Token::Part(Part::Case(None)), _) => InForce::Nothing,
        (
            Token::Part(Part::Case(_) | Part::Capitalised(_)),
            InForce::Quote | InForce::QuoteThenCase,
        ) => InForce::QuoteThenCase,
        (Token::Part(Part::Case(_) | Part::Capitalised(_)), _) => InForce::Case,
        (_, unchanged) => unchanged,
    };
    // A new case ends what is open, and Perl rejects a modifier that ends with nothing in it.
    let is_left_empty = match token {
        Token::Part(Part::Text(_) | Part::Case(None)) => false,
        Token::Part(Part::Capitalised(_)) if s.in_force.has_case() => true,
        _ => {
            let mut ahead = *s;
            in_force.has_case() && ahead.eat(b"\\") && ahead.eat_any(b"UL") && !ahead.sees(b"\\E")
        }
    };
    if is_left_empty {
        return Some(UNSUPPORTED);
    }
    s.in_force = in_force;
    Some(token)
}

/// Perl reads `\L\u` as `\u\L`, so a `\E` straight after it undoes only the `\L`.
const fn capitalised(s: &mut Scanner<'_>, first: Case) -> Token {
    Token::Part(if s.eat(b"\\E") {
        Part::NextCase(first)
    } else {
        Part::Capitalised(first)
    })
}

/// One digit alone is a group, and more are octal.
const fn digits(s: &mut Scanner<'_>) -> Token {
    let mut ahead = *s;
    let first = ahead.next();
    if first != b'0' && !ahead.peek().is_ascii_digit() {
        *s = ahead;
        return unless_subscripted(s, Token::Number((first - b'0') as usize));
    }
    match s.number(8, 3) {
        Some(value) => code(value as u32),
        None => s.quoted(),
    }
}

const fn character(value: Option<usize>) -> Token {
    match value {
        Some(value) if value <= char::MAX as usize => code(value as u32),
        _ => UNSUPPORTED,
    }
}
