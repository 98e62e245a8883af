//! Sets of bytes.

use crate::ordered::sort_by;
use std::fmt;
use std::ops::{BitAnd, BitOr, Not};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet(pub(super) u128, pub(super) u128);

impl ByteSet {
    pub const EMPTY: Self = Self(0, 0);
    pub const ALL: Self = Self(u128::MAX, u128::MAX);
    pub const NOT_ASCII: Self = Self(0, u128::MAX);
    /// The bytes of a UTF-8 character after its first.
    pub const CONTINUATION: Self = Self(0, u64::MAX as u128);

    pub fn single(byte: u8) -> Self {
        Self::range(byte, byte)
    }

    pub fn range(low: u8, high: u8) -> Self {
        let below = |end: u32| {
            if end >= 128 {
                u128::MAX
            } else {
                (1 << end) - 1
            }
        };
        let (start, end) = (u32::from(low), u32::from(high) + 1);
        Self(
            below(end) & !below(start),
            below(end.saturating_sub(128)) & !below(start.saturating_sub(128)),
        )
    }

    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.0 } else { self.1 }) >> (byte % 128) & 1 != 0
    }

    pub fn is_empty(self) -> bool {
        self.0 | self.1 == 0
    }

    pub fn overlaps(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn as_single(self) -> Option<u8> {
        self.lowest()
            .filter(|_| self.0.count_ones() + self.1.count_ones() == 1)
    }

    fn lowest(self) -> Option<u8> {
        match self {
            Self(0, 0) => None,
            Self(0, high) => Some(128 + high.trailing_zeros() as u8),
            Self(low, _) => Some(low.trailing_zeros() as u8),
        }
    }

    /// The members, as sorted inclusive ranges.
    pub fn ranges(mut self) -> Vec<(u8, u8)> {
        let mut ranges = Vec::new();
        while let Some(low) = self.lowest() {
            let gap = (!self & Self::range(low, u8::MAX)).lowest();
            let high = gap.map_or(u8::MAX, |gap| gap - 1);
            ranges.push((low, high));
            self = self & !Self::range(low, high);
        }
        ranges
    }

    /// For each high half of a byte, a bit for each low half.
    pub fn rows(self) -> [u16; 16] {
        std::array::from_fn(|row| (if row < 8 { self.0 } else { self.1 } >> (row % 8 * 16)) as u16)
    }

    pub fn from_rows(rows: [u16; 16]) -> Self {
        let half = |rows: &[u16]| {
            rows.iter()
                .rev()
                .fold(0, |all, &row| all << 16 | u128::from(row))
        };
        Self(half(&rows[..8]), half(&rows[8..]))
    }

    /// The members in which `0x20` is set, provided that bit never decides membership.
    pub fn case_folded(self) -> Option<Self> {
        const UPPER: u128 = 0x0000_0000_FFFF_FFFF_0000_0000_FFFF_FFFF;
        let symmetric = |half: u128| half & UPPER == half >> 32 & UPPER;
        (symmetric(self.0) && symmetric(self.1)).then_some(Self(self.0 & !UPPER, self.1 & !UPPER))
    }

    /// A superset with at most `most` ranges, made by filling the gaps with the rarest bytes.
    pub fn widened(self, most: usize) -> Self {
        let ranges = self.ranges();
        let mut gaps = Vec::new();
        for pair in ranges.windows(2) {
            let gap = Self::range(pair[0].1, pair[1].0) & !self;
            gaps.push((gap, gap.frequency()));
        }
        sort_by(&mut gaps, |a, b| a.1.total_cmp(&b.1));
        gaps.truncate(ranges.len().saturating_sub(most));
        gaps.into_iter().fold(self, |set, (gap, _)| set | gap)
    }
}

impl BitOr for ByteSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0, self.1 | other.1)
    }
}

impl BitAnd for ByteSet {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0, self.1 & other.1)
    }
}

impl Not for ByteSet {
    type Output = Self;

    fn not(self) -> Self {
        Self(!self.0, !self.1)
    }
}

impl fmt::Debug for ByteSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(byte) = self.as_single() {
            return write!(f, "'{}'", byte.escape_ascii());
        }
        let negated = self.contains(0) && self.contains(u8::MAX);
        f.write_str(if negated { "[^" } else { "[" })?;
        for (low, high) in if negated { !*self } else { *self }.ranges() {
            write!(f, "{}", low.escape_ascii())?;
            if high > low {
                write!(f, "-{}", high.escape_ascii())?;
            }
        }
        f.write_str("]")
    }
}
