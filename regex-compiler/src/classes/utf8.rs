//! Unicode classes in a pattern that also matches single bytes.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use crate::hir::{CharSet, Encoding, Hir};

/// What matches one character of the set, in the given encoding's units.
pub fn one_of(set: CharSet, encoding: Encoding) -> Hir {
    if encoding != Encoding::Bytes {
        return Hir::Set(set);
    }
    let chars = set
        .ranges()
        .iter()
        .filter_map(|&(low, high)| Some((char::from_u32(low)?, char::from_u32(high)?)));
    let sequences: Vec<_> = chars
        .flat_map(|(low, high)| Utf8Sequences::new(low, high))
        .collect();
    trie(
        &sequences
            .iter()
            .map(|sequence| sequence.as_slice())
            .collect::<Vec<_>>(),
    )
}

/// The sequences are sorted, so those that share their first range are neighbours.
fn trie(sequences: &[&[Utf8Range]]) -> Hir {
    let bounds = |range: Utf8Range| (u32::from(range.start), u32::from(range.end));
    let (last, longer): (Vec<&[Utf8Range]>, Vec<_>) =
        sequences.iter().partition(|sequence| sequence.len() == 1);
    let last = (!last.is_empty()).then(|| {
        Hir::Set(CharSet::new(
            last.iter().map(|sequence| bounds(sequence[0])),
        ))
    });
    let longer = longer
        .chunk_by(|left, right| left[0] == right[0])
        .map(|alike| {
            let tails: Vec<_> = alike.iter().map(|sequence| &sequence[1..]).collect();
            Hir::concat([Hir::Set(CharSet::new([bounds(alike[0][0])])), trie(&tails)])
        });
    Hir::alternation(last.into_iter().chain(longer).collect())
}
