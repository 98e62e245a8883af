//! Proves that two parts of a pattern cannot both match at one position, although they start alike.
//!
//! `\w+,` and `\w+;` need different characters after the same run.

use std::slice::from_ref;

use super::follow::Follow;
use crate::analysis::{consumed_chars, first_chars, flatten, overlap};
use crate::hir::{CharSet, Hir, Look};

/// How many nodes of each part are looked at.
const MOST_NODES: usize = 8;

/// Whether `node` and `follow` never match at one position, as `\w+,` and `\w+;` or `\w+$` do not.
///
/// Where `node` matches, the text is some characters of a set, then a terminator. If `follow` cannot
/// pass that terminator, it must find its own among those characters, and if it cannot, it fails.
pub(super) fn end_differently(node: &Hir, follow: &Follow) -> bool {
    let ours = first_nodes(&[node]);
    let theirs = first_nodes(&follow.certain_nodes(MOST_NODES));
    let mut passed = CharSet::default();
    for node in ours {
        if let Some(terminator) = first_chars(from_ref(node))
            && !passed.is_empty()
            && stops_elsewhere(&theirs, &passed.union(&terminator), &terminator)
        {
            return true;
        }
        match consumed_chars(node) {
            Some(chars) => passed = passed.union(&chars),
            None => break,
        }
    }
    false
}

/// Whether the sequence must reach something other than `seen` without passing a `terminator`.
fn stops_elsewhere(sequence: &[&Hir], seen: &CharSet, terminator: &CharSet) -> bool {
    for &node in sequence {
        let is_elsewhere = match node {
            Hir::Look(Look::End) => true,
            Hir::Look(Look::EndOrFinalNewline | Look::LineEnd) => !seen.contains(u32::from(b'\n')),
            _ => first_chars(from_ref(node)).is_some_and(|first| !overlap(&first, seen)),
        };
        if is_elsewhere {
            return true;
        }
        if consumed_chars(node).is_none_or(|chars| overlap(&chars, terminator)) {
            break;
        }
    }
    false
}

fn first_nodes<'h>(nodes: &[&'h Hir]) -> Vec<&'h Hir> {
    let mut sequence = Vec::new();
    nodes.iter().for_each(|node| flatten(node, &mut sequence));
    sequence.truncate(MOST_NODES);
    sequence
}
