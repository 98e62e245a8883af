//! Turns a checked pattern into tokens: its matcher, its description and its captures struct.

mod captures;
mod code;
mod constants;
pub mod conventions;
mod docs;
mod fallback;
mod info;
mod lexer;
mod matcher;
mod prefilter;
mod set;
mod tokens;
mod word_table;

pub use captures::{
    Declaration, Expansion, captures, expression, filler, module, poisoned_type, rejected_captures,
    variable,
};
pub use docs::piece_doc;
pub use info::{engine, name_selector, number_selector};
pub use lexer::{Variants, variants};
pub use set::{candidate_arms, set};
