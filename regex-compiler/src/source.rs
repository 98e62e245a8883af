//! The text of a pattern.

/// A pattern as it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source<'p> {
    /// A string literal, which searches `&str`.
    Text(&'p str),
    /// A byte string, which searches `&[u8]`.
    Bytes(&'p [u8]),
}

impl<'p> Source<'p> {
    pub fn as_bytes(self) -> &'p [u8] {
        match self {
            Self::Text(text) => text.as_bytes(),
            Self::Bytes(bytes) => bytes,
        }
    }
}
