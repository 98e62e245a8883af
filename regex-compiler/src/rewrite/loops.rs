//! Loops over single characters with exceptions, such as `(?:[^"\\]|\\.)*` and `(?:(?!-->).)*`.

use std::slice::from_ref;

use super::as_peek;
use super::follow::Follow;
use super::tidy::not_beside;
use crate::analysis::{first_chars, overlap, within};
use crate::hir::{AroundKind, Backreference, CharSet, Direction, Greed, Hir, Repeat};

/// A loop with more branches is not worth the analysis.
const MOST_BRANCHES: usize = 8;

/// Splits `(?!x)rest` into `x` and `rest`.
fn as_tempered(branch: &Hir) -> Option<(&[Hir], &[Hir])> {
    match branch.parts() {
        [Hir::Around(not), rest @ ..]
            if (not.direction, not.kind) == (Direction::Ahead, AroundKind::Negative) =>
        {
            Some((not.body.parts(), rest))
        }
        _ => None,
    }
}

/// Whether the branch opens with `(?!x)` and what follows the loop opens with `x`, so that the two
/// never match at one position.
pub(super) fn rules_out(branch: &Hir, follow: &Follow) -> bool {
    fn implies(node: &Hir, forbidden: &Hir) -> bool {
        match (node, forbidden) {
            (Hir::Set(set), Hir::Set(forbidden)) => within(set, forbidden),
            (Hir::Backreference(a), Hir::Backreference(b)) => {
                *a == Backreference {
                    span: a.span,
                    ..b.clone()
                }
            }
            (Hir::Around(a), Hir::Around(b)) => {
                (a.direction, a.kind) == (b.direction, b.kind)
                    && as_peek(a).is_some()
                    && a.body == b.body
            }
            _ => false,
        }
    }
    let Some((forbidden, _)) = as_tempered(branch) else {
        return false;
    };
    let next = follow.certain_nodes(forbidden.len());
    next.len() == forbidden.len() && next.into_iter().zip(forbidden).all(|(a, b)| implies(a, b))
}

/// Whether a scan can stand for many iterations, because their number does not matter.
fn can_scan(looped: &Repeat) -> bool {
    looped.min <= 1 && looped.max.is_none() && !matches!(looped.body, Hir::Set(_))
}

/// The characters at which the branch is sure to match, and to take just that character.
fn sure_chars(branch: &Hir) -> CharSet {
    match (branch, as_tempered(branch)) {
        (Hir::Set(set), _) => set.clone(),
        (_, Some((forbidden, [Hir::Set(set)]))) => {
            first_chars(forbidden).map_or_else(CharSet::default, |first| set.difference(&first))
        }
        _ => CharSet::default(),
    }
}

fn scan(plain: CharSet) -> Hir {
    Hir::Atomic(Box::new(Hir::counted(
        Hir::Set(plain),
        1,
        None,
        Greed::Greedy,
    )))
}

/// For a possessive loop: a scan over the characters at which the first branch that matches takes
/// just that character. It can stand before the loop's own branches.
pub(super) fn scan_for(looped: &Repeat) -> Option<Hir> {
    if !can_scan(looped) {
        return None;
    }
    let (mut plain, mut taken) = (CharSet::default(), CharSet::default());
    for branch in looped.body.branches().iter().take(MOST_BRANCHES) {
        plain = plain.union(&sure_chars(branch).difference(&taken));
        let Some(first) = first_chars(from_ref(branch)) else {
            break;
        };
        taken = taken.union(&first);
    }
    (!plain.is_empty()).then(|| scan(plain))
}

/// The characters at which one branch alone can match, and takes just that character.
pub(super) fn taken_in_one_way(looped: &Repeat) -> Option<CharSet> {
    let branches = looped.body.branches();
    if !can_scan(looped) || branches.len() > MOST_BRANCHES {
        return None;
    }
    let (mut plain, mut taken) = (CharSet::default(), CharSet::default());
    for branch in branches {
        let first = first_chars(from_ref(branch))?;
        plain = plain
            .difference(&first)
            .union(&sure_chars(branch).difference(&taken));
        taken = taken.union(&first);
    }
    Some(plain)
}

/// A loop's body that scans over `plain`, and is never retried there with its own branches.
pub(super) fn scanning(plain: &CharSet, body: Hir) -> Hir {
    let mut branches = vec![scan(plain.clone())];
    let own = match body {
        Hir::Alternation(own) => own,
        whole => vec![whole],
    };
    for branch in own {
        match branch {
            Hir::Set(set) if within(&set, plain) => {}
            Hir::Set(set) => branches.push(Hir::Set(set.difference(plain))),
            _ if first_chars(from_ref(&branch)).is_some_and(|first| !overlap(&first, plain)) => {
                branches.push(branch)
            }
            _ => branches.push(Hir::Concat(vec![
                not_beside(plain, Direction::Ahead),
                branch,
            ])),
        }
    }
    Hir::alternation(branches)
}
