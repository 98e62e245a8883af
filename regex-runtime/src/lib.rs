//! Run-time support for `regex-typed`: its public types, the search loop, and the parts that a
//! search uses.
//!
//! The four parts are [`prefilter`], [`code`], [`automaton`] and `machine`. They share the types in
//! [`search`], and only [`engine`] knows them all.
//!
//! Depend on `regex-typed`, not on this crate, whose interface can change in any release.

#![no_std]
#![deny(unsafe_code)]
// The compiler builds the shared modules alone, and has no use for their side that reads.
#![cfg_attr(not(feature = "engine"), allow(dead_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

// What the compiler shares with a search: the formats that it writes, and the determiniser.
pub mod automaton;
mod hint;
pub mod info;
#[cfg(feature = "alloc")]
pub mod partial;
pub mod prefilter;
#[cfg(feature = "alloc")]
pub mod program;
pub mod scan;
pub mod search;
pub mod set;
pub mod size;
pub mod unicode;

#[cfg(feature = "engine")]
pub mod api;
#[cfg(feature = "engine")]
pub mod code;
#[cfg(feature = "engine")]
pub mod engine;
#[cfg(feature = "engine")]
pub mod lexer;
#[cfg(all(feature = "engine", feature = "alloc"))]
pub mod machine;
#[cfg(feature = "engine")]
pub mod parse;
#[cfg(all(feature = "engine", feature = "alloc"))]
pub mod replace;
#[cfg(all(feature = "engine", feature = "alloc"))]
pub mod stream;
#[cfg(feature = "engine")]
pub mod template;
