//! Turns a checked pattern into tokens: its matcher, its description and its captures struct.

mod captures;
mod conventions;
mod docs;
mod info;
pub mod matcher;

pub use captures::{Declaration, Expansion, captures, expression, filler, rejected_captures};
pub use info::{engine, name_selector, number_selector};
