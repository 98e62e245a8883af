//! Builds a pattern's automaton: its alphabet, its NFA, and where they are small, its DFAs.

mod alphabet;
mod nfa;
mod regular;
mod tables;

use regex_typed_runtime::automaton::{Automaton, Nfa, Symbol};

pub(crate) use self::alphabet::AlphabetBuf;
use self::alphabet::Symbols;
pub(crate) use self::nfa::NfaBuf;
pub use self::regular::Exactness;
use self::regular::{Regular, Translator};
pub(crate) use self::tables::{TableBuf, TablesBuf};
use crate::hir::{EmptyMatches, Encoding, Hir, Pattern, Starts};

/// With its counts written out, an NFA may have this many nodes, and [`NODES_PER_WRITTEN`] for each
/// that the pattern spells out. A node takes about four bytes of the program.
const MOST_NODES: usize = 30_000;
const NODES_PER_WRITTEN: usize = 4;
/// Where it would have more, counts above the first of these that helps are widened.
const LARGEST_COUNTS: [u32; 4] = [256, 32, 4, 1];
/// A larger NFA seldom has small tables.
const MOST_NODES_FOR_TABLES: usize = 400;
/// The bytes that a lazy DFA may take, and if that is more, for each node of its NFA.
const CAPACITY: usize = 2 << 20;
const CAPACITY_PER_NODE: usize = 128;

/// How much of each match a tree stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Covers {
    All,
    /// As an outline does.
    Beginning,
}

/// The runtime's `Automaton`, owned.
#[derive(Clone, Debug)]
pub struct AutomatonBuf {
    pub exactness: Exactness,
    pub capacity: usize,
    pub(crate) alphabet: AlphabetBuf,
    pub(crate) nfa: NfaBuf,
    pub(crate) tables: Option<TablesBuf>,
    pub(crate) is_anchored: bool,
    pub(crate) groups: usize,
    /// The symbols that no single byte stands for.
    wide: Vec<Symbol>,
}

impl AutomatonBuf {
    /// For these trees as alternatives, each with its index as its pattern id. They are `pattern`'s
    /// in all else.
    ///
    /// `None` if the automaton would be too large, or could miss a match.
    pub fn new(pattern: &Pattern, roots: &[&Hir], covers: Covers) -> Option<Self> {
        // An input that is not UTF-8 can end inside a character.
        let has_input = |root: &&Hir| root.descendants().any(|node| matches!(node, Hir::Input(_)));
        if pattern.encoding == Encoding::Utf8Bytes && roots.iter().any(has_input) {
            return None;
        }
        let mut translator = Translator::default();
        let mut trees = Vec::new();
        for root in roots {
            let mut tree = translator.regular(root);
            if covers == Covers::Beginning {
                tree = Regular::Concat(vec![tree, translator.any_text(0)]);
            }
            let mut size = tree.capped(u32::MAX);
            let most = MOST_NODES + NODES_PER_WRITTEN * size.written;
            if size.unrolled > most || size.empty_loops > Nfa::DEEPEST_BEGIN {
                translator.exactness = Exactness::Widened;
            }
            let mut caps = LARGEST_COUNTS.into_iter();
            while size.unrolled > most {
                size = tree.capped(caps.next()?);
            }
            trees.push(tree);
        }
        if pattern.empty_matches != EmptyMatches::Allowed {
            translator.exactness = Exactness::Widened;
        }
        let later_starts =
            (pattern.starts == Starts::NotInsideCrlf).then(|| translator.outside_crlf());
        let symbols = Symbols::of(&translator, pattern.encoding)?;
        let nfa = nfa::Builder::new(&translator, &symbols, &pattern.repeated)
            .build(&trees, later_starts)?;
        Some(Self {
            exactness: translator.exactness,
            capacity: CAPACITY.max(CAPACITY_PER_NODE * nfa.node_count),
            alphabet: symbols.alphabet(),
            nfa,
            tables: None,
            is_anchored: roots.iter().all(|root| crate::analysis::is_anchored(root)),
            groups: pattern.groups.groups.len(),
            wide: symbols.wide(),
        })
    }

    /// Builds the DFAs of an ordinary search, if they are small. `is_filtered` says whether a scan
    /// has a prefilter to ask.
    pub fn build_tables(&mut self, is_filtered: bool) {
        let nfa = &self.nfa;
        let has_one_start = self.is_anchored || nfa.borrowed().has_one_start();
        let most_nodes = tables::room_for(self.is_anchored) * MOST_NODES_FOR_TABLES;
        if has_one_start && nfa.patterns == 1 && nfa.node_count <= most_nodes {
            let unbounded = Automaton {
                capacity: usize::MAX,
                ..self.borrowed()
            };
            self.tables = TablesBuf::new(&unbounded, &self.wide, is_filtered);
        }
    }

    pub fn nodes(&self) -> usize {
        self.nfa.node_count
    }

    /// How many states its tables have, in both directions.
    pub fn states(&self) -> Option<usize> {
        let TablesBuf { forward, reverse } = self.tables.as_ref()?;
        Some(forward.states + reverse.as_ref().map_or(0, |table| table.states))
    }

    pub fn borrowed(&self) -> Automaton<'_> {
        Automaton {
            alphabet: self.alphabet.borrowed(),
            nfa: self.nfa.borrowed(),
            tables: self.tables.as_ref().map(TablesBuf::borrowed),
            is_anchored: self.is_anchored,
            groups: self.groups,
            capacity: self.capacity,
        }
    }
}
