//! Numbers that may not fit the target's `usize`, which can be narrower than that of the machine that
//! compiles a pattern.

/// A length of text, or a count of characters. No text is longer than `isize::MAX`, so a larger
/// number means the same, and adding this one to a position cannot overflow.
#[inline(always)]
pub const fn text_length(length: u64) -> usize {
    at_most(length, isize::MAX as usize)
}

/// The size that a cache or a buffer may grow to, which is at most a quarter of the address space.
#[inline(always)]
pub const fn capacity(size: u64) -> usize {
    at_most(size, 1 << (usize::BITS - 2))
}

#[inline(always)]
const fn at_most(number: u64, most: usize) -> usize {
    if number < most as u64 {
        number as usize
    } else {
        most
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_that_does_not_fit_is_cut_down_and_not_truncated() {
        assert_eq!((text_length(1_000), capacity(1_000)), (1_000, 1_000));
        assert_eq!(text_length(1 << 63), isize::MAX as usize);
        assert_eq!(capacity(1 << 63), usize::MAX / 4 + 1);
    }
}
