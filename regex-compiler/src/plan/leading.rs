//! Finds the runs that a search can skip after a failed attempt, such as `\w+` in `\w+@`.
//!
//! A later start in the run that leads an attempt would reach a subset of the same ends. It fails too,
//! provided that nothing after the run can tell where the attempt started.

use super::step::{Count, Retry, Run, RunRole, Step};
use crate::groups::GroupNumber;
use crate::hir::Greed;
use crate::ordered::Set;

pub(super) fn mark_runs(sequence: &mut [Step], referenced: &Set<GroupNumber>) {
    let forgettable = |step: &Step| match step {
        Step::Open(edge) => !referenced.contains(&edge.group),
        other => matches!(other, Step::Look(_) | Step::Peek(..)),
    };
    let Some(index) = sequence.iter().position(|step| !forgettable(step)) else {
        return;
    };
    let ends_the_sequence = !sequence[index + 1..].iter().any(Step::can_fail);
    match &mut sequence[index] {
        Step::Run(run) if run.count.max.is_none() => run.role = RunRole::Leading,
        // As in `.*a.*b|.*b.*a`. The attempt fails only if each branch does, and all the runs end
        // in one place. An atomic choice could take another branch from a later start.
        Step::Branches(branches, retry) if *retry == Retry::OnFailure || ends_the_sequence => {
            let mut runs = Vec::new();
            for branch in branches {
                let opens = |step: &Step| matches!(step, Step::Open(_)) && forgettable(step);
                match branch.iter_mut().find(|step| !opens(step)) {
                    Some(Step::Run(
                        run @ Run {
                            count: Count { max: None, .. },
                            ..
                        },
                    )) => runs.push(run),
                    _ => return,
                }
            }
            // After a lazy run's short match, the next search would scan the other runs again.
            let suits =
                |run: &&mut Run| run.class == runs[0].class && run.count.order != Some(Greed::Lazy);
            if runs.iter().all(suits) {
                for run in runs {
                    run.role = RunRole::Leading;
                }
            }
        }
        _ => {}
    }
}
