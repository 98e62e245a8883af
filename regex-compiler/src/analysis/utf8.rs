//! Sets of characters seen as the bytes that encode them.

use regex_typed_runtime::unicode::utf16;

use super::ByteSet;
use crate::hir::{CharSet, Encoding, surrogate};

/// The first and last character of each encoded length.
const LENGTHS: [(u32, u32); 4] = [
    (0, 0x7F),
    (0x80, 0x7FF),
    (0x800, 0xFFFF),
    (0x1_0000, 0x10_FFFF),
];

/// The surrogates in a set, if the text can hold any.
pub fn surrogates(set: &CharSet, encoding: Encoding) -> Option<CharSet> {
    (encoding == Encoding::Utf16)
        .then(|| set.intersection(&surrogate::all()))
        .filter(|surrogates| !surrogates.is_empty())
}

/// The fewest and the most bytes that a member takes. The empty set counts as one byte.
pub fn lengths_of(set: &CharSet, encoding: Encoding) -> (usize, usize) {
    let length = |code: u32| match encoding {
        Encoding::Bytes => 1,
        _ => 1 + LENGTHS.partition_point(|&(_, last)| last < code),
    };
    let ranges = set.ranges();
    let min = ranges.first().map_or(1, |range| length(range.0));
    let max = ranges.last().map_or(1, |range| length(range.1));
    match surrogates(set, encoding) {
        None => (min, max),
        Some(surrogates) if surrogates == *set => (utf16::HALF, utf16::HALF),
        Some(_) => (min.min(utf16::HALF), max),
    }
}

fn highest_narrow(encoding: Encoding) -> u32 {
    if encoding == Encoding::Bytes {
        0xFF
    } else {
        0x7F
    }
}

/// The members that take one byte.
pub fn narrow_bytes(set: &CharSet, encoding: Encoding) -> ByteSet {
    let highest = highest_narrow(encoding);
    let ranges = set.ranges().iter().take_while(|range| range.0 <= highest);
    ranges.fold(ByteSet::EMPTY, |bytes, &(low, high)| {
        bytes | ByteSet::range(low as u8, high.min(highest) as u8)
    })
}

/// The ranges that reach past the one-byte characters. The first may start among those.
pub fn wide_part(set: &CharSet, encoding: Encoding) -> &[(u32, u32)] {
    match encoding {
        Encoding::Bytes => &[],
        _ => &set.ranges()[set.ranges().partition_point(|range| range.1 <= 0x7F)..],
    }
}

/// For each encoded length that occurs, shortest first, the bytes that can stand at each offset.
/// Surrogates come last, by themselves.
pub fn bytes_of(set: &CharSet, encoding: Encoding) -> Vec<Vec<ByteSet>> {
    if let Some(surrogates) = surrogates(set, encoding) {
        let mut sequences = bytes_of(&set.difference(&surrogates), encoding);
        sequences.push(surrogate_bytes(&surrogates).into());
        return sequences;
    }
    let narrow = narrow_bytes(set, encoding);
    let mut sequences = if narrow.is_empty() {
        Vec::new()
    } else {
        vec![vec![narrow]]
    };
    let wide = wide_part(set, encoding);
    for (tail, &(first, last)) in LENGTHS.iter().enumerate().skip(1) {
        let ranges = &wide[wide.partition_point(|range| range.1 < first)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.0 <= last)];
        let hull;
        let ranges = match ranges {
            [] => continue,
            // Many ranges leave little to learn for the time that they take.
            [lowest, _, _, _, _, _, _, _, .., highest] => {
                hull = [(lowest.0, highest.1)];
                &hull[..]
            }
            few => few,
        };
        let mut sequence = vec![ByteSet::EMPTY; tail + 1];
        for &(low, high) in ranges {
            for (offset, bytes) in sequence.iter_mut().enumerate() {
                *bytes = *bytes | bytes_at(low.max(first), high.min(last), offset, tail);
            }
        }
        sequences.push(sequence);
    }
    sequences
}

/// The bytes at the two offsets of these surrogates.
fn surrogate_bytes(surrogates: &CharSet) -> [ByteSet; 2] {
    let mut bytes = [ByteSet::EMPTY; 2];
    for &(low, high) in surrogates.ranges() {
        if low < surrogate::FIRST_LOW {
            let first_with = |half: u32| LENGTHS[3].0 + ((half - surrogate::FIRST) << 10);
            let (low, high) = (
                first_with(low),
                first_with(high.min(*surrogate::HIGH.end())),
            );
            bytes = [0, 1].map(|offset| bytes[offset] | bytes_at(low, high, offset, 3));
        }
        if high >= surrogate::FIRST_LOW {
            let last = bytes_at(low.max(surrogate::FIRST_LOW), high, 3, 3);
            bytes = [bytes[0] | ByteSet::CONTINUATION, bytes[1] | last];
        }
    }
    bytes
}

/// For each byte that leads a member of several bytes, the bytes that can come second.
pub fn second_bytes(set: &CharSet) -> [ByteSet; 256] {
    let mut seconds = [ByteSet::EMPTY; 256];
    for &(low, high) in wide_part(set, Encoding::Utf8) {
        for (tail, &(first, last)) in LENGTHS.iter().enumerate().skip(1) {
            let (mut low, high) = (low.max(first), high.min(last));
            while low <= high {
                let end = high.min(low | ((1 << (6 * tail)) - 1));
                let lead = usize::from(lead_marker(tail) | (low >> (6 * tail)) as u8);
                seconds[lead] = seconds[lead] | bytes_at(low, end, 1, tail);
                low = end + 1;
            }
        }
    }
    seconds
}

fn lead_marker(tail: usize) -> u8 {
    !(0x7F >> tail)
}

/// The bytes at `offset` of the characters `low..=high`, which all have `tail` continuation bytes.
fn bytes_at(low: u32, high: u32, offset: usize, tail: usize) -> ByteSet {
    let (low, high) = (low >> (6 * (tail - offset)), high >> (6 * (tail - offset)));
    if offset == 0 {
        let marker = lead_marker(tail);
        return ByteSet::range(marker | low as u8, marker | high as u8);
    }
    let (from, to) = (0x80 | (low & 0x3F) as u8, 0x80 | (high & 0x3F) as u8);
    match high - low {
        63.. => ByteSet::range(0x80, 0xBF),
        _ if from <= to => ByteSet::range(from, to),
        _ => ByteSet::range(from, 0xBF) | ByteSet::range(0x80, to),
    }
}

/// The sets of bytes whose every combination is a member, and that leave no member out.
pub fn exact_bytes(set: &CharSet, encoding: Encoding) -> Option<Vec<ByteSet>> {
    if wide_part(set, encoding).is_empty() {
        return Some(vec![narrow_bytes(set, encoding)]);
    }
    // The third byte of a character has bits of both its surrogates, and in UTF-8 they are invalid.
    if encoding != Encoding::Utf8 && super::overlap(set, &surrogate::all()) {
        return None;
    }
    let [sequence] = <[_; 1]>::try_from(bytes_of(set, encoding)).ok()?;
    let count = |low: u32, high: u32| u64::from(high - low + 1);
    let members: u64 = set
        .ranges()
        .iter()
        .map(|&(low, high)| count(low, high))
        .sum();
    let size = |bytes: &ByteSet| -> u64 {
        bytes
            .ranges()
            .iter()
            .map(|&(low, high)| count(low.into(), high.into()))
            .sum()
    };
    (sequence.iter().map(size).product::<u64>() == members).then_some(sequence)
}
