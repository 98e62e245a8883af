//! A filter for a pattern that starts with a large class, such as `\p{Lu}` or `\p{P}`.
//!
//! The usual filters keep only the outline of such a class, which passes every letter of most
//! scripts. Their estimates cannot show that, since they do not know the text's script.

use super::filter::{Filter, Hit};
use super::teddy::buckets;
use crate::analysis::{ByteSet, Prefix, narrow_bytes, second_bytes};
use crate::hir::{CharSet, Encoding};

/// A common letter of Cyrillic, Greek, Arabic, Hebrew and Han.
const LETTERS: [char; 5] = ['о', 'α', 'ا', 'ו', '的'];

/// A filter on the first two bytes of the members of `opening`, if that passes over some script's
/// text at each letter of which `usual` would stop.
pub(super) fn sharper(usual: &Filter, opening: &CharSet, hit: Hit) -> Option<Filter> {
    let is_needless = |letter: char| !opening.contains(letter.into()) && stops_in(usual, letter);
    if !LETTERS.into_iter().any(is_needless) {
        return None;
    }
    let mut prefixes = Vec::new();
    let ascii = narrow_bytes(opening, Encoding::Utf8);
    // A bucket passes exactly the bytes that share their high half.
    for high in 0..8 {
        let row = ascii & ByteSet::range(high << 4, high << 4 | 15);
        if !row.is_empty() {
            prefixes.push(Prefix::closed(vec![row]));
        }
    }
    for (lead, &seconds) in second_bytes(opening).iter().enumerate() {
        if !seconds.is_empty() {
            prefixes.push(Prefix::closed(vec![ByteSet::single(lead as u8), seconds]));
        }
    }
    let (filter, _) = buckets(&prefixes, 2, hit, f64::MAX)?;
    let is_spared = |letter: char| is_needless(letter) && !stops_in(&filter, letter);
    LETTERS.into_iter().any(is_spared).then_some(filter)
}

/// Whether the filter holds somewhere in a text that repeats the letter.
fn stops_in(filter: &Filter, letter: char) -> bool {
    let buffer = &mut [0; 4];
    let bytes = letter.encode_utf8(buffer).as_bytes();
    (0..bytes.len()).any(|start| {
        let byte = |offset: usize| bytes[(start + offset) % bytes.len()];
        match filter {
            Filter::Probes(probes) => probes.iter().all(|(at, set)| set.contains(byte(*at))),
            Filter::Run(set, _) => bytes.iter().all(|&byte| set.contains(byte)),
            Filter::Buckets(tables) => {
                let mut open = u8::MAX;
                for table in tables {
                    let byte = usize::from(byte(table.offset));
                    open &= table.low[byte % 16] & table.high[byte / 16];
                }
                open != 0
            }
            Filter::Hashed(..) | Filter::HashedAfter(..) => false,
        }
    })
}
