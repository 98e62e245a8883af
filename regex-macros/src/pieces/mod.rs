//! Pieces: `pattern!`, and how the other macros get at what it declares.
//!
//! A macro cannot look an item up, but it can call another macro. So a piece is a `macro_rules!` that
//! adds its definition to its input and calls the macro that stands first there:
//!
//! ```text
//! regex!(r"(?&A)(?&B)", use(A, B))
//! A! { [B] [resume] {root} Regex {input} }
//! B! { [resume] {root} Regex {input} {A's definition} }
//! resume! { {root} Regex {input} {A's definition} {B's definition} }
//! ```
//!
//! `resume!` then reads the input again. A definition holds those of all the pieces that it is built
//! from, so their paths mean nothing outside the place where they were written.

mod call;
pub mod declare;
mod library;

pub use call::{Call, Macro};
pub use library::Library;
