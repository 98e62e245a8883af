//! The tables and programs of the parts behind generated code. Each is a byte string.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tokens::{number, option, variant};
use crate::automaton::{AlphabetBuf, AutomatonBuf, CompactBuf, NfaBuf, TableBuf, TablesBuf};
use crate::hir::Pattern;
use crate::program;
use crate::strategy::{Fallback, Strategy};

/// The members of `Matcher` that name its fallback, and say whether that keeps it linear.
pub(super) fn emit(pattern: &Pattern, strategy: &Strategy) -> TokenStream {
    let automaton_parts = |automaton: &AutomatonBuf| {
        let tables = automaton.tables.as_ref().map(tables);
        let tables = match tables {
            Some(tables) if strategy.has_spare_tables() => {
                quote!(if_std!({ None } else { Some(#tables) }))
            }
            tables => option(tables),
        };
        automaton_parts(automaton, &tables)
    };
    let (fallback, parts_type, parts) = match &strategy.fallback {
        Fallback::None => (quote!(()), quote!(()), quote!(())),
        Fallback::Dfa(automaton) => {
            let (alphabet, pattern_state) = (alphabet(&automaton.alphabet), pattern_state());
            let tables = automaton.tables.as_ref().map(tables);
            let parts = quote!(DfaParts { alphabet: #alphabet, tables: #tables, pattern_state: #pattern_state });
            (quote!(ByDfa), quote!(DfaParts), parts)
        }
        Fallback::Automaton(automaton) => (
            quote!(ByAutomaton),
            quote!(AutomatonParts),
            automaton_parts(automaton),
        ),
        Fallback::Machine(widened) => {
            let program = program::compile(pattern).to_tokens();
            let slots =
                number(2 * pattern.groups.groups.len() + usize::from(!pattern.marks.is_empty()));
            let widened = option(
                widened
                    .as_ref()
                    .map(automaton_parts)
                    .map(|parts| quote!(&#parts)),
            );
            let parts =
                quote!(MachineParts { program: #program, slots: #slots, widened: #widened });
            (quote!(ByMachine), quote!(MachineParts), parts)
        }
    };
    let is_linear = program::nonlinear_cause(pattern).is_none();
    let members = quote! {
        type Fallback = #fallback;
        const PARTS: &'static #parts_type = &#parts;
        const LINEAR: bool = #is_linear;
    };
    if !strategy.is_linear_in_one_search() {
        return members;
    }
    quote!(if_alloc! {{ #members } else {
        type Fallback = ByLimit;
        const PARTS: &'static () = &();
        const LINEAR: bool = false;
    }})
}

fn pattern_state() -> TokenStream {
    quote!(|| {
        static PATTERN_STATE: PatternState = PatternState::new();
        &PATTERN_STATE
    })
}

/// `tables` is an `Option` of them.
pub(super) fn automaton_parts(automaton: &AutomatonBuf, tables: &TokenStream) -> TokenStream {
    let (alphabet, nfa, pattern_state) = (
        alphabet(&automaton.alphabet),
        nfa(&automaton.nfa),
        pattern_state(),
    );
    let (is_anchored, groups, capacity) = (
        automaton.is_anchored,
        number(automaton.groups),
        number(automaton.capacity),
    );
    quote!(AutomatonParts {
        automaton: Automaton {
            alphabet: #alphabet,
            nfa: #nfa,
            tables: #tables,
            is_anchored: #is_anchored,
            groups: #groups,
            capacity: capacity(#capacity),
        },
        pattern_state: #pattern_state,
    })
}

pub(super) fn alphabet(alphabet: &AlphabetBuf) -> TokenStream {
    let AlphabetBuf {
        encoding,
        bytes,
        direct,
        ranges,
        pages,
        sides,
        roles,
    } = alphabet;
    let encoding = variant(encoding);
    let [bytes, direct, ranges, pages, sides, roles] =
        [&bytes[..], direct, ranges, pages, sides, roles].map(Literal::byte_string);
    quote!(Alphabet {
        encoding: Encoding::#encoding,
        bytes: #bytes,
        direct: #direct,
        ranges: #ranges,
        pages: #pages,
        sides: #sides,
        roles: #roles,
    })
}

pub(super) fn compact(table: &CompactBuf) -> TokenStream {
    let [states, rows, starts] =
        [&table.states[..], &table.rows, &table.starts].map(Literal::byte_string);
    let alphabet = alphabet(&table.alphabet);
    quote!(Compact { alphabet: #alphabet, states: #states, rows: #rows, starts: #starts })
}

fn nfa(nfa: &NfaBuf) -> TokenStream {
    let [nodes, twins, sets, looks] =
        [&nfa.nodes[..], &nfa.twins, &nfa.sets, &nfa.looks].map(Literal::byte_string);
    let (patterns, start, later_start) = (nfa.patterns, nfa.start, nfa.later_start);
    let (has_origin, preference) = (nfa.has_origin, variant(nfa.preference));
    quote!(Nfa {
        nodes: #nodes,
        twins: #twins,
        sets: #sets,
        looks: #looks,
        patterns: #patterns,
        start: #start,
        later_start: #later_start,
        has_origin: #has_origin,
        preference: Preference::#preference,
    })
}

fn tables(tables: &TablesBuf) -> TokenStream {
    let (forward, reverse) = (
        table(&tables.forward),
        option(tables.reverse.as_ref().map(table)),
    );
    quote!(Tables { forward: #forward, reverse: #reverse })
}

fn table(table: &TableBuf) -> TokenStream {
    let [cells, starts] = [&table.cells[..], &table.starts].map(Literal::byte_string);
    let (first_waiting, first_busy) = (table.first_waiting, table.first_busy);
    quote!(Table { cells: #cells, starts: #starts, first_waiting: #first_waiting, first_busy: #first_busy })
}
