//! A hash table of pages. A page holds what is known of one state at 64 neighbouring positions.

use alloc::{boxed::Box, vec::Vec};

use crate::program::inst::NONE;

pub(super) const PAGE_POSITIONS: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Page {
    /// Where its key ends in [`Table::keys`]. The key's last word is the page's number in the text.
    key_end: usize,
    /// One bit for each position.
    pub failed: u64,
    /// For each position the note of any other outcome, or `NONE`.
    pub notes: Option<Box<[u32; PAGE_POSITIONS]>>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Table {
    /// Indices of pages, or `NONE`, probed linearly. At most half are taken.
    slots: Vec<u32>,
    keys: Vec<usize>,
    pub pages: Vec<Page>,
}

impl Table {
    /// The index of the page with this key, which is added if it is new.
    pub fn page(&mut self, key: &[usize]) -> u32 {
        if self.pages.len() * 2 >= self.slots.len() {
            self.rehash();
        }
        let slot = self.probe(key);
        if self.slots[slot] == NONE {
            self.slots[slot] = self.pages.len() as u32;
            self.keys.extend_from_slice(key);
            self.pages.push(Page {
                key_end: self.keys.len(),
                failed: 0,
                notes: None,
            });
        }
        self.slots[slot]
    }

    /// The failures noted under this key.
    pub fn failures(&self, key: &[usize]) -> u64 {
        if self.slots.is_empty() {
            return 0;
        }
        let page = self.pages.get(self.slots[self.probe(key)] as usize);
        page.map_or(0, |page| page.failed)
    }

    /// Roughly its size in words, without notes.
    pub fn words(&self) -> usize {
        self.keys.len() + 4 * self.pages.len()
    }

    /// Drops the pages before this one in the text, and renumbers the rest.
    pub fn drop_before(&mut self, first: usize) {
        let (keys, mut start, mut kept) = (&mut self.keys, 0, 0);
        self.pages.retain_mut(|page| {
            let key = core::mem::replace(&mut start, page.key_end)..page.key_end;
            let stays = keys[key.end - 1] >= first;
            if stays {
                page.key_end = kept + key.len();
                keys.copy_within(key, kept);
                kept = page.key_end;
            }
            stays
        });
        keys.truncate(kept);
        self.rehash();
    }

    fn key(&self, page: usize) -> &[usize] {
        let start = if page == 0 {
            0
        } else {
            self.pages[page - 1].key_end
        };
        &self.keys[start..self.pages[page].key_end]
    }

    /// The slot that holds this key's page, or the free one where it belongs.
    fn probe(&self, key: &[usize]) -> usize {
        let mut hash = 0u64;
        for &word in key {
            hash = (hash.rotate_left(26) ^ word as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let mask = self.slots.len() - 1;
        let mut slot = (hash >> (64 - self.slots.len().trailing_zeros())) as usize;
        while self.slots[slot] != NONE && self.key(self.slots[slot] as usize) != key {
            slot = (slot + 1) & mask;
        }
        slot
    }

    fn rehash(&mut self) {
        self.slots.clear();
        self.slots
            .resize((self.pages.len() * 4).next_power_of_two().max(64), NONE);
        for page in 0..self.pages.len() {
            let slot = self.probe(self.key(page));
            self.slots[slot] = page as u32;
        }
    }
}
