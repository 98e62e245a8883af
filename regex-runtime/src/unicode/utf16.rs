//! Reads valid UTF-8 as the UTF-16 code units that .NET and JavaScript match.
//!
//! A character of four bytes is two units. Its first two bytes stand for the high surrogate and its
//! last two for the low one, so the middle of such a character is a position like any other.

use super::utf8::{self, is_inside_character};

/// The lowest byte that starts a character of two units.
pub const PAIR_LEAD: u8 = 0xF0;
/// How many bytes stand for a surrogate.
pub const HALF: usize = 2;

/// The unit that starts at `at`, and where it ends.
#[inline(never)]
pub fn decode(text: &[u8], at: usize) -> Option<(u32, usize)> {
    match *text.get(at)? {
        0x80..0xC0 | PAIR_LEAD.. => Some((surrogate(text, at), at + HALF)),
        _ => utf8::decode(text, at),
    }
}

/// The unit that ends at `at`, and where it starts.
#[inline(never)]
pub fn decode_last(text: &[u8], at: usize) -> Option<(u32, usize)> {
    let start = floor(text, at.checked_sub(1)?);
    Some((decode(text, start)?.0, start))
}

/// The surrogate that starts at `at`. The character's third byte has bits of both.
#[inline]
pub(crate) fn surrogate(text: &[u8], at: usize) -> u32 {
    crate::hint::cold_path();
    let byte = |offset: usize| text.get(at + offset).map_or(0, |&byte| u32::from(byte));
    if byte(0) >= PAIR_LEAD.into() {
        0xD7C0 + ((byte(0) & 0x07) << 8 | (byte(1) & 0x3F) << 2 | byte(2) >> 4 & 3)
    } else {
        0xDC00 | (byte(0) & 0x0F) << 6 | byte(1) & 0x3F
    }
}

/// Whether no unit starts or ends at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_inside_unit(text: &[u8], at: usize) -> bool {
    is_inside_character(text, at)
        && text
            .get(at.wrapping_sub(HALF))
            .is_none_or(|&lead| lead < PAIR_LEAD)
}

/// Whether `at` is inside a high surrogate or at its end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_past_pair_lead(text: &[u8], at: usize) -> bool {
    match text[..at] {
        [.., first, second] => first.max(second) >= PAIR_LEAD,
        [only] => only >= PAIR_LEAD,
        [] => false,
    }
}

/// The start of the unit that `at` is in.
#[inline]
pub fn floor(text: &[u8], mut at: usize) -> usize {
    while at > 0 && is_inside_unit(text, at) {
        at -= 1;
    }
    at
}

/// Whether an edge of a group lies between the halves of a character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn splits_character(text: &[u8], [start, end]: [usize; 2]) -> bool {
    is_inside_character(text, start) || is_inside_character(text, end)
}

/// Where an edge of a match, or of a group in it, is reported. One between the halves of a character
/// moves to the character's end, unless the match starts there or later.
///
/// Edges keep their order, so groups still nest and never come to overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn reported_edge(text: &[u8], edge: usize, match_start: usize) -> usize {
    if !is_inside_character(text, edge) {
        return edge;
    }
    crate::hint::cold_path();
    if edge <= match_start {
        edge - HALF
    } else {
        edge + HALF
    }
}
