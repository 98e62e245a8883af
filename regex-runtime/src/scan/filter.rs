//! The search for candidates: cheap tests at fixed offsets, made for 64 positions at a time.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::vector::x86::Avx2;
use super::vector::{Baseline, NarrowVectors, Vectors};
use super::{Block, ByteClass, unrolled};

/// A light filter tests this many blocks with the baseline's vectors before it turns to wider ones.
const NEAR_BLOCKS: usize = 3;
const MOST_LIGHT_RANGES: usize = 4;

/// A test that holds at every position where a match, or a known part of one, can start.
#[derive(Clone, Copy, Debug)]
pub enum Filter {
    /// Every probe finds a member. They are sorted by offset.
    Probes(&'static [Probe]),
    /// This many members in a row, at most 32.
    Run(ByteClass, usize),
    /// Teddy: each bit stands for a bucket of alternatives, and some bucket passes at every offset.
    /// They are sorted by offset.
    Buckets(&'static [Nibbles]),
    /// This many bytes, 3 to 8, have a [`hash_slot`] at which the table holds 1 and not 0. For
    /// lists so long that they would fill every bucket.
    Hashed(usize, &'static [u8]),
    /// A member, such as a byte that ends a word, and then the same. Only what follows a member is
    /// hashed.
    HashedAfter(ByteClass, usize, &'static [u8]),
}

/// A class, and the offset at which it is looked for.
#[derive(Clone, Copy, Debug)]
pub struct Probe(pub usize, pub ByteClass);

/// An offset, and the buckets that allow each low and each high half of the byte there.
#[derive(Clone, Copy, Debug)]
pub struct Nibbles(pub usize, pub &'static [u8; 16], pub &'static [u8; 16]);

/// Where up to eight little-endian bytes, each with `0x20` set, belong in a table whose size is a
/// power of two.
#[inline]
pub fn hash_slot(word: u64, size: usize) -> usize {
    (word.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - size.trailing_zeros())) as usize
}

/// A type that names a filter, so that its search can be compiled for that filter alone.
pub trait Filtered {
    const FILTER: Filter;
}

/// The first block at or after `from` that has a hit.
#[inline]
pub fn next_block<F: Filtered>(text: &[u8], mut from: usize) -> Block {
    if const { F::FILTER.is_light() } {
        match F::FILTER.near_block(text, from) {
            Block { base, hits: 0 } => from = base,
            block => return block,
        }
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let Some(avx2) = Avx2::detect() {
        return avx2.next_block::<F>(text, from);
    }
    next_baseline_block::<F>(text, from)
}

#[inline(never)]
fn next_baseline_block<F: Filtered>(text: &[u8], from: usize) -> Block {
    F::FILTER.next_block_baseline(text, from)
}

impl Filter {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_block_avx2(&self, avx2: Avx2, text: &[u8], from: usize) -> Block {
        match self.positions(text) {
            32.. => self.search(avx2, text, from),
            _ => self.search_short(Baseline, avx2, text, from),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_block_baseline(&self, text: &[u8], from: usize) -> Block {
        self.next_block_narrow(Baseline, text, from)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn next_block_narrow<V: NarrowVectors>(
        &self,
        set: V,
        text: &[u8],
        from: usize,
    ) -> Block {
        match self.positions(text) {
            16.. => self.search(set, text, from),
            _ => self.search_short(set, set, text, from),
        }
    }

    /// Whether a block takes fewer operations to test than it takes to enter and leave AVX2 code.
    const fn is_light(&self) -> bool {
        let Self::Probes(probes) = self else {
            return false;
        };
        let (mut ranges, mut index) = (0, 0);
        while index < probes.len() {
            ranges += probes[index].1.range_count();
            index += 1;
        }
        ranges <= MOST_LIGHT_RANGES
    }

    /// The first of the next few blocks that has a hit; or no hit, and where the search goes on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn near_block(&self, text: &[u8], mut base: usize) -> Block {
        for _ in 0..NEAR_BLOCKS {
            match self.block_hits(Baseline, text, base) {
                Some(0) => base += self.stride(),
                Some(hits) => return Block { base, hits },
                None => break,
            }
        }
        Block { base, hits: 0 }
    }

    /// The highest offset that one position's test reads. It is below 32.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn reach(&self) -> usize {
        match self {
            Self::Probes([.., Probe(offset, _)]) | Self::Buckets([.., Nibbles(offset, ..)]) => {
                *offset
            }
            Self::Hashed(length, _) => length - 1,
            Self::HashedAfter(_, length, _) => *length,
            _ => 0,
        }
    }

    /// False only if it is a hash that does not hold at the start of `text`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn hash_holds(&self, text: &[u8]) -> bool {
        let &Self::Hashed(length, table) = self else {
            return true;
        };
        text.get(..length)
            .is_some_and(|bytes| table[hash_slot(folded_word(bytes), table.len())] != 0)
    }

    /// How many positions of the text can be tested.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn positions(&self, text: &[u8]) -> usize {
        text.len().saturating_sub(self.reach())
    }

    /// Searches a text with at least one vector of positions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search<V: Vectors>(&self, set: V, text: &[u8], mut base: usize) -> Block {
        let (lanes, positions) = (V::LANES, self.positions(text));
        while let Some(hits) = self.block_hits(set, text, base) {
            if hits != 0 {
                return Block { base, hits };
            }
            base = self.pass_empty_blocks(set, text, base + self.stride());
        }
        let (mut hits, mut at) = (0, base);
        while at < positions {
            // The last vector overlaps the one before it.
            let start = at.min(positions - lanes);
            hits |= u64::from(self.hits(set, &text[start..]) >> (at - start)) << (at - base);
            at += lanes;
        }
        Block {
            base,
            hits: self.whole_runs(hits),
        }
    }

    /// The hits among 64 positions, if the text has that many from `base`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn block_hits<V: Vectors>(&self, set: V, text: &[u8], base: usize) -> Option<u64> {
        let window = text.get(base..)?.get(..64 + self.reach())?;
        let hits = if self.is_hashed() {
            let mut hits = 0;
            for index in 0..64 / V::LANES {
                let lane = index * V::LANES;
                hits |= u64::from(self.hash_hits(set, &window[lane..])) << lane;
            }
            hits
        } else {
            set.block_bits(
                #[cfg_attr(not(debug_assertions), inline(always))]
                |lane| self.compare(set, &window[lane..]),
            )
        };
        Some(self.whole_runs(hits))
    }

    /// Moves `base` past pairs of blocks with no hit. Where hits are rare, this loop is the whole
    /// search, so it tests four vectors with one branch and keeps its first loads aligned.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pass_empty_blocks<V: Vectors>(&self, set: V, text: &[u8], base: usize) -> usize {
        let Self::Probes(probes @ [Probe(first, _), ..]) = self else {
            return base;
        };
        if probes.iter().any(|probe| probe.1.is_negated()) {
            return base;
        }
        let mut at = base - (text.as_ptr().addr() + base + first) % V::LANES;
        while let Some(window) = text
            .get(at..)
            .and_then(|rest| rest.get(..4 * V::LANES + self.reach()))
        {
            let mut any = set.splat(0);
            for index in 0..4 {
                any = set.or(any, probed(set, probes, &window[index * V::LANES..]));
            }
            if set.any(any) {
                break;
            }
            at += 4 * V::LANES;
        }
        at.max(base)
    }

    /// Searches a text with less than one `wide` vector of positions.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn search_short<V: NarrowVectors>(
        &self,
        set: V,
        wide: impl Vectors,
        text: &[u8],
        from: usize,
    ) -> Block {
        let positions = self.positions(text);
        if from >= positions {
            return Block::NONE;
        }
        let hits = match self {
            Self::Probes(probes) => {
                let mut hits = u64::MAX;
                unrolled!(for Probe(offset, class) in probes {
                    hits &= short_members(set, class, text) >> offset;
                });
                hits
            }
            Self::Run(class, _) => short_members(set, class, text),
            Self::Buckets(_) | Self::Hashed(..) | Self::HashedAfter(..) => {
                let mut padded = [0; 64];
                padded[..text.len()].copy_from_slice(text);
                u64::from(self.hits(wide, &padded))
            }
        };
        Block {
            base: from,
            hits: self.whole_runs((hits & ((1 << positions) - 1)) >> from),
        }
    }

    /// Tests one vector of positions at the start of `window`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hits<V: Vectors>(&self, set: V, window: &[u8]) -> u32 {
        match self.is_hashed() {
            true => self.hash_hits(set, window),
            false => set.bits(self.compare(set, window)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn is_hashed(&self) -> bool {
        matches!(self, Self::Hashed(..) | Self::HashedAfter(..))
    }

    /// As [`hits`](Self::hits), as far as vectors can tell: a hash is left to [`hash_hits`](Self::hash_hits).
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn compare<V: Vectors>(&self, set: V, window: &[u8]) -> V::Vector {
        match self {
            Self::Probes(probes) => probed(set, probes, window),
            Self::Run(class, _) | Self::HashedAfter(class, ..) => {
                class.compare(set, set.load(window))
            }
            Self::Buckets(tables) => {
                let mut buckets = set.splat(0xFF);
                for Nibbles(offset, low, high) in *tables {
                    buckets = set.and(buckets, set.look_up(&window[*offset..], low, high));
                }
                set.not(set.equal(buckets, set.splat(0)))
            }
            Self::Hashed(..) => set.splat(0xFF),
        }
    }

    /// The positions of one vector that a hash does not rule out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn hash_hits<V: Vectors>(&self, set: V, window: &[u8]) -> u32 {
        match self {
            Self::Probes(_) | Self::Run(..) | Self::Buckets(_) => u32::MAX,
            &Self::Hashed(length, table) => {
                let (mut hits, window) = (0, &window[..V::LANES + length - 1]);
                for lane in (0..V::LANES).rev() {
                    let word = folded_word(&window[lane..lane + length]);
                    hits = 2 * hits + u32::from(table[hash_slot(word, table.len())]);
                }
                hits
            }
            &Self::HashedAfter(ref class, length, table) => {
                let (mut hits, window) = (0, &window[..V::LANES + length]);
                let mut members = set.bits(class.compare(set, set.load(window)));
                while members != 0 {
                    let lane = members.trailing_zeros() as usize % V::LANES;
                    let word = folded_word(&window[lane + 1..lane + 1 + length]);
                    hits |= u32::from(table[hash_slot(word, table.len())]) << lane;
                    members &= members - 1;
                }
                hits
            }
        }
    }

    /// For a run, keeps the members that start a long enough one within the block.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn whole_runs(&self, mut hits: u64) -> u64 {
        if let Self::Run(_, wanted) = *self {
            let mut length = 1;
            while length < wanted {
                let more = length.min(wanted - length);
                hits &= hits >> more;
                length += more;
            }
        }
        hits
    }

    /// How many of a block's positions are decided by it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn stride(&self) -> usize {
        if let Self::Run(_, wanted) = self {
            65 - wanted
        } else {
            64
        }
    }
}

/// 3 to 8 bytes as [`hash_slot`] takes them, from two loads that may overlap.
#[cfg_attr(not(debug_assertions), inline(always))]
fn folded_word(bytes: &[u8]) -> u64 {
    let word = match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&head), Some(&tail)) => {
            u64::from(u32::from_le_bytes(head))
                | u64::from(u32::from_le_bytes(tail)) << (8 * (bytes.len() - 4))
        }
        _ => u64::from(u16::from_le_bytes([bytes[0], bytes[1]])) | u64::from(bytes[2]) << 16,
    };
    word | 0x2020_2020_2020_2020 >> (64 - 8 * bytes.len())
}

/// The lanes in which every probe finds a member.
#[cfg_attr(not(debug_assertions), inline(always))]
fn probed<V: Vectors>(set: V, probes: &[Probe], window: &[u8]) -> V::Vector {
    let mut found = set.splat(0xFF);
    unrolled!(for Probe(offset, class) in probes {
        found = set.and(found, class.compare(set, set.load(&window[*offset..])));
    });
    found
}

/// A bit for each member in a text of fewer than 64 bytes. Bits past its end mean nothing.
#[cfg_attr(not(debug_assertions), inline(always))]
fn short_members<V: NarrowVectors>(set: V, class: &ByteClass, text: &[u8]) -> u64 {
    let Some(last) = text.len().checked_sub(16) else {
        return member_bits(set, class, set.load_last(text)) >> (16 - text.len());
    };
    let mut members = member_bits(set, class, set.load(&text[last..])) << last;
    let mut at = 0;
    while at < last {
        members |= member_bits(set, class, set.load(&text[at..])) << at;
        at += 16;
    }
    members
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn member_bits<V: Vectors>(set: V, class: &ByteClass, bytes: V::Vector) -> u64 {
    set.bits(class.compare(set, bytes)).into()
}
