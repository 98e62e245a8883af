//! Chooses how a pattern of .NET or JavaScript reads the text. Those engines match UTF-16, in which
//! `.` and `[^a]` take half of a character above U+FFFF. Call such sets wide.
//!
//! Most patterns cannot tell: in `"[^"]*"` the run takes both halves or neither. They read whole
//! characters, as in any other flavor. The rest get [`Encoding::Utf16`].

use std::ops::RangeInclusive;

use crate::hir::{AroundKind, CharSet, Direction, Encoding, Greed, Hir, Look, Repeat, surrogate};

/// The most ranges that the sets of high and low surrogates in one pattern are joined into.
const MOST_JOINED_RANGES: usize = 1 << 16;

fn is_wide(set: &CharSet) -> bool {
    set.holds(surrogate::FIRST, surrogate::LAST)
}

/// Whether it is a set that names some halves and not others, as `[\uD800-\uDBFF]` does.
fn names_halves(node: &Hir) -> bool {
    matches!(node, Hir::Set(set) if !is_wide(set) && set.meets(surrogate::FIRST, surrogate::LAST))
}

/// Makes it a tree of whole characters, and returns true, if that cannot be told from what it is.
pub fn join_into_characters(root: &mut Hir) -> bool {
    if !root.descendants().any(names_halves) {
        return !halves_can_matter(root);
    }
    let whole = with_pairs_joined(root.clone());
    let is_alike = !whole.descendants().any(names_halves) && !halves_can_matter(&whole);
    if is_alike {
        *root = whole;
    }
    is_alike
}

fn with_pairs_joined(mut root: Hir) -> Hir {
    let mut room = MOST_JOINED_RANGES;
    root.visit_mut(&mut |node| {
        if let Hir::Concat(nodes) = node {
            nodes.dedup_by(|low, high| {
                joined(high, low, &mut room)
                    .map(|both| *high = both)
                    .is_some()
            });
            if nodes.len() == 1 {
                *node = nodes.remove(0);
            }
        }
    });
    root
}

/// The characters that a set of high surrogates and then one of low ones spell.
fn joined(high: &Hir, low: &Hir, room: &mut usize) -> Option<Hir> {
    let (Hir::Set(high), Hir::Set(low)) = (high, low) else {
        return None;
    };
    let is_within = |set: &CharSet, halves: RangeInclusive<u32>| {
        let is_inside = |range: &(u32, u32)| halves.contains(&range.0) && halves.contains(&range.1);
        !set.is_empty() && set.ranges().iter().all(is_inside)
    };
    if !is_within(high, surrogate::HIGH) || !is_within(low, surrogate::LOW) {
        return None;
    }
    let (high, low) = (high.ranges(), low.ranges());
    let mut ranges = Vec::new();
    for high in high.iter().flat_map(|&(first, last)| first..=last) {
        let code = |low| surrogate::join(high, low);
        ranges.extend(low.iter().map(|&(first, last)| (code(first), code(last))));
        *room = room.checked_sub(low.len())?;
    }
    Some(Hir::Set(CharSet::new(ranges)))
}

/// Turns the sets into sets of code units.
pub fn split_into_units(node: &mut Hir) {
    node.children_mut().into_iter().for_each(split_into_units);
    match node {
        Hir::Set(set) => {
            let units = set.up_to(Encoding::Utf16.max_char());
            let mut branches = match is_wide(set) {
                true => Vec::new(),
                false => pairs(&set.difference(&units)),
            };
            if !units.is_empty() {
                branches.insert(0, Hir::Set(units));
            }
            *node = Hir::alternation(branches);
        }
        Hir::Concat(nodes) => *node = Hir::concat(std::mem::take(nodes)),
        _ => {}
    }
}

/// The pairs of surrogates that spell these characters above U+FFFF.
fn pairs(set: &CharSet) -> Vec<Hir> {
    const LOW_BITS: u32 = 0x3FF;
    let mut pairs = Vec::new();
    for &(mut first, last) in set.ranges() {
        while first <= last {
            let end = match first & LOW_BITS {
                0 if last - first >= LOW_BITS => ((last + 1) & !LOW_BITS) - 1,
                _ => last.min(first | LOW_BITS),
            };
            let (from, to) = (surrogate::split(first), surrogate::split(end));
            pairs.push(Hir::Concat(vec![
                Hir::Set(CharSet::range(from.0, to.0)),
                Hir::Set(CharSet::range(from.1, to.1)),
            ]));
            first = end + 1;
        }
    }
    pairs
}

/// What the rest of a pattern can do from between the halves of a character.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Between {
    Fails,
    /// It can only reach the end with no test and no step, as it then can from anywhere.
    Ends,
    MayMatch,
}

/// False only if no match starts between two halves, and no path that stops there leads to one.
fn halves_can_matter(root: &Hir) -> bool {
    let has_backreference = (root.descendants()).any(|n| matches!(n, Hir::Backreference(_)));
    let may_start_between = |branch: &Hir| {
        between(branch, Between::Ends) == Between::MayMatch
            && (!opens_with_wide_run(branch) || has_backreference)
    };
    root.branches().iter().any(may_start_between) || may_stop_between(root, Between::Ends)
}

/// Then a match from between two halves implies one from before the first, which is found earlier.
fn opens_with_wide_run(node: &Hir) -> bool {
    match node {
        Hir::Repeat(repeat) => is_wide_run(repeat),
        Hir::Concat(nodes) => nodes.first().is_some_and(opens_with_wide_run),
        Hir::Capture(_, body) => opens_with_wide_run(body),
        _ => false,
    }
}

/// `.*` or `.+`, which do not count what they take. So is `(?:[^"\\]|\\.)*`: a branch can end between
/// two halves, but from there only a lone wide set goes on, and it takes the second.
fn is_wide_run(repeat: &Repeat) -> bool {
    let is_set = |node: &Hir, wide| matches!(node, Hir::Set(set) if is_wide(set) == wide);
    let is_wide_only_at_end = |branch: &Hir| match branch {
        Hir::Concat(nodes) => {
            matches!(&nodes[..], [head @ .., Hir::Set(_)] if head.iter().all(|node| is_set(node, false)))
        }
        _ => matches!(branch, Hir::Set(_)),
    };
    let branches = repeat.body.branches();
    repeat.min <= 1
        && repeat.max.is_none()
        && branches.iter().any(|branch| is_set(branch, true))
        && branches.iter().all(is_wide_only_at_end)
}

/// Whether a wide set in `node` can take a first half alone on the way to a match.
fn may_stop_between(node: &Hir, after: Between) -> bool {
    match node {
        Hir::Set(set) => is_wide(set),
        // A greedy run has tried the end of the character first.
        Hir::Repeat(repeat) if is_wide_run(repeat) => match after {
            Between::Fails => false,
            Between::Ends => repeat.greed == Greed::Lazy,
            Between::MayMatch => true,
        },
        Hir::Repeat(repeat) if repeat.max == Some(1) => may_stop_between(&repeat.body, after),
        Hir::Repeat(repeat) => {
            may_stop_between(&repeat.body, after.max(between(&repeat.body, after)))
        }
        Hir::Concat(nodes) => {
            let mut after = after;
            nodes.iter().rev().any(|node| {
                let stops = may_stop_between(node, after);
                after = between(node, after);
                stops
            })
        }
        Hir::Alternation(_) | Hir::Capture(..) => {
            (node.children().into_iter()).any(|child| may_stop_between(child, after))
        }
        Hir::Atomic(body) => may_stop_between(body, Between::Ends),
        Hir::Around(around) if around.direction == Direction::Ahead => {
            may_stop_between(&around.body, Between::Ends)
        }
        _ => (node.descendants()).any(|node| matches!(node, Hir::Set(set) if is_wide(set))),
    }
}

/// What `node` can do from between two halves, given what can be done there after it.
fn between(node: &Hir, after: Between) -> Between {
    let after_a_test = match after {
        Between::Fails => Between::Fails,
        Between::Ends | Between::MayMatch => Between::MayMatch,
    };
    match node {
        Hir::Empty | Hir::Unset(_) => after,
        Hir::Set(set) if is_wide(set) => Between::MayMatch,
        Hir::Look(Look::NotBoundary(_)) => after_a_test,
        Hir::Set(_) | Hir::Look(_) => Between::Fails,
        Hir::Concat(nodes) => nodes
            .iter()
            .rfold(after, |after, node| between(node, after)),
        Hir::Alternation(branches) => {
            let each = branches.iter().map(|branch| between(branch, after));
            each.max().unwrap_or(Between::Fails)
        }
        // JavaScript fails an empty iteration, so to pass a loop's body is to pass a test.
        Hir::Repeat(repeat) if repeat.min == 0 => between(&repeat.body, after_a_test).max(after),
        Hir::Repeat(repeat) => between(&repeat.body, after_a_test),
        Hir::Capture(_, body) => between(body, after),
        Hir::Atomic(body) => between(body, after_a_test),
        Hir::Around(around)
            if (around.direction, around.kind) == (Direction::Ahead, AroundKind::Positive) =>
        {
            let has_group = || (node.descendants()).any(|n| matches!(n, Hir::Capture(..)));
            match between(&around.body, Between::Ends) {
                Between::Fails => Between::Fails,
                // It could capture a half, for a backreference to go on with.
                Between::MayMatch if has_group() => Between::MayMatch,
                Between::Ends | Between::MayMatch => after_a_test,
            }
        }
        Hir::Around(_) => after_a_test,
        // No group holds a half, or some other node has already made halves matter.
        Hir::Backreference(_) | Hir::Input(_) => after_a_test,
        _ => Between::MayMatch,
    }
}
