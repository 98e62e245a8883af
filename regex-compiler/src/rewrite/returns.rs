//! The characters before which a routine can usefully return.
//!
//! In `(\w+(?:\.(?1))?);` every call is followed by `;` in the end, so no run in the routine need
//! give anything back.

use super::Tree;
use crate::groups::GroupNumber;
use crate::hir::{AroundKind, CharSet, Direction, Hir, Look};
use crate::ordered::Map;

/// After this many rounds, or visits to nodes, anything counts as able to follow.
const MOST_ROUNDS: usize = 12;
const MOST_VISITS: usize = 40_000;

/// For each routine, every character at which what follows some call of it can match.
pub(super) fn after_returns(tree: &Tree) -> Map<GroupNumber, CharSet> {
    let with = |set: &CharSet| {
        tree.routines
            .keys()
            .map(|&group| (group, set.clone()))
            .collect()
    };
    let mut walk = Walk {
        after: with(&CharSet::default()),
        anything: CharSet::range(0, char::MAX.into()),
        grew: false,
        visits: 0,
    };
    if tree.routines.is_empty() {
        return walk.after;
    }
    walk.before(&tree.root, walk.anything.clone());
    for _ in 0..MOST_ROUNDS {
        walk.grew = false;
        for (group, body) in tree.routines.iter() {
            walk.before(body, walk.after[group].clone());
        }
        if !walk.grew && walk.visits < MOST_VISITS {
            return walk.after;
        }
    }
    with(&walk.anything)
}

struct Walk {
    after: Map<GroupNumber, CharSet>,
    anything: CharSet,
    grew: bool,
    visits: usize,
}

impl Walk {
    /// The characters at which the node can match if `next` has those for what follows it. It notes
    /// that of each call inside.
    fn before(&mut self, node: &Hir, mut next: CharSet) -> CharSet {
        self.visits += 1;
        match node {
            _ if self.visits >= MOST_VISITS => next,
            Hir::Set(set) => set.clone(),
            Hir::Look(Look::End) => CharSet::default(),
            Hir::Look(Look::EndOrFinalNewline | Look::LineEnd) => CharSet::single(b'\n'.into()),
            Hir::Empty | Hir::Look(_) => next,
            Hir::Capture(_, body) => self.before(body, next),
            Hir::Concat(nodes) => {
                for node in nodes.iter().rev() {
                    next = self.before(node, next);
                }
                next
            }
            Hir::Alternation(branches) => {
                let mut all = CharSet::default();
                for branch in branches {
                    all = all.union(&self.before(branch, next.clone()));
                }
                all
            }
            Hir::Repeat(repeat) => {
                let first = self.before(&repeat.body, next.clone());
                let either = first.union(&next);
                if repeat.max != Some(1) {
                    self.before(&repeat.body, either.clone());
                }
                if repeat.min == 0 { either } else { first }
            }
            Hir::Call(call) => {
                let all = self.after[&call.group].union(&next);
                self.grew |= self.after.insert(call.group, all.clone()) != Some(all);
                self.anything.clone()
            }
            // Reaching the end of an atomic part settles its match, whatever stands there.
            Hir::Atomic(body) => {
                let first = self.before(body, self.anything.clone());
                if body.can_be_empty() {
                    self.before(body, next)
                } else {
                    first
                }
            }
            Hir::Around(around) => {
                let first = self.before(&around.body, self.anything.clone());
                match (around.direction, around.kind) {
                    (Direction::Ahead, AroundKind::Positive) => first,
                    _ => next,
                }
            }
            _ => {
                for child in node.children() {
                    self.before(child, self.anything.clone());
                }
                self.anything.clone()
            }
        }
    }
}
