//! Numbers in as few bytes as they need: seven bits in each, the lowest first.

use alloc::vec::Vec;

#[inline]
pub fn write(bytes: &mut Vec<u8>, mut value: u32) {
    while value >= 0x80 {
        bytes.push(value as u8 | 0x80);
        value >>= 7;
    }
    bytes.push(value as u8);
}

/// Writes `value` as its distance from `base`, which is short for neighbours in either order.
#[inline]
pub fn write_near(bytes: &mut Vec<u8>, base: u32, value: u32) {
    let distance = value.wrapping_sub(base) as i32;
    write(bytes, (distance << 1 ^ distance >> 31) as u32);
}

/// Takes a number from the front of `bytes`.
#[inline]
pub fn read(bytes: &mut &[u8]) -> u32 {
    let (mut value, mut shift) = (0, 0);
    while let [byte, rest @ ..] = *bytes {
        (*bytes, value) = (rest, value | ((*byte & 0x7F) as u32) << shift);
        if *byte < 0x80 {
            break;
        }
        shift += 7;
    }
    value
}

#[inline]
pub fn read_near(bytes: &mut &[u8], base: u32) -> u32 {
    let folded = read(bytes);
    base.wrapping_add(folded >> 1 ^ (folded & 1).wrapping_neg())
}
