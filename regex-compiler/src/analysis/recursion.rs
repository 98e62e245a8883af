//! Whether a call can start where another to the same group has, as in `|(?R)b`.

use crate::groups::GroupNumber;
use crate::hir::{Direction, Hir};

/// `bodies` has what a call to each group number runs.
pub fn may_recurse_in_place(bodies: &[Option<&Hir>]) -> bool {
    let calls_from_behind = |node: &Hir| {
        matches!(node, Hir::Around(around) if around.direction != Direction::Ahead)
            && node
                .descendants()
                .any(|inner| matches!(inner, Hir::Call(_)))
    };
    // After a step back, a call that follows consumed text can be in place too.
    let steps_back = bodies
        .iter()
        .flatten()
        .flat_map(|body| body.descendants())
        .any(calls_from_behind);
    let consumes = |node: &Hir| !steps_back && always_consumes(node, bodies);
    let mut callees = vec![Vec::new(); bodies.len()];
    for (body, callees) in bodies.iter().zip(&mut callees) {
        if let Some(body) = body {
            leading_calls(body, &consumes, callees);
        }
    }
    // Strike out each group whose callees all have been. What is left holds a cycle.
    let mut left: Vec<usize> = (0..bodies.len()).collect();
    loop {
        let before = left.len();
        left.retain(|&group| {
            let goes_on = callees[group]
                .iter()
                .any(|callee| !callees[callee.index()].is_empty());
            if !goes_on {
                callees[group].clear();
            }
            goes_on
        });
        if left.len() == before {
            return before > 0;
        }
    }
}

fn always_consumes(node: &Hir, bodies: &[Option<&Hir>]) -> bool {
    match node {
        Hir::Call(call) => bodies[call.group.index()].is_some_and(|body| !body.can_be_empty()),
        Hir::Concat(nodes) => nodes.iter().any(|node| always_consumes(node, bodies)),
        other => !other.can_be_empty(),
    }
}

/// The groups that a node may call before it has consumed anything.
fn leading_calls(node: &Hir, consumes: &dyn Fn(&Hir) -> bool, calls: &mut Vec<GroupNumber>) {
    if let Hir::Call(call) = node {
        calls.push(call.group);
    }
    for child in node.children() {
        leading_calls(child, consumes, calls);
        if matches!(node, Hir::Concat(_)) && consumes(child) {
            break;
        }
    }
}
