//! Builds a pattern's automaton: its alphabet, its NFA, and where they are small, its DFAs.

mod alphabet;
mod compact;
mod nfa;
mod regular;
mod states;
mod tables;

use regex_typed_runtime::automaton::{Automaton, Nfa, Symbol};

pub(crate) use self::alphabet::AlphabetBuf;
use self::alphabet::Symbols;
pub use self::compact::CompactBuf;
pub(crate) use self::compact::{encode_halves, most_common};
pub(crate) use self::nfa::{NfaBuf, PreferenceKind};
pub use self::regular::Exactness;
use self::regular::{Regular, Translator};
pub(crate) use self::states::{States, Visit};
pub(crate) use self::tables::{TableBuf, TablesBuf};
use crate::analysis::is_anchored;
use crate::hir::{Bumpalong, EmptyMatches, Encoding, Hir, Pattern};

/// With its counts written out, an NFA may have this many nodes, and [`NODES_PER_WRITTEN`] for each
/// that the pattern spells out. A node takes about four bytes of the program.
const MOST_NODES: usize = 30_000;
const NODES_PER_WRITTEN: usize = 4;
/// Where it would have more, counts above the first of these that helps are widened.
const LARGEST_COUNTS: [u32; 4] = [256, 32, 4, 1];
/// Where an automaton only rules text out, counts above this are widened, which spares it many states.
const LARGEST_LOOSE_COUNT: u32 = 16;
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

/// How closely an automaton follows one of its patterns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fit {
    /// It is widened only where it must be.
    Close,
    Loose,
}

/// One of the patterns of an automaton.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member<'p> {
    pub root: &'p Hir,
    pub covers: Covers,
    pub fit: Fit,
}

impl<'p> Member<'p> {
    pub fn exact(root: &'p Hir) -> Self {
        Self {
            root,
            covers: Covers::All,
            fit: Fit::Close,
        }
    }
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
    pub(crate) wide: Vec<Symbol>,
    /// Whether it gives the own answers of each pattern.
    pub(crate) members: Vec<Exactness>,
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
        let fit = Fit::Close;
        let members: Vec<_> = roots
            .iter()
            .map(|root| Member { root, covers, fit })
            .collect();
        Self::build(&members, pattern.encoding, Some(pattern))
    }

    /// For the rules of a set or the variants of a lexer. It is not asked for groups, and every
    /// position is a start.
    pub(crate) fn of_many(
        members: &[Member],
        encoding: Encoding,
        preference: PreferenceKind,
    ) -> Option<Self> {
        let mut automaton = Self::build(members, encoding, None)?;
        automaton.nfa.preference = preference;
        Some(automaton)
    }

    fn build(members: &[Member], encoding: Encoding, pattern: Option<&Pattern>) -> Option<Self> {
        let mut translator = Translator::default();
        let (mut trees, mut each) = (Vec::new(), Vec::new());
        for member in members {
            translator.exactness = Exactness::Exact;
            trees.push(translate(&mut translator, member)?);
            each.push(translator.exactness);
        }
        if each.contains(&Exactness::Widened)
            || pattern.is_some_and(|pattern| pattern.empty_matches != EmptyMatches::Allowed)
        {
            translator.exactness = Exactness::Widened;
        }
        let later_starts = pattern
            .filter(|pattern| pattern.bumpalong == Bumpalong::NotInsideCrlf)
            .map(|_| translator.outside_crlf());
        let symbols = Symbols::of(&translator, encoding)?;
        let repeated = pattern.map_or(&[][..], |pattern| &pattern.repeated);
        let nfa = nfa::Builder::new(&translator, &symbols, repeated).build(&trees, later_starts)?;
        Some(Self {
            exactness: translator.exactness,
            capacity: CAPACITY.max(CAPACITY_PER_NODE * nfa.node_count),
            alphabet: symbols.alphabet(),
            nfa,
            tables: None,
            is_anchored: members.iter().all(|member| is_anchored(member.root)),
            groups: pattern.map_or(1, |pattern| pattern.groups.groups.len()),
            wide: symbols.wide(),
            members: each,
        })
    }

    /// The same with no bound on the size of its DFAs, for the macro to run.
    pub(crate) fn unbounded(&self) -> Automaton<'_> {
        Automaton {
            capacity: usize::MAX,
            ..self.borrowed()
        }
    }

    /// Builds the DFAs of an ordinary search, if they are small. `is_filtered` says whether a scan
    /// has a prefilter to ask.
    pub fn build_tables(&mut self, is_filtered: bool) {
        let nfa = &self.nfa;
        let has_one_start = self.is_anchored || nfa.borrowed().has_one_start();
        let most_nodes = tables::room_for(self.is_anchored) * MOST_NODES_FOR_TABLES;
        if has_one_start && nfa.patterns == 1 && nfa.node_count <= most_nodes {
            self.tables = TablesBuf::new(&self.unbounded(), &self.wide, is_filtered);
        }
    }

    pub fn nodes(&self) -> usize {
        self.nfa.node_count
    }

    /// About what its alphabet and its NFA add to a program.
    pub(crate) fn bytes(&self) -> usize {
        let (
            AlphabetBuf {
                bytes,
                direct,
                ranges,
                pages,
                ..
            },
            nfa,
        ) = (&self.alphabet, &self.nfa);
        bytes.len() + direct.len() + ranges.len() + pages.len() + nfa.nodes.len() + nfa.sets.len()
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

/// `None` if it is too large even with its counts widened.
fn translate(translator: &mut Translator, member: &Member) -> Option<Regular> {
    let mut tree = translator.regular(member.root);
    if member.covers == Covers::Beginning {
        tree = Regular::Concat(vec![tree, translator.any_text(0)]);
    }
    let mut size = tree.capped(match member.fit {
        Fit::Close => u32::MAX,
        Fit::Loose => LARGEST_LOOSE_COUNT,
    });
    let most = MOST_NODES + NODES_PER_WRITTEN * size.written;
    if member.fit == Fit::Loose || size.unrolled > most || size.empty_loops > Nfa::DEEPEST_BEGIN {
        translator.exactness = Exactness::Widened;
    }
    let mut caps = LARGEST_COUNTS.into_iter();
    while size.unrolled > most {
        size = tree.capped(caps.next()?);
    }
    Some(tree)
}

/// The nodes of a tree's NFA, about, if that is exact.
pub(crate) fn exact_size(root: &Hir) -> Option<usize> {
    let mut translator = Translator::default();
    let mut tree = translate(&mut translator, &Member::exact(root))?;
    (translator.exactness == Exactness::Exact).then(|| tree.capped(u32::MAX).unrolled)
}
