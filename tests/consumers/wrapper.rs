//! A library that knows the crate by another name, and passes its macros on.

pub use patterns::{self, FromRegex, regex};

/// A pattern that must match a whole word.
#[macro_export]
macro_rules! word {
    ($pattern:literal) => {
        $crate::regex!(concat!(r"\b(?:", $pattern, r")\b"))
    };
}

regex! { pub const PAIR: Regex<Pair> = r"(?<key>\w+)=(?<value>\w+)"; }
