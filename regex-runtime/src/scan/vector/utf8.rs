//! Checks that the bytes of a stream are UTF-8.
//!
//! The standard library takes a branch for each character outside ASCII, and is 20 times as slow on
//! Russian.

use core::ops::Range;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::x86::Avx2;
use super::{Baseline, Vectors};

const BLOCK: usize = 512;
const LINE: usize = 64;
/// Whether a byte is right depends on this many before it. A window has them, and then the bytes to check.
const BEHIND: usize = 3;
/// A part of a text that is no longer than this is checked as a window of a fixed length.
const SHORT: usize = 32;
/// After this many blocks, a quicker check is tried again.
const BLOCKS_OF_A_KIND: usize = 16;

type Window = [u8; BEHIND + BLOCK];

/// A part of a text, if that is UTF-8. No branch depends on the length of a short one.
#[inline(always)]
pub(crate) fn utf8_part(text: &[u8], span: Range<usize>) -> Option<&str> {
    let (rest, len) = (text.get(span.start..)?, span.end.wrapping_sub(span.start));
    let in_ascii = |window| {
        rest.get(..window)
            .filter(|window| is_ascii(Baseline, window))?
            .get(..len)
    };
    let part = match len {
        ..=SHORT => in_ascii(SHORT),
        _ => in_ascii(3 * SHORT),
    };
    let part = part.or_else(|| rest.get(..len).filter(|_| is_wide_utf8(text, span)))?;
    // SAFETY: the part lies in a stretch of ASCII, or `is_wide_utf8` has checked it.
    Some(unsafe { str::from_utf8_unchecked(part) })
}

/// In a window with no wrong byte, what lies between the starts of two characters is whole characters.
#[inline(never)]
fn is_wide_utf8(text: &[u8], span: Range<usize>) -> bool {
    let rest = text.get(span.start.wrapping_sub(BEHIND)..);
    if let Some(window) = rest.and_then(<[u8]>::first_chunk::<{ BEHIND + SHORT }>)
        && span.len() < SHORT
        && !(is_continuation(window[BEHIND]) | is_continuation(window[BEHIND + span.len()]))
        && (is_pairs(Baseline, window) || is_right(Baseline, window))
    {
        return true;
    }
    is_long_utf8(&text[span])
}

#[inline(never)]
fn is_long_utf8(text: &[u8]) -> bool {
    valid_utf8(text) == text.len()
}

/// The length of the longest prefix that is UTF-8.
#[inline]
pub(crate) fn valid_utf8(text: &[u8]) -> usize {
    let plainly = |bytes| str::from_utf8(bytes).map_or_else(|error| error.valid_up_to(), str::len);
    if text.len() < 2 * BLOCK {
        return plainly(text);
    }
    let head = plainly(&text[..2 * BEHIND]);
    if head < BEHIND {
        return head;
    }
    // The blocks can end inside a character, whose rest they have not seen.
    let end = valid_blocks(text, head);
    let last = text[..end].iter().rposition(|&byte| !is_continuation(byte));
    let last = last.unwrap_or(0);
    last + plainly(&text[last..])
}

#[inline]
fn valid_blocks(text: &[u8], from: usize) -> usize {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = Avx2::detect() {
        return avx2.valid_utf8_blocks(text, from);
    }
    blocks(Baseline, text, from)
}

/// Where the first block from `at` on starts that has a wrong byte, or else the end of the text.
#[inline(always)]
pub(super) fn blocks<V: Vectors>(v: V, text: &[u8], mut at: usize) -> usize {
    if pass(
        text,
        at,
        1,
        #[inline(always)]
        |window: &Window| is_right(v, window),
    ) == at
    {
        return at;
    }
    // A load that lies in one line of the cache is quicker.
    at += BLOCK - text[at..].as_ptr().addr() % LINE;
    loop {
        let before = at;
        // If the byte before is ASCII too, no character is under way.
        if text[at - 1].is_ascii() {
            at = pass(
                text,
                at,
                usize::MAX,
                #[inline(always)]
                |window| is_ascii(v, &window[BEHIND..]),
            );
        }
        at = pass(
            text,
            at,
            BLOCKS_OF_A_KIND,
            #[inline(always)]
            |window| is_pairs(v, window),
        );
        if at == before {
            at = pass(
                text,
                at,
                BLOCKS_OF_A_KIND,
                #[inline(always)]
                |window: &Window| is_right(v, window),
            );
        }
        if at == before {
            let is_last = text.len() - at < BLOCK;
            return match is_last
                && text.last_chunk().is_some_and(
                    #[inline(always)]
                    |window: &Window| is_right(v, window),
                ) {
                true => text.len(),
                false => at,
            };
        }
    }
}

/// Goes past the blocks from `at` on for which a check holds, but no more than `most`.
#[inline(always)]
fn pass(text: &[u8], mut at: usize, most: usize, holds: impl Fn(&Window) -> bool) -> usize {
    for _ in 0..most {
        match text[at - BEHIND..].first_chunk() {
            Some(window) if holds(window) => at += BLOCK,
            _ => break,
        }
    }
    at
}

#[inline(always)]
fn is_continuation(byte: u8) -> bool {
    (byte as i8) < 0xC0_u8 as i8
}

/// Whether `faults` sets no lane for any vector of a window, given where that starts. The bytes from `from`
/// on must be a whole number of vectors.
#[inline(always)]
fn has_no<V: Vectors>(
    vectors: V,
    (from, len): (usize, usize),
    faults: impl Fn(usize) -> V::Vector,
) -> bool {
    let mut all = vectors.splat(0);
    for number in 0..(len - from) / V::LANES {
        all = vectors.or(all, faults(from + number * V::LANES));
    }
    !vectors.any(all)
}

#[inline(always)]
fn is_ascii<V: Vectors>(vectors: V, bytes: &[u8]) -> bool {
    has_no(
        vectors,
        (0, bytes.len()),
        #[inline(always)]
        |at| vectors.load(&bytes[at..]),
    )
}

/// Whether a window is right, and has no character of more than two bytes.
#[inline(always)]
fn is_pairs<V: Vectors, const N: usize>(v: V, window: &[u8; N]) -> bool {
    window[0].max(window[1]).max(window[2]) < 0xE0
        && has_no(
            v,
            (BEHIND, N),
            #[inline(always)]
            |at| {
                let (before, byte) = (v.load(&window[at - 1..]), v.load(&window[at..]));
                let is_misplaced = v.xor(v.at_least(before, 0xC0), v.in_range(byte, 0x80, 0xBF));
                // The flipped bits put the overlong leads, 0xC0 and 0xC1, just below those of longer characters.
                v.or(is_misplaced, v.at_least(v.xor(byte, v.splat(0x1F)), 0xDE))
            },
        )
}

#[inline(always)]
fn is_right<V: Vectors, const N: usize>(v: V, window: &[u8; N]) -> bool {
    has_no(
        v,
        (BEHIND, N),
        #[inline(always)]
        |at| {
            let (before, byte) = (v.load(&window[at - 1..]), v.load(&window[at..]));
            let (second, third) = (v.load(&window[at - 2..]), v.load(&window[at - 3..]));
            let continues = v.or(
                v.at_least(before, 0xC0),
                v.or(v.at_least(second, 0xE0), v.at_least(third, 0xF0)),
            );
            let mut faults = v.xor(continues, v.in_range(byte, 0x80, 0xBF));
            faults = v.or(
                faults,
                v.or(v.in_range(byte, 0xC0, 0xC1), v.at_least(byte, 0xF5)),
            );
            // The second bytes that make a character overlong, a surrogate, or too high.
            for (lead, low, high) in [
                (0xE0, 0x80, 0x9F),
                (0xF0, 0x80, 0x8F),
                (0xED, 0xA0, 0xBF),
                (0xF4, 0x90, 0xBF),
            ] {
                faults = v.or(
                    faults,
                    v.and(v.equal(before, v.splat(lead)), v.in_range(byte, low, high)),
                );
            }
            faults
        },
    )
}

#[cfg(test)]
mod tests {
    use super::super::guard::at_each_edge;
    use super::super::portable::Portable;
    use super::*;

    /// The bytes at the edges of each range that UTF-8 tells apart.
    const EDGES: [u8; 18] = [
        0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xF0,
        0xF1, 0xF4, 0xF5,
    ];

    #[test]
    fn it_stops_where_the_standard_library_does() {
        for filler in ["a", "я", "語", "😀"] {
            let whole = filler.repeat(5 * BLOCK / filler.len()).into_bytes();
            assert_eq!(blocks(Portable, &whole, 12), whole.len());
            for at in [
                0,
                2,
                5,
                100,
                BLOCK + 3,
                BLOCK + 4,
                BLOCK + 5,
                BLOCK + 6,
                BLOCK + 7,
                4 * BLOCK + 4,
                5 * BLOCK - 4,
            ] {
                for number in 0..EDGES.len() * EDGES.len() * 4 {
                    let (lead, second) = (
                        EDGES[number % EDGES.len()],
                        EDGES[number / EDGES.len() % EDGES.len()],
                    );
                    let sequence = &[lead, second, 0x80, 0xBF][..1 + number / EDGES.len().pow(2)];
                    let mut text = whole.clone();
                    text.splice(at..at, sequence.iter().copied());
                    let expected = text.utf8_chunks().next().unwrap().valid().len();
                    let seen = blocks(Portable, &text, 12);
                    assert!(
                        expected < 12
                            || (seen == valid_blocks(&text, 12) && seen <= expected + BEHIND)
                    );
                    assert_eq!(
                        valid_utf8(&text),
                        expected,
                        "{sequence:X?} at {at} among {filler}"
                    );
                }
            }
        }
    }

    #[test]
    fn nothing_outside_the_text_is_read() {
        for filler in ["a", "я", "語", "😀"] {
            let whole = filler.repeat(3 * BLOCK);
            for len in (0..100).chain(2 * BLOCK..3 * BLOCK) {
                at_each_edge(&whole.as_bytes()[..len], |text| {
                    let valid = len - len % filler.len();
                    assert_eq!(valid_utf8(text), valid);
                    for start in [0, valid.saturating_sub(12), valid.saturating_sub(36)] {
                        assert_eq!(utf8_part(text, start..valid), whole.get(start..valid));
                    }
                });
            }
        }
    }

    #[test]
    fn a_part_is_a_str_where_the_standard_library_says_so() {
        for filler in ["a", "я", "語", "😀"] {
            for (lead, second) in EDGES
                .iter()
                .flat_map(|&lead| EDGES.map(|second| (lead, second)))
            {
                let mut text = filler.repeat(96 / filler.len()).into_bytes();
                text.splice(12..12, [lead, second, 0x80, 0xBF]);
                for start in [0, 8, 9, 12, 13, 14, 15, 16, 80] {
                    for end in [12, 13, 14, 15, 16, 20, 39, 40, 47, 48, 80, 81, 100] {
                        let expected = text
                            .get(start..end)
                            .and_then(|part| str::from_utf8(part).ok());
                        assert_eq!(
                            utf8_part(&text, start..end),
                            expected,
                            "{start}..{end} of {text:X?}"
                        );
                    }
                }
            }
        }
    }
}
