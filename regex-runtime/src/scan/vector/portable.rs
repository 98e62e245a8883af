//! Vectors as pairs of words, for targets with no kernel of their own.

use super::{NarrowVectors, Vectors};

const TOP: u64 = 0x8080_8080_8080_8080;

#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Portable;

/// Subtracts bytewise, with no borrow from one byte to the next.
#[inline]
fn subtract(a: u64, b: u64) -> u64 {
    ((a | TOP) - (b & !TOP)) ^ ((a ^ !b) & TOP)
}

/// Sets the top bit of each byte of `a` that is at most that of `b`.
#[inline]
fn at_most(a: u64, b: u64) -> u64 {
    let low_bits_at_most = (b | TOP) - (a & !TOP);
    (!a & b) | (!(a ^ b) & low_bits_at_most)
}

impl Vectors for Portable {
    type Vector = [u64; 2];
    const LANES: usize = 16;

    #[inline]
    fn load(self, bytes: &[u8]) -> [u64; 2] {
        let words = bytes[..16].as_chunks().0;
        [u64::from_le_bytes(words[0]), u64::from_le_bytes(words[1])]
    }

    #[inline]
    fn splat(self, byte: u8) -> [u64; 2] {
        [u64::from_le_bytes([byte; 8]); 2]
    }

    #[inline]
    fn and(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] & b[0], a[1] & b[1]]
    }

    #[inline]
    fn or(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] | b[0], a[1] | b[1]]
    }

    #[inline]
    fn xor(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [a[0] ^ b[0], a[1] ^ b[1]]
    }

    #[cfg(all(feature = "engine", feature = "alloc"))]
    #[inline]
    fn at_least(self, a: [u64; 2], least: u8) -> [u64; 2] {
        let [least, _] = self.splat(least);
        [at_most(least, a[0]), at_most(least, a[1])]
    }

    #[inline]
    fn equal(self, a: [u64; 2], b: [u64; 2]) -> [u64; 2] {
        [at_most(a[0] ^ b[0], 0), at_most(a[1] ^ b[1], 0)]
    }

    #[inline]
    fn in_range(self, a: [u64; 2], low: u8, high: u8) -> [u64; 2] {
        self.within(a, self.splat(low), self.splat(high - low))
    }

    #[inline]
    fn any(self, a: [u64; 2]) -> bool {
        (a[0] | a[1]) & TOP != 0
    }

    #[inline]
    fn bits(self, a: [u64; 2]) -> u32 {
        // The product gathers the eight top bits in the highest byte.
        let gather = |word: u64| ((word & TOP).wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32;
        gather(a[0]) | gather(a[1]) << 8
    }
}

impl NarrowVectors for Portable {
    type Mask = u32;

    #[inline]
    fn mask(self, answers: [u64; 2]) -> u32 {
        self.bits(answers)
    }

    #[inline]
    fn join(self, low: u64, high: u64) -> [u64; 2] {
        [low, high]
    }

    #[inline]
    fn within(self, a: [u64; 2], low: [u64; 2], span: [u64; 2]) -> [u64; 2] {
        [
            at_most(subtract(a[0], low[0]), span[0]),
            at_most(subtract(a[1], low[1]), span[1]),
        ]
    }
}
