//! Group names.

use super::ast::Name;
use super::code::join_surrogates;
use super::cursor::Cursor;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, quote};
use crate::hir::Encoding;
use crate::source::Source;
use crate::span::Span;

/// How far to look for a name's closer, so that many unclosed names do not each read to the end.
const LONGEST_SCAN: usize = 4_096;

impl Parser<'_> {
    /// Reads the text up to `closer`, and the closer. The name itself is not checked.
    pub(super) fn delimited_name(&mut self, closer: char) -> Parsed<Name> {
        let is_padded = closer == '}' && self.rules.escapes.padded_braces;
        if is_padded {
            self.cursor.skip_blanks();
        }
        let start = self.cursor;
        let rest = self.rules.groups.names.rest;
        let mut room = LONGEST_SCAN;
        let mut span = self.cursor.skip_while(|c| {
            room -= 1;
            room > 0 && c != closer && (!matches!(c, '(' | ')') || rest.admits(c))
        });
        if self.cursor.eat(closer) {
            let mut text = self.cursor.text(span);
            if self.rules.escapes.in_names {
                text = unescaped(&text);
            }
            while is_padded && text.ends_with([' ', '\t']) {
                text.pop();
                span.end -= 1;
            }
            return Ok(Name { text, span });
        }
        self.cursor = start;
        let span = self.cursor.skip_while(|c| c.is_alphanumeric() || c == '_');
        Err(if span.start == span.end {
            missing_name(self.cursor.next_span())
        } else {
            Diagnostic::new(
                format!("the name {} is not closed", self.cursor.quote(span.start)),
                span,
            )
            .help(format!("end it with `{closer}`"))
        }
        .into())
    }

    pub(super) fn check_name(&self, name: &Name) -> Parsed<()> {
        let rule = &self.rules.groups.names;
        let quoted = || quote(&name.text);
        if name.text.is_empty() {
            return Err(missing_name(name.span).into());
        }
        let mut cursor = self.cursor;
        cursor.at = name.span.start;
        for (index, c) in name.text.chars().enumerate() {
            let allowed = if index == 0 { rule.first } else { rule.rest };
            if !allowed.admits(c) || (!c.is_ascii() && self.settings.encoding == Encoding::Bytes) {
                let fault = match (index, c) {
                    (0, '0'..='9') => "starts with a digit".to_owned(),
                    (0, _) => format!("starts with {}", quote(&c.to_string())),
                    _ => format!("contains {}", quote(&c.to_string())),
                };
                return Err(Diagnostic::new(
                    format!("the group name {} {fault}", quoted()),
                    cursor.next_span(),
                )
                .help(format!("a name is {}", rule.description))
                .into());
            }
            cursor.bump();
        }
        let length = name.text.chars().count();
        if length > rule.longest {
            let message = format!(
                "the group name {} is too long: it has {length} characters",
                quoted()
            );
            return Err(Diagnostic::new(message, name.span)
                .help(format!("shorten it to at most {}", rule.longest))
                .into());
        }
        Ok(())
    }
}

impl Name {
    /// Its value, if it is all digits. One too large for `u32` comes out as the maximum.
    pub fn as_number(&self) -> Option<u32> {
        let is_number =
            !self.text.is_empty() && self.text.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| self.text.parse().unwrap_or(u32::MAX))
    }

    /// The parts before and after the first hyphen.
    pub(super) fn split_at_hyphen(&self) -> Option<(Self, Self)> {
        let (before, after) = self.text.split_once('-')?;
        // Only in ASCII is an offset in the name sure to be one in the pattern.
        let hyphen = self.text.is_ascii().then(|| self.span.start + before.len());
        let part = |text: &str, span| Self {
            text: text.to_owned(),
            span,
        };
        Some((
            part(
                before,
                Span {
                    end: hyphen.unwrap_or(self.span.end),
                    ..self.span
                },
            ),
            part(
                after,
                Span {
                    start: hyphen.map_or(self.span.start, |at| at + 1),
                    ..self.span
                },
            ),
        ))
    }
}

/// Turns `\u0041` and `\u{41}` into `A`. What is malformed stays, and so fails the name's check.
fn unescaped(name: &str) -> String {
    let escape = |cursor: &mut Cursor<'_>| {
        let code = if cursor.eat_str(r"\u{") {
            cursor.digits(16, usize::MAX).filter(|_| cursor.eat('}'))?
        } else {
            let digits = cursor.eat_str(r"\u").then_some(cursor.at)?;
            let unit = cursor.digits(16, 4).filter(|_| cursor.at == digits + 4)?;
            join_surrogates(unit, cursor)
        };
        char::from_u32(code)
    };
    let (mut cursor, mut text) = (Cursor::new(Source::Text(name), 0), String::new());
    while !cursor.is_at_end() {
        let mut ahead = cursor;
        match escape(&mut ahead) {
            Some(c) => {
                text.push(c);
                cursor = ahead;
            }
            None => text.extend(cursor.bump()),
        }
    }
    text
}

fn missing_name(span: Span) -> Diagnostic {
    Diagnostic::new("a group name is missing", span)
        .help("write the name here; a group that needs none is `(...)`")
}
