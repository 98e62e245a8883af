//! Turns a flavor's quirk into plain nodes, where the pattern at hand cannot show it.

use super::map_children;
use crate::groups::GroupNumber;
use crate::hir::{Direction, Greed, Hir, StepBack, WhenUnset};

/// A lookbehind that can be longer is left as it is, since each length would be tried in turn.
const LONGEST_LOOKBEHIND: u32 = 64;

pub(super) fn plain(root: Hir) -> Hir {
    let mut root = forwards(root);
    // A called group runs wherever it is called, and a balancing group unsets another.
    let is_obstacle = |node: &Hir| matches!(node, Hir::Call(_) | Hir::Balance(_));
    let is_lenient = |node: &Hir| matches!(node, Hir::Backreference(to) if to.when_unset == WhenUnset::MatchesEmpty);
    if root.descendants().any(is_lenient) && !root.descendants().any(is_obstacle) {
        settle_references(&mut root, &mut Vec::new());
    }
    root
}

/// .NET and JavaScript match a lookbehind from right to left. With no group and nothing atomic in it,
/// only whether it matches can show, so `(?<=\s|ab)` may step back and match forwards.
fn forwards(node: Hir) -> Hir {
    let mut node = map_children(node, forwards);
    if let Hir::Around(around) = &mut node
        && around.direction == Direction::Backward
    {
        let branches = match &around.body {
            Hir::Alternation(branches) => &branches[..],
            whole => std::slice::from_ref(whole),
        };
        if let Some(stepped) = branches.iter().map(stepping_back).collect() {
            (around.direction, around.body) = (Direction::Behind, Hir::alternation(stepped));
        }
    }
    node
}

fn stepping_back(branch: &Hir) -> Option<Hir> {
    let mut branch = branch.clone();
    // Whether `\w+:` ends here is whether `\w:` does.
    let farthest = match &mut branch {
        Hir::Concat(nodes) => nodes.first_mut()?,
        whole => whole,
    };
    if let Hir::Repeat(repeat) = farthest {
        repeat.max = Some(repeat.min);
    }
    let (min, max) = length(&branch)?;
    let greed = Greed::Greedy;
    Some(Hir::concat([
        Hir::StepBack(StepBack { min, max, greed }),
        branch,
    ]))
}

/// The fewest and the most characters of a short node that matches alike in both directions.
fn length(node: &Hir) -> Option<(u32, u32)> {
    let (min, max) = match node {
        Hir::Set(_) => (1, 1),
        Hir::Empty | Hir::Look(_) => (0, 0),
        Hir::Around(around) if around.direction != Direction::Backward => {
            let has_effect =
                |node: &Hir| matches!(node, Hir::Capture(..) | Hir::Balance(_) | Hir::Unset(_));
            (!node.descendants().any(has_effect)).then_some((0, 0))?
        }
        Hir::Concat(nodes) => nodes.iter().try_fold((0, 0), |(min, max), node| {
            length(node).map(|more| (min + more.0, max + more.1))
        })?,
        Hir::Alternation(nodes) => nodes.iter().try_fold((u32::MAX, 0), |(min, max), node| {
            length(node).map(|other| (min.min(other.0), max.max(other.1)))
        })?,
        Hir::Repeat(repeat) => {
            let (min, max) = length(&repeat.body)?;
            (min.checked_mul(repeat.min)?, max.checked_mul(repeat.max?)?)
        }
        _ => return None,
    };
    (max <= LONGEST_LOOKBEHIND).then_some((min, max))
}

/// In JavaScript a backreference to an unset group matches nothing. That cannot show where the group
/// is set on every path, as in `(["']).*?\1`. `set` has the groups that are, and is brought up to date.
fn settle_references(node: &mut Hir, set: &mut Vec<GroupNumber>) {
    match node {
        Hir::Backreference(reference)
            if reference.groups.iter().any(|group| set.contains(group)) =>
        {
            reference.when_unset = WhenUnset::Fails;
        }
        Hir::Concat(nodes) => nodes
            .iter_mut()
            .for_each(|node| settle_references(node, set)),
        Hir::Capture(group, body) => {
            settle_references(body, set);
            set.push(*group);
        }
        _ => {
            for inner in node.descendants() {
                if let Hir::Unset(groups) = inner {
                    set.retain(|group| !groups.contains(group));
                }
            }
            if !matches!(node, Hir::Around(around) if around.direction == Direction::Backward) {
                let known = set.len();
                for child in node.children_mut() {
                    settle_references(child, set);
                    set.truncate(known);
                }
            }
        }
    }
}
