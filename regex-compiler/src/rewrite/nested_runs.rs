//! Runs inside loops, such as `\w+` in `(?:\w+\s?)+;`, which split one text in exponentially many ways.
//!
//! A greedy run tries its ends from the farthest back. If a path from one of them goes straight into
//! the same run again, it can only reach a farther end, with the same rest of the pattern ahead. That
//! has already failed, so the path need not count when deciding whether the run gives back.

use super::follow::Follow;
use super::{Tree, as_set};
use crate::analysis::within;
use crate::hir::{CharSet, Greed, Hir, Repeat};

/// The runs that lead only to where `run` has already failed, when entered at one of its members.
pub(super) fn already_tried<'h>(
    run: &'h Repeat,
    follow: &Follow<'h>,
    tree: &Tree,
) -> Vec<&'h Repeat> {
    // The rest must depend on the position alone: on no capture, no caller and no loop's count.
    let is_stateless =
        tree.referenced.is_empty() && tree.routines.is_empty() && !follow.counts_iterations();
    let Some(set) = as_set(&run.body).filter(|_| is_stateless && is_long_run(run)) else {
        return Vec::new();
    };
    let mut runs = vec![run];
    // In `\w+(?:-?\w+)*`, the rest after the second run is the same as after the first.
    if let [Hir::Repeat(looped)] = follow.certain_nodes(1)[..]
        && (looped.min, looped.max) == (0, None)
    {
        final_runs(&looped.body, set, &mut runs);
    }
    runs
}

/// Not being empty, it leaves every loop around it free to go round again.
fn is_long_run(run: &Repeat) -> bool {
    run.greed == Greed::Greedy && run.min > 0 && run.max.is_none()
}

/// The runs within `set` with which a node can end.
fn final_runs<'h>(node: &'h Hir, set: &CharSet, runs: &mut Vec<&'h Repeat>) {
    match node {
        Hir::Repeat(run)
            if run.min > 0 && as_set(&run.body).is_some_and(|own| within(own, set)) =>
        {
            runs.push(run)
        }
        Hir::Capture(_, body) => final_runs(body, set, runs),
        Hir::Concat(nodes) => nodes
            .last()
            .into_iter()
            .for_each(|last| final_runs(last, set, runs)),
        Hir::Alternation(branches) => branches
            .iter()
            .for_each(|branch| final_runs(branch, set, runs)),
        _ => {}
    }
}
