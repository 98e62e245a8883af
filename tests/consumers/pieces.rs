//! A library of pieces, which knows the crate by another name.

#![forbid(warnings, missing_docs, unreachable_pub, unnameable_types, clippy::all, clippy::pedantic)]

use patterns::pattern;

pattern! {
    OCTET = r"25[0-5]|2[0-4]\d|1?\d?\d";
    /// An address in its usual form.
    pub IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}", use(OCTET);
    pub DATE = r"(?<year>\d{4}) - (?<month>\d\d)", ignore_whitespace;
}

/// Pieces of the same names as others.
pub mod american {
    patterns::pattern! { pub DATE = r"(?<month>\d\d)/(?<year>\d{4})"; }
}

/// Whether a text has a digit.
#[must_use]
pub fn has_digit(text: &str) -> bool {
    pattern! { pub DIGIT = r"\d"; }
    patterns::regex!("(?&DIGIT)", use(DIGIT)).is_match(text)
}
