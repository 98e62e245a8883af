//! Finds thousands of short literals in one pass.
//!
//! Each three bytes of the text, a gram, are looked up in a table that says where in a literal they
//! could stand. Where two or three grams agree, the literals with those first bytes are compared.
//! No lookup waits for another, as the steps of a DFA do.

use core::ops::Range;

use crate::size::capacity;

pub const SHORTEST: usize = 3;
pub const LONGEST: usize = 8;

/// A literal is known by as many of its first bytes as the longest of these keys that fits.
pub struct Key {
    pub length: usize,
    /// The offsets of the grams that are looked up. Each has a bit of its own, from `first_bit` up.
    pub grams: &'static [usize],
    pub first_bit: u32,
}

pub const KEYS: [Key; 4] = [
    key(3, &[0], 0),
    key(4, &[0, 1], 1),
    key(6, &[0, 3], 3),
    key(8, &[0, 3, 5], 5),
];

const fn key(length: usize, grams: &'static [usize], first_bit: u32) -> Key {
    Key {
        length,
        grams,
        first_bit,
    }
}

/// Set in every byte before it is hashed, so that letters have one case.
const FOLD: u64 = each_byte(0x20);

/// A literal, in little-endian bytes: its own eight, a mask of the bits that count, and its clause in
/// four.
pub const RECORD: usize = 20;

#[derive(Clone, Copy, Debug)]
pub struct Literals<'t> {
    /// The bits of each gram, by [`gram_slot`]. Its length is one of [`SLOTS`].
    pub grams: &'t [u8],
    /// By [`bucket`], a little-endian `u32` for its first record, and one more for the end.
    pub buckets: &'t [u8],
    pub records: &'t [u8],
}

/// The sizes that the table of grams can have. A 16-bit target has room for the first alone, and rustc
/// refuses a larger table there.
pub const SLOTS: [usize; 3] = [1 << 12, capacity(1 << 15), capacity(1 << 17)];
/// Positions are looked at in blocks of this many words. The grams of a block reach two words further.
const WORDS: usize = 32;
const BLOCK: usize = 8 * WORDS;

/// The place of the three lowest bytes in a table of `slots`.
#[inline(always)]
pub fn gram_slot(bytes: u64, slots: usize) -> usize {
    folded_slot((bytes | FOLD) as u32, slots)
}

#[inline(always)]
fn folded_slot(folded: u32, slots: usize) -> usize {
    // The low byte of the factor is zero, so the fourth byte counts for nothing.
    (folded.wrapping_mul(0x9E37_7900) >> (u32::BITS - slots.ilog2())) as usize
}

/// The bucket of the literals whose key is the lowest `length` bytes.
#[inline(always)]
pub fn bucket(bytes: u64, length: usize, buckets: usize) -> usize {
    let key = (bytes | FOLD) << (8 * (LONGEST - length));
    let hash = (key ^ key >> 31).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 32;
    ((hash * buckets as u64) >> 32) as usize
}

const fn each_byte(byte: u8) -> u64 {
    u64::from_le_bytes([byte; 8])
}

/// The eight bytes from `at` on, with zeros for those past the end.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    if let Some(bytes) = text.get(at..at + 8) {
        return u64::from_le_bytes(bytes.as_chunks().0[0]);
    }
    match text.last_chunk() {
        _ if at >= text.len() => 0,
        Some(&last) => u64::from_le_bytes(last) >> (8 * (at + 8 - text.len())),
        None => (text[at..].iter().rev()).fold(0, |word, &byte| word << 8 | u64::from(byte)),
    }
}

/// What the keys of one block are worked out in.
struct Scratch {
    /// The text, folded.
    folded: [u8; BLOCK + 16],
    /// The bits of each gram, and then in their place the first bits of the keys that may start there.
    bits: [u8; BLOCK + 8],
    /// A bit for each position that has any key.
    hits: [u8; WORDS],
}

#[inline(always)]
fn word_in(bytes: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(bytes[at..at + 8].as_chunks().0[0])
}

impl Scratch {
    /// Looks at the first `words` of `text`.
    #[inline(never)]
    fn find_keys<const N: usize>(&mut self, grams: &[u8], text: &[u8], words: usize) {
        let (Some(grams), words) = (grams.first_chunk::<N>(), words.min(WORDS)) else {
            return;
        };
        let (whole, folded) = (text.as_chunks::<8>().0, self.folded.as_chunks_mut::<8>().0);
        for (folded, &bytes) in folded[..words + 2].iter_mut().zip(whole) {
            *folded = (u64::from_le_bytes(bytes) | FOLD).to_le_bytes();
        }
        if let Some(folded) = folded.get_mut(whole.len()) {
            *folded = (word_at(text, 8 * whole.len()) | FOLD).to_le_bytes();
        }
        for word in 0..words + 1 {
            for at in 8 * word..8 * word + 8 {
                let gram = u32::from_le_bytes(self.folded[at..at + 4].as_chunks().0[0]);
                self.bits[at] = grams[folded_slot(gram, N)];
            }
        }
        for word in 0..words {
            let ahead = |bytes| word_in(&self.bits, 8 * word + bytes);
            // Each key's first bit stays set where its other grams have theirs.
            let third = ahead(3) >> 1;
            let keys = ahead(0)
                & (each_byte(1)
                    | ahead(1) >> 1 & each_byte(1 << 1)
                    | third & each_byte(1 << 3)
                    | third & ahead(5) >> 2 & each_byte(1 << 5));
            self.bits[8 * word..][..8].copy_from_slice(&keys.to_le_bytes());
            // The sum sets the top bit of each byte that has a key, and the product gathers those bits.
            let tops = (keys + each_byte(0x7F)) & each_byte(0x80);
            self.hits[word] = (tops.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u8;
        }
    }
}

impl Literals<'_> {
    /// Gives the clause and the position of each literal that starts in `starts`, in order. It may give
    /// some twice.
    #[inline]
    pub(crate) fn scan(
        &self,
        text: &[u8],
        starts: Range<usize>,
        mut found: impl FnMut(usize, usize),
    ) {
        let find_keys = match self.grams.len() {
            slots if slots == SLOTS[0] => Scratch::find_keys::<{ SLOTS[0] }>,
            slots if slots == SLOTS[1] => Scratch::find_keys::<{ SLOTS[1] }>,
            _ => Scratch::find_keys::<{ SLOTS[2] }>,
        };
        let mut block = Scratch {
            folded: [0; _],
            bits: [0; _],
            hits: [0; _],
        };
        let end = starts.end.min((text.len() + 1).saturating_sub(SHORTEST));
        for base in (starts.start..end).step_by(BLOCK) {
            let words = (end - base).div_ceil(8).min(WORDS);
            find_keys(&mut block, self.grams, &text[base..], words);
            for first in (0..words).step_by(8) {
                let mut hits = u64::from_le_bytes(core::mem::take(
                    &mut block.hits.as_chunks_mut().0[first / 8],
                ));
                while hits != 0 {
                    let place = 8 * first + hits.trailing_zeros() as usize;
                    if base + place >= end {
                        return;
                    }
                    let mut bits = block.bits[place];
                    while bits != 0 {
                        let length = [3, 4, 0, 6, 0, 8, 0, 0][bits.trailing_zeros() as usize];
                        self.compare(text, base + place, length, &mut found);
                        bits &= bits - 1;
                    }
                    hits &= hits - 1;
                }
            }
        }
    }

    #[inline(always)]
    fn compare(&self, text: &[u8], at: usize, length: usize, found: &mut impl FnMut(usize, usize)) {
        let (word, buckets) = (word_at(text, at), self.buckets.as_chunks().0);
        let bucket = bucket(word, length, buckets.len() - 1);
        let first_of = |bucket: usize| u32::from_le_bytes(buckets[bucket]) as usize;
        for record in &self.records.as_chunks::<RECORD>().0[first_of(bucket)..first_of(bucket + 1)]
        {
            let (words, clause) = record.as_chunks();
            if word & u64::from_le_bytes(words[1]) == u64::from_le_bytes(words[0]) {
                found(u32::from_le_bytes(clause.as_chunks().0[0]) as usize, at);
            }
        }
    }
}
