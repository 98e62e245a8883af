//! SIMD128. WebAssembly cannot detect it at run time, so it is used only where the build enables it.

use core::arch::wasm32::*;

use super::{NarrowVectors, Vectors};

#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Simd128;

impl Vectors for Simd128 {
    type Vector = v128;
    const LANES: usize = 16;

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> v128 {
        let bytes = &bytes[..16];
        // SAFETY: the slice is as long as the vector, the read needs no alignment, and any bytes are
        // a valid vector.
        unsafe { bytes.as_ptr().cast::<v128>().read_unaligned() }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn and(self, a: v128, b: v128) -> v128 {
        v128_and(a, b)
    }

    #[inline(always)]
    fn or(self, a: v128, b: v128) -> v128 {
        v128_or(a, b)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[cfg(all(feature = "engine", feature = "alloc"))]
    #[inline(always)]
    fn at_least(self, a: v128, least: u8) -> v128 {
        u8x16_sub_sat(a, self.splat(least - 0x80))
    }

    #[inline(always)]
    fn equal(self, a: v128, b: v128) -> v128 {
        u8x16_eq(a, b)
    }

    /// An unsigned comparison takes two instructions on an x86 host, so `high` moves to the top of the
    /// signed order.
    #[inline(always)]
    fn in_range(self, a: v128, low: u8, high: u8) -> v128 {
        let moved = u8x16_add(a, self.splat(0x7F_u8.wrapping_sub(high)));
        i8x16_gt(moved, self.splat(0x7E_u8.wrapping_sub(high - low)))
    }

    #[inline(always)]
    fn look_up(self, bytes: &[u8], low: &[u8; 16], high: &[u8; 16]) -> v128 {
        let (bytes, nibble) = (self.load(bytes), self.splat(0x0F));
        self.and(
            u8x16_swizzle(self.load(low), self.and(bytes, nibble)),
            u8x16_swizzle(self.load(high), self.and(u16x8_shr(bytes, 4), nibble)),
        )
    }

    #[inline(always)]
    fn bits(self, answers: v128) -> u32 {
        u8x16_bitmask(answers).into()
    }
}

impl NarrowVectors for Simd128 {
    type Mask = u32;

    #[inline(always)]
    fn mask(self, answers: v128) -> u32 {
        self.bits(answers)
    }

    #[inline(always)]
    fn join(self, low: u64, high: u64) -> v128 {
        u64x2(low, high)
    }

    #[inline(always)]
    fn within(self, a: v128, low: v128, span: v128) -> v128 {
        u8x16_le(u8x16_sub(a, low), span)
    }
}
