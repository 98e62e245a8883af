//! The failures of states whose number can outgrow the text. Only the recently used ones are kept,
//! so that memory stays linear. Backtracking mostly comes back to what it has just left.

use super::table::Table;
use crate::size::capacity;

/// The words that a generation may take for each byte of the text, and beyond those.
const WORDS_PER_BYTE: usize = 8;
const WORDS: usize = capacity(1 << 20);

#[derive(Clone, Debug, Default)]
pub(super) struct Recent {
    young: Table,
    old: Table,
    /// The number of `young`.
    generation: u64,
}

impl Recent {
    /// The generation, index and failures of the page with this key.
    pub fn page(&mut self, key: &[usize], text_len: usize) -> (u64, u32, u64) {
        if self.young.words() > WORDS.saturating_add(WORDS_PER_BYTE.saturating_mul(text_len)) {
            self.old = core::mem::take(&mut self.young);
            self.generation += 1;
        }
        let index = self.young.page(key);
        let failed = &mut self.young.pages[index as usize].failed;
        *failed |= self.old.failures(key);
        (self.generation, index, *failed)
    }

    pub fn record_failure(&mut self, generation: u64, page: u32, offset: u8) {
        let table = match self.generation - generation {
            0 => &mut self.young,
            1 => &mut self.old,
            _ => return,
        };
        table.pages[page as usize].failed |= 1 << offset;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_lasts_while_it_is_used() {
        let (mut recent, used, unused) = (Recent::default(), [1], [2]);
        for key in [used, unused] {
            let (generation, page, _) = recent.page(&key, 0);
            recent.record_failure(generation, page, 3);
        }
        let mut filler = [0; 1000];
        while recent.generation < 3 {
            filler[0] += 1;
            recent.page(&filler, 0);
            assert_eq!(recent.page(&used, 0).2, 1 << 3);
        }
        assert_eq!(recent.page(&unused, 0).2, 0);
    }
}
