//! Code for a window: a fixed number of bytes, each with its own set, as in `\d\d:\d\d`.
//!
//! The length is checked once, and a long window is tested with vectors.

use super::P;
use crate::analysis::{ByteSet, Class};
use crate::blocks::compose::{block, set};
use crate::blocks::expression::Test;
use crate::blocks::statement::{Block, ByteTest, Jump, Label, Statement};
use crate::hir::Direction;

/// A shorter window is tested a byte at a time.
const FEWEST_LANES: usize = 8;
/// A set with more ranges is left out of the vector test and looked up by itself.
const MOST_LANE_RANGES: usize = 4;

pub(super) fn window(sets: &[ByteSet], fail: Label) -> Block {
    let literal: Option<Vec<u8>> = sets.iter().map(|set| set.as_single()).collect();
    let test = match (sets, literal) {
        (_, Some(bytes)) => fail.leave_if(!Test::Literal(bytes)),
        (&[set], None) => fail.leave_if(!Test::Beside(Direction::Ahead, Class::Narrow(set), P)),
        (_, None) => block![Statement::Window(
            sets.len(),
            byte_tests(sets),
            Jump::Break(fail)
        )],
    };
    block![test, set(P, P + sets.len())]
}

fn byte_tests(sets: &[ByteSet]) -> Vec<ByteTest> {
    let in_lanes = |set: &ByteSet| {
        sets.len() >= FEWEST_LANES && (1..=MOST_LANE_RANGES).contains(&set.ranges().len())
    };
    let mut tests = Vec::new();
    if sets.len() >= FEWEST_LANES {
        let lanes: Vec<_> = sets
            .iter()
            .map(|set| if in_lanes(set) { *set } else { ByteSet::ALL })
            .collect();
        let size = sets.len().min(16);
        // The last chunk overlaps the one before it.
        for from in (0..sets.len()).step_by(16) {
            let from = from.min(sets.len() - size);
            let chunk = &lanes[from..from + size];
            let ranges = lane_ranges(&[&chunk[..8], &chunk[size - 8..]].concat());
            tests.push(ByteTest::Lanes(from, from + size, ranges));
        }
    }
    for (index, set) in sets.iter().enumerate().filter(|(_, set)| !in_lanes(set)) {
        tests.push(match set.as_single() {
            Some(byte) => ByteTest::Is(index, byte),
            None => ByteTest::In(index, *set),
        });
    }
    tests
}

/// The table for `lanes_match`. A lane with fewer ranges than the others repeats its last.
fn lane_ranges(lanes: &[ByteSet]) -> Vec<u8> {
    let lanes: Vec<_> = lanes.iter().map(|set| set.ranges()).collect();
    let mut table = Vec::new();
    for index in 0..lanes.iter().map(Vec::len).max().unwrap_or(0) {
        let ranges = lanes
            .iter()
            .map(|ranges| ranges[index.min(ranges.len() - 1)]);
        table.extend(ranges.clone().map(|(low, _)| low));
        table.extend(ranges.map(|(low, high)| high - low));
    }
    table
}
