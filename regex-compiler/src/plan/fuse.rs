//! Joins neighbouring steps, so that `(\d\d):(\d\d)` is one test of five bytes.

use super::step::{Count, Expect, Run, Step};
use crate::analysis::Class;
use crate::hir::Direction;

/// Makes one window of those that only group edges separate, so that `(\d{4})-(\d\d)` checks the
/// length once. The edges move behind the window and count back from its end.
pub(super) fn fused(steps: Vec<Step>) -> Vec<Step> {
    let mut sequence: Vec<Step> = Vec::with_capacity(steps.len());
    for step in steps {
        let before_edges = || {
            sequence
                .iter()
                .rposition(|s| !matches!(s, Step::Open(_) | Step::Close(_)))
        };
        match step {
            Step::Window(sets) => match before_edges().map(|index| &mut sequence[index..]) {
                Some([Step::Window(window), edges @ ..]) if edges.len() < MOST_EDGES => {
                    for edge in edges {
                        if let Step::Open(edge) | Step::Close(edge) = edge {
                            edge.back += sets.len();
                        }
                    }
                    window.extend(sets);
                }
                _ => sequence.push(Step::Window(sets)),
            },
            Step::Peek(Direction::Ahead, ref class, Expect::No)
                if before_edges().is_some_and(|index| ends_outside(&sequence[index], class)) => {}
            _ => sequence.push(step),
        }
    }
    sequence
}

/// Keeps the search back over edges from becoming quadratic.
const MOST_EDGES: usize = 64;

/// Whether no member of `class` can follow the step, as after `\w++` for `\w`.
fn ends_outside(step: &Step, class: &Class) -> bool {
    let Step::Run(Run {
        class: run,
        count: Count {
            max: None,
            order: None,
            ..
        },
        ..
    }) = step
    else {
        return false;
    };
    run == class || matches!(class, Class::Narrow(bytes) if !bytes.overlaps(!run.narrow()))
}
