//! Factors alternations, so that no text is compared twice: `for|fn|if` is `f(?:or|n)|if`.

use std::collections::VecDeque;

use super::tidy::{as_peek, concat, into_sequence};
use super::{WordList, as_set};
use crate::analysis::{first_chars, overlap};
use crate::hir::{CharSet, Hir};

/// Factoring nests alternations. It stops at this depth.
const DEPTH: usize = 24;
/// How far up the list a branch looks for one that starts the same way.
const REACH: usize = 128;

type Branch = VecDeque<Hir>;

/// The alternation of these tidy branches.
pub(super) fn factored(nodes: Vec<Hir>) -> Hir {
    let mut branches = Vec::with_capacity(nodes.len());
    for node in nodes {
        match node {
            Hir::Alternation(inner) => {
                branches.extend(inner.into_iter().map(|b| into_sequence(b).into()))
            }
            other => branches.push(into_sequence(other).into()),
        }
    }
    factor(branches, DEPTH)
}

/// `xa|xb` is `x(?:a|b)` when `x` matches in only one way, and `ax|bx` is always `(?:a|b)x`.
/// Only assertions are taken off the end, where they would hide a list of words.
fn factor(mut branches: Vec<Branch>, depth: usize) -> Hir {
    if branches.len() == 1 {
        return concat(branches.remove(0).into());
    }
    let shared = |branches: &[Branch], end: fn(&Branch) -> Option<&Hir>| {
        let node = end(branches.first()?)?;
        (matches_one_way(node) && branches.iter().all(|branch| end(branch) == Some(node)))
            .then(|| node.clone())
    };
    let (mut before, mut after) = (Vec::new(), Vec::new());
    while let Some(node) = shared(&branches, Branch::front) {
        before.push(node);
        branches
            .iter_mut()
            .for_each(|branch| drop(branch.pop_front()));
    }
    while let Some(node) = shared(&branches, Branch::back).filter(|node| as_set(node).is_none()) {
        after.push(node);
        branches
            .iter_mut()
            .for_each(|branch| drop(branch.pop_back()));
    }

    let mut merged = Vec::new();
    for family in families(branches, depth) {
        let branch = match family {
            Family::Words(words) => Hir::Alternation(words),
            Family::SamePrefix { branches, .. } => factor(branches, depth.saturating_sub(1)),
        };
        // `a|b` is `[ab]`. Where both match, the second try would repeat the first.
        match (merged.last_mut(), &branch) {
            (Some(Hir::Set(last)), Hir::Set(set)) => *last = last.union(set),
            (Some(Hir::Empty), Hir::Empty) => {}
            _ => merged.push(branch),
        }
    }
    before.push(match merged.len() {
        0 => Hir::fail(),
        1 => merged.remove(0),
        _ => Hir::Alternation(merged),
    });
    before.extend(after.into_iter().rev());
    concat(before)
}

fn matches_one_way(node: &Hir) -> bool {
    match node {
        Hir::Set(_) | Hir::Look(_) => true,
        Hir::Around(around) => as_peek(around).is_some(),
        _ => false,
    }
}

/// Branches that belong together.
enum Family {
    /// Enough words in a row for a table, which needs them whole.
    Words(Vec<Hir>),
    /// Branches that start with the same node, and the characters that they can start with.
    SamePrefix {
        branches: Vec<Branch>,
        first: Option<CharSet>,
    },
}

/// A branch may move up past those that cannot start with the same character, because at any
/// position at most one of the two can match.
fn families(branches: Vec<Branch>, depth: usize) -> Vec<Family> {
    let mut families = Vec::new();
    let mut branches: VecDeque<Branch> = branches.into();
    let mut not_a_list = 0;
    while !branches.is_empty() {
        if not_a_list == 0 {
            let is_word =
                |branch: &&Branch| !branch.is_empty() && branch.iter().all(|n| as_set(n).is_some());
            let count = branches.iter().take_while(is_word).count();
            if WordList::new(branches.range(..count).map(|branch| branch.iter())).is_some() {
                let words = branches.drain(..count).map(|branch| concat(branch.into()));
                families.push(Family::Words(words.collect()));
                continue;
            }
            not_a_list = count.max(1);
        }
        not_a_list -= 1;
        let Some(mut branch) = branches.pop_front() else {
            break;
        };
        let first = first_chars(branch.make_contiguous());
        match if depth > 0 {
            family_of(&branch, first.as_ref(), &mut families)
        } else {
            None
        } {
            Some((branches, known)) => {
                if *known != first {
                    *known = known.take().zip(first).map(|(a, b)| a.union(&b));
                }
                branches.push(branch);
            }
            None => families.push(Family::SamePrefix {
                branches: vec![branch],
                first,
            }),
        }
    }
    families
}

fn family_of<'f>(
    branch: &Branch,
    chars: Option<&CharSet>,
    families: &'f mut [Family],
) -> Option<(&'f mut Vec<Branch>, &'f mut Option<CharSet>)> {
    let head = branch.front().filter(|node| matches_one_way(node))?;
    for family in families.iter_mut().rev().take(REACH) {
        let Family::SamePrefix { branches, first } = family else {
            return None;
        };
        if branches[0].front() == Some(head) {
            return Some((branches, first));
        }
        if overlap(first.as_ref()?, chars?) {
            return None;
        }
    }
    None
}
