//! The bytes that must stand before a match, to judge by the assertions that open the pattern.
//!
//! A filter for `(?<=\$)\d+` can look for the `$`, which is much rarer than a digit.

use crate::analysis::{ByteSet, Class, bytes_of};
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Hir, Look};
use crate::rewrite::as_peek;

/// A filter looks at most this many bytes before a match.
const LONGEST_LEAD: usize = 6;

/// The bytes that the leading assertions allow just before a match, where the text has that many.
pub(super) fn bytes_before(sequence: &[&Hir], encoding: Encoding) -> Vec<ByteSet> {
    let mut nearest_first: Vec<ByteSet> = Vec::new();
    for node in sequence
        .iter()
        .take_while(|node| matches!(node, Hir::Look(_) | Hir::Around(_)))
    {
        let allowed = match node {
            Hir::Look(Look::LineStart | Look::InnerLineStart) => vec![ByteSet::single(b'\n')],
            Hir::Around(around) if around.direction == Direction::Behind => match around.kind {
                AroundKind::Negative => as_peek(around)
                    .map(|set| last_bytes_outside(set, encoding))
                    .into_iter()
                    .collect(),
                _ => final_bytes(&around.body, encoding),
            },
            _ => Vec::new(),
        };
        nearest_first.resize(nearest_first.len().max(allowed.len()), ByteSet::ALL);
        nearest_first
            .iter_mut()
            .zip(allowed)
            .for_each(|(known, more)| *known = *known & more);
    }
    nearest_first.into_iter().take(LONGEST_LEAD).rev().collect()
}

/// The bytes in which a character that is not in the set can end.
fn last_bytes_outside(set: &CharSet, encoding: Encoding) -> ByteSet {
    let class = Class::new(set, encoding);
    let Some(others) = class.few_wide_gaps() else {
        return !class.narrow();
    };
    let ascii = !(class.narrow() | ByteSet::NOT_ASCII);
    (others.iter()).fold(ascii, |all, one| all | one[one.len() - 1])
}

/// The last bytes of every match of a lookbehind's body, last first.
fn final_bytes(node: &Hir, encoding: Encoding) -> Vec<ByteSet> {
    match node {
        Hir::Alternation(branches) => {
            let unite = |a: Vec<ByteSet>, b| a.into_iter().zip(b).map(|(a, b)| a | b).collect();
            branches
                .iter()
                .map(|branch| final_bytes(branch, encoding))
                .reduce(unite)
                .unwrap_or_default()
        }
        Hir::Concat(nodes) => {
            let mut bytes = Vec::new();
            for node in nodes.iter().rev().take(LONGEST_LEAD) {
                let Hir::Set(set) = node else {
                    bytes.extend(final_bytes(node, encoding));
                    break;
                };
                let sequences = bytes_of(set, encoding);
                let [sequence] = &sequences[..] else {
                    bytes.push(
                        sequences
                            .iter()
                            .fold(ByteSet::EMPTY, |all, one| all | one[one.len() - 1]),
                    );
                    break;
                };
                bytes.extend(sequence.iter().rev());
            }
            bytes
        }
        _ => Vec::new(),
    }
}
