//! Explains a fault in a template. It is all `const`, so that `template!` can say the same.

use super::Syntax;
use super::parts::{Fault, lookup, nth_name};
use super::syntax::{Problem, Scanner};
use crate::api::pattern::Info;

const CAPACITY: usize = 768;
/// The most bytes of a template or a name that are quoted.
const LONGEST_QUOTE: usize = 64;
const MOST_NAMES: usize = 8;

pub struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    pub const fn about(fault: Fault, template: &[u8], info: &Info) -> Self {
        let mut message = Self {
            bytes: [0; CAPACITY],
            len: 0,
        };
        let m = &mut message;
        m.text("the template's ").quote(fault.span.of(template));
        match fault.problem {
            Problem::NoSuchNumber => {
                m.text(" refers to a group that does not exist\nhelp: ");
                match info.groups - 1 {
                    0 => m.text("the pattern has no groups"),
                    last => m.text("the pattern's last group is number ").number(last),
                };
            }
            Problem::NoSuchName(name) => {
                let name = name.of(template);
                m.text(" refers to no group: none is named ").quote(name);
                m.text("\nhelp: ")
                    .suggest(name, fault.span.of(template), info);
            }
            Problem::NumberOfNamed(name) => {
                m.text(" refers by number to the group named ")
                    .quote(name.as_bytes());
                m.text(", which this flavor does not allow\nhelp: write `");
                m.reference(name.as_bytes(), info.templates).text("`");
            }
            Problem::Zero => {
                m.text(" is plain text in this flavor\nhelp: write `$&` for the whole match");
                m.text(", or `$$0` for the text");
            }
            Problem::StrayDollar => {
                m.text(" starts no reference\nhelp: for a dollar sign, write ");
                m.text(match info.templates {
                    Syntax::Perl | Syntax::Java => "`\\$`",
                    _ => "`$$`",
                });
            }
            Problem::BadReference => {
                m.text(" is not a well-formed reference\nhelp: a reference by name is written `");
                m.reference(b"name", info.templates).text("`");
            }
            Problem::BadEscape => {
                m.text(" is not a valid escape\nhelp: for a backslash, write `\\\\`");
            }
            Problem::Unsupported => {
                m.text(" is not supported\nhelp: put `\\` before a special character to insert it");
                m.text(", or build the text with `replace_with`");
                if !info.names.is_empty() {
                    m.text("; a reference by name is written `");
                    m.reference(b"name", info.templates).text("`");
                }
            }
        }
        message
    }

    pub const fn as_str(&self) -> &str {
        match str::from_utf8(self.bytes.split_at(self.len).0) {
            Ok(text) => text,
            Err(_) => "the template is not valid",
        }
    }

    const fn suggest(&mut self, wrong: &[u8], reference: &[u8], info: &Info) -> &mut Self {
        // Only a reference without brackets can have run on into the text after it.
        let is_bare = reference.len() == wrong.len() + 1;
        if is_bare && let Some((meant, rest)) = longest_group_prefix(wrong, info) {
            self.text("write `")
                .reference(meant, info.templates)
                .excerpt(rest);
            return self
                .text("` for the group ")
                .quote(meant)
                .text(" and then ")
                .quote(rest);
        }
        let mut index = 0;
        while let Some((name, _)) = nth_name(index, info) {
            if is_one_slip_from(wrong, name.as_bytes()) {
                return self.text("did you mean ").quote(name.as_bytes()).text("?");
            }
            index += 1;
        }
        self.list_names(info)
    }

    const fn list_names(&mut self, info: &Info) -> &mut Self {
        let mut index = 0;
        while let Some((name, _)) = nth_name(index, info) {
            if index == MOST_NAMES {
                return self.text(" and more");
            }
            self.text(if index == 0 { "the names are " } else { ", " });
            self.quote(name.as_bytes());
            index += 1;
        }
        self.text(if index == 0 {
            "the pattern has no named groups"
        } else {
            ""
        })
    }

    const fn reference(&mut self, name: &[u8], syntax: Syntax) -> &mut Self {
        let (open, close) = match syntax {
            Syntax::Perl | Syntax::Boost => ("$+{", "}"),
            Syntax::Python => ("\\g<", ">"),
            Syntax::Ruby => ("\\k<", ">"),
            Syntax::Javascript => ("$<", ">"),
            _ => ("${", "}"),
        };
        self.text(open).excerpt(name).text(close)
    }

    const fn quote(&mut self, bytes: &[u8]) -> &mut Self {
        self.text("`").excerpt(bytes).text("`")
    }

    /// As much of the start of `bytes` as is short and valid.
    const fn excerpt(&mut self, bytes: &[u8]) -> &mut Self {
        let mut len = if bytes.len() < LONGEST_QUOTE {
            bytes.len()
        } else {
            LONGEST_QUOTE
        };
        if let Err(error) = str::from_utf8(bytes.split_at(len).0) {
            len = error.valid_up_to();
        }
        self.push(bytes.split_at(len).0);
        self.text(if len < bytes.len() { "..." } else { "" })
    }

    const fn number(&mut self, number: usize) -> &mut Self {
        if number >= 10 {
            self.number(number / 10);
        }
        self.push(&[b'0' + (number % 10) as u8])
    }

    const fn text(&mut self, text: &str) -> &mut Self {
        self.push(text.as_bytes())
    }

    const fn push(&mut self, bytes: &[u8]) -> &mut Self {
        let free = self.bytes.split_at_mut(self.len).1;
        if let Some((place, _)) = free.split_at_mut_checked(bytes.len()) {
            place.copy_from_slice(bytes);
            self.len += bytes.len();
        }
        self
    }
}

/// Splits `key_x` into the group `key` and `_x`, or `1st` into `1` and `st`.
const fn longest_group_prefix<'w>(wrong: &'w [u8], info: &Info) -> Option<(&'w [u8], &'w [u8])> {
    let mut digits = Scanner::new(wrong);
    if let Some(number) = digits.number(10, Scanner::ALL) {
        let end = digits.span().end;
        return if info.has_group(number) {
            Some(wrong.split_at(end))
        } else {
            None
        };
    }
    let mut end = wrong.len();
    while end > 0 {
        if lookup(wrong.split_at(end).0, info).is_some() {
            return Some(wrong.split_at(end));
        }
        end -= 1;
    }
    None
}

/// Whether one letter added, dropped or changed, or two swapped, is all that differs, case aside.
const fn is_one_slip_from(mut wrong: &[u8], mut name: &[u8]) -> bool {
    let is_long_enough = name.len() > 1;
    while let ([a, wrong_rest @ ..], [b, name_rest @ ..]) = (wrong, name)
        && a.eq_ignore_ascii_case(b)
    {
        (wrong, name) = (wrong_rest, name_rest);
    }
    while let ([wrong_rest @ .., a], [name_rest @ .., b]) = (wrong, name)
        && a.eq_ignore_ascii_case(b)
    {
        (wrong, name) = (wrong_rest, name_rest);
    }
    match (wrong, name) {
        ([], []) => true,
        ([] | [_], [] | [_]) => is_long_enough,
        ([a, b], [c, d]) => *a == *d && *b == *c,
        _ => false,
    }
}
