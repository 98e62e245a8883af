//! Finds the runs after which an attempt cannot fail, such as `\d+` in `id=\d+`.
//!
//! What such a run scans is part of the match, so no later search reads it again. It is the one pass
//! over the text, which the budget does not count.

use super::step::{Retry, RunRole, Step};

/// A run that needs more than this can scan far and then fail.
const LARGEST_LEAST_COUNT: usize = 4;

/// For a sequence whose end is the end of a match that no goal can refuse.
pub(super) fn mark_runs(sequence: &mut [Step]) {
    for step in sequence.iter_mut().rev() {
        match step {
            Step::Open(_) | Step::Close(_) => {}
            Step::Run(run) if run.count.order.is_none() => {
                if run.role == RunRole::Inner && run.count.min <= LARGEST_LEAST_COUNT {
                    run.role = RunRole::Closing;
                }
            }
            Step::Branches(branches, Retry::Never) => {
                branches.iter_mut().for_each(|branch| mark_runs(branch))
            }
            _ => return,
        }
        if step.can_fail() {
            return;
        }
    }
}
