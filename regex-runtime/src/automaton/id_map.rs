//! A hash map from words to ids, for the lookups that a lazy DFA makes at each character.

use alloc::{vec, vec::Vec};

const FIRST_SLOTS: usize = 64;
const MULTIPLIER: u64 = 0x9E37_79B9_7F4A_7C15;

/// No id is 0, which marks a free slot.
#[derive(Debug, Default)]
pub(crate) struct IdMap {
    slots: Vec<(u64, u32)>,
    len: usize,
}

impl IdMap {
    #[inline(always)]
    pub fn get(&self, key: u64) -> Option<u32> {
        match self.slots.get(self.place_of(key)) {
            Some(&(_, id)) if id != 0 => Some(id),
            _ => None,
        }
    }

    /// The key must be new.
    pub fn insert(&mut self, key: u64, id: u32) {
        self.len += 1;
        if 2 * self.len > self.slots.len() {
            let larger = vec![(0, 0); FIRST_SLOTS.max(2 * self.slots.len())];
            for slot in core::mem::replace(&mut self.slots, larger) {
                if slot.1 != 0 {
                    let place = self.place_of(slot.0);
                    self.slots[place] = slot;
                }
            }
        }
        let place = self.place_of(key);
        self.slots[place] = (key, id);
    }

    pub fn clear(&mut self) {
        self.slots.fill((0, 0));
        self.len = 0;
    }

    /// The bytes that its entries take when it is as empty as it gets.
    pub fn size(&self) -> usize {
        4 * self.len * size_of::<(u64, u32)>()
    }

    /// The slot that has the key, or else the one that would take it.
    #[inline(always)]
    fn place_of(&self, key: u64) -> usize {
        let mask = self.slots.len().wrapping_sub(1);
        let mut place = ((key ^ key >> 29).wrapping_mul(MULTIPLIER) >> 32) as usize & mask;
        while place < self.slots.len() && self.slots[place].1 != 0 && self.slots[place].0 != key {
            place = (place + 1) & mask;
        }
        place
    }
}

pub(crate) fn hash(bytes: &[u8]) -> u64 {
    let (words, rest) = bytes.as_chunks();
    let mix = |hash: u64, word: u64| (hash.rotate_left(23) ^ word).wrapping_mul(MULTIPLIER);
    let mut hash = bytes.len() as u64;
    for &word in words {
        hash = mix(hash, u64::from_le_bytes(word));
    }
    for &byte in rest {
        hash = mix(hash, byte as u64);
    }
    hash
}
