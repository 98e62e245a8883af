//! The classes of characters that a pattern cannot tell apart. Each is one symbol, so `\w` costs an
//! automaton no more states in Unicode than in ASCII.

use regex_typed_runtime::automaton::{DIRECT, symbol};

use crate::hir::{CharSet, Encoding, Hir, Look, surrogate};

/// A set of symbols, one bit for each.
pub(super) type Symbols = u64;
/// One bit for each of the pattern's sets that holds a character.
type Membership = u128;

const NEWLINE: u32 = b'\n' as u32;

pub(super) struct Alphabet {
    sets: Vec<CharSet>,
    /// The membership of each class.
    classes: Vec<Membership>,
    /// The first code and the symbol of each range of characters, in order.
    ranges: Vec<(u32, u8)>,
}

impl Alphabet {
    /// `None` if there would be too many symbols, or the pattern tells surrogates apart.
    pub fn of(root: &Hir, encoding: Encoding) -> Option<Self> {
        let (mut sets, mut foreign) = (vec![CharSet::single(NEWLINE)], CharSet::default());
        for node in root.descendants() {
            let set = match node {
                Hir::Set(set) | Hir::Look(Look::Boundary(set) | Look::NotBoundary(set)) => set,
                Hir::Look(
                    Look::MarkedBoundary { word, marks, .. }
                    | Look::NotMarkedBoundary { word, marks },
                ) => {
                    foreign = marks.clone();
                    word
                }
                _ => continue,
            };
            if !sets.contains(set) {
                if sets.len() == Membership::BITS as usize {
                    return None;
                }
                sets.push(set.clone());
            }
        }
        let mut pieces = vec![(0, 0)];
        for (index, set) in sets.iter().enumerate() {
            pieces = split(&pieces, set, 1 << index);
        }
        pieces.retain(|&(first, _)| first <= encoding.max_char());
        if encoding == Encoding::Utf16 {
            // A pair is in the class of its halves, so that a state which waits over those waits over it.
            let halves = pieces.iter().rfind(|piece| piece.0 <= surrogate::LAST)?;
            if halves.0 > surrogate::FIRST {
                return None;
            }
            foreign = CharSet::range(encoding.max_char() + 1, char::MAX.into());
            pieces.push((encoding.max_char() + 1, halves.1));
        }
        let (mut classes, mut ranges) = (Vec::new(), Vec::new());
        for (first, membership) in pieces {
            let known = classes.iter().position(|&class| class == membership);
            let index = known.unwrap_or(classes.len());
            if index == classes.len() {
                classes.push(membership);
            }
            let number = usize::from(symbol::FIRST_CLASS) + index;
            if number == Symbols::BITS as usize {
                return None;
            }
            ranges.push((first, number as Membership));
        }
        let ranges = split(&ranges, &foreign, symbol::FOREIGN.into()).into_iter();
        let ranges = ranges
            .map(|(first, symbol)| (first, symbol as u8))
            .collect();
        Some(Self {
            sets,
            classes,
            ranges,
        })
    }

    /// How many symbols there are.
    pub fn len(&self) -> usize {
        usize::from(symbol::FIRST_CLASS) + self.classes.len()
    }

    /// The symbols that can stand beside a position.
    pub fn all(&self) -> Symbols {
        Symbols::MAX >> (Symbols::BITS as usize - self.len()) & !(1 << symbol::CONTINUATION)
    }

    pub fn newline(&self) -> Symbols {
        self.members(&self.sets[0])
    }

    /// The symbols of one of the pattern's sets.
    pub fn members(&self, set: &CharSet) -> Symbols {
        let index = self.sets.iter().position(|known| known == set);
        let index = index.expect("the alphabet was made from the same tree");
        let mut symbols = Symbols::from(set.contains(NEWLINE)) << symbol::FINAL_NEWLINE;
        for (class, membership) in self.classes.iter().enumerate() {
            symbols |= ((membership >> index & 1) as Symbols) << symbol::FIRST_CLASS << class;
        }
        symbols
    }

    /// The runtime's symbol for each byte, and its table for the characters that must be decoded.
    pub fn tables(&self, encoding: Encoding) -> ([u8; 256], Vec<u8>) {
        let (mut symbols, mut index) = ([symbol::CONTINUATION; 256], 0);
        for byte in 0..=u8::MAX {
            let Some((first, last)) = codes_led_by(byte, encoding) else {
                continue;
            };
            while self.start_of(index + 1) <= first {
                index += 1;
            }
            symbols[usize::from(byte)] = match self.start_of(index + 1) > last {
                true => self.ranges[index].1,
                false => symbol::DECODE,
            };
        }
        let mut wide = Vec::new();
        if symbols.contains(&symbol::DECODE) {
            for (index, &(_, symbol)) in self.ranges.iter().enumerate() {
                wide.resize(DIRECT.min(self.start_of(index + 1) as usize), symbol);
            }
            for &(first, symbol) in &self.ranges {
                wide.extend_from_slice(&(first << 8 | u32::from(symbol)).to_le_bytes());
            }
        }
        (symbols, wide)
    }

    fn start_of(&self, range: usize) -> u32 {
        self.ranges.get(range).map_or(u32::MAX, |range| range.0)
    }
}

/// The first and last character that start with the byte.
fn codes_led_by(byte: u8, encoding: Encoding) -> Option<(u32, u32)> {
    let (bits, tail, lowest, highest) = match byte {
        _ if byte.is_ascii() || encoding == Encoding::Bytes => (byte, 0, 0, 0xFF),
        0xC2..=0xDF => (byte & 0x1F, 6, 0x80, 0x7FF),
        0xED => (byte & 0x0F, 12, 0x800, 0xD7FF),
        0xE0..=0xEF => (byte & 0x0F, 12, 0x800, 0xFFFF),
        0xF0..=0xF4 => (byte & 0x07, 18, 0x1_0000, 0x10_FFFF),
        _ => return None,
    };
    let first = u32::from(bits) << tail;
    Some((first.max(lowest), (first + (1 << tail) - 1).min(highest)))
}

/// Cuts the pieces, each a first code and a membership, at the set's edges, and marks its members.
fn split(pieces: &[(u32, Membership)], set: &CharSet, mark: Membership) -> Vec<(u32, Membership)> {
    let ranges = set.ranges();
    let mut finer = Vec::with_capacity(pieces.len() + 2 * ranges.len());
    // How many of each have been passed. An odd number of edges means inside the set.
    let (mut piece, mut edge) = (0, 0);
    loop {
        let next_piece = match piece < pieces.len() {
            true => pieces[piece].0,
            false => u32::MAX,
        };
        let next_edge = match (edge / 2 < ranges.len(), edge % 2) {
            (true, 0) => ranges[edge / 2].0,
            (true, _) => ranges[edge / 2].1 + 1,
            (false, _) => u32::MAX,
        };
        let code = next_piece.min(next_edge);
        if code == u32::MAX {
            return finer;
        }
        piece += usize::from(code == next_piece);
        edge += usize::from(code == next_edge);
        let marked = if edge % 2 == 1 { mark } else { 0 };
        finer.push((code, pieces[piece - 1].1 | marked));
    }
}
