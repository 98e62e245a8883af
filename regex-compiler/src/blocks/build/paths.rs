//! Short alternatives, such as `25[0-5]|2[0-4]\d|1?\d?\d`, decided by table look-ups with no branch.
//!
//! Each way through them is a path: a test for each of the next few bytes, and a length. A table for
//! each offset says which paths allow each byte, and the first path that all allow is the one that
//! trying them in order would have found.

use crate::analysis::{ByteSet, Class};
use crate::blocks::expression::{Move, PathLengths};
use crate::hir::{Direction, Greed};
use crate::plan::{Expect, FirstBytes, Retry, Run, Step};

/// One for each bit of a table's entry.
const MOST_PATHS: usize = 8;
const MOST_OFFSETS: usize = 4;
/// Waiting for a looked-up length costs more than the branches among fewer paths.
const FEWEST_OF_UNEQUAL_LENGTH: usize = 4;

#[derive(Clone)]
struct Path {
    tests: [FirstBytes; MOST_OFFSETS],
    length: usize,
    /// How many of the tests are in use.
    reach: usize,
}

/// Through the first of the branches that matches, if they are short and plain enough. It sets no group.
pub(super) fn first_path(branches: &[Vec<Step>]) -> Option<Move> {
    let start = Path {
        tests: [FirstBytes::ANYTHING; MOST_OFFSETS],
        length: 0,
        reach: 0,
    };
    let paths = through_any(&start, branches, Position::Last)?;
    let reach = paths.iter().map(|path| path.reach).max()?;
    let is_even = paths.iter().all(|path| path.length == paths[0].length);
    if reach < 2 || paths.len() < if is_even { 2 } else { FEWEST_OF_UNEQUAL_LENGTH } {
        return None;
    }
    let (mut tables, mut lengths) = (vec![0; 257 * reach], 0);
    for (bit, path) in paths.iter().enumerate() {
        for (table, test) in tables.chunks_mut(257).zip(path.tests) {
            for byte in 0..=u8::MAX {
                table[usize::from(byte)] |= u8::from(test.bytes.contains(byte)) << bit;
            }
            table[256] |= u8::from(test.end == Expect::Yes) << bit;
        }
        lengths |= path.length << (4 * bit);
    }
    Some(Move::Path {
        offsets: reach,
        tables,
        lengths: match is_even {
            true => PathLengths::All(paths[0].length),
            false => PathLengths::Each(lengths),
        },
    })
}

/// Whether anything that could fail comes after a step. If so, an atomic step would not go on to its
/// next path, as a table does.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Position {
    Inner,
    Last,
}

fn through_any(from: &Path, branches: &[Vec<Step>], position: Position) -> Option<Vec<Path>> {
    let mut all = Vec::new();
    for sequence in branches {
        let mut paths = vec![from.clone()];
        for (index, step) in sequence.iter().enumerate() {
            let position = if index + 1 == sequence.len() {
                position
            } else {
                Position::Inner
            };
            for path in std::mem::take(&mut paths) {
                paths.extend(through(path, step, position)?);
            }
            if all.len() + paths.len() > MOST_PATHS {
                return None;
            }
        }
        all.extend(paths);
    }
    (all.len() <= MOST_PATHS).then_some(all)
}

/// The ways on from a path, in the order in which they are tried.
fn through(path: Path, step: &Step, position: Position) -> Option<Vec<Path>> {
    match step {
        Step::Open(_) | Step::Close(_) => Some(vec![path]),
        Step::Window(sets) => Some(vec![path.taking(sets)?]),
        Step::Peek(Direction::Ahead, Class::Narrow(bytes), expect) => {
            Some(vec![path.seeing(*bytes, *expect)?])
        }
        Step::Run(Run {
            class: Class::Narrow(bytes),
            count,
            ..
        }) => {
            let max = count.max.filter(|&max| max <= MOST_OFFSETS)?;
            let mut paths = Vec::new();
            for length in count.min..=max {
                let taken = path.clone().taking(&[*bytes; MOST_OFFSETS][..length])?;
                let must_end = count.order.is_none() && length < max;
                paths.push(if must_end {
                    taken.seeing(*bytes, Expect::No)?
                } else {
                    taken
                });
            }
            if count.order != Some(Greed::Lazy) {
                paths.reverse();
            }
            Some(paths)
        }
        Step::Branches(branches, Retry::OnFailure) => through_any(&path, branches, position),
        Step::Branches(..) | Step::Atomic(_) if position == Position::Last => {
            through_any(&path, step.sequences(), position)
        }
        _ => None,
    }
}

impl Path {
    fn taking(mut self, sets: &[ByteSet]) -> Option<Self> {
        for &bytes in sets {
            self = self.seeing(bytes, Expect::Yes)?;
            self.length += 1;
        }
        Some(self)
    }

    fn seeing(mut self, bytes: ByteSet, expect: Expect) -> Option<Self> {
        let test = self.tests.get_mut(self.length)?;
        *test = test.shared(match expect {
            Expect::Yes => FirstBytes {
                bytes,
                end: Expect::No,
            },
            Expect::No => FirstBytes {
                bytes: !bytes,
                end: Expect::Yes,
            },
        });
        self.reach = self.length + 1;
        Some(self)
    }
}
