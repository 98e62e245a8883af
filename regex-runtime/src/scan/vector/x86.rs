//! SSE2, which every x86-64 processor has, and AVX2, which is detected at run time.

use core::arch::x86_64::*;

use super::{NarrowVectors, Vectors};
use crate::scan::{Block, Filtered};

#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Sse2;

/// Made only by [`Avx2::detect`].
#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(in crate::scan) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let present = std::is_x86_feature_detected!("avx2");
        #[cfg(not(feature = "std"))]
        let present = cfg!(target_feature = "avx2");
        present.then_some(Self(()))
    }

    /// Runs a filter's search in a function that is compiled for AVX2.
    #[inline]
    pub(in crate::scan) fn next_block<F: Filtered>(self, text: &[u8], from: usize) -> Block {
        #[target_feature(enable = "avx2")]
        fn compiled<F: Filtered>(avx2: Avx2, text: &[u8], from: usize) -> Block {
            F::FILTER.next_block_avx2(avx2, text, from)
        }
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { compiled::<F>(self, text, from) }
    }

    /// The same for the check of UTF-8.
    #[cfg(all(feature = "engine", feature = "alloc"))]
    #[inline]
    pub(in crate::scan) fn valid_utf8_blocks(self, text: &[u8], from: usize) -> usize {
        #[inline]
        #[target_feature(enable = "avx2")]
        fn compiled(avx2: Avx2, text: &[u8], from: usize) -> usize {
            super::utf8::blocks(avx2, text, from)
        }
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe { compiled(self, text, from) }
    }
}

/// Implements [`Vectors`] with one width's intrinsics. `$set` must prove that they can run.
///
/// Loading and splatting use none, since LLVM would have to inline one at each use.
macro_rules! vectors {
    ($set:ty, $vector:ty, $lanes:literal, $and:ident, $or:ident, $xor:ident, $subtract:ident,
     $equal:ident, $add:ident, $greater:ident, $move_mask:ident $(, $look_up:item)?) => {
        impl Vectors for $set {
            type Vector = $vector;
            const LANES: usize = $lanes;

            #[inline(always)]
            fn load(self, bytes: &[u8]) -> $vector {
                let bytes = &bytes[..$lanes];
                // SAFETY: the slice is as long as the vector, the read needs no alignment, and any
                // bytes are a valid vector.
                unsafe { bytes.as_ptr().cast::<$vector>().read_unaligned() }
            }

            #[inline(always)]
            fn splat(self, byte: u8) -> $vector {
                // SAFETY: the two types have one size, and any bytes are a valid vector.
                unsafe { core::mem::transmute::<[u8; $lanes], $vector>([byte; $lanes]) }
            }

            #[inline(always)]
            fn and(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $and(a, b) }
            }

            #[inline(always)]
            fn or(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $or(a, b) }
            }

            #[inline(always)]
            fn xor(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $xor(a, b) }
            }

            #[cfg(all(feature = "engine", feature = "alloc"))]
            #[inline(always)]
            fn at_least(self, a: $vector, least: u8) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $subtract(a, self.splat(least - 0x80)) }
            }

            #[inline(always)]
            fn equal(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves the instruction set.
                unsafe { $equal(a, b) }
            }

            #[inline(always)]
            fn in_range(self, a: $vector, low: u8, high: u8) -> $vector {
                // The only byte comparison is signed, so move `high` to the top of that order.
                let shift = self.splat(0x7F_u8.wrapping_sub(high));
                let below = self.splat(0x7E_u8.wrapping_sub(high - low));
                // SAFETY: `self` proves the instruction set.
                unsafe { $greater($add(a, shift), below) }
            }

            #[inline(always)]
            fn bits(self, a: $vector) -> u32 {
                // SAFETY: `self` proves the instruction set.
                unsafe { $move_mask(a) as u32 }
            }

            $($look_up)?
        }
    };
}

// This module is compiled only where SSE2 is enabled for the whole program.
vectors! {
    Sse2, __m128i, 16, _mm_and_si128, _mm_or_si128, _mm_xor_si128, _mm_subs_epu8,
    _mm_cmpeq_epi8, _mm_add_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8
}
vectors! {
    Avx2, __m256i, 32, _mm256_and_si256, _mm256_or_si256, _mm256_xor_si256, _mm256_subs_epu8,
    _mm256_cmpeq_epi8, _mm256_add_epi8, _mm256_cmpgt_epi8, _mm256_movemask_epi8,

    #[inline(always)]
    fn look_up(self, bytes: &[u8], low: &[u8; 16], high: &[u8; 16]) -> __m256i {
        let (bytes, nibble) = (self.load(bytes), self.splat(0x0F));
        // SAFETY: `self` proves that the processor has AVX2.
        unsafe {
            let low = _mm256_broadcastsi128_si256(Sse2.load(low));
            let high = _mm256_broadcastsi128_si256(Sse2.load(high));
            self.and(
                _mm256_shuffle_epi8(low, self.and(bytes, nibble)),
                _mm256_shuffle_epi8(high, self.and(_mm256_srli_epi16(bytes, 4), nibble)),
            )
        }
    }
}

impl NarrowVectors for Sse2 {
    type Mask = u32;

    #[inline(always)]
    fn mask(self, answers: __m128i) -> u32 {
        self.bits(answers)
    }

    #[inline(always)]
    fn join(self, low: u64, high: u64) -> __m128i {
        // SAFETY: SSE2 is enabled for the whole program.
        unsafe { _mm_set_epi64x(high as i64, low as i64) }
    }

    #[inline(always)]
    fn within(self, a: __m128i, low: __m128i, span: __m128i) -> __m128i {
        // SAFETY: SSE2 is enabled for the whole program.
        unsafe { _mm_cmpeq_epi8(_mm_max_epu8(_mm_sub_epi8(a, low), span), span) }
    }
}
