//! Run-time support for `regex-typed`: its public types, the search loop, and the parts that a
//! search uses.
//!
//! The four parts are [`prefilter`], [`code`], [`automaton`] and `machine`. They share the terms in
//! [`search`], and only [`engine`] knows them all.
//!
//! Depend on `regex-typed`, not on this crate, whose interface can change in any release.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod api;
pub mod automaton;
pub mod code;
pub mod engine;
#[cfg(feature = "alloc")]
pub mod machine;
pub mod parse;
pub mod prefilter;
#[cfg(feature = "alloc")]
pub mod replace;
pub mod scan;
pub mod search;
pub mod template;
pub mod unicode;
