//! A state's list of nodes, in few bytes.
//!
//! Each node is written as its distance from the one before. The copies of a count's body lie at equal
//! distances, so a state inside `(?:\w+\W+){3000}` repeats a few distances thousands of times. Such a
//! repetition is written as a distance of 0, a period and a length.

use alloc::vec::Vec;

use crate::automaton::{NodeId, varint};

const LONGEST_PERIOD: usize = 8;
/// A shorter repetition is written out.
const SHORTEST_REPETITION: usize = 16;
/// Stands before the first node. No node has this id, and none is listed twice, so no distance is 0.
const BEFORE_FIRST: NodeId = NodeId::MAX;

#[inline]
pub(super) fn pack(nodes: &[NodeId], packed: &mut Vec<u8>) {
    let (mut index, mut last) = (0, BEFORE_FIRST);
    while index < nodes.len() {
        if let Some((period, length)) = repetition_at(nodes, index) {
            packed.push(0);
            packed.push(period as u8);
            varint::write(packed, length as u32);
            index += length;
        } else {
            debug_assert_ne!(last, nodes[index]);
            varint::write_near(packed, last, nodes[index]);
            index += 1;
        }
        last = nodes[index - 1];
    }
}

/// The period and the length of a repetition from `start` whose distances repeat those before it.
#[inline]
fn repetition_at(nodes: &[NodeId], start: usize) -> Option<(usize, usize)> {
    // Only a few places are tried, which loses little of a long repetition.
    if start % SHORTEST_REPETITION != SHORTEST_REPETITION - 1 {
        return None;
    }
    let distance = |index: usize| nodes[index].wrapping_sub(nodes[index - 1]);
    (1..=LONGEST_PERIOD).find_map(|period| {
        let repeats = |&index: &usize| distance(index) == distance(index - period);
        let length = (start..nodes.len()).take_while(repeats).count();
        (length >= SHORTEST_REPETITION).then_some((period, length))
    })
}

/// Replaces `nodes` by those that [`pack`] wrote.
pub(in crate::automaton) fn unpack(mut packed: &[u8], nodes: &mut Vec<NodeId>) {
    nodes.clear();
    let mut node = BEFORE_FIRST;
    while !packed.is_empty() {
        if let [0, period, ref rest @ ..] = *packed {
            packed = rest;
            for _ in 0..varint::read(&mut packed) {
                let earlier = nodes.len() - usize::from(period);
                node = node.wrapping_add(nodes[earlier].wrapping_sub(nodes[earlier - 1]));
                nodes.push(node);
            }
        } else {
            node = varint::read_near(&mut packed, node);
            nodes.push(node);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed_size(nodes: &[NodeId]) -> usize {
        let (mut packed, mut unpacked) = (Vec::new(), Vec::new());
        pack(nodes, &mut packed);
        unpack(&packed, &mut unpacked);
        assert_eq!(unpacked, nodes);
        packed.len()
    }

    #[test]
    fn the_copies_of_a_body_take_few_bytes() {
        let copies = (0..3_000)
            .rev()
            .flat_map(|copy| [7 * copy + 2, 7 * copy, 7 * copy + 5]);
        let nodes: Vec<_> = [90_000]
            .into_iter()
            .chain(copies)
            .chain([50_000, 1])
            .collect();
        assert!(packed_size(&nodes) < 40);
    }

    #[test]
    fn nodes_at_unequal_distances_are_kept() {
        let squares: Vec<_> = (0..100).map(|n| n * n).collect();
        assert!(packed_size(&squares) >= squares.len());
        assert_eq!(packed_size(&[]), 0);
    }
}
