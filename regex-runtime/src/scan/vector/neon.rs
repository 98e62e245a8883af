//! NEON, which is enabled for the whole program wherever this module is compiled.
//!
//! A comparison sets or clears every bit of a lane.

use core::arch::aarch64::*;

use super::{NarrowVectors, Vectors};

#[derive(Clone, Copy, Debug)]
pub(in crate::scan) struct Neon;

/// Implements methods that are one intrinsic on two vectors.
macro_rules! lanewise {
    ($($method:ident: $intrinsic:ident,)*) => {$(
        #[inline(always)]
        fn $method(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
            // SAFETY: NEON is enabled for the whole program.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

impl Neon {
    lanewise! {
        add_pairs: vpaddq_u8,
        max_of_pairs: vpmaxq_u8,
        subtract: vsubq_u8,
        at_most: vcleq_u8,
        select_bytes: vqtbl1q_u8,
    }

    /// Leaves in each lane the bit that it has among eight. Three rounds of adding pairs then gather those.
    #[inline(always)]
    fn own_bits(self, answers: uint8x16_t) -> uint8x16_t {
        const BITS: u64 = 0x8040_2010_0804_0201;
        self.and(answers, self.join(BITS, BITS))
    }

    #[inline(always)]
    fn low_half(self, a: uint8x16_t) -> u64 {
        // SAFETY: NEON is enabled for the whole program.
        unsafe { vgetq_lane_u64(vreinterpretq_u64_u8(a), 0) }
    }
}

impl Vectors for Neon {
    type Vector = uint8x16_t;
    const LANES: usize = 16;

    lanewise! {
        and: vandq_u8,
        or: vorrq_u8,
        xor: veorq_u8,
        equal: vceqq_u8,
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        let bytes = &bytes[..16];
        // SAFETY: the slice is as long as the vector, the read needs no alignment, and any bytes are
        // a valid vector.
        unsafe { bytes.as_ptr().cast::<uint8x16_t>().read_unaligned() }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: NEON is enabled for the whole program.
        unsafe { vdupq_n_u8(byte) }
    }

    #[cfg(all(feature = "engine", feature = "alloc"))]
    #[inline(always)]
    fn at_least(self, a: uint8x16_t, least: u8) -> uint8x16_t {
        self.at_most(self.splat(least), a)
    }

    #[inline(always)]
    fn in_range(self, a: uint8x16_t, low: u8, high: u8) -> uint8x16_t {
        self.within(a, self.splat(low), self.splat(high - low))
    }

    #[inline(always)]
    fn look_up(self, bytes: &[u8], low: &[u8; 16], high: &[u8; 16]) -> uint8x16_t {
        let bytes = self.load(bytes);
        // SAFETY: NEON is enabled for the whole program.
        let high_halves = unsafe { vshrq_n_u8(bytes, 4) };
        self.and(
            self.select_bytes(self.load(low), self.and(bytes, self.splat(0x0F))),
            self.select_bytes(self.load(high), high_halves),
        )
    }

    #[inline(always)]
    fn bits(self, answers: uint8x16_t) -> u32 {
        let ones = self.own_bits(answers);
        let twos = self.add_pairs(ones, ones);
        let fours = self.add_pairs(twos, twos);
        self.low_half(self.add_pairs(fours, fours)) as u32 & 0xFFFF
    }

    #[inline(always)]
    fn any(self, a: uint8x16_t) -> bool {
        self.low_half(self.max_of_pairs(a, a)) & 0x8080_8080_8080_8080 != 0
    }

    /// Gathering the bits takes eight instructions, and most blocks have none to gather.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn block_bits(self, answers: impl Fn(usize) -> uint8x16_t) -> u64 {
        let (a, b, c, d) = (answers(0), answers(16), answers(32), answers(48));
        if self.mask(self.or(self.or(a, b), self.or(c, d))) == 0 {
            return 0;
        }
        let fours = self.add_pairs(
            self.add_pairs(self.own_bits(a), self.own_bits(b)),
            self.add_pairs(self.own_bits(c), self.own_bits(d)),
        );
        self.low_half(self.add_pairs(fours, fours))
    }
}

impl NarrowVectors for Neon {
    type Mask = u64;

    /// The narrowing shift keeps the middle eight bits of each two lanes: four bits of each.
    #[inline(always)]
    fn mask(self, answers: uint8x16_t) -> u64 {
        // SAFETY: NEON is enabled for the whole program.
        unsafe {
            let narrowed = vshrn_n_u16(vreinterpretq_u16_u8(answers), 4);
            vget_lane_u64(vreinterpret_u64_u8(narrowed), 0)
        }
    }

    #[inline(always)]
    fn join(self, low: u64, high: u64) -> uint8x16_t {
        // SAFETY: NEON is enabled for the whole program.
        unsafe { vcombine_u8(vcreate_u8(low), vcreate_u8(high)) }
    }

    #[inline(always)]
    fn within(self, a: uint8x16_t, low: uint8x16_t, span: uint8x16_t) -> uint8x16_t {
        self.at_most(self.subtract(a, low), span)
    }
}
