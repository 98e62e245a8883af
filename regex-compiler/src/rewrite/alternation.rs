//! Factors alternations, so that no text is compared twice: `for|fn|if` is `f(?:or|n)|if`.

use std::collections::VecDeque;

use super::tidy::{as_peek, concat, into_row};
use super::{WordList, as_set};
use crate::analysis::{first_chars, overlap};
use crate::hir::{CharSet, Hir};

/// Factoring nests alternations. It stops at this depth.
const DEPTH: usize = 24;
/// How far up the list a branch looks for one that starts the same way.
const REACH: usize = 128;

type Row = VecDeque<Hir>;

/// The alternation of these tidy branches.
pub(super) fn factored(branches: Vec<Hir>) -> Hir {
    let mut rows = Vec::with_capacity(branches.len());
    for branch in branches {
        match branch {
            Hir::Alternation(inner) => rows.extend(inner.into_iter().map(|b| into_row(b).into())),
            other => rows.push(into_row(other).into()),
        }
    }
    factor(rows, DEPTH)
}

/// `xa|xb` is `x(?:a|b)` when `x` matches in only one way, and `ax|bx` is always `(?:a|b)x`.
/// Only assertions are taken off the end, where they would hide a list of words.
fn factor(mut rows: Vec<Row>, depth: usize) -> Hir {
    if rows.len() == 1 {
        return concat(rows.remove(0).into());
    }
    let shared = |rows: &[Row], end: fn(&Row) -> Option<&Hir>| {
        let node = end(rows.first()?)?;
        (matches_one_way(node) && rows.iter().all(|row| end(row) == Some(node)))
            .then(|| node.clone())
    };
    let (mut before, mut after) = (Vec::new(), Vec::new());
    while let Some(node) = shared(&rows, Row::front) {
        before.push(node);
        rows.iter_mut().for_each(|row| drop(row.pop_front()));
    }
    while let Some(node) = shared(&rows, Row::back).filter(|node| as_set(node).is_none()) {
        after.push(node);
        rows.iter_mut().for_each(|row| drop(row.pop_back()));
    }

    let mut branches = Vec::new();
    for family in families(rows, depth) {
        let branch = match family {
            Family::Words(words) => Hir::Alternation(words),
            Family::Rows { rows, .. } => factor(rows, depth.saturating_sub(1)),
        };
        // `a|b` is `[ab]`. Where both match, the second try would repeat the first.
        match (branches.last_mut(), &branch) {
            (Some(Hir::Set(last)), Hir::Set(set)) => *last = last.union(set),
            (Some(Hir::Empty), Hir::Empty) => {}
            _ => branches.push(branch),
        }
    }
    before.push(match branches.len() {
        0 => Hir::fail(),
        1 => branches.remove(0),
        _ => Hir::Alternation(branches),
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
    Rows {
        rows: Vec<Row>,
        first: Option<CharSet>,
    },
}

/// A branch may move up past those that cannot start with the same character, because at any
/// position at most one of the two can match.
fn families(rows: Vec<Row>, depth: usize) -> Vec<Family> {
    let mut families = Vec::new();
    let mut rows: VecDeque<Row> = rows.into();
    let mut not_a_list = 0;
    while !rows.is_empty() {
        if not_a_list == 0 {
            let is_word = |row: &&Row| !row.is_empty() && row.iter().all(|n| as_set(n).is_some());
            let count = rows.iter().take_while(is_word).count();
            if WordList::new(rows.range(..count).map(|row| row.iter())).is_some() {
                let words = rows.drain(..count).map(|row| concat(row.into()));
                families.push(Family::Words(words.collect()));
                continue;
            }
            not_a_list = count.max(1);
        }
        not_a_list -= 1;
        let Some(mut row) = rows.pop_front() else {
            break;
        };
        let first = first_chars(row.make_contiguous());
        match if depth > 0 {
            family_of(&row, first.as_ref(), &mut families)
        } else {
            None
        } {
            Some((rows, known)) => {
                if *known != first {
                    *known = known.take().zip(first).map(|(a, b)| a.union(&b));
                }
                rows.push(row);
            }
            None => families.push(Family::Rows {
                rows: vec![row],
                first,
            }),
        }
    }
    families
}

fn family_of<'f>(
    row: &Row,
    chars: Option<&CharSet>,
    families: &'f mut [Family],
) -> Option<(&'f mut Vec<Row>, &'f mut Option<CharSet>)> {
    let head = row.front().filter(|node| matches_one_way(node))?;
    for family in families.iter_mut().rev().take(REACH) {
        let Family::Rows { rows, first } = family else {
            return None;
        };
        if rows[0].front() == Some(head) {
            return Some((rows, first));
        }
        if overlap(first.as_ref()?, chars?) {
            return None;
        }
    }
    None
}
