//! A guess at how common each byte is, which decides what is worth searching for.
//!
//! It affects speed only. The model is a mix of English prose, logs and source code.

use super::ByteSet;

/// Per ten thousand bytes, for `a` to `z`.
const LETTERS: [u32; 26] = [
    520, 100, 200, 260, 780, 140, 140, 300, 450, 12, 60, 280, 170, 440, 500, 150, 10, 400, 420,
    580, 200, 70, 130, 25, 130, 10,
];

const fn per_ten_thousand(byte: u8) -> u32 {
    match byte {
        b'a'..=b'z' => LETTERS[(byte - b'a') as usize],
        b'A'..=b'Z' => 4 + LETTERS[(byte - b'A') as usize] / 16,
        b' ' => 1400,
        b'\n' | b'.' => 200,
        b'0'..=b'2' | b',' => 120,
        b'3'..=b'9' | b'-' | b'/' | b':' | b'"' | b'_' | b'\'' => 70,
        b'(' | b')' | b'=' | b'\t' | b'\r' => 45,
        b';' | b'<' | b'>' | b'[' | b']' | b'?' | b'!' => 25,
        b'#'..=b'~' => 10,
        // A pattern that spells out these bytes is probably for text in their script, where a few
        // leading bytes are very common and the following ones are spread out.
        0xD0 | 0xD1 | 0xCE | 0xCF | 0xD7..=0xD9 | 0xE0 => 2000,
        0xC3 | 0xE3..=0xED => 500,
        0xB0..=0xBF | 0x80..=0x8F => 200,
        0x90..=0xAF => 90,
        0xC2..=0xF4 => 10,
        _ => 1,
    }
}

/// For each four bytes in a row, the total of each subset. Planning asks for many frequencies, and
/// runs unoptimised.
static TOTALS: [[u32; 16]; 64] = {
    let (mut totals, mut index) = ([[0; 16]; 64], 0);
    while index < 64 * 16 {
        let (four, subset) = (index / 16, index % 16_usize);
        if subset > 0 {
            let byte = (4 * four) as u8 + subset.trailing_zeros() as u8;
            totals[four][subset] = totals[four][subset & (subset - 1)] + per_ten_thousand(byte);
        }
        index += 1;
    }
    totals
};

const ASCII_TOTAL: u32 = total(u128::MAX, 0);

/// The total of 128 bytes' members, whose first four are `TOTALS[four]`.
const fn total(mut members: u128, mut four: usize) -> u32 {
    let mut total = 0;
    while members != 0 {
        let skipped = members.trailing_zeros() / 4;
        (members, four) = (members >> (4 * skipped), four + skipped as usize);
        total += TOTALS[four][members as usize & 15];
        members &= !15;
    }
    total
}

impl ByteSet {
    /// The chance that a byte of the text is a member.
    pub fn frequency(self) -> f64 {
        let ascii = f64::from(total(self.0, 0)) / f64::from(ASCII_TOTAL);
        let other = f64::from(total(self.1, 32)) / 10_000.0;
        // A class such as `[^,]` or Unicode's `\w` says nothing about the script.
        if (self & Self::range(0xC2, 0xF4)).1.count_ones() > 16 {
            ascii * 0.9 + 0.1
        } else {
            (ascii + other).min(1.0)
        }
    }
}
