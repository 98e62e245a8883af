//! Vectors of bytes. This folder holds all the `unsafe` in the project.
//!
//! Every load takes a slice and checks its length, so no kernel can read outside the text.

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod portable;
#[cfg(all(feature = "engine", feature = "alloc"))]
#[allow(unsafe_code)]
pub(super) mod utf8;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub(super) mod x86;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
pub(super) use portable::Portable;

/// The 16-byte vector that is always available, and so can be inlined anywhere.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) type Baseline = x86::Sse2;
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) type Baseline = Portable;

/// An instruction set. Having a value of it proves that the processor can run it.
///
/// A comparison gives a vector in which the top bit of each lane is the answer.
pub(super) trait Vectors: Copy {
    type Vector: Copy;
    const LANES: usize;

    /// The first `LANES` bytes. Panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    #[cfg(all(feature = "engine", feature = "alloc"))]
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Compares `a` with `least..`, which is above ASCII.
    #[cfg(all(feature = "engine", feature = "alloc"))]
    fn at_least(self, a: Self::Vector, least: u8) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Compares `a` with `low..=high`, which is not all 256 bytes.
    fn in_range(self, a: Self::Vector, low: u8, high: u8) -> Self::Vector;
    /// The top bit of each lane, the first lane lowest.
    fn top_bits(self, a: Self::Vector) -> u32;

    /// A mask with one bit for each lane.
    #[inline]
    fn all_lanes(self) -> u32 {
        u32::MAX >> (32 - Self::LANES)
    }
}

/// An instruction set of 16 lanes.
pub(super) trait NarrowVectors: Vectors {
    /// From two little-endian words.
    fn join(self, low: u64, high: u64) -> Self::Vector;
    /// Compares each lane of `a` with its own `low..=low + span`.
    fn within(self, a: Self::Vector, low: Self::Vector, span: Self::Vector) -> Self::Vector;

    /// The last 16 bytes of a text. A shorter one comes after zeros, from two overlapping loads.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_last(self, text: &[u8]) -> Self::Vector {
        let len = text.len();
        if let Some(bytes) = text.last_chunk::<16>() {
            return self.load(bytes);
        }
        let (low, high) =
            if let (Some(&head), Some(&tail)) = (text.first_chunk(), text.last_chunk()) {
                // Two shifts, because together they are 64 bits when the text has 8 bytes.
                let rest = u64::from_le_bytes(head) << 8 << (8 * (15 - len));
                (rest, u64::from_le_bytes(tail))
            } else if let (Some(&head), Some(&tail)) = (text.first_chunk(), text.last_chunk()) {
                let (head, tail) = (u32::from_le_bytes(head), u32::from_le_bytes(tail));
                (
                    0,
                    u64::from(head) << (8 * (8 - len)) | u64::from(tail) << 32,
                )
            } else if len > 0 {
                let place = |index: usize| u64::from(text[index]) << (8 * (8 - len + index));
                (0, place(0) | place(len / 2) | place(len - 1))
            } else {
                (0, 0)
            };
        self.join(low, high)
    }
}

/// An instruction set that can look up all lanes in a table of 16 bytes at once.
pub(super) trait Shuffles: Vectors {
    /// `low[byte & 15] & high[byte >> 4]` for each byte of `a`.
    fn look_up(self, a: Self::Vector, low: &[u8; 16], high: &[u8; 16]) -> Self::Vector;
}
