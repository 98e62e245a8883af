//! What stands between the public methods and the parts of a search.
//!
//! A searcher asks the pattern's prefilter where a match could start, and has its [`Matcher`] attempt
//! one there. When generated code gives up, or there is none, the pattern's [`Fallback`] takes over.

mod fallback;
pub mod generated;
mod matcher;
pub(crate) mod route;
#[cfg(feature = "alloc")]
mod rule;
mod searcher;
#[cfg(feature = "std")]
mod unanchored;

#[cfg(feature = "alloc")]
pub use fallback::ByAutomaton;
pub use fallback::{Continuation, Fallback, Handover};
pub use matcher::{Attempt, First, Inside, Matcher, Skips};
pub use route::MatcherFacts;
#[cfg(feature = "alloc")]
pub use rule::{InnerLiteral, Rule, RuleSearcher, RuleStart};
pub(crate) use searcher::{Searcher, attempt_once, scan_once};
#[cfg(feature = "std")]
pub use unanchored::Unanchored;
