//! What stands between the public methods and the parts of a search.
//!
//! A searcher asks the pattern's prefilter where a match could start, and has its [`Matcher`] attempt
//! one there. When generated code gives up, or there is none, the pattern's [`Fallback`] takes over.

mod fallback;
pub mod generated;
mod matcher;
pub(crate) mod route;
mod searcher;

#[cfg(feature = "alloc")]
pub use fallback::ByAutomaton;
pub use fallback::{Fallback, Handover, Next};
pub use matcher::{Attempt, First, Inside, Matcher, Skips};
pub use route::Facts;
pub(crate) use searcher::{Searcher, attempt_once, scan_once};
