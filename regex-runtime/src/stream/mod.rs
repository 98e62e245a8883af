//! Searching a text that arrives in chunks.
//!
//! A `StreamWindow` holds the text. Its `Frontier` knows which attempts later text could change, and leaves
//! all the others to the pattern's ordinary search. Their matches wait in a `Batch`.

mod batch;
mod buffer;
mod error;
mod frontier;
#[cfg(feature = "std")]
mod reader;
#[cfg(feature = "std")]
mod replace;
mod window;

use core::fmt;
use core::ops::Range;

use self::batch::{Batch, BatchEnd};
use self::buffer::Remainder;
pub use self::error::StreamError;
use self::frontier::Frontier;
#[cfg(feature = "std")]
pub use self::reader::Reader;
use self::window::{StreamAction, StreamWindow};
use crate::api::pattern::{Engine, fields};
use crate::api::{Captures, Inputs, Pattern, Regex, SlotsOf, Storage};
use crate::search::Slots;

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// A search of a text that is given in chunks, with no I/O. It finds the matches that
    /// [`captures_iter`](Self::captures_iter) would find in the whole text, however that is cut.
    ///
    /// ```
    /// let mut stream = regex_typed::regex!(r"(?<year>\d{4})-(?<month>\d\d)").stream();
    /// stream.push(b"due 2026-")?;
    /// assert!(stream.next()?.is_none());
    /// stream.push(b"12")?;
    /// stream.finish();
    /// assert_eq!(stream.next()?.unwrap().1.month, "12");
    /// # Ok::<(), regex_typed::stream::StreamError>(())
    /// ```
    pub fn stream(&self) -> Stream<P, I> {
        let frontier = Frontier::new(P::Engine::partial(self.handle), self.inputs.texts());
        Stream {
            regex: *self,
            window: StreamWindow::new(frontier, P::Text::IS_UTF8),
            batch: Batch::<P>::new(),
            is_finished: false,
        }
    }
}

/// A search of a text that is given in chunks, from [`Regex::stream`].
///
/// [`push`](Self::push) a chunk, and call [`next`](Self::next) until it gives `None`. After the last
/// chunk, call [`finish`](Self::finish) and then `next` again.
///
/// ```
/// let mut stream = regex_typed::regex!(r"(?<word>\w+)").stream();
/// let mut words = Vec::new();
/// for chunk in [Some("one tw"), Some("o three"), None] {
///     match chunk {
///         Some(chunk) => stream.push(chunk.as_bytes())?,
///         None => stream.finish(),
///     }
///     while let Some((offset, c)) = stream.next()? {
///         words.push(format!("{offset}:{}", c.word));
///     }
/// }
/// assert_eq!(words, ["0:one", "4:two", "8:three"]);
/// # Ok::<(), regex_typed::stream::StreamError>(())
/// ```
pub struct Stream<P: Pattern, I = ()> {
    regex: Regex<P, I>,
    window: StreamWindow,
    batch: Batch<P>,
    is_finished: bool,
}

impl<P: Pattern, I: Inputs> Stream<P, I> {
    /// Sets how many bytes the stream may keep for an undecided match and its lookbehinds. The default
    /// is 64 MiB.
    ///
    /// ```
    /// let mut stream = regex_typed::regex!("<[^>]*>").stream().max_buffer(10);
    /// stream.push(b"<a> and a <tag that is never closed")?;
    /// assert!(stream.next()?.is_some());
    /// assert!(stream.next().unwrap_err().to_string().ends_with("limit of 10 bytes"));
    /// # Ok::<(), regex_typed::stream::StreamError>(())
    /// ```
    #[must_use]
    pub fn max_buffer(mut self, bytes: usize) -> Self {
        self.window.limit = bytes;
        self
    }

    /// Adds a chunk of any length to the text. It may end inside a character.
    ///
    /// # Errors
    ///
    /// After [`finish`](Self::finish), or if the stream already holds more than
    /// [`max_buffer`](Self::max_buffer) bytes. It then takes none of the chunk.
    pub fn push(&mut self, bytes: &[u8]) -> Result<(), StreamError> {
        if self.is_finished {
            return Err(StreamError::Finished);
        }
        // `next` reports invalid UTF-8, once it has given the matches before it.
        if self.window.buffer.remainder == Remainder::Unknown {
            self.make_room()?;
            self.window.buffer.push(bytes);
        }
        Ok(())
    }

    /// Says that the text has ended, which decides the matches that were waiting for more.
    pub fn finish(&mut self) {
        self.is_finished = true;
        self.window.buffer.finish();
    }

    /// The next match that no later text can change, and where it starts in the stream. `None` asks for
    /// more text, and after [`finish`](Self::finish) it is final.
    ///
    /// The spans in the captures count from the start of the match, or from that of a group which lies
    /// before it.
    ///
    /// # Errors
    ///
    /// If an undecided match outgrows [`max_buffer`](Self::max_buffer), or the text of a `&str` pattern
    /// is not UTF-8. The matches that were decided before that come first.
    #[inline]
    #[expect(
        clippy::should_implement_trait,
        reason = "the captures borrow the stream"
    )]
    pub fn next(&mut self) -> Result<Option<(u64, P::Captures<'_>)>, StreamError> {
        if self.batch.is_empty() {
            self.search()?;
        }
        Ok(self.take_match())
    }

    /// What it has cost beside the ordinary searches, for the tests that count steps.
    #[doc(hidden)]
    pub fn steps(&self) -> u64 {
        self.window.frontier.steps()
    }

    /// Searches until there is a match in hand, or no more text.
    #[inline(never)]
    fn search(&mut self) -> Result<StreamAction, StreamError> {
        while self.batch.is_empty() {
            let next = self.window.advance()?;
            if next != StreamAction::Search {
                return Ok(next);
            }
            let (frontier, view) = self.window.search(self.regex.inputs.texts());
            if batch::fill(&mut self.batch, &self.regex, frontier, view) == BatchEnd::TextUsedUp {
                self.window.use_up();
            }
        }
        Ok(StreamAction::Search)
    }

    /// Drops the text that is not needed. It is an error if the rest is over the limit.
    fn make_room(&mut self) -> Result<(), StreamError> {
        let held = self.window.buffer.text().len();
        if self.window.check_limit(held).is_err() {
            self.search()?;
            self.window.check_limit(held)?;
        }
        match self.window.compact() {
            0 => {}
            dropped => self
                .batch
                .iter_mut()
                .for_each(|slots| batch::move_back(slots, dropped)),
        }
        Ok(())
    }

    #[inline(always)]
    fn take_match(&mut self) -> Option<(u64, P::Captures<'_>)> {
        let slots = self.batch.pop()?;
        let (whole, extent) = (
            slots.whole(),
            batch::extent(&slots, self.regex.captures_len()),
        );
        self.window.given = whole.end;
        let offset = self.window.buffer.offset + whole.start as u64;
        Some((offset, P::with_fields(self.captures(slots, extent))))
    }

    /// The groups of a match, to which this part of the buffer is the whole text.
    #[inline(always)]
    fn captures(&self, mut slots: SlotsOf<P>, part: Range<usize>) -> Captures<'_, P::Engine> {
        let text = fields::certain(self.window.buffer.part(part.clone()));
        batch::move_back(&mut slots, part.start);
        self.regex.untyped(text, slots)
    }
}

impl<P: Pattern, I> fmt::Debug for Stream<P, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("regex", &self.regex)
            .finish_non_exhaustive()
    }
}
