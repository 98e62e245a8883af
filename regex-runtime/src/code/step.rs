//! The smallest steps of generated code. Each looks at `text` from `at`, which is inside it.

use core::hint::select_unpredictable;

use crate::scan::CharClass;
use crate::search::{Store, UNSET};
pub use crate::unicode::utf8::{is_inside_character, is_inside_valid_character};
pub use crate::unicode::utf16::{is_inside_unit, splits_character};
use crate::unicode::{self, Folding, utf16};

/// The `N` bytes at `at`.
#[inline]
pub fn window<const N: usize>(text: &[u8], at: usize) -> Option<&[u8; N]> {
    text.get(at..)?.first_chunk()
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_byte(text: &[u8], at: usize, byte: u8) -> bool {
    at < text.len() && text[at] == byte
}

/// Whether `literal`, a constant, stands at `at`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn has_literal(text: &[u8], at: usize, literal: &[u8]) -> bool {
    text.get(at..).is_some_and(|rest| rest.starts_with(literal))
}

/// The byte at `at`, or 256 at the end of the text.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn peek(text: &[u8], at: usize) -> u16 {
    if at < text.len() {
        text[at] as u16
    } else {
        256
    }
}

/// A bit for each path that allows the `N` bytes at `at`. Each offset has a table of 257 such masks,
/// indexed as by [`peek`].
#[cfg_attr(not(debug_assertions), inline(always))]
fn open_paths<const N: usize>(text: &[u8], at: usize, tables: &[u8]) -> u8 {
    let mut paths = u8::MAX;
    if let Some(bytes) = window::<N>(text, at) {
        for (offset, &byte) in bytes.iter().enumerate() {
            paths &= tables[257 * offset + usize::from(byte)];
        }
    } else {
        for offset in 0..N {
            // Reading some byte in any case spares a branch on how many are left.
            let byte = peek(text, (at + offset).min(text.len().saturating_sub(1)));
            let index = select_unpredictable(at + offset < text.len(), byte, 256);
            paths &= tables[257 * offset + usize::from(index)];
        }
    }
    paths
}

/// The end of the first path that is open at `at`. `lengths` has four bits for each.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn first_path<const N: usize>(
    text: &[u8],
    at: usize,
    tables: &[u8],
    lengths: u32,
) -> Option<usize> {
    match open_paths::<N>(text, at, tables) {
        0 => None,
        paths => Some(at + (lengths >> (4 * paths.trailing_zeros()) & 15) as usize),
    }
}

/// As [`first_path`], where all have one length.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn any_path<const N: usize>(
    text: &[u8],
    at: usize,
    tables: &[u8],
    length: usize,
) -> Option<usize> {
    (open_paths::<N>(text, at, tables) != 0).then_some(at + length)
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_end_or_final_newline(text: &[u8], at: usize) -> bool {
    at == text.len() || (at + 1 == text.len() && text[at] == b'\n')
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_line_start(text: &[u8], at: usize) -> bool {
    at == 0 || has_byte(text, at - 1, b'\n')
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_line_end(text: &[u8], at: usize) -> bool {
    at >= text.len() || text[at] == b'\n'
}

/// Java's `\b`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn at_marked_boundary(text: &[u8], at: usize, word: &CharClass, marks: &CharClass) -> bool {
    let (before, after) = (word.is_before(text, at), word.is_at(text, at));
    if (!before && marks.is_before(text, at)) || (!after && marks.is_at(text, at)) {
        return beside_mark(text, at, word, marks);
    }
    before ^ after
}

/// The same where a neighbour is a mark.
#[cold]
pub fn beside_mark(text: &[u8], at: usize, word: &CharClass, marks: &CharClass) -> bool {
    let is_word = &|at| word.is_at(text, at);
    unicode::marks::is_boundary(text, at, is_word, &|at| marks.is_at(text, at))
}

/// Moves the edges of a match of UTF-16 units out of the middle of characters.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn keep_characters_whole<const CAPTURES: bool>(text: &[u8], slots: &mut impl Store) {
    let whole = slots.whole();
    let reported = |edge| utf16::reported_edge(text, edge, whole.start);
    if CAPTURES {
        slots.move_edges(reported);
    } else {
        slots.set_whole(reported(whole.start)..reported(whole.end));
    }
}

/// The position `count` characters, or units, before `at`.
#[inline]
pub fn characters_back(
    text: &[u8],
    mut at: usize,
    count: usize,
    is_inside: impl Fn(&[u8], usize) -> bool,
) -> Option<usize> {
    for _ in 0..count {
        at = at.checked_sub(1)?;
        while is_inside(text, at) {
            at = at.checked_sub(1)?;
        }
    }
    Some(at)
}

/// The text of a group, if it is set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn captured(text: &[u8], [start, end]: [usize; 2]) -> Option<&[u8]> {
    if end == UNSET {
        None
    } else {
        text.get(start..end)
    }
}

/// Where `wanted` ends if it stands at `at`. Such texts are short and mostly differ at once, so a
/// loop beats a call to `memcmp`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn same_text(text: &[u8], at: usize, wanted: &[u8]) -> Option<usize> {
    let found = text.get(at..at + wanted.len())?;
    found
        .iter()
        .zip(wanted)
        .all(|(a, b)| a == b)
        .then_some(at + wanted.len())
}

/// As [`same_text`], for a `wanted` that stands at `start`. Up to eight bytes are compared as one
/// word, with no branch on their number.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn same_span(text: &[u8], at: usize, start: usize, wanted: &[u8]) -> Option<usize> {
    if let (Some(&here), Some(&there)) = (window::<8>(text, at), window::<8>(text, start)) {
        let differences = u64::from_le_bytes(here) ^ u64::from_le_bytes(there);
        if differences & !u64::MAX.unbounded_shl(8 * wanted.len().min(8) as u32) != 0 {
            return None;
        }
        if wanted.len() <= 8 {
            return Some(at + wanted.len());
        }
    }
    same_text(text, at, wanted)
}

/// As [`same_text`], in any ASCII case.
#[inline]
pub fn same_ascii_letters(text: &[u8], at: usize, wanted: &[u8]) -> Option<usize> {
    let end = at + wanted.len();
    text.get(at..end)?
        .eq_ignore_ascii_case(wanted)
        .then_some(end)
}

/// Most comparisons fail at their first byte, and that needs no table if both are ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
fn same_folded(text: &[u8], at: usize, wanted: &[u8], folding: Folding) -> Option<usize> {
    match (text.get(at), wanted.first()) {
        (Some(a), Some(b)) if (a | b).is_ascii() && (a ^ b) & !0x20 != 0 => None,
        _ => unicode::match_folded(text, at, wanted, folding),
    }
}

/// As [`same_text`], in any case.
#[inline]
pub fn same_letters(text: &[u8], at: usize, wanted: &[u8]) -> Option<usize> {
    same_folded(text, at, wanted, Folding::Unicode)
}

/// As [`same_letters`], where ASCII never equals what is not ASCII.
#[inline]
pub fn same_letters_restricted(text: &[u8], at: usize, wanted: &[u8]) -> Option<usize> {
    same_folded(text, at, wanted, Folding::Restricted)
}
