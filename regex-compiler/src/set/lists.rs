//! Writes the runtime's `Lists`, and bitmaps of rules.

pub(crate) fn encode_lists(lists: &[Vec<usize>]) -> Vec<u8> {
    let mut words = vec![lists.len() + 1];
    for list in lists {
        words.push(words[words.len() - 1] + list.len());
    }
    words.extend(lists.concat());
    encode_words(&words)
}

pub(super) fn encode_words(words: &[usize]) -> Vec<u8> {
    let mut bytes = Vec::with_capacity(4 * words.len());
    for &word in words {
        bytes.extend_from_slice(&(word as u32).to_le_bytes());
    }
    bytes
}

/// In whole words, up to the last rule.
pub(super) fn bitmap(rules: &[usize]) -> Vec<u8> {
    let words = rules.iter().max().map_or(0, |last| last / 64 + 1);
    let mut bytes = vec![0; 8 * words];
    for rule in rules {
        bytes[rule / 8] |= 1 << (rule % 8);
    }
    bytes
}
