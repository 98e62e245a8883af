//! Finds the groups that a piece must unset when it is entered again.
//!
//! By itself, `(<)?\w+(?(1)>)` starts with group 1 unset. In a host's loop it would see the `<` of
//! the iteration before. A group that is always set before it is looked at, as in `(['"]).*?\1`,
//! needs nothing.

use crate::group_table::GroupNumber;
use crate::hir::{AroundKind, Condition, Direction, Hir};
use crate::ordered::Set;

pub fn groups(root: &Hir) -> Vec<GroupNumber> {
    let mut finder = StaleGroupFinder {
        certain: Vec::new(),
        stale: Set::new(),
        popped: Set::new(),
        is_in_order: !root.descendants().any(|node| match node {
            Hir::Around(around) => around.direction == Direction::Backward,
            _ => matches!(node, Hir::Call(_)),
        }),
    };
    finder.walk(root);
    // A balancing group keeps a stack, which its pattern has to empty.
    let stale = finder.stale.iter().copied();
    stale
        .filter(|group| !finder.popped.contains(group))
        .collect()
}

struct StaleGroupFinder {
    /// The groups that every path to the current node has set.
    certain: Vec<GroupNumber>,
    stale: Set<GroupNumber>,
    popped: Set<GroupNumber>,
    /// Whether the tree is matched in the order in which it is written.
    is_in_order: bool,
}

impl StaleGroupFinder {
    fn walk(&mut self, node: &Hir) {
        match node {
            Hir::Backreference(reference) => self.look_at(&reference.groups),
            Hir::ScanSubstring(scan) => self.look_at(&scan.groups),
            Hir::Conditional(choice) => {
                if let Condition::AnySet(groups) = &choice.condition {
                    self.look_at(groups);
                }
            }
            Hir::Balance(balance) => drop(self.popped.insert(balance.pop)),
            _ => {}
        }
        let runs_each_child = match node {
            Hir::Concat(_) | Hir::Capture(..) | Hir::Atomic(_) | Hir::ScriptRun(..) => true,
            Hir::Repeat(repeat) => repeat.min > 0,
            Hir::Around(around) => around.kind != AroundKind::Negative,
            _ => false,
        };
        for child in node.children() {
            let before = self.certain.len();
            self.walk(child);
            if !runs_each_child {
                self.certain.truncate(before);
            }
        }
        if let Hir::Capture(group, _) = node
            && self.is_in_order
        {
            self.certain.push(*group);
        }
    }

    fn look_at(&mut self, groups: &[GroupNumber]) {
        for group in groups {
            if !self.certain.iter().rev().any(|certain| certain == group) {
                self.stale.insert(*group);
            }
        }
    }
}
