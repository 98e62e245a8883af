//! Decodes UTF-8 that may be invalid.

/// The most bytes that a character takes.
pub const LONGEST_CHARACTER: usize = 4;

/// The character that starts at `at`, and where it ends.
#[inline]
pub const fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    if at >= text.len() {
        return None;
    }
    let lead = text[at];
    let (len, lowest) = match lead {
        0x00..=0x7F => return Some((lead as u32, at + 1)),
        0xC2..=0xDF => (2, 0x80),
        0xE0..=0xEF => (3, 0x800),
        0xF0..=0xF4 => (4, 0x1_0000),
        _ => return None,
    };
    let (mut code, mut end) = (lead as u32 & (0x7F >> len), at + 1);
    while end < at + len {
        if end >= text.len() || !is_continuation(text[end]) {
            return None;
        }
        (code, end) = (code << 6 | (text[end] & 0x3F) as u32, end + 1);
    }
    if code >= lowest && char::from_u32(code).is_some() {
        Some((code, end))
    } else {
        None
    }
}

/// The character that ends at `at`, and where it starts.
#[inline]
pub fn decode_last(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let start = (at.saturating_sub(4)..at)
        .rev()
        .find(|&start| !is_continuation(text[start]))?;
    let (code, end) = decode(text, start)?;
    (end == at).then_some((code, start))
}

/// The start of the character that `at` is inside, or `at` if it is inside none.
pub fn floor(text: &[u8], at: usize) -> usize {
    let mut start = at;
    while start > 0 && at - start < 3 && is_inside_character(text, start) {
        start -= 1;
    }
    match decode(text, start) {
        Some((_, end)) if end > at => start,
        _ => at,
    }
}

/// How many bytes at the end of a text are the beginning of a character, and not all of it.
#[inline]
pub fn unfinished(text: &[u8]) -> usize {
    let last = &text[text.len().saturating_sub(3)..];
    let lead = last.iter().rposition(|&byte| !is_continuation(byte));
    let tail = &last[lead.unwrap_or(last.len())..];
    match str::from_utf8(tail) {
        Err(error) if error.valid_up_to() == 0 && error.error_len().is_none() => tail.len(),
        _ => 0,
    }
}

/// Whether `at` is in the middle of a UTF-8 character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_inside_character(text: &[u8], at: usize) -> bool {
    at < text.len() && is_continuation(text[at])
}

/// The same in a text that may not be UTF-8, where a stray continuation byte is inside nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_inside_valid_character(text: &[u8], at: usize) -> bool {
    is_inside_character(text, at) && floor(text, at) != at
}

#[inline(always)]
const fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}
