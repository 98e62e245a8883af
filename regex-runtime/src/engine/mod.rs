//! What stands between the public methods and a pattern's generated code.
//!
//! A searcher asks the pattern's [`Locator`] where a match could start, has its [`Matcher`]
//! attempt one there, and hands over to the pattern's automaton, or to the [`Fallback`], when the
//! attempt gives up.

mod allowance;
#[cfg(feature = "alloc")]
mod ends;
mod fallback;
pub mod generated;
mod locator;
mod matcher;
mod query;
pub(crate) mod route;
mod searcher;
mod slots;
mod stack;
mod step;

pub(crate) use allowance::Need;
pub use fallback::{Fallback, Handover};
pub use locator::{Candidates, Locator, Stretch, Tail};
pub use matcher::{Attempt, Goal, Matcher, Starts, Work};
pub use query::{Anchor, EmptyMatch, LimitExceeded, Query};
pub(crate) use searcher::{Growth, Searcher};
#[cfg(feature = "alloc")]
pub use slots::Capture;
pub use slots::{Slots, Store, UNSET};
