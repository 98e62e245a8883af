//! Builds the runtime's deterministic automata, for a small pattern that needs no backtracking to
//! tell where a match lies.

mod alphabet;
mod graph;
mod states;
mod subsets;

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use regex_typed_runtime::automaton::{Automaton, Starting, Table};

use self::alphabet::Alphabet;
use self::graph::{Graph, Reading};
use self::subsets::Goal;
use crate::hir::{Encoding, Hir};

/// Where a search tries to match.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchoring {
    AtItsStart,
    Anywhere,
}

/// The runtime's `Automaton`, owned.
#[derive(Clone, Debug)]
pub struct AutomatonBuf {
    symbols: [u8; 256],
    wide: Vec<u8>,
    forward: TableBuf,
    starting: Starting<TableBuf>,
}

#[derive(Clone, Debug)]
struct TableBuf {
    first_waiting: usize,
    first_busy: usize,
    first_matched: usize,
    states: usize,
    starts: Vec<u8>,
    successors: Vec<u8>,
    exits: Vec<u8>,
}

impl AutomatonBuf {
    /// `None` if no automaton can match the tree, or one would take too long to build.
    pub(crate) fn new(root: &Hir, encoding: Encoding, anchoring: Anchoring) -> Option<Self> {
        let alphabet = Alphabet::of(root, encoding)?;
        let graph = Graph::new(root, &alphabet, Reading::Forward)?;
        let in_one_pass = || {
            let forward = subsets::table(&graph, &alphabet, Goal::FirstAnywhere)?;
            let backward = Graph::new(root, &alphabet, Reading::Backward)?;
            let reverse = subsets::table(&backward, &alphabet, Goal::LongestHere)?;
            Some((forward, Starting::Anywhere(reverse.laid_out())))
        };
        // Following one start at a time takes far fewer states, as for `a.{0,100}b`.
        let from_one_start = |starting| {
            Some((
                subsets::table(&graph, &alphabet, Goal::PreferredHere)?,
                starting,
            ))
        };
        let (forward, starting) = match anchoring {
            Anchoring::AtItsStart => from_one_start(Starting::Once)?,
            Anchoring::Anywhere => {
                in_one_pass().or_else(|| from_one_start(Starting::AtEachCandidate))?
            }
        };
        let (symbols, wide) = alphabet.tables(encoding);
        Some(Self {
            forward: forward.merged().laid_out_with_exits(&symbols),
            symbols,
            wide,
            starting,
        })
    }

    /// How many states it has, in both directions.
    pub fn states(&self) -> usize {
        match &self.starting {
            Starting::Anywhere(reverse) => self.forward.states + reverse.states,
            Starting::Once | Starting::AtEachCandidate => self.forward.states,
        }
    }

    pub fn as_automaton(&self) -> Automaton<'_> {
        Automaton {
            symbols: &self.symbols,
            wide: &self.wide,
            forward: self.forward.as_table(),
            starting: match &self.starting {
                Starting::Once => Starting::Once,
                Starting::AtEachCandidate => Starting::AtEachCandidate,
                Starting::Anywhere(reverse) => Starting::Anywhere(reverse.as_table()),
            },
        }
    }

    /// A constant expression of type `Automaton<'static>`, for a generated matcher.
    pub fn to_tokens(&self) -> TokenStream {
        let symbols = Literal::byte_string(&self.symbols);
        let (wide, forward) = (Literal::byte_string(&self.wide), self.forward.to_tokens());
        let starting = match &self.starting {
            Starting::Once => quote!(Once),
            Starting::AtEachCandidate => quote!(AtEachCandidate),
            Starting::Anywhere(reverse) => {
                let reverse = reverse.to_tokens();
                quote!(Anywhere(#reverse))
            }
        };
        quote!(Automaton { symbols: #symbols, wide: #wide, forward: #forward, starting: Starting::#starting })
    }
}

impl TableBuf {
    fn as_table(&self) -> Table<'_> {
        Table {
            first_waiting: self.first_waiting,
            first_busy: self.first_busy,
            first_matched: self.first_matched,
            states: self.states,
            starts: &self.starts,
            successors: &self.successors,
            exits: &self.exits,
        }
    }

    fn to_tokens(&self) -> TokenStream {
        let (first_busy, first_matched, states) =
            (self.first_busy, self.first_matched, self.states);
        let (first_waiting, exits) = (self.first_waiting, Literal::byte_string(&self.exits));
        let starts = Literal::byte_string(&self.starts);
        let successors = Literal::byte_string(&self.successors);
        quote!(Table {
            first_waiting: #first_waiting,
            first_busy: #first_busy,
            first_matched: #first_matched,
            states: #states,
            starts: #starts,
            successors: #successors,
            exits: #exits,
        })
    }
}
