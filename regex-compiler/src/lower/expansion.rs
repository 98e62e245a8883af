//! Caseless matching in which one character can equal several, as in Perl and Ruby:
//! `(?i)class` is `cla(?:ß|ss)`.

use crate::analysis::{overlap, within};
use crate::classes::{MultiCharFold, expansions};
use crate::hir::{CharSet, Hir};
use crate::parse::ast::Class;

/// Overlapping expansions, as in `sss`, multiply the branches. This is the longest such chain.
const LONGEST_OVERLAP: usize = 12;
/// The most letters of one text that can be in chains of four or more.
const MOST_OVERLAPPING: usize = 1_000;

/// The characters that `c` equals: itself, or several.
pub fn spell_out(c: char) -> Vec<char> {
    let expanded = (!c.is_ascii()).then(|| {
        expansions()
            .iter()
            .find(|(_, equals)| equals.contains(c.into()))
    });
    expanded
        .flatten()
        .map_or_else(|| vec![c], |(text, _)| text.clone())
}

/// What matches a spelt-out text, given the folded set of each of its characters.
pub fn text(sets: &[CharSet]) -> Option<Hir> {
    let mut parts = Vec::new();
    let (mut start, mut end, mut overlapping) = (0, 0, 0);
    for at in 0..sets.len() {
        let longest = contractions(&sets[at..])
            .next()
            .map_or(1, |(length, _)| length);
        end = end.max(at + longest);
        overlapping += usize::from(end - start >= 4);
        if end - start > LONGEST_OVERLAP || overlapping > MOST_OVERLAPPING {
            return None;
        }
        if end == at + 1 {
            parts.push(spellings(&sets[start..end]));
            start = end;
        }
    }
    Some(Hir::concat(parts))
}

/// The single characters that equal the start of `sets`, each with how much of it.
fn contractions(sets: &[CharSet]) -> impl Iterator<Item = (usize, &'static CharSet)> {
    // Every expansion that is all ASCII starts with one of these.
    let is_possible = match sets {
        [first, second, ..] => {
            first.contains('s'.into())
                || first.contains('f'.into())
                || first.ranges()[0].0 > 0x7F
                || second.ranges()[0].0 > 0x7F
        }
        _ => false,
    };
    let candidates = if is_possible { expansions() } else { &[] };
    candidates
        .iter()
        .filter(move |(text, _)| {
            text.len() <= sets.len()
                && text
                    .iter()
                    .zip(sets)
                    .all(|(&c, set)| set.contains(c.into()))
        })
        .map(|(text, equals)| (text.len(), equals))
}

fn spellings(sets: &[CharSet]) -> Hir {
    let Some(first) = sets.first() else {
        return Hir::Empty;
    };
    let ways = [(1, first)]
        .into_iter()
        .chain(contractions(sets).map(|(length, set)| (length, set as &CharSet)));
    Hir::alternation(
        ways.map(|(length, set)| Hir::concat([Hir::Set(set.clone()), spellings(&sets[length..])]))
            .collect(),
    )
}

/// Where a class stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ClassContext {
    Alone,
    /// Under a count with no maximum, which can take a text of members one by one.
    Run,
    /// There a name such as `\p{L}` keeps its length of one.
    Lookbehind,
}

/// A class, with the texts that its members equal. `fold` gives a character's folded set.
///
/// A name gives only texts of cased letters. Those with a mark or an apostrophe are rare, and would
/// make a loop of branches out of every `(?i)\p{L}+`.
pub fn class(
    class: &Class,
    rule: MultiCharFold,
    setting: ClassContext,
    mut fold: impl FnMut(char) -> CharSet,
) -> Hir {
    let (mut members, mut branches) = (class.members.clone(), Vec::new());
    for (text, equals) in expansions() {
        let is_named =
            overlap(equals, &class.expanding_by_name) && text.iter().all(|c| c.is_lowercase());
        let is_listed = overlap(equals, &class.expanding);
        if !is_named && !is_listed {
            continue;
        }
        if !within(equals, &members) {
            members = members.union(equals);
        }
        let sets: Vec<_> = text.iter().map(|&c| fold(c)).collect();
        let is_needless = match setting {
            ClassContext::Alone => false,
            ClassContext::Run => {
                rule == MultiCharFold::Ranges && sets.iter().all(|set| within(set, &members))
            }
            ClassContext::Lookbehind => !is_listed,
        };
        if !is_needless {
            branches.push(Hir::concat(sets.into_iter().map(Hir::Set)));
        }
    }
    branches.push(Hir::Set(members));
    if rule == MultiCharFold::Ranges {
        branches.reverse();
    }
    Hir::alternation(branches)
}
