//! Turns the verbs that act on backtracking into ones that act at once.
//!
//! Backtracking reaches a verb exactly when all that follows it has failed, and so does it the second
//! branch of an alternation. So `(*PRUNE)` is `(?:|exit)`, where the exit ends the attempt as
//! `(*PRUNE)(*FAIL)` does. `a(*THEN)b|c` is `(?>a)b|c`, since the verb only drops the choices that
//! its branch made before it.

use super::tidy::into_sequence;
use super::{Unsupported, map_children};
use crate::hir::{Hir, Verb};

pub(super) fn has_verb(node: &Hir) -> bool {
    node.descendants().any(|node| matches!(node, Hir::Verb(..)))
}

pub(super) fn immediate(root: Hir) -> Result<Hir, Unsupported> {
    if !has_verb(&root) {
        return Ok(root);
    }
    let root = rewrite(root);
    for node in root.descendants() {
        return Err(Unsupported::Construct(match node {
            // Each of these stops some verbs on their way out.
            Hir::Call(_) => "a backtracking verb and a call",
            Hir::Around(around) if has_verb(&around.body) => "a backtracking verb in an assertion",
            Hir::Verb(Verb::Then, _) => {
                "a `(*THEN)` that is nested in its branch, or follows an assertion or another"
            }
            Hir::Verb(Verb::SkipTo(_), _) => "a skip to a mark",
            _ => continue,
        }));
    }
    Ok(root)
}

fn rewrite(node: Hir) -> Hir {
    match node {
        Hir::Concat(nodes) => sequence(nodes),
        Hir::Alternation(branches) => map_children(Hir::Alternation(branches), branch),
        verb if is_exit(&verb) => Hir::Alternation(vec![Hir::Empty, verb]),
        other => map_children(other, rewrite),
    }
}

pub(super) fn is_exit(node: &Hir) -> bool {
    matches!(node, Hir::Verb(Verb::Commit | Verb::Prune | Verb::Skip, _))
}

/// A verb just before `(*FAIL)` is an exit as it stands.
fn sequence(nodes: Vec<Hir>) -> Hir {
    let (mut nodes, mut sequence) = (nodes.into_iter(), Vec::new());
    while let Some(node) = nodes.next() {
        if is_exit(&node) && nodes.as_slice().first() == Some(&Hir::fail()) {
            nodes.next();
            sequence.push(node);
        } else {
            sequence.push(rewrite(node));
        }
    }
    Hir::Concat(sequence)
}

fn branch(node: Hir) -> Hir {
    let is_then = |node: &Hir| matches!(node, Hir::Verb(Verb::Then, _));
    // In PCRE2 an assertion that the branch has passed stops the verb. And for several verbs, the
    // atomic groups would nest as deep.
    let is_obstacle = |node: &Hir| is_then(node) || matches!(node, Hir::Around(_) | Hir::Grapheme);
    let is_clear = |nodes: &[Hir]| {
        nodes
            .iter()
            .all(|node| !node.descendants().any(is_obstacle))
    };
    let mut nodes = into_sequence(node);
    let Some(then) = nodes
        .iter()
        .rposition(is_then)
        .filter(|&then| is_clear(&nodes[..then]))
    else {
        return sequence(nodes);
    };
    let after = nodes.split_off(then + 1);
    nodes.pop();
    Hir::Concat(vec![
        Hir::Atomic(Box::new(sequence(nodes))),
        sequence(after),
    ])
}
