//! Why a stream cannot go on.

use core::fmt;

/// Why a stream cannot go on.
///
/// A [`Reader`](super::Reader) gives it inside an `io::Error`, whose `downcast` recovers it.
///
/// ```
/// use regex_typed::{regex, stream::StreamError};
///
/// let mut stream = regex!(r"\w+").stream();
/// stream.push(b"caf\xE9!")?;
/// assert_eq!(stream.next().unwrap_err(), StreamError::InvalidUtf8 { offset: 3 });
/// # Ok::<(), StreamError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum StreamError {
    /// The stream would have to hold more text than `max_buffer` allows.
    BufferFull {
        /// The limit, in bytes.
        limit: usize,
        /// Where the text that it holds starts.
        offset: u64,
    },
    /// The pattern is a `&str`, and the bytes here are not UTF-8.
    InvalidUtf8 {
        /// Where the first wrong or unfinished character starts.
        offset: u64,
    },
    /// `push` was called after `finish`.
    Finished,
}

impl fmt::Display for StreamError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BufferFull { limit, offset } => write!(
                f,
                "the stream must keep its text from offset {offset} on, which exceeds its `max_buffer` limit of {limit} bytes"
            ),
            Self::InvalidUtf8 { offset } => write!(
                f,
                "invalid UTF-8 at offset {offset} of the stream; a byte pattern can search any bytes"
            ),
            Self::Finished => f.write_str("text was pushed to a stream after `finish`"),
        }
    }
}

impl core::error::Error for StreamError {}

#[cfg(feature = "std")]
impl From<StreamError> for std::io::Error {
    #[inline]
    fn from(error: StreamError) -> Self {
        use std::io::ErrorKind::{InvalidData, InvalidInput};
        let kind = match error {
            StreamError::BufferFull { .. } | StreamError::InvalidUtf8 { .. } => InvalidData,
            StreamError::Finished => InvalidInput,
        };
        Self::new(kind, error)
    }
}
