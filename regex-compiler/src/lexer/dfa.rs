//! The DFA that finds the token at one position, among regular variants that cannot be empty.

use regex_typed_runtime::automaton::table::is_match;
use regex_typed_runtime::automaton::{Cache, Dfa, Direction, Entry, Lazy, Symbol, symbol};
use regex_typed_runtime::info::Winner;
use regex_typed_runtime::search::Goal;

use crate::automaton::{
    AlphabetBuf, AutomatonBuf, CompactBuf, Exactness, Member, PreferenceKind, States, Visit,
};
use crate::hir::{Encoding, Hir};
use crate::ordered::Set;

/// Beyond its `room`, it may have this many states and visits to nodes for each node of its NFA.
const STATES_PER_NODE: usize = 2;
const VISITS_PER_STATE: u64 = 1_500;
/// The macro takes a few seconds over this many.
const MOST_CELLS: usize = 1_500_000;
const MOST_VISITS: u64 = 60_000_000;
/// A scan leaves no trail in its first bytes, however small the DFA is.
const LEAST_FREE: usize = 16;

/// The label of a state is one more than the variant that has matched before the symbol which led there.
#[derive(Clone, Debug)]
pub(super) struct TokenDfa {
    pub states: States,
    pub alphabet: AlphabetBuf,
    /// The symbols that a character of several bytes can have.
    pub wide: Vec<Symbol>,
}

/// The runtime's table of a lexer, owned.
#[derive(Clone, Debug)]
pub struct TokenTable {
    pub compact: CompactBuf,
    /// The bytes that a scan reads before it leaves a trail.
    pub free: usize,
}

impl TokenDfa {
    /// Each variant has its index, in order. `None` if it would have more than about `room` states
    /// besides those that spell its patterns out.
    pub fn new(variants: &[(usize, &Hir)], winner: Winner, room: usize) -> Option<Self> {
        let members: Vec<_> = variants
            .iter()
            .map(|(_, root)| Member::exact(root))
            .collect();
        let preference = match winner {
            Winner::First => PreferenceKind::First,
            Winner::Longest => PreferenceKind::Each,
        };
        let owned = AutomatonBuf::of_many(&members, Encoding::Utf8, preference)?;
        let automaton = Some(owned.unbounded()).filter(|_| owned.exactness == Exactness::Exact)?;
        let (alphabet, mut cache) = (&automaton.alphabet, Cache::new(&automaton));
        let (columns, mut dfa) = (
            alphabet.symbols(),
            cache.dfa(&automaton, Direction::Forward),
        );
        let most_states = (room + STATES_PER_NODE * owned.nodes()).min(MOST_CELLS / columns);
        let most_visits = (VISITS_PER_STATE * most_states as u64).min(MOST_VISITS);
        let classes = 0..=(0..columns)
            .map(|symbol| alphabet.class_before(symbol))
            .max()?;
        let starts: Vec<_> = classes
            .map(|class| dfa.start(Entry::AtOrigin(Goal::Any), class))
            .collect();
        let mut visit = |dfa: &mut Lazy, state, found| {
            let mut label = 0;
            if is_match(state) {
                dfa.each_match(state, |pattern| label = variants[pattern as usize].0 + 1);
            }
            (found <= most_states && dfa.work() <= most_visits).then_some(Visit::Expand(label))
        };
        let mut states = States::explored(&mut dfa, columns, &starts, &mut visit)?;
        for state in 0..states.len() {
            // No `str` has these, so they may lead anywhere.
            let row = states.row_mut(state);
            (row[symbol::INVALID], row[symbol::DECODE]) = (row[symbol::EDGE], row[symbol::EDGE]);
        }
        drop_passing_matches(&mut states);
        let mut wide = Set::new();
        wide.extend(&owned.wide);
        Some(Self {
            states: states.merged(8 * MOST_CELLS),
            alphabet: owned.alphabet.clone(),
            wide: wide.iter().copied().collect(),
        })
    }

    /// Whether some text gives this variant.
    pub fn can_give(&self, variant: usize) -> bool {
        self.states.labels.contains(&(variant + 1))
    }

    pub fn table(&self) -> Option<TokenTable> {
        Some(TokenTable {
            compact: CompactBuf::new(&self.states, self.alphabet.clone())?,
            free: LEAST_FREE.max(self.depth()),
        })
    }

    /// The most symbols that it takes to reach a state. Trails gain nothing within so few, and with
    /// `a{1000}b` there would be a thousand of them.
    fn depth(&self) -> usize {
        let (mut is_reached, mut level, mut depth) = (
            vec![false; self.states.len()],
            self.states.starts.clone(),
            0,
        );
        while !level.is_empty() {
            depth += 1;
            for state in std::mem::take(&mut level) {
                for &next in self.states.row(state) {
                    if !std::mem::replace(&mut is_reached[next], true) {
                        level.push(next);
                    }
                }
            }
        }
        depth
    }
}

/// Takes the label off each state after which a longer match is certain, as inside a name.
fn drop_passing_matches(states: &mut States) {
    let labels = states.labels.clone();
    for state in 0..states.len() {
        if states.row(state).iter().all(|&next| labels[next] != 0) {
            states.labels[state] = 0;
        }
    }
}
