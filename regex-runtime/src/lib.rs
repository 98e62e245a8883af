//! Run-time support for `regex-typed`: its public types, the search loop, the scan kernels and
//! the fallback machine.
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
pub mod engine;
#[cfg(feature = "alloc")]
pub mod machine;
pub mod parse;
pub mod scan;
pub mod template;
pub mod unicode;
