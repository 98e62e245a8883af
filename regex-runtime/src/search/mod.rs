//! What every part of a search speaks of: the query, the budget, and the groups of the answer.

mod budget;
mod query;
mod slots;

pub use budget::{Budget, Rate};
pub use query::{Anchor, EmptyMatch, Goal, LimitExceeded, Need, Query};
#[cfg(feature = "alloc")]
pub use slots::Recorded;
#[cfg(feature = "engine")]
pub(crate) use slots::move_pairs;
pub use slots::{Capture, Groups, Marked, OneGroup, Slots, Store, UNSET};
