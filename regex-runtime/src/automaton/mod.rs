//! The automaton: one NFA, and the DFAs that are made from it.
//!
//! A DFA reads one symbol for each character. It finds the end of a match going forwards, and then
//! its start going backwards. It reports a match one symbol late, since an assertion can look at the
//! character after the match.
//!
//! There is one determiniser, in `lazy`. The macro runs it to the end where that gives small
//! [`Tables`], which need no heap. Otherwise a search runs it as far as its text requires, in a
//! `Cache` of bounded size. A lexer's DFA is stored as a [`Compact`] table.

mod alphabet;
#[cfg(feature = "alloc")]
mod cache;
#[cfg(feature = "alloc")]
mod closure;
pub mod compact;
#[cfg(feature = "alloc")]
pub(crate) mod id_map;
#[cfg(feature = "alloc")]
mod lazy;
#[cfg(feature = "alloc")]
mod nfa;
#[cfg(feature = "std")]
mod overlapping;
mod pass;
mod scan;
pub mod table;
#[cfg(feature = "alloc")]
pub mod varint;
#[cfg(feature = "alloc")]
mod viable;
#[cfg(feature = "alloc")]
mod walk;

pub use alphabet::{Alphabet, Role, Symbol, symbol};
pub use compact::Compact;
pub use scan::{Found, NextStart, Scan};
pub use table::{Dfa, Entry, Table, Tables, Thrashing};
#[cfg(feature = "alloc")]
pub use {
    cache::{Automaton, Cache},
    lazy::{Direction, Lazy},
    nfa::{Nfa, Node, NodeId, Preference, owner},
    walk::Captured,
};
