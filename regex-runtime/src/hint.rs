//! Hints to the optimiser that the oldest supported Rust lacks.

/// Marks the branch that calls it as rarely taken, as `core::hint::cold_path` does from Rust 1.95 on.
#[cold]
#[inline(always)]
pub(crate) fn cold_path() {}
