//! Characters given by their numbers, and the digits that may be a backreference instead.

use super::ast::{Kind, Role, Target};
use super::cursor::Cursor;
use super::named_class::Place;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::flavor::{CharCode, Control, Digits, Halves, HighCodes, Units};
use crate::hir::{CharSet, Encoding, surrogate};

impl Parser<'_> {
    /// Reads a backslash's number that starts with 1 to 9, outside a class.
    pub(super) fn numbered_escape(&mut self, start: usize) -> Parsed<Kind> {
        let digits = self.cursor;
        let can_be_octal = matches!(digits.peek(), Some('1'..='7'));
        if let Some(number) = self.backreference_number(can_be_octal) {
            let id = self.refer(
                Role::Backreference,
                Target::Number(number),
                self.cursor.since(start),
            );
            return Ok(Kind::Backreference(id));
        }
        self.cursor = digits;
        let code = if self.rules.escapes.digits == Digits::OctalIfTwo {
            self.long_octal(start)?
        } else if can_be_octal {
            self.cursor.bump();
            let code = self.code(CharCode::Octal, start)?;
            self.note_octal_digit(start);
            code
        } else {
            self.unlisted_escape(start, Place::Alone)?.into()
        };
        self.coded_literal(code, start)
    }

    /// Reads an octal escape of two or three digits, in a flavor that has no backreferences.
    pub(super) fn long_octal(&mut self, start: usize) -> Parsed<u32> {
        let is_octal = matches!(self.cursor.rest(), [b'1'..=b'7', b'0'..=b'7', ..]);
        self.cursor.bump();
        if is_octal {
            return self.code(CharCode::Octal, start);
        }
        Err(self.bad_code(
            start,
            "is a backreference, which this flavor does not have",
            "capture both texts and compare them in code",
        ))
    }

    fn backreference_number(&mut self, can_be_octal: bool) -> Option<u32> {
        let opened = self.opened;
        match self.rules.escapes.digits {
            Digits::ReferenceIfOpened => self
                .cursor
                .decimal()
                .filter(|&n| n < 10 || n <= opened || !can_be_octal),
            Digits::ReferenceIfOpenedElseLiteral => {
                self.cursor.decimal().filter(|&n| n < 10 || n <= opened)
            }
            Digits::ReferenceIfDefined => self
                .cursor
                .decimal()
                .filter(|&n| n < 10 || self.known.as_ref().is_none_or(|known| known.has_number(n))),
            Digits::ReferenceOnlyIfDefined => (self.cursor.decimal())
                .filter(|&n| self.known.as_ref().is_none_or(|known| known.has_number(n))),
            Digits::OctalIfTwo => None,
            Digits::OctalIfThree => match self.cursor.rest() {
                [b'0'..=b'7', b'0'..=b'7', b'0'..=b'7', ..] => None,
                _ => self.cursor.digits(10, 2),
            },
            Digits::LongestOpened => {
                let mut number = self.cursor.digits(10, 1)?;
                while let Some(digit) = self.cursor.peek().and_then(|c| c.to_digit(10))
                    && number * 10 + digit <= opened
                {
                    number = number * 10 + digit;
                    self.cursor.bump();
                }
                Some(number)
            }
            Digits::First => self.cursor.digits(10, 1),
            Digits::Whole => self.cursor.decimal(),
        }
    }

    pub(super) fn coded_literal(&mut self, code: u32, start: usize) -> Parsed<Kind> {
        match (char::from_u32(code), self.rules.text.units) {
            (Some(c), _) => Ok(self.literal(c)),
            (None, Units::Utf16(Halves::Allowed)) => Ok(CharSet::single(code).into()),
            (None, Units::LoneSurrogates | Units::PairedEscapes(Halves::Allowed)) => {
                Ok(CharSet::default().into())
            }
            (None, _) => Err(self.half_a_pair(start)),
        }
    }

    /// Whether the digits or the letter that a code needs stand at `at`.
    pub(super) fn is_well_formed(&self, form: CharCode, at: usize) -> bool {
        let mut ahead = self.cursor;
        ahead.at = at;
        match form {
            CharCode::Hex(least, _) => {
                ahead.digits(16, least.into());
                ahead.at - at == least.into()
            }
            CharCode::Control(control) => ahead
                .peek()
                .and_then(|c| control_code(control, c))
                .is_some(),
            _ => true,
        }
    }

    pub(super) fn half_a_pair(&self, start: usize) -> Mistake {
        Diagnostic::unsupported(
            "matching half of a surrogate pair",
            self.cursor.since(start),
        )
        .help(
            "the text is UTF-8, which has no surrogates; write whole characters, outside brackets",
        )
        .into()
    }

    /// Reads the number after an escape's spelling. It is a surrogate only where the flavor has them.
    pub(super) fn code(&mut self, form: CharCode, start: usize) -> Parsed<u32> {
        let code = match form {
            CharCode::Hex(least, most @ ..=2) => {
                let code = self.hex(least, most, start)?;
                self.high_code(code, start)?
            }
            CharCode::Hex(least, most) => {
                let code = self.hex(least, most, start)?;
                match self.rules.text.units {
                    Units::PairedEscapes(_) | Units::Utf16(_) => {
                        join_surrogates(code, &mut self.cursor)
                    }
                    _ => code,
                }
            }
            CharCode::Braced(radix) => self.braced(radix, start)?,
            CharCode::BracedUnit => match self.braced(16, start)? {
                unit @ ..=0xFFFF => unit,
                _ => {
                    return Err(self.bad_code(
                        start,
                        "is above U+FFFF",
                        "write the character itself",
                    ));
                }
            },
            CharCode::Null if self.cursor.decimal().is_some() => {
                return Err(self.bad_code(
                    start,
                    "is octal, which this flavor does not have",
                    &self.respell_code(),
                ));
            }
            CharCode::Null => 0,
            CharCode::Octal => {
                self.cursor.at -= 1;
                let most = match (self.rules.escapes.high_codes, self.cursor.peek()) {
                    (HighCodes::Shortened, Some('4'..='7')) => 2,
                    _ => 3,
                };
                let code = self.cursor.digits(8, most).unwrap_or(0);
                self.high_code(code, start)?
            }
            CharCode::OctalAfterZero(least) => {
                let most = if let Some('0'..='3') = self.cursor.peek() {
                    3
                } else {
                    2
                };
                let code = self.cursor.digits(8, most).or((least == 0).then_some(0));
                code.ok_or_else(|| {
                    self.bad_code(
                        start,
                        "needs an octal digit",
                        r"write `\00` for the null character",
                    )
                })?
            }
            CharCode::Control(control) => self.control(control, start)?,
        };
        if code > 0xFF && self.rules.text.units == Units::Narrow {
            return Err(self.bad_code(
                start,
                "is too large for a byte",
                "write the character itself",
            ));
        }
        if code > self.max_char() {
            let help = match self.settings.encoding {
                Encoding::Bytes => {
                    r"a byte is at most `\xFF`; search a `&str`, or start the pattern with `(*UTF)`"
                }
                _ => "the highest character is U+10FFFF",
            };
            return Err(self.bad_code(start, "is too large for a character", help));
        }
        if char::from_u32(code).is_none() && self.rules.text.units == Units::CodePoints {
            return Err(self.bad_code(
                start,
                "is a surrogate, not a character",
                "UTF-8 text never holds one; give the whole character's number",
            ));
        }
        Ok(code)
    }

    fn bad_code(&self, start: usize, fault: &str, help: &str) -> Mistake {
        let message = format!("{} {fault}", self.cursor.quote(start));
        Diagnostic::new(message, self.cursor.since(start))
            .help(help)
            .into()
    }

    fn hex(&mut self, least: u8, most: u8, start: usize) -> Parsed<u32> {
        let first = self.cursor.at;
        let code = self.cursor.digits(16, most.into());
        if self.cursor.at - first >= least.into() {
            return Ok(code.unwrap_or(0));
        }
        let count = if least == most {
            most.to_string()
        } else {
            format!("{least} or {most}")
        };
        let mistake = self.bad_code(
            start,
            &format!("needs {count} hexadecimal digits"),
            &self.respell_code(),
        );
        self.cursor.eat('{');
        Err(mistake)
    }

    fn braced(&mut self, radix: u32, start: usize) -> Parsed<u32> {
        let is_padded = self.rules.escapes.padded_braces;
        if is_padded {
            self.cursor.skip_blanks();
        }
        let code = self.cursor.digits(radix, usize::MAX);
        if is_padded {
            self.cursor.skip_blanks();
        }
        if let Some(code) = code
            && self.cursor.eat('}')
        {
            return Ok(code);
        }
        self.cursor.skip_while(char::is_alphanumeric);
        self.cursor.eat('}');
        let digits = if radix == 8 { "octal" } else { "hexadecimal" };
        Err(self.bad_code(
            start,
            &format!("needs {digits} digits and then `}}`"),
            &self.respell_code(),
        ))
    }

    fn control(&mut self, control: Control, start: usize) -> Parsed<u32> {
        let code = self.cursor.bump().and_then(|c| control_code(control, c));
        code.ok_or_else(|| {
            self.bad_code(
                start,
                "is not a control character",
                r"follow `\c` with a letter, as in `\cM`",
            )
        })
    }

    fn high_code(&mut self, code: u32, start: usize) -> Parsed<u32> {
        match self.rules.escapes.high_codes {
            HighCodes::Wrapped => Ok(code & 0xFF),
            HighCodes::Latin1 | HighCodes::Utf8Byte if code > 0xFF => {
                Err(self.bad_code(start, r"is above `\377`", &self.respell_code()))
            }
            HighCodes::Utf8Byte if code > 0x7F && self.settings.encoding != Encoding::Bytes => {
                self.rest_of_utf8(code as u8).ok_or_else(|| {
                    self.bad_code(
                        start,
                        "is not the UTF-8 of a character",
                        &self.respell_code(),
                    )
                })
            }
            _ => Ok(code),
        }
    }

    /// Reads the escaped bytes that complete the character which starts with `lead`.
    fn rest_of_utf8(&mut self, lead: u8) -> Option<u32> {
        let mut bytes = vec![lead];
        for _ in 1..lead.leading_ones() {
            let byte = if self.cursor.eat_str(r"\x") {
                self.cursor.digits(16, 2)?
            } else {
                self.cursor.eat('\\').then(|| self.cursor.digits(8, 3))??
            };
            bytes.push(byte.try_into().ok()?);
        }
        str::from_utf8(&bytes).ok()?.chars().next().map(u32::from)
    }
}

fn control_code(control: Control, c: char) -> Option<u32> {
    let upper = u32::from(c.to_ascii_uppercase());
    match (control, c) {
        (Control::Printable, ' '..='~')
        | (Control::Caret, '@'..='_' | 'a'..='z')
        | (Control::Letter, 'A'..='Z' | 'a'..='z') => Some(upper ^ 0x40),
        (Control::Flipped, _) => Some(u32::from(c) ^ 0x40),
        (Control::Masked, '\0'..='\x7F') if c != '\\' => Some(upper & 0x1F),
        (Control::Word, 'A'..='Z' | 'a'..='z' | '0'..='9' | '_') => Some(upper & 0x1F),
        _ => None,
    }
}

/// Reads the `\uDE00` that may follow a high surrogate, and gives the code of both.
pub(super) fn join_surrogates(high: u32, cursor: &mut Cursor<'_>) -> u32 {
    let mut ahead = *cursor;
    if surrogate::HIGH.contains(&high)
        && ahead.eat_str(r"\u")
        && let Some(low) = ahead.digits(16, 4)
        && surrogate::LOW.contains(&low)
    {
        *cursor = ahead;
        return surrogate::join(high, low);
    }
    high
}
