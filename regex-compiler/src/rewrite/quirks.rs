//! Replaces the nodes for a flavor's special rule with ordinary ones, where this pattern cannot tell
//! the difference.
//!
//! For example, .NET matches a lookbehind from right to left, which only the machine can do. `(?<=ab)`
//! means the same from left to right, and so can have generated code.

use super::map_children;
use super::tidy::{as_peek, not_beside};
use crate::analysis::hides_empty_iteration;
use crate::groups::GroupNumber;
use crate::hir::{
    Around, AroundKind, Direction, EmptyIteration, Encoding, Greed, Hir, Look, Pattern, Repeat,
    StepBack, WhenUnset,
};
use crate::ordered::Set;

/// A lookbehind that can be longer is left as it is, since each length would be tried in turn.
const LONGEST_LOOKBEHIND: u32 = 64;

pub(super) fn plain(pattern: &Pattern) -> Hir {
    let mut root = forwards(pattern.root.clone(), &pattern.repeated);
    // A called group runs wherever it is called, a balancing group unsets another, and a verb can
    // end a match before its groups.
    let (mut has_obstacle, mut is_lenient, mut unsets) = (false, false, false);
    root.visit_mut(&mut |node| match node {
        Hir::Call(_) | Hir::Balance(_) | Hir::Verb(..) => has_obstacle = true,
        Hir::Backreference(to) => is_lenient |= to.when_unset == WhenUnset::MatchesEmpty,
        Hir::Unset(_) => unsets = true,
        Hir::Repeat(repeat) => allow_empty_iteration(repeat),
        Hir::Around(around) => {
            if let Some(test) = line_start(around, pattern.encoding) {
                *node = test;
            }
        }
        _ => {}
    });
    if is_lenient && !has_obstacle {
        settle_references(&mut root, &mut Vec::new());
    }
    if unsets && !has_obstacle {
        drop_needless_unsets(&mut root);
    }
    root
}

/// Where several characters end a line, `^` is `(?=\A|(?<=[\n\r]))`. That is one test, `(?<![^\n\r])`,
/// unless the text can have invalid bytes, which are in neither set.
fn line_start(around: &Around, encoding: Encoding) -> Option<Hir> {
    let is_positive = |around: &Around, direction| {
        (around.direction, around.kind) == (direction, AroundKind::Positive)
    };
    let Hir::Alternation(branches) = &around.body else {
        return None;
    };
    let [Hir::Look(Look::Start), Hir::Around(after)] = &branches[..] else {
        return None;
    };
    let others = as_peek(after)?.complement(encoding.max_char());
    (is_positive(around, Direction::Ahead)
        && is_positive(after, Direction::Behind)
        && encoding != Encoding::Utf8Bytes)
        .then(|| not_beside(&others, Direction::Behind))
}

/// JavaScript fails an empty iteration, for which generated code would hand over.
fn allow_empty_iteration(repeat: &mut Repeat) {
    if repeat.may_refuse_empty_iteration() && hides_empty_iteration(&repeat.body) {
        repeat.on_empty = EmptyIteration::EndsUnboundedLoop;
    }
}

/// JavaScript unsets the groups of a loop before each iteration. That cannot show for a group that each
/// iteration sets before anything reads it, as in `(?:(\w+),)+`.
fn drop_needless_unsets(node: &mut Hir) {
    if matches!(node, Hir::Around(around) if around.direction == Direction::Backward) {
        return;
    }
    (node.children_mut().into_iter()).for_each(drop_needless_unsets);
    if let Hir::Concat(nodes) = node
        && let [Hir::Unset(groups), rest @ ..] = &mut nodes[..]
    {
        let (mut set, mut read) = (Set::new(), Set::new());
        (rest.iter()).for_each(|node| find_sure_groups(node, &mut set, &mut read));
        groups.retain(|group| !set.contains(group) || read.contains(group));
        if groups.is_empty() {
            *node = Hir::concat(nodes.drain(1..));
        }
    }
}

/// Adds to `set` the groups that every path sets, and to `read` those that may be read before that.
fn find_sure_groups(node: &Hir, set: &mut Set<GroupNumber>, read: &mut Set<GroupNumber>) {
    match node {
        Hir::Concat(nodes) => (nodes.iter()).for_each(|node| find_sure_groups(node, set, read)),
        Hir::Repeat(repeat) if repeat.min > 0 => find_sure_groups(&repeat.body, set, read),
        Hir::Capture(group, body) => {
            find_sure_groups(body, set, read);
            set.insert(*group);
        }
        _ => read.extend((node.referenced_groups().iter()).filter(|group| !set.contains(*group))),
    }
}

/// .NET and JavaScript match a lookbehind from right to left. With no group and nothing atomic in it,
/// only whether it matches can show, so `(?<=\s|ab)` may step back and match forwards.
fn forwards(node: Hir, repeated: &[GroupNumber]) -> Hir {
    let mut node = map_children(node, |child| forwards(child, repeated));
    if let Hir::Around(around) = &mut node
        && around.direction == Direction::Backward
    {
        let stepped = (around.body.branches().iter()).map(|branch| stepping_back(branch, repeated));
        if let Some(stepped) = stepped.collect() {
            (around.direction, around.body) = (Direction::Behind, Hir::alternation(stepped));
        }
    }
    node
}

fn stepping_back(branch: &Hir, repeated: &[GroupNumber]) -> Option<Hir> {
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
    // With one length, as in `(?<=(\$))`, a group that is passed once has its place in either direction.
    let mut groups = Set::new();
    let shows_direction = |node: &Hir| match node {
        Hir::Capture(group, _) => min < max || !groups.insert(*group) || repeated.contains(group),
        Hir::Repeat(_) => node
            .descendants()
            .any(|node| matches!(node, Hir::Capture(..))),
        _ => false,
    };
    if branch.descendants().any(shows_direction) {
        return None;
    }
    let greed = Greed::Greedy;
    Some(Hir::concat([
        Hir::StepBack(StepBack { min, max, greed }),
        branch,
    ]))
}

/// The fewest and the most characters of a short node that matches the same texts in both directions.
fn length(node: &Hir) -> Option<(u32, u32)> {
    let (min, max) = match node {
        Hir::Set(_) => (1, 1),
        Hir::Empty | Hir::Look(_) => (0, 0),
        Hir::Around(around) if around.direction != Direction::Backward => {
            let has_effect =
                |node: &Hir| matches!(node, Hir::Capture(..) | Hir::Balance(_) | Hir::Unset(_));
            (!node.descendants().any(has_effect)).then_some((0, 0))?
        }
        Hir::Capture(_, body) => length(body)?,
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
