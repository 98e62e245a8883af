//! How many groups a match sets, for `extract`.

use super::{Fields, Presence};
use crate::hir::{AroundKind, Hir, Pattern};

/// The number of groups that each match sets, not counting the whole; `None` if that varies. It is
/// 1 for `(a)|(b)`, and varies for `(a)?`.
pub fn groups_in_every_match(pattern: &Pattern, fields: &Fields) -> Option<usize> {
    let groups = pattern.groups.visible().iter().zip(&fields.numbered);
    let defined: Vec<_> = groups
        .filter(|(group, _)| !group.definitions.is_empty())
        .collect();
    match defined
        .iter()
        .all(|(_, presence)| **presence == Presence::Always)
    {
        true => Some(defined.len()),
        false => count(&pattern.root, fields.numbered.len()).map(|count| count.min(defined.len())),
    }
}

fn count(node: &Hir, visible: usize) -> Option<usize> {
    let inner = |node| count(node, visible);
    let same = |first: Option<usize>, second| first.filter(|_| first == second);
    match node {
        Hir::Capture(group, body) => Some(inner(body)? + usize::from(group.index() < visible)),
        Hir::Alternation(branches) => branches.iter().map(inner).reduce(same)?,
        Hir::Conditional(choice) => same(inner(&choice.yes), inner(&choice.no)),
        Hir::Repeat(repeat) if repeat.max == Some(0) => Some(0),
        Hir::Repeat(repeat) if repeat.min == 0 => same(inner(&repeat.body), Some(0)),
        Hir::Around(around) if around.kind == AroundKind::Negative => Some(0),
        _ => node.children().into_iter().map(inner).sum(),
    }
}
