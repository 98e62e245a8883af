//! The data of one or more programs: sets, guards, lists and keys, each stored once.

use regex_typed_runtime::program::Header;

use crate::groups::GroupNumber;
use crate::hir::CharSet;
use crate::ordered::Map;

#[derive(Default)]
pub(crate) struct Data {
    bytes: Vec<u8>,
    offsets: Map<Vec<u8>, u32>,
    set_offsets: Map<CharSet, u32>,
    sets: Map<u32, CharSet>,
}

impl Data {
    pub fn add(&mut self, bytes: &[u8]) -> u32 {
        if let Some(&offset) = self.offsets.get(bytes) {
            return offset;
        }
        let offset = self.bytes.len() as u32;
        self.bytes.extend_from_slice(bytes);
        self.offsets.insert(bytes.to_vec(), offset);
        offset
    }

    pub fn list(&mut self, words: &[u32]) -> u32 {
        self.add(&encode_list(words))
    }

    pub fn groups(&mut self, groups: &[GroupNumber]) -> u32 {
        self.list(
            &groups
                .iter()
                .map(|group| group.0.into())
                .collect::<Vec<_>>(),
        )
    }

    pub fn set(&mut self, set: &CharSet) -> u32 {
        if let Some(&offset) = self.set_offsets.get(set) {
            return offset;
        }
        let (mut bytes, mut bounds) = (vec![0; 32], Vec::new());
        for &(low, high) in set.ranges() {
            set_bits(&mut bytes, low, high.min(255));
            if high > 255 {
                bounds.extend_from_slice(&[low.max(256), high + 1]);
            }
        }
        bytes.extend(encode_list(&bounds));
        let offset = self.add(&bytes);
        self.set_offsets.insert(set.clone(), offset);
        self.sets.insert(offset, set.clone());
        offset
    }

    /// A list of sets.
    pub fn sets(&mut self, sets: &[&CharSet]) -> u32 {
        let offsets: Vec<_> = sets.iter().map(|set| self.set(set)).collect();
        self.list(&offsets)
    }

    pub fn set_at(&self, offset: u32) -> &CharSet {
        &self.sets[&offset]
    }

    pub fn byte_at(&self, offset: u32) -> u8 {
        self.bytes[offset as usize]
    }

    pub fn header(&mut self, header: Header) -> u32 {
        self.add(header.encode().map(u32::to_le_bytes).as_flattened())
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// Sets the bits from `low` to `high`, both included.
pub(super) fn set_bits(bitmap: &mut [u8], low: u32, high: u32) {
    let mut bit = low as usize;
    while bit <= high as usize {
        bitmap[bit / 8] |= 1 << (bit % 8);
        bit += 1;
    }
}

fn encode_list(words: &[u32]) -> Vec<u8> {
    let mut bytes = (words.len() as u32).to_le_bytes().to_vec();
    for word in words {
        bytes.extend_from_slice(&word.to_le_bytes());
    }
    bytes
}
