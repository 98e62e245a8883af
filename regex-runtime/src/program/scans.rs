//! Passes over text with the bitmap of a set or a guard.
//!
//! In `.*x` the set lacks one byte and the guard has one. Such a byte is looked for in eight at a time.

use super::Program;
use super::inst::NONE;

const ONES: u64 = u64::from_le_bytes([1; 8]);
const TOPS: u64 = ONES << 7;

#[inline(always)]
pub(crate) fn has_bit(bitmap: &[u8; 32], bit: u8) -> bool {
    let word = u32::from_le_bytes(bitmap.as_chunks().0[usize::from(bit / 32)]);
    word >> (bit % 32) & 1 != 0
}

/// The bits of ASCII, and of the other bytes.
#[inline(always)]
fn halves(bitmap: &[u8; 32]) -> [u128; 2] {
    [0, 1].map(|half| u128::from_le_bytes(bitmap.as_chunks().0[half]))
}

/// The byte of the one bit that is set, or a byte outside ASCII if none is.
#[inline(always)]
fn only_byte(bits: u128) -> Option<u8> {
    (bits & bits.wrapping_sub(1) == 0).then(|| bits.trailing_zeros() as u8)
}

/// Whether any of the bytes is this one.
#[inline(always)]
fn has_byte(bytes: [u8; 8], byte: u8) -> bool {
    let differences = u64::from_le_bytes(bytes) ^ (ONES * u64::from(byte));
    differences.wrapping_sub(ONES) & !differences & TOPS != 0
}

impl Program<'_> {
    /// The first position from `at` on whose byte can get past the guard, or that is not in the text.
    #[inline(always)]
    pub(crate) fn next_passing(&self, guard: u32, text: &[u8], mut at: usize) -> usize {
        if guard != NONE {
            let bitmap = self.array(guard);
            while at < text.len() && !has_bit(bitmap, text[at]) {
                at += 1;
            }
        }
        at
    }

    /// The last position in the text whose byte can get past the guard, or else 0.
    #[inline(always)]
    pub(crate) fn last_passing(&self, guard: u32, mut text: &[u8]) -> usize {
        if guard == NONE {
            return text.len().saturating_sub(1);
        }
        let bitmap = self.array(guard);
        if let [ascii, 0] = halves(bitmap)
            && let Some(byte) = only_byte(ascii)
        {
            while let Some((rest, &last)) = text.split_last_chunk()
                && !has_byte(last, byte)
            {
                text = rest;
            }
        }
        text.iter()
            .rposition(|&byte| has_bit(bitmap, byte))
            .unwrap_or(0)
    }

    /// The end of the run of the set's characters in ASCII that starts at `at`.
    #[inline(always)]
    pub(crate) fn ascii_run(&self, set: u32, text: &[u8], mut at: usize) -> usize {
        let members = self.array(set);
        if let Some(outsider) = only_byte(!halves(members)[0]) {
            while let Some(&bytes) = text.get(at..).and_then(<[u8]>::first_chunk)
                && u64::from_le_bytes(bytes) & TOPS == 0
                && !has_byte(bytes, outsider)
            {
                at += 8;
            }
        }
        while at < text.len() && text[at] < 0x80 && has_bit(members, text[at]) {
            at += 1;
        }
        at
    }

    /// The same, but the run ends at a byte that can get past the guard.
    #[inline(always)]
    pub(crate) fn guarded_run(&self, set: u32, guard: u32, text: &[u8], mut at: usize) -> usize {
        let [inside, ending] = [set, guard].map(|offset| halves(self.array(offset))[0]);
        let mut members = [0; 32];
        members[..16].copy_from_slice(&(inside & !ending).to_le_bytes());
        while at < text.len() && has_bit(&members, text[at]) {
            at += 1;
        }
        at
    }
}
