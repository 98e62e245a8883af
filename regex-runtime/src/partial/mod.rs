//! Partial matching: what a pattern needs for a text that may go on.
//!
//! An attempt **runs out** if it asks for a character at the end of such a text. One that does not has
//! the outcome that it would have in any longer text. Two things tell which attempts run out:
//!
//! - A program for the machine, which can pause where it would. That is exact, and slow.
//! - A [`graph`], which a DFA follows back from the end of the text. That is quick, and exact for
//!   most patterns. It names a few attempts, and the ordinary search is final for all the others.
//!
//! The compiler writes both into one byte string. Only `valid_up_to` and streams refer to it, so other
//! programs do not link it.

#[cfg(feature = "engine")]
mod dfa;
pub mod format;
pub mod graph;
#[cfg(feature = "engine")]
mod outcomes;
#[cfg(feature = "engine")]
mod pool;
#[cfg(feature = "engine")]
mod undecided;

#[cfg(feature = "engine")]
pub(crate) use {outcomes::Classes, undecided::Undecided};
