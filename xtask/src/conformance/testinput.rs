//! Reads the input files of `pcre2test`: a pattern between slashes, its modifiers, then one subject a line.

use crate::engines::Literal;

pub struct Test {
    pub line: usize,
    /// With its modifiers written inline; an error names one that has no such spelling.
    pub pattern: Result<Literal, String>,
    pub subjects: Vec<Vec<u8>>,
}

/// How the subjects of one pattern are written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Subjects {
    Bytes,
    Utf8,
    Verbatim,
}

pub fn parse(file: &[u8]) -> Vec<Test> {
    let mut lines = file.split(|&byte| byte == b'\n').zip(1..);
    let mut tests = Vec::new();
    while let Some((first, line)) = lines.next() {
        let Some(opening) = first.trim_ascii_start().strip_prefix(b"/") else {
            continue;
        };
        let mut text = opening.to_vec();
        let end = loop {
            if let Some(end) = closing_slash(&text) {
                break end;
            }
            let Some((next, _)) = lines.next() else {
                return tests;
            };
            text.push(b'\n');
            text.extend_from_slice(next);
        };
        let (mut body, mut modifiers) = (text[..end].to_vec(), &text[end + 1..]);
        // A backslash after the slash belongs to the pattern.
        if let Some(rest) = modifiers.strip_prefix(b"\\") {
            body.push(b'\\');
            modifiers = rest;
        }
        let (pattern, style) = match apply(body, &String::from_utf8_lossy(modifiers)) {
            Ok((pattern, style)) => (Ok(pattern), style),
            Err(modifier) => (Err(modifier), Subjects::Verbatim),
        };
        let subjects = (lines.by_ref().map(|(subject, _)| subject.trim_ascii()))
            .take_while(|subject| !subject.is_empty())
            .filter(|subject| !subject.starts_with(b"\\="))
            .map(|subject| unescape(subject, style));
        tests.push(Test {
            line,
            pattern,
            subjects: subjects.collect(),
        });
    }
    tests
}

fn closing_slash(text: &[u8]) -> Option<usize> {
    let mut at = 0;
    while *text.get(at)? != b'/' {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at)
}

fn apply(mut body: Vec<u8>, modifiers: &str) -> Result<(Literal, Subjects), String> {
    let (mut leading, mut flags, mut style) = (String::new(), String::new(), Subjects::Bytes);
    for modifier in modifiers.split(',').map(str::trim) {
        match modifier {
            "utf" => style = Subjects::Utf8,
            "subject_literal" => style = Subjects::Verbatim,
            "ucp" => leading += "(*UCP)",
            "dupnames" => flags += "J",
            "hex" => {
                let words = String::from_utf8_lossy(&body).into_owned();
                body = words
                    .split_whitespace()
                    .filter_map(|word| u8::from_str_radix(word, 16).ok())
                    .collect();
            }
            // These change what `pcre2test` prints, or only how PCRE2 gets its answer.
            "mark" | "aftertext" | "no_start_optimize" | "no_auto_possess" | "B" => {}
            _ if modifier.starts_with("jitstack") => {}
            _ if modifier.chars().all(|letter| "gimnsx".contains(letter)) => {
                flags += &modifier.replace('g', "")
            }
            _ => return Err(modifier.into()),
        }
    }
    if !flags.is_empty() {
        let at = leading_options_end(&body);
        body.splice(at..at, format!("(?{flags})").into_bytes());
    }
    body.splice(..0, leading.into_bytes());
    if style != Subjects::Utf8 {
        return Ok((Literal::Bytes(body), style));
    }
    Ok((
        Literal::Text(String::from_utf8(body).map_err(|_| "utf, on a pattern that is not UTF-8")?),
        style,
    ))
}

/// Options such as `(*CRLF)` must stay in front of the inline flags.
fn leading_options_end(body: &[u8]) -> usize {
    const OPTIONS: &str = r"^(?:\(\*(?:ANY|BSR|CR|LF|LIMIT|NO|NUL|UCP|UTF)[A-Z_=0-9]*\))*";
    let options = regex::bytes::Regex::new(OPTIONS).expect("the pattern is valid");
    options.find(body).map_or(0, |found| found.end())
}

fn unescape(mut rest: &[u8], style: Subjects) -> Vec<u8> {
    if style == Subjects::Verbatim {
        return rest.to_vec();
    }
    let mut subject = Vec::new();
    while let Some(&byte) = rest.split_off_first() {
        if byte != b'\\' {
            subject.push(byte);
            continue;
        }
        let (code, is_character) = match rest {
            [] | [b'=', ..] => break,
            [b'0'..=b'7', ..] => (number(&mut rest, 0, 8, 3), true),
            [b'o', b'{', ..] => (braced(&mut rest, 2, 8), true),
            [b'x', b'{', ..] => (braced(&mut rest, 2, 16), true),
            [b'N', b'{', b'U', b'+', ..] => (braced(&mut rest, 4, 16), true),
            [b'x', ..] => (number(&mut rest, 1, 16, 2), false),
            [letter, after @ ..] => {
                let control = b"abefnrtv".iter().position(|known| known == letter);
                rest = after;
                (
                    control
                        .map_or(*letter, |index| b"\x07\x08\x1b\x0c\n\r\t\x0b"[index])
                        .into(),
                    false,
                )
            }
        };
        match char::from_u32(code).filter(|_| is_character && style == Subjects::Utf8) {
            Some(character) => {
                subject.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())
            }
            None => subject.push(code as u8),
        }
    }
    subject
}

/// Skips a prefix, and reads up to `most` digits.
fn number(rest: &mut &[u8], prefix: usize, radix: u32, most: usize) -> u32 {
    let digits = rest[prefix..]
        .iter()
        .take(most)
        .map_while(|&byte| char::from(byte).to_digit(radix));
    let (value, count) = digits.fold((0, 0), |(value, count), digit| {
        (value * radix + digit, count + 1)
    });
    *rest = &rest[prefix + count..];
    value
}

fn braced(rest: &mut &[u8], prefix: usize, radix: u32) -> u32 {
    let value = number(rest, prefix, radix, 8);
    rest.split_off_first();
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn modifiers_go_inline_and_subjects_are_unescaped() {
        let file = b"# note\n/(*CR)a\\/\nb/gi,utf\n  \\x{e9}\\101\\n\n\\= Expect no match\n  \\x41\\\n\n/c/locale=fr\n";
        let [first, second] = &parse(file)[..] else {
            panic!("there are two tests")
        };
        assert_eq!(first.pattern, Ok(Literal::Text("(*CR)(?i)a\\/\nb".into())));
        assert_eq!(first.subjects, ["éA\n".as_bytes(), b"A"]);
        assert_eq!(
            (second.line, &second.pattern),
            (8, &Err("locale=fr".into()))
        );
    }
}
