//! A stream that takes its text from an `io::Read`.

use core::fmt;
use std::io::{self, ErrorKind, Read};

use super::replace::Output;
use super::{Stream, StreamAction};
use crate::api::{Inputs, Pattern, Regex};

/// How many bytes one read asks for.
const READ_LEN: usize = 64 << 10;

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// A search of all that a reader gives, of any size. It finds the matches that
    /// [`captures_iter`](Self::captures_iter) would find in the whole text.
    ///
    /// The reader needs no buffer of its own.
    ///
    /// ```
    /// let date = regex_typed::regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    /// let mut found = date.read(std::io::Cursor::new("from 2025-01 to 2026-12"));
    /// let mut years = Vec::new();
    /// while let Some((offset, c)) = found.next()? {
    ///     years.push(format!("{offset}: {}", c.year));
    /// }
    /// assert_eq!(years, ["5: 2025", "16: 2026"]);
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn read<R: Read>(&self, reader: R) -> Reader<P, R, I> {
        Reader {
            stream: self.stream(),
            source: reader,
            output: Output::default(),
        }
    }
}

/// A search of all that a reader gives, from [`Regex::read`].
pub struct Reader<P: Pattern, R, I = ()> {
    pub(super) stream: Stream<P, I>,
    source: R,
    pub(super) output: Output,
}

impl<P: Pattern, R: Read, I: Inputs> Reader<P, R, I> {
    /// Sets how many bytes the search may keep, as [`Stream::max_buffer`] does.
    #[must_use]
    pub fn max_buffer(mut self, bytes: usize) -> Self {
        self.stream = self.stream.max_buffer(bytes);
        self
    }

    /// The next match, and where it starts. It reads only while no match is decided, so it follows a
    /// pipe or a socket as the text arrives. The text ends at the first read of no bytes.
    ///
    /// The spans in the captures count as those of [`Stream::next`] do.
    ///
    /// # Errors
    ///
    /// The reader's error, as it is, unless that is `Interrupted`. The next call goes on with no byte
    /// lost. A [`StreamError`](super::StreamError) comes as `InvalidData`.
    #[inline]
    #[expect(
        clippy::should_implement_trait,
        reason = "the captures borrow the reader"
    )]
    pub fn next(&mut self) -> io::Result<Option<(u64, P::Captures<'_>)>> {
        if self.stream.batch.is_empty() {
            self.search()?;
        }
        Ok(self.stream.take_match())
    }

    #[inline(never)]
    fn search(&mut self) -> io::Result<()> {
        self.stream.window.pinned = None;
        while self.stream.search()? == StreamAction::AwaitText {
            self.stream.window.take_decided();
            self.read_more()?;
        }
        Ok(())
    }

    pub(super) fn read_more(&mut self) -> io::Result<()> {
        self.stream.make_room()?;
        let buffer = &mut self.stream.window.buffer;
        match uninterrupted(|| self.source.read(buffer.room(READ_LEN)))? {
            0 => buffer.finish(),
            len => buffer.take_in(len),
        }
        Ok(())
    }
}

#[inline]
pub(super) fn uninterrupted<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

impl<P: Pattern, R, I> fmt::Debug for Reader<P, R, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader")
            .field("regex", &self.stream.regex)
            .finish_non_exhaustive()
    }
}
