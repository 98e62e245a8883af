//! Proves that a variant is never taken, because an earlier one wins wherever it matches.
//!
//! A variant `let` that follows a variant `[a-z]+` is such a one.

use regex_typed_runtime::info::Winner;

use super::Purpose;
use super::dfa::TokenDfa;
use crate::analysis::{first_chars, within};
use crate::automaton::Member;
use crate::hir::{Encoding, Hir, Pattern};
use crate::set::DispatchBuf;

/// No more pairs than this are tried, each with a DFA of at most this room.
const MOST_PAIRS: usize = 500;
const ROOM: usize = 256;

/// Each variant that always loses, with the one that beats it. `members` are those of `dfa`.
pub(super) fn beaten(
    patterns: &[&Pattern],
    table: Option<(&TokenDfa, &[(usize, &Hir)])>,
    (winner, purpose): (Winner, Purpose),
) -> Vec<(usize, usize)> {
    let (mut all, mut pairs) = (Vec::new(), 0..MOST_PAIRS);
    let members = table.map_or(&[][..], |(_, members)| members);
    let first_of = |root: &Hir| first_chars(std::slice::from_ref(root));
    for (place, &later) in members.iter().enumerate() {
        if table.is_some_and(|(dfa, _)| dfa.can_give(later.0)) {
            continue;
        }
        let first = first_of(later.1);
        let may_win = |earlier: &&(usize, &Hir)| match (&first, first_of(earlier.1)) {
            (Some(inner), Some(outer)) => within(inner, &outer),
            _ => true,
        };
        let wins = |&&earlier: &&(usize, &Hir)| {
            pairs.next().is_some()
                && TokenDfa::new(&[earlier, later], winner, ROOM)
                    .is_some_and(|pair| !pair.can_give(later.0))
                && (purpose == Purpose::Lexer || wins_whole_texts(earlier, later))
        };
        let earlier = members[..place].iter().filter(may_win).find(wins);
        all.extend(earlier.map(|earlier| (later.0, earlier.0)));
    }
    for (later, pattern) in patterns.iter().enumerate() {
        let is_same = |other: &&Pattern| {
            (
                &other.root,
                other.encoding,
                other.bumpalong,
                other.empty_matches,
            ) == (
                &pattern.root,
                pattern.encoding,
                pattern.bumpalong,
                pattern.empty_matches,
            )
        };
        if members
            .binary_search_by_key(&later, |member| member.0)
            .is_err()
        {
            all.extend(
                patterns[..later]
                    .iter()
                    .position(is_same)
                    .map(|earlier| (later, earlier)),
            );
        }
    }
    all
}

/// `=` hides `==` from a lexer, but not from `from_regex`.
fn wins_whole_texts(earlier: (usize, &Hir), later: (usize, &Hir)) -> bool {
    let pair = [earlier, later].map(|(index, root)| (index, Member::exact(root)));
    DispatchBuf::new(&pair, Encoding::Utf8, 0)
        .is_some_and(|table| table.unsure.is_empty() && !table.lists.contains(&vec![later.0]))
}
