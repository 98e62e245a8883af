//! A DFA that says which of some patterns can match a whole text. It stops as soon as few are left, so
//! for a router it reads only as far as the routes differ.

use regex_typed_runtime::automaton::table::is_match;
use regex_typed_runtime::automaton::{Cache, Dfa, Direction, Entry, Lazy, owner, symbol};
use regex_typed_runtime::search::Goal;
use regex_typed_runtime::set::{Dispatch, Lists};

use super::lists::encode_lists;
use crate::automaton::{
    AlphabetBuf, AutomatonBuf, Exactness, Member, PreferenceKind, States, Visit, encode_halves,
};
use crate::hir::Encoding;
use crate::ordered::Map;

/// The states and the visits to nodes that it may take, and how many more for each node of its NFA.
/// The states that lie beyond name all the patterns that are left.
const STATES: (usize, usize) = (512, 1);
const VISITS: (u64, u64) = (200_000, 1_000);
/// A cell takes two bytes.
const MOST_CELLS: usize = 400_000;
const MOST_STATES: usize = 20_000;
const MOST_VISITS: u64 = 40_000_000;

/// The runtime's `Dispatch`, owned.
#[derive(Clone, Debug)]
pub struct DispatchBuf {
    pub(crate) alphabet: AlphabetBuf,
    pub(crate) rows: Vec<u8>,
    pub(crate) states: usize,
    pub(crate) rules: Vec<u8>,
    /// The rules that it can name where they do not match.
    pub(crate) unsure: Vec<usize>,
    /// The lists that it gives, each in order.
    pub(crate) lists: Vec<Vec<usize>>,
}

impl DispatchBuf {
    /// Each rule has its index, in order. It stops with `few` of them left, if all are widened.
    pub(crate) fn new(rules: &[(usize, Member)], encoding: Encoding, few: usize) -> Option<Self> {
        let members: Vec<_> = rules.iter().map(|(_, member)| *member).collect();
        let owned = AutomatonBuf::of_many(&members, encoding, PreferenceKind::All)?;
        let (automaton, nodes) = (owned.unbounded(), owned.nodes());
        let (mut cache, columns) = (Cache::new(&automaton), automaton.alphabet.symbols());
        let mut dfa = cache.dfa(&automaton, Direction::Forward);
        let class = automaton.alphabet.class_before(symbol::EDGE);
        let start = dfa.start(Entry::AtOrigin(Goal::Whole), class);
        let most_states = (STATES.0 + STATES.1 * nodes)
            .min(MOST_CELLS / columns)
            .min(MOST_STATES);
        let most_visits = (VISITS.0 + VISITS.1 * nodes as u64).min(MOST_VISITS);

        let mut is_unsure: Vec<_> = owned
            .members
            .iter()
            .map(|&one| one == Exactness::Widened)
            .collect();
        let (mut labels, mut lists) = (Map::new(), vec![Vec::new()]);
        let mut visit = |dfa: &mut Lazy, state, found| {
            let mut left = Vec::new();
            if is_match(state) {
                dfa.each_match(state, |pattern| left.push(pattern as usize));
            } else if state == start {
                return Some(Visit::Expand(0));
            } else {
                let is_full = found > most_states || dfa.work() > most_visits;
                left.extend(
                    dfa.nodes(state)
                        .iter()
                        .map(|&node| owner(&owned.nfa.ends, node) as usize),
                );
                crate::ordered::sort(&mut left);
                left.dedup();
                let is_widened = |&pattern: &usize| owned.members[pattern] == Exactness::Widened;
                if !is_full && (left.len() > few || !left.iter().all(is_widened)) {
                    return Some(Visit::Expand(0));
                }
                left.iter().for_each(|&pattern| is_unsure[pattern] = true);
            }
            let list: Vec<_> = left.iter().map(|&pattern| rules[pattern].0).collect();
            Some(Visit::End(*labels.get_or_insert(list.clone(), || {
                lists.push(list);
                lists.len() - 1
            })))
        };
        let mut states =
            States::explored(&mut dfa, columns, &[start], &mut visit)?.merged(4 * MOST_CELLS);
        end_early(&mut states);
        let (rows, states) = laid_out(&states)?;
        let unsure = rules
            .iter()
            .zip(is_unsure)
            .filter(|(_, is_unsure)| *is_unsure);
        Some(Self {
            alphabet: owned.alphabet.clone(),
            rows,
            states,
            rules: encode_lists(&lists),
            unsure: unsure.map(|((rule, _), _)| *rule).collect(),
            lists,
        })
    }

    pub fn borrowed(&self) -> Dispatch<'_> {
        Dispatch {
            alphabet: self.alphabet.borrowed(),
            rows: &self.rows,
            states: self.states,
            rules: Lists(&self.rules),
        }
    }
}

/// The runtime's rows, and their number. The label of a state is the index of its list.
fn laid_out(states: &States) -> Option<(Vec<u8>, usize)> {
    let mut live = states.starts.clone();
    live.extend(
        (0..states.len()).filter(|&state| state != states.starts[0] && !states.is_final(state)),
    );
    let mut ids: Vec<_> = states
        .labels
        .iter()
        .map(|label| live.len() + label)
        .collect();
    for (id, &state) in live.iter().enumerate().filter(|(_, state)| **state != 0) {
        ids[state] = id;
    }
    let mut cells = Vec::new();
    for &next in live.iter().flat_map(|&state| states.row(state)) {
        cells.push(u16::try_from(ids[next]).ok()?);
    }
    Some((encode_halves(&cells), live.len()))
}

/// Ends a scan in each state that only the end of the text would change.
fn end_early(states: &mut States) {
    let start = states.starts[0];
    for state in (1..states.len()).filter(|&state| state != start) {
        let row = states.row(state);
        let stays =
            |symbol| matches!(symbol, symbol::EDGE | symbol::DECODE) || row[symbol] == state;
        if (0..row.len()).all(stays) {
            states.labels[state] = states.labels[row[symbol::EDGE]];
            states.row_mut(state).fill(0);
        }
    }
}
