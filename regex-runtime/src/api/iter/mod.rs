//! The iterators that regexes and captures return.

mod cursor;
mod groups;
pub(crate) mod leftmost;
mod matches;

pub(crate) use cursor::Cursor;
#[cfg(feature = "alloc")]
pub(crate) use cursor::{Detail, PreviousMatch, SpanOnly, WithGroups};
pub use groups::{CaptureNames, SubCaptureMatches};
pub(crate) use matches::Ahead;
pub use matches::{CaptureMatches, Matches, Split, SplitInclusive, SplitN, TryNext, UntilLimit};
