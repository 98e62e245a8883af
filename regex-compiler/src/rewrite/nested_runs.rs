//! Runs inside loops, such as `\w+` in `(?:\w+\s?)+;`, which split one text in exponentially many ways.
//!
//! A greedy run tries its ends from the farthest back. If a path from one of them goes straight into
//! the same run again, it can only reach a farther end, with the same rest of the pattern ahead. That
//! has already failed, so the path need not count when deciding whether the run gives back.

use super::follow::Follow;
use super::{Tree, as_set};
use crate::analysis::within;
use crate::groups::GroupNumber;
use crate::hir::{CharSet, EmptyIteration, Greed, Hir, Repeat};
use crate::ordered::Set;

/// A loop over a captured run, without the loop: `(x+)+` is `(x+)`, `(x+)*` is `(x+)?`, and `(x*)*`
/// is `x*()`.
///
/// Each end is first reached in one iteration, the farthest first. A run that can be empty then has
/// an empty iteration, which ends the loop. Every other path only repeats one of these ends.
pub(super) fn unnested(outer: &Repeat, watched: &Set<GroupNumber>) -> Option<Hir> {
    let Hir::Capture(group, body) = &outer.body else {
        return None;
    };
    let Hir::Repeat(run) = &**body else {
        return None;
    };
    let is_open = |repeat: &Repeat| repeat.greed == Greed::Greedy && repeat.max.is_none();
    as_set(&run.body)?;
    if !is_open(outer) || !is_open(run) || outer.min > 1 || watched.contains(group) {
        return None;
    }
    match (run.min, outer.min) {
        (0, _) if outer.on_empty == EmptyIteration::Fails => None,
        (0, _) => Some(Hir::Concat(vec![
            (**body).clone(),
            Hir::Capture(*group, Box::new(Hir::Empty)),
        ])),
        (_, 0) => Some(Hir::counted(outer.body.clone(), 0, Some(1), Greed::Greedy)),
        _ => Some(outer.body.clone()),
    }
}

/// The runs that lead only to where `run` has already failed, when entered at one of its members.
pub(super) fn already_tried<'h>(
    run: &'h Repeat,
    follow: &Follow<'h>,
    tree: &Tree,
) -> Vec<&'h Repeat> {
    // The rest must depend on the position alone: on no capture, no caller and no loop's count.
    let is_stateless =
        tree.referenced.is_empty() && tree.routines.is_empty() && !follow.counts_iterations();
    let mut runs = Vec::new();
    let Some(set) = as_set(&run.body).filter(|_| is_stateless && run.greed == Greed::Greedy) else {
        return runs;
    };
    let next = follow.certain_nodes(1);
    runs.extend(next.first().and_then(|next| covering_run(next, set)));
    if !is_long_run(run) {
        return runs;
    }
    runs.push(run);
    // In `\w+(?:-?\w+)*`, the rest after the second run is the same as after the first.
    if let [Hir::Repeat(looped)] = next[..]
        && (looped.min, looped.max) == (0, None)
    {
        final_runs(&looped.body, set, &mut runs);
    }
    runs
}

/// The run with which a node opens, if it can take any number of members of `set`. In `\d+\w*;` it
/// has tried every end from the last digit on. From an earlier digit it adds only ends before digits.
fn covering_run<'h>(node: &'h Hir, set: &CharSet) -> Option<&'h Repeat> {
    match node {
        Hir::Repeat(run) if (run.min, run.max) == (0, None) => {
            within(set, as_set(&run.body)?).then_some(run)
        }
        Hir::Capture(_, body) => covering_run(body, set),
        Hir::Concat(nodes) => covering_run(nodes.first()?, set),
        _ => None,
    }
}

/// Not being empty, it leaves every loop around it free to go round again.
fn is_long_run(run: &Repeat) -> bool {
    run.min > 0 && run.max.is_none()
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
