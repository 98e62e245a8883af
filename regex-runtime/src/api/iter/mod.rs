//! The iterators that regexes and captures return.

mod cursor;
mod groups;
mod matches;

pub(super) use cursor::Cursor;
#[cfg(feature = "alloc")]
pub(super) use cursor::WithGroups;
pub use groups::{CaptureNames, SubCaptureMatches};
pub use matches::{CaptureMatches, Matches, Split, SplitN, UntilLimit};
