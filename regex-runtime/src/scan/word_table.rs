//! A long list of alternative words, as a trie in a table.

use crate::unicode::utf8;

/// A double-array trie over symbols. A symbol is a set of characters, such as the cases of a letter.
#[derive(Clone, Copy, Debug)]
pub struct WordTable {
    /// The symbol of each one-byte character: 0 for none, or [`WIDE`](Self::WIDE).
    pub narrow: &'static [u8; 256],
    /// Other characters, sorted: a little-endian `u32` for each, and a `u16` for its symbol.
    pub wide: &'static [u8],
    /// Three little-endian `u32` for each cell: the cell of its child for symbol 0 (which can wrap
    /// round), its parent, and
    /// one more than the index of the first word that ends there, or 0. Cell 0 is the root.
    pub cells: &'static [u8],
}

impl WordTable {
    /// Marks a byte that starts a UTF-8 character to look up in [`wide`](Self::wide).
    pub const WIDE: u8 = u8::MAX;

    /// The first word that stands at `at`, leaving out the first `skipped` of the list: how many
    /// words to skip to get the next, and where it ends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first(&self, text: &[u8], mut at: usize, skipped: usize) -> Option<(usize, usize)> {
        let cells = self.cells.as_chunks::<4>().0.as_chunks::<3>().0;
        let field = |bytes: [u8; 4]| u32::from_le_bytes(bytes) as usize;
        let (mut cell, mut children) = (0, field(cells[0][0]));
        let mut best = (usize::MAX, 0);
        while let Some((symbol, next)) = self.symbol(text, at) {
            let child = (children as u32).wrapping_add(symbol as u32) as usize;
            match cells.get(child) {
                Some(&[grandchildren, parent, word]) if field(parent) == cell => {
                    (cell, children, at) = (child, field(grandchildren), next);
                    if field(word) > skipped && field(word) < best.0 {
                        best = (field(word), at);
                    }
                }
                _ => break,
            }
        }
        (best.0 != usize::MAX).then_some(best)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn symbol(&self, text: &[u8], at: usize) -> Option<(usize, usize)> {
        match self.narrow[usize::from(*text.get(at)?)] {
            Self::WIDE => {
                let (code, end) = utf8::decode(text, at)?;
                let wide = self.wide.as_chunks::<6>().0;
                let character = |&[a, b, c, d, ..]: &[u8; 6]| u32::from_le_bytes([a, b, c, d]);
                let [.., low, high] = wide[wide.binary_search_by_key(&code, character).ok()?];
                Some((u16::from_le_bytes([low, high]).into(), end))
            }
            symbol => Some((usize::from(symbol), at + 1)),
        }
    }
}
