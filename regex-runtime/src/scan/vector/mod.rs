//! Vectors of bytes. This folder holds all the `unsafe` in the project.
//!
//! Every load takes a slice and checks its length, so no kernel can read outside the text.
//!
//! | target | `Baseline`, which is always there and can be inlined anywhere | a wider set |
//! | --- | --- | --- |
//! | x86-64 | SSE2 | AVX2, if the processor has it |
//! | little-endian AArch64 | NEON | |
//! | wasm32 with `simd128` | SIMD128 | |
//! | any other | pairs of 64-bit words | |
//!
//! The benchmark builds with `--cfg regex_typed_no_neon`, to compare NEON with the portable kernels.

#[cfg(test)]
#[allow(unsafe_code)]
pub(super) mod guard;
mod mask;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(regex_typed_no_neon)
))]
#[allow(unsafe_code)]
mod neon;
#[cfg(any(
    test,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little",
            not(regex_typed_no_neon)
        ),
        all(target_arch = "wasm32", target_feature = "simd128"),
    ))
))]
pub(super) mod portable;
#[cfg(all(feature = "engine", feature = "alloc"))]
#[allow(unsafe_code)]
pub(super) mod utf8;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
#[allow(unsafe_code)]
mod wasm;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[allow(unsafe_code)]
pub(super) mod x86;

pub(super) use mask::Mask;
#[cfg(all(
    target_arch = "aarch64",
    target_feature = "neon",
    target_endian = "little",
    not(regex_typed_no_neon)
))]
pub(super) use neon::Neon as Baseline;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(
        target_arch = "aarch64",
        target_feature = "neon",
        target_endian = "little",
        not(regex_typed_no_neon)
    ),
    all(target_arch = "wasm32", target_feature = "simd128"),
)))]
pub(super) use portable::Portable as Baseline;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(super) use wasm::Simd128 as Baseline;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use x86::Sse2 as Baseline;

/// Whether the scans of runs use vectors. Unoptimised vector code is slower than a byte loop, so a debug
/// build does so only under `--cfg regex_typed_debug_vectors`, which is for testing the kernels.
pub(super) const SCANS_USE_VECTORS: bool =
    !cfg!(debug_assertions) || cfg!(regex_typed_debug_vectors);

/// An instruction set. Having a value of it proves that the processor can run it.
///
/// A comparison gives a vector in which the top bit of each lane is the answer. The other bits are the
/// instruction set's own affair, so a method that reads answers must be given nothing else.
pub(super) trait Vectors: Copy {
    type Vector: Copy;
    const LANES: usize;

    /// The first `LANES` bytes. Panics if there are fewer.
    fn load(self, bytes: &[u8]) -> Self::Vector;
    fn splat(self, byte: u8) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn or(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Compares `a` with `least..`, which is above ASCII.
    #[cfg(all(feature = "engine", feature = "alloc"))]
    fn at_least(self, a: Self::Vector, least: u8) -> Self::Vector;
    fn equal(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// Compares `a` with `low..=high`, which is not all 256 bytes.
    fn in_range(self, a: Self::Vector, low: u8, high: u8) -> Self::Vector;
    /// `low[byte & 15] & high[byte >> 4]` for each of the first `LANES` bytes. A set with no shuffle
    /// instruction takes them one by one, in a copy that all filters share.
    #[inline(never)]
    fn look_up(self, bytes: &[u8], low: &[u8; 16], high: &[u8; 16]) -> Self::Vector {
        let mut found = [0; 32];
        for (found, &byte) in found.iter_mut().zip(&bytes[..Self::LANES]) {
            *found = low[usize::from(byte & 15)] & high[usize::from(byte >> 4)];
        }
        self.load(&found)
    }

    /// A bit for each answer, the first lane lowest.
    fn bits(self, answers: Self::Vector) -> u32;

    /// Whether the top bit of some lane is set. `a` may be any vector.
    #[inline(always)]
    fn any(self, a: Self::Vector) -> bool {
        self.bits(a) != 0
    }

    /// A bit for each of 64 answers. `answers` gives those from a lane on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn block_bits(self, answers: impl Fn(usize) -> Self::Vector) -> u64 {
        let mut bits = 0;
        for index in 0..64 / Self::LANES {
            let lane = index * Self::LANES;
            bits |= u64::from(self.bits(answers(lane))) << lane;
        }
        bits
    }

    #[inline(always)]
    fn not(self, a: Self::Vector) -> Self::Vector {
        self.xor(a, self.splat(0xFF))
    }
}

/// An instruction set of 16 lanes.
pub(super) trait NarrowVectors: Vectors {
    type Mask: Mask;

    /// The answers, in the form that is quickest for finding the first or the last.
    fn mask(self, answers: Self::Vector) -> Self::Mask;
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
