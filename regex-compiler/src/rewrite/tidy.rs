//! Flattens the tree and merges neighbours, from the leaves up.

use super::nested_runs::unnested;
use super::{alternation, as_set, map_children};
use crate::analysis::{first_chars, last_chars, overlap, within};
use crate::groups::GroupNumber;
use crate::hir::{Around, AroundKind, CharSet, Direction, Greed, Hir, Look, Repeat, StepBack};
use crate::ordered::Set;

/// How many neighbours are consulted about the character beside a `\b`.
const NEIGHBOURS: usize = 4;

/// Of the groups that are not `watched`, only the last capture on the path that matches shows.
pub(super) fn tidy(node: Hir, watched: &Set<GroupNumber>) -> Hir {
    if matches!(&node, Hir::Around(around) if around.direction == Direction::Backward) {
        return node;
    }
    match map_children(node, |child| tidy(child, watched)) {
        Hir::Concat(nodes) => concat(nodes),
        Hir::Alternation(branches) => alternation::factored(branches),
        Hir::Repeat(repeat) => unnested(&repeat, watched).unwrap_or_else(|| tidy_repeat(*repeat)),
        Hir::Atomic(body) if matches!(*body, Hir::Empty | Hir::Set(_) | Hir::Atomic(_)) => *body,
        Hir::Around(around) => Hir::Around(Box::new(existence_only(*around))),
        other => other,
    }
}

/// Tidy nodes in a row.
pub(super) fn concat(nodes: Vec<Hir>) -> Hir {
    let mut sequence: Vec<Hir> = Vec::with_capacity(nodes.len());
    for mut node in nodes.into_iter().flat_map(into_sequence) {
        while let Some(set) = sequence.last().and_then(|last| narrowed(last, &node)) {
            sequence.pop();
            node = Hir::Set(set);
        }
        match sequence
            .last_mut()
            .and_then(|last| Some((merged(last, &node)?, last)))
        {
            Some((both, last)) => *last = both,
            None => sequence.push(node),
        }
    }
    for index in (0..sequence.len()).rev() {
        let Some((test, side)) = half_boundary(&sequence, index) else {
            continue;
        };
        if let Hir::Look(Look::MarkedBoundary { doubt, .. }) = &mut sequence[index] {
            *doubt = Some(side);
            sequence.insert(index, test);
        } else {
            sequence[index] = test;
        }
    }
    match sequence.len() {
        0 | 1 => sequence.pop().unwrap_or(Hir::Empty),
        _ => Hir::Concat(sequence),
    }
}

pub(super) fn into_sequence(node: Hir) -> Vec<Hir> {
    match node {
        Hir::Empty => Vec::new(),
        Hir::Concat(nodes) => nodes,
        other => vec![other],
    }
}

/// `(?![ab])\w` is one set, since both nodes look at the same character. That is how a pattern
/// leaves the characters of a piece out of a class.
fn narrowed(test: &Hir, next: &Hir) -> Option<CharSet> {
    let (Hir::Around(test), Hir::Set(set)) = (test, next) else {
        return None;
    };
    let tested = as_set(&test.body).filter(|_| test.direction == Direction::Ahead)?;
    Some(match test.kind {
        AroundKind::Positive | AroundKind::NonAtomic => set.intersection(tested),
        AroundKind::Negative => set.difference(tested),
    })
}

/// `x{a,b}x{c,d}` is `x{a+c,b+d}` for one set `x`, as in `.*.*` and `\d+\d`: greedy counts reach
/// the same ends, and reach each for the first time in the same order, the farthest first.
fn merged(left: &Hir, right: &Hir) -> Option<Hir> {
    fn as_greedy_run(node: &Hir) -> Option<(&CharSet, u32, Option<u32>)> {
        match node {
            Hir::Repeat(run) if run.greed == Greed::Greedy => {
                Some((as_set(&run.body)?, run.min, run.max))
            }
            _ => Some((as_set(node)?, 1, Some(1))),
        }
    }
    if as_set(left).is_some() && as_set(right).is_some() {
        return None;
    }
    let ((set, a, b), (other, c, d)) = (as_greedy_run(left)?, as_greedy_run(right)?);
    let max = b.zip(d).map(|(b, d)| b + d);
    let fits = max.unwrap_or(a + c) <= u32::from(u16::MAX);
    (fits && set == other).then(|| Hir::counted(Hir::Set(set.clone()), a + c, max, Greed::Greedy))
}

/// Beside a character that is sure to be a word's, `\b` need only look the other way. Returns that
/// test, and the way. Java's `\b` must then still look for a mark there.
fn half_boundary(sequence: &[Hir], index: usize) -> Option<(Hir, Direction)> {
    let Hir::Look(
        Look::Boundary(word)
        | Look::MarkedBoundary {
            word, doubt: None, ..
        },
    ) = &sequence[index]
    else {
        return None;
    };
    let is_word = |chars: Option<CharSet>| chars.is_some_and(|chars| within(&chars, word));
    let side = if is_word(first_chars(
        &sequence[index..sequence.len().min(index + NEIGHBOURS)],
    )) {
        Direction::Behind
    } else if is_word(last_chars(
        &sequence[index.saturating_sub(NEIGHBOURS)..index],
    )) {
        Direction::Ahead
    } else {
        return None;
    };
    Some((not_beside(word, side), side))
}

/// `(?!set)` or `(?<!set)`.
pub(super) fn not_beside(set: &CharSet, direction: Direction) -> Hir {
    let mut body = Hir::Set(set.clone());
    if direction == Direction::Behind {
        let back = StepBack {
            min: 1,
            max: 1,
            greed: Greed::Greedy,
        };
        body = Hir::Concat(vec![Hir::StepBack(back), body]);
    }
    Hir::around(direction, AroundKind::Negative, body)
}

/// The set of an assertion that looks at one neighbouring character.
pub(crate) fn as_peek(around: &Around) -> Option<&CharSet> {
    match (around.direction, &around.body) {
        (Direction::Ahead, Hir::Set(set)) => Some(set),
        (Direction::Behind, Hir::Concat(nodes)) => match &nodes[..] {
            [
                Hir::StepBack(StepBack { min: 1, max: 1, .. }),
                Hir::Set(set),
            ] => Some(set),
            _ => None,
        },
        _ => None,
    }
}

fn tidy_repeat(outer: Repeat) -> Hir {
    match outer.body {
        Hir::Empty => Hir::Empty,
        body if (outer.min, outer.max) == (1, Some(1)) => body,
        // `(?:x+)*` is `x*`: the first iteration alone reaches every end, the farthest first.
        Hir::Repeat(inner)
            if as_set(&inner.body).is_some()
                && (inner.greed, outer.greed) == (Greed::Greedy, Greed::Greedy)
                && inner.max.is_none()
                && inner.min.max(outer.min) <= 1 =>
        {
            Hir::counted(inner.body, inner.min * outer.min, None, Greed::Greedy)
        }
        // `(?:x+){3}` is `x{3,}`: each end is first reached in the same order, the farthest first.
        Hir::Repeat(inner)
            if as_set(&inner.body).is_some()
                && (inner.greed, outer.greed) == (Greed::Greedy, Greed::Greedy)
                && inner.max.is_none()
                && outer.min > 0
                && inner.min * outer.min <= u32::from(u16::MAX) =>
        {
            Hir::counted(inner.body, inner.min * outer.min, None, Greed::Greedy)
        }
        _ => Hir::Repeat(Box::new(outer)),
    }
}

/// An assertion with no captures only asks whether there is a match, so the order in which it
/// tries does not show. In `(?=.*x)` a lazy count stops at the first `x` and never goes back.
fn existence_only(mut around: Around) -> Around {
    let captures = || {
        around
            .body
            .descendants()
            .any(|node| matches!(node, Hir::Capture(..) | Hir::ResetStart))
    };
    if around.direction == Direction::Ahead
        && !captures()
        && let Hir::Concat(nodes) = &mut around.body
        && let [Hir::Repeat(run), rest @ ..] = &mut nodes[..]
        && let Hir::Set(set) = &run.body
        && run.max.is_none()
        && first_chars(rest).is_some_and(|next| overlap(&next, set))
    {
        run.greed = Greed::Lazy;
    }
    around
}
