//! Checks that the bytes of a stream are UTF-8.
//!
//! The standard library takes a branch for each character outside ASCII, which is 20 times as slow on
//! Russian. These loops have none, so the compiler turns them into vector code for any target.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::vector::x86::Avx2;

const BLOCK: usize = 256;
/// A byte's meaning depends on this many before it.
const BEHIND: usize = 3;

type Window = [u8; BEHIND + BLOCK];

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
    blocks(text, from)
}

/// Where the first block starts that has a wrong byte, or that the text has no room for.
#[inline(always)]
pub(super) fn blocks(text: &[u8], mut at: usize) -> usize {
    let mut highest = 0;
    while let Some(window) = text[at - BEHIND..].first_chunk::<{ BEHIND + BLOCK }>() {
        // A block is likely to be of the same kind as the one before.
        if highest >= 0x80 || !is_ascii(window) {
            let is_wrong_in_pairs;
            (highest, is_wrong_in_pairs) = as_pairs(window);
            if (highest < 0xE0 && is_wrong_in_pairs) || (highest >= 0xE0 && is_wrong(window)) {
                break;
            }
        }
        at += BLOCK;
    }
    at
}

#[inline(always)]
fn is_continuation(byte: u8) -> bool {
    (byte as i8) < 0xC0_u8 as i8
}

#[inline(always)]
fn is_ascii(window: &Window) -> bool {
    // If the byte before is ASCII too, no character is under way.
    let (before, block) = (window[BEHIND - 1], &window[BEHIND..]);
    block.iter().fold(0, |all, byte| all | byte) | before < 0x80
}

/// The highest byte, and whether the block is wrong if no character has more than two bytes.
#[inline(always)]
fn as_pairs(window: &Window) -> (u8, bool) {
    let (mut highest, mut faults) = (0, 0);
    for at in BEHIND..window.len() {
        let (before, byte) = (window[at - 1], window[at]);
        highest = highest.max(byte);
        faults |= u8::from(((before >= 0xC0) != is_continuation(byte)) | (byte & 0xFE == 0xC0));
    }
    (
        highest.max(window[0]).max(window[1]).max(window[2]),
        faults != 0,
    )
}

#[inline(always)]
fn is_wrong(window: &Window) -> bool {
    let mut faults = 0;
    for at in BEHIND..window.len() {
        let (before, byte) = (window[at - 1], window[at]);
        let continues = (before >= 0xC0) | (window[at - 2] >= 0xE0) | (window[at - 3] >= 0xF0);
        let is_overlong = (byte & 0xFE == 0xC0)
            | (before == 0xE0) & (byte < 0xA0)
            | (before == 0xF0) & (byte < 0x90);
        let is_no_character =
            (byte > 0xF4) | (before == 0xED) & (byte >= 0xA0) | (before == 0xF4) & (byte >= 0x90);
        faults |= u8::from((continues != is_continuation(byte)) | is_overlong | is_no_character);
    }
    faults != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The bytes at the edges of each range that UTF-8 tells apart.
    const EDGES: [u8; 18] = [
        0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xE1, 0xED, 0xF0,
        0xF1, 0xF4, 0xF5,
    ];

    #[test]
    fn it_stops_where_the_standard_library_does() {
        for filler in ["a", "я", "語", "😀"] {
            let whole = filler.repeat(3 * BLOCK / filler.len()).into_bytes();
            assert_eq!(blocks(&whole, 12), 12 + 2 * BLOCK);
            for at in [
                0,
                2,
                5,
                100,
                257,
                258,
                259,
                260,
                261,
                262,
                2 * BLOCK + 4,
                3 * BLOCK - 4,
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
                    assert_eq!(
                        valid_utf8(&text),
                        expected,
                        "{sequence:X?} at {at} among {filler}"
                    );
                }
            }
        }
    }
}
