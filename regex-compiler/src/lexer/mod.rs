//! Plans how the variants of a derived type are matched together.
//!
//! | method | the variants share | and each of the others |
//! | --- | --- | --- |
//! | `tokens` | a DFA, as a table and as code | makes an attempt where its first bytes fit |
//! | `find_iter` | such a table, behind one prefilter | searches by itself |
//! | `from_regex` | a DFA that names those worth trying | is widened for that DFA |
//!
//! A variant gets a matcher of its own only if one of these needs it, or its groups take a search.

mod beaten;
pub mod code;
mod dfa;
mod edges;
mod keywords;

pub use regex_typed_runtime::info::Winner;

use self::code::LexerCode;
use self::dfa::TokenDfa;
pub use self::dfa::TokenTable;
pub use self::edges::{Edge, edges_of};
pub use self::keywords::KeywordsBuf;
use crate::analysis::{ByteSet, Detail, first_chars, has_origin, prefixes};
use crate::automaton::{Covers, Fit, Member, exact_size};
use crate::hir::{Bumpalong, Encoding, Hir, Pattern};
use crate::ordered::sort_by;
use crate::prefilter::PrefilterPlan;
use crate::set::{DispatchBuf, Verifier};
use crate::strategy::Trees;

/// How many of a token's first bytes the prefix filter tests.
const PREFIX_BYTES: usize = 3;
/// How many times a DFA that is too large is tried again with fewer variants.
const RETRIES: usize = 4;

/// The variants of one type, with the pattern of `skip`. A table has two bytes for each.
pub const MOST_VARIANTS: usize = 60_000;

/// What a type says that it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// It has `longest` or `skip`.
    Lexer,
    Any,
}

/// Which methods the variants share tables in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sharing {
    Nothing,
    /// A few variants are quicker to search for one by one.
    Tokens,
    Everything,
}

#[derive(Clone, Copy, Debug)]
pub struct Variant<'p> {
    pub pattern: &'p Pattern,
    pub needs: Needs,
}

/// What it takes to build a variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    /// It is the pattern of `skip`, which comes last and serves `tokens` alone.
    Nothing,
    Span,
    Groups,
}

/// What a variant's own matcher is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Duty {
    /// An attempt at a known position, once for each match.
    Confirming,
    Searching,
    /// That, and an attempt at any token.
    Lexing,
}

#[derive(Clone, Debug)]
pub struct LexerPlan {
    pub winner: Winner,
    pub table: Option<TokenTable>,
    pub code: Option<LexerCode>,
    /// The variants that are not in that table, in order, and their `Lexer::PREFIX_FILTER`.
    pub other_variants: Vec<usize>,
    pub prefix_filter: Vec<u8>,
    pub finder: Option<Finder>,
    /// The variants that `find_iter` searches for one by one.
    pub searchers: Vec<usize>,
    /// For `from_regex`, which otherwise tries every variant.
    pub dispatch: Option<DispatchBuf>,
    /// For each variant, unless it has no matcher.
    pub duties: Vec<Option<Duty>>,
    /// Each variant that is never taken, and the earlier one that beats it.
    pub beaten: Vec<(usize, usize)>,
}

/// The variants that `find_iter` finds together.
#[derive(Clone, Debug)]
pub struct Finder {
    /// `None` if it is the table of the tokens.
    pub table: Option<TokenTable>,
    pub candidates: PrefilterPlan,
}

/// The variants in a DFA, each with its index.
type RegularVariants<'p> = Vec<(usize, &'p Hir)>;

impl LexerPlan {
    pub fn new(variants: &[Variant], winner: Winner, purpose: Purpose, sharing: Sharing) -> Self {
        let trees: Vec<_> = variants
            .iter()
            .map(|variant| Trees::of(variant.pattern, &[]))
            .collect();
        let room = if purpose == Purpose::Lexer {
            4_096
        } else {
            256
        };
        let mut members = match sharing {
            Sharing::Nothing => Vec::new(),
            Sharing::Tokens | Sharing::Everything => regular(&trees),
        };
        let tokens = largest_table(&mut members, winner, room);
        let others = |members: &[(usize, &Hir)], among: usize| -> Vec<_> {
            (0..among)
                .filter(|index| {
                    members
                        .binary_search_by_key(index, |member| member.0)
                        .is_err()
                })
                .collect()
        };
        let count = variants
            .iter()
            .filter(|variant| variant.needs != Needs::Nothing)
            .count();
        let patterns: Vec<_> = variants.iter().map(|variant| variant.pattern).collect();
        let other_variants = others(&members, variants.len());

        let mut found = members.clone();
        found.retain(|&(index, root)| {
            sharing == Sharing::Everything
                && index < count
                && starts_anywhere(patterns[index], root)
        });
        let table = (found.len() < members.len()).then(|| largest_table(&mut found, winner, room));
        let finder = (!found.is_empty()).then(|| Finder {
            table: table.flatten().map(|(_, table)| table),
            candidates: PrefilterPlan::of(
                &Hir::alternation(found.iter().map(|member| member.1.clone()).collect()),
                Encoding::Utf8,
            ),
        });

        let mut plan = Self {
            winner,
            code: tokens
                .as_ref()
                .and_then(|(dfa, _)| LexerCode::new(dfa, &members)),
            beaten: beaten::beaten(
                &patterns,
                tokens.as_ref().map(|(dfa, _)| (dfa, &members[..])),
                (winner, purpose),
            ),
            table: tokens.map(|(_, table)| table),
            prefix_filter: prefix_filter(&other_variants, &trees),
            other_variants,
            finder,
            searchers: others(&found, count),
            dispatch: None,
            duties: variants
                .iter()
                .map(|one| (one.needs == Needs::Groups).then_some(Duty::Confirming))
                .collect(),
        };
        for (indices, duty) in [
            (&plan.searchers, Duty::Searching),
            (&plan.other_variants, Duty::Lexing),
        ] {
            indices
                .iter()
                .for_each(|&index| plan.duties[index] = Some(duty));
        }
        if sharing == Sharing::Everything {
            plan.add_dispatch(&trees[..count]);
        }
        plan
    }

    fn add_dispatch(&mut self, trees: &[Trees]) {
        let (mut rules, anything) = (Vec::new(), Hir::Empty);
        for (index, trees) in trees.iter().enumerate() {
            let (root, covers) = match trees.pattern.encoding {
                Encoding::Utf8 => trees.regular(),
                _ => (&anything, Covers::Beginning),
            };
            let fit = self.duties[index].map_or(Fit::Close, |_| Fit::Loose);
            rules.push((index, Member { root, covers, fit }));
        }
        let few = Verifier::Code.few();
        if rules.len() > few || rules.iter().any(|rule| rule.1.fit == Fit::Close) {
            self.dispatch = DispatchBuf::new(&rules, Encoding::Utf8, few);
        }
        let all: Vec<_> = (0..trees.len()).collect();
        for &index in self
            .dispatch
            .as_ref()
            .map_or(&all, |dispatch| &dispatch.unsure)
        {
            self.duties[index].get_or_insert(Duty::Confirming);
        }
    }
}

/// The variants that a DFA can stand for.
fn regular<'p>(trees: &'p [Trees]) -> RegularVariants<'p> {
    let fits = |root: &&Hir| !root.can_be_empty() && exact_size(root).is_some();
    let root_of = |trees: &'p Trees| {
        trees
            .plain()
            .filter(|_| trees.pattern.encoding == Encoding::Utf8)
            .filter(fits)
    };
    (0..)
        .zip(trees)
        .filter_map(|(index, trees)| Some((index, root_of(trees)?)))
        .collect()
}

/// Whether a search gives it an attempt at every character, and each the same.
fn starts_anywhere(pattern: &Pattern, root: &Hir) -> bool {
    let may_start_in_crlf =
        || first_chars(std::slice::from_ref(root)).is_none_or(|first| first.contains(b'\n'.into()));
    !has_origin(root) && (pattern.bumpalong == Bumpalong::EveryCharacter || !may_start_in_crlf())
}

/// The DFA of as many of the members as fit. The others are removed, those with the most in their
/// counts first.
fn largest_table(
    members: &mut RegularVariants,
    winner: Winner,
    room: usize,
) -> Option<(TokenDfa, TokenTable)> {
    for retry in 0..=RETRIES {
        if members.is_empty() {
            break;
        }
        if let Some(dfa) = TokenDfa::new(members, winner, room)
            && let Some(table) = dfa.table()
        {
            return Some((dfa, table));
        }
        let has_count = |root: &Hir| {
            root.descendants()
                .any(|node| matches!(node, Hir::Repeat(_)))
        };
        let mut heavy: Vec<_> = (members.iter().filter(|member| has_count(member.1)))
            .map(|&(index, root)| {
                (
                    TokenDfa::new(&[(index, root)], winner, 0)
                        .map_or(usize::MAX, |own| own.states.len()),
                    index,
                )
            })
            .collect();
        sort_by(&mut heavy, |a, b| b.cmp(a));
        let too_large = heavy.iter().take_while(|one| one.0 == usize::MAX).count();
        heavy.truncate(too_large.max(1).max(retry * heavy.len() / (RETRIES - 1)));
        if heavy.is_empty() {
            break;
        }
        members.retain(|member| heavy.iter().all(|one| one.1 != member.0));
    }
    members.clear();
    None
}

/// The bit that the prefix filter has for the variant at this index of `other_variants`.
pub(crate) fn filter_bit(place: usize) -> u8 {
    1 << (place % 8)
}

fn prefix_filter(other_variants: &[usize], trees: &[Trees]) -> Vec<u8> {
    let mut prefix_filter = vec![
        0;
        if other_variants.is_empty() {
            0
        } else {
            256 * PREFIX_BYTES
        }
    ];
    for (place, trees) in other_variants
        .iter()
        .map(|&index| &trees[index])
        .enumerate()
    {
        let mut all = prefixes(
            &[trees.searched()],
            trees.pattern.encoding,
            Detail::Distinct,
        );
        // An empty match is no token. In an outline that is only an empty beginning.
        all.retain(|prefix| {
            !(prefix.bytes.is_empty() && prefix.is_open() && trees.plain().is_some())
        });
        for (offset, bits) in prefix_filter.chunks_mut(256).enumerate() {
            let bytes = all
                .iter()
                .fold(ByteSet::EMPTY, |bytes, prefix| bytes | prefix.at(offset));
            for (low, high) in bytes.ranges() {
                bits[low.into()..=high.into()]
                    .iter_mut()
                    .for_each(|bits| *bits |= filter_bit(place));
            }
        }
    }
    prefix_filter
}
