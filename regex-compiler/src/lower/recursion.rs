//! Finds the calls that must recurse for ever without consuming anything.

use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::Recursion;
use crate::hir::{Call, Direction, Hir};

/// `bodies` has what a call to each group number runs.
pub fn check(bodies: &[Option<&Hir>], rule: Recursion, report: &mut Report) {
    match rule {
        Recursion::Stuck => check_stuck(bodies, report),
        Recursion::Doubtful => super::doubtful_recursion::check(bodies, report),
    }
}

fn check_stuck(bodies: &[Option<&Hir>], report: &mut Report) {
    // A group is stuck when each of its paths opens with a call to a stuck group. So start from
    // those with another way to open, and free whatever can call one of them.
    let opening: Vec<Option<Vec<Call>>> = bodies
        .iter()
        .map(|body| {
            let mut calls = Vec::new();
            opens_with_call((*body)?, &mut calls).then_some(calls)
        })
        .collect();
    let mut callers = vec![Vec::new(); bodies.len()];
    for (group, calls) in opening.iter().enumerate() {
        for call in calls.iter().flatten() {
            callers[call.group.index()].push(group);
        }
    }
    let mut is_free: Vec<bool> = opening.iter().map(Option::is_none).collect();
    let mut pending: Vec<usize> = (0..bodies.len()).filter(|&group| is_free[group]).collect();
    while let Some(group) = pending.pop() {
        for &caller in &callers[group] {
            if !std::mem::replace(&mut is_free[caller], true) {
                pending.push(caller);
            }
        }
    }

    // Follow each stuck group to its cycle, and blame the call that closes it.
    let mut reached_from = vec![None; bodies.len()];
    for first in (0..bodies.len()).filter(|&group| !is_free[group]) {
        let mut group = first;
        while reached_from[group].is_none()
            && let Some([call, ..]) = opening[group].as_deref()
        {
            reached_from[group] = Some(first);
            group = call.group.index();
            if reached_from[group] == Some(first) {
                report.add(
                    Diagnostic::new(
                        "this call recurses for ever without consuming anything",
                        call.span,
                    )
                    .help(
                        "match something before the call, and give the group a branch without it",
                    ),
                );
            }
        }
    }
}

/// Whether every path through `node` makes a call before anything else; they go in `calls`.
fn opens_with_call(node: &Hir, calls: &mut Vec<Call>) -> bool {
    match node {
        Hir::Call(call) => {
            calls.push(*call);
            true
        }
        Hir::Concat(items) => {
            let does_nothing = |item: &&Hir| {
                matches!(item, Hir::Look(_))
                    || matches!(item, Hir::Repeat(repeat) if repeat.max == Some(0))
            };
            items
                .iter()
                .find(|item| !does_nothing(item))
                .is_some_and(|first| opens_with_call(first, calls))
        }
        Hir::Alternation(branches) => branches.iter().all(|branch| opens_with_call(branch, calls)),
        Hir::Repeat(repeat) => repeat.min > 0 && opens_with_call(&repeat.body, calls),
        Hir::Around(around) => {
            around.direction == Direction::Ahead && opens_with_call(&around.body, calls)
        }
        Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => {
            opens_with_call(body, calls)
        }
        _ => false,
    }
}
