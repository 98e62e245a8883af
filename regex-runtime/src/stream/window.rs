//! The part of a stream that the search sees: when it grows, and when its start is dropped.

use super::StreamError;
use super::buffer::{Buffer, Check, Remainder};
use super::frontier::{Frontier, View};
use crate::machine::End;
use crate::size::capacity;
use crate::unicode::Encoding;

const DEFAULT_LIMIT: usize = capacity(64 << 20);
/// The search gets at most this much new text at a time, however much was pushed. That bounds a batch.
const MOST_GROWTH: usize = capacity(128 << 10);
const LONG_CHUNK: usize = 4_096;
const CACHE_LINE: usize = 64;

/// What a stream with no match in hand does next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StreamAction {
    Search,
    AwaitText,
    End,
}

/// The text that a stream holds, and how far the search of it has come.
#[derive(Debug)]
pub(super) struct StreamWindow {
    pub buffer: Buffer,
    pub frontier: Frontier,
    /// How much of the buffer's text the search sees.
    len: usize,
    end: End,
    /// What the search has done with that.
    state: State,
    /// The text before this position is not needed, but as context.
    needed_from: usize,
    /// The text up to this position has been given out, in matches or between them.
    pub given: usize,
    /// A template refers to the text from this position on.
    pub pinned: Option<usize>,
    pub limit: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    New,
    InSearch,
    UsedUp,
}

impl StreamWindow {
    #[inline]
    pub fn new(frontier: Frontier, is_utf8: bool) -> Self {
        Self {
            buffer: Buffer::new(match frontier.encoding() {
                _ if is_utf8 => Check::Utf8,
                Encoding::Utf8 | Encoding::Utf16 => Check::WholeCharacters,
                Encoding::Bytes => Check::Nothing,
            }),
            frontier,
            len: 0,
            end: End::Open,
            state: State::New,
            needed_from: 0,
            given: 0,
            pinned: None,
            limit: DEFAULT_LIMIT,
        }
    }

    /// The frontier, brought up to date, and what it searches.
    #[inline]
    pub fn search<'w>(&'w mut self, inputs: &'w [&'w [u8]]) -> (&'w mut Frontier, View<'w>) {
        let (text, end) = (&self.buffer.text()[..self.len], self.end);
        let view = View { text, end, inputs };
        if core::mem::replace(&mut self.state, State::InSearch) == State::New {
            self.frontier.survey(view);
        }
        (&mut self.frontier, view)
    }

    #[inline]
    pub fn use_up(&mut self) {
        self.state = State::UsedUp;
    }

    /// For a stream that has given out all its matches: lets go of their text, and takes in more.
    ///
    /// The window never grows further past the limit than it must. So whether a text exceeds the limit
    /// does not depend on how it was cut.
    #[inline]
    pub fn advance(&mut self) -> Result<StreamAction, StreamError> {
        let text = self.buffer.text();
        let needed_from = self.frontier.needed_from(&text[..self.len]);
        self.needed_from = needed_from.min(self.pinned.unwrap_or(usize::MAX));
        let is_last = |len| len == text.len() && self.buffer.remainder == Remainder::End;
        let has_news = self.len < text.len() || (self.end == End::Open && is_last(self.len));
        match self.state {
            State::UsedUp if self.end == End::Final => return Ok(StreamAction::End),
            State::UsedUp if !is_last(self.len) => self.check_limit(self.len)?,
            State::UsedUp => {}
            State::New if has_news => {}
            State::New | State::InSearch => return Ok(StreamAction::Search),
        }
        if !has_news {
            return self.check_utf8().map(|()| StreamAction::AwaitText);
        }
        let past_limit = self
            .needed_from
            .saturating_add(self.limit)
            .saturating_add(1);
        let len = past_limit
            .clamp(self.len, self.len + MOST_GROWTH)
            .min(text.len());
        (self.len, self.state) = (self.buffer.ceiling(len), State::New);
        if is_last(self.len) {
            self.end = End::Final;
        }
        Ok(StreamAction::Search)
    }

    #[inline]
    pub fn check_utf8(&self) -> Result<(), StreamError> {
        let offset = self.buffer.offset + self.buffer.text().len() as u64;
        match self.buffer.remainder {
            Remainder::InvalidUtf8 => Err(StreamError::InvalidUtf8 { offset }),
            Remainder::Unknown | Remainder::End => Ok(()),
        }
    }

    /// Whether the text that is needed before `end` fits.
    #[inline]
    pub fn check_limit(&self, end: usize) -> Result<(), StreamError> {
        let (limit, offset) = (self.limit, self.buffer.offset + self.needed_from as u64);
        match end - self.needed_from <= limit {
            true => Ok(()),
            false => Err(StreamError::BufferFull { limit, offset }),
        }
    }

    /// For a stream that has given out all its matches: the text after them that no match can include.
    #[cfg(feature = "std")]
    #[inline]
    pub fn take_decided(&mut self) -> &[u8] {
        let earliest = self
            .frontier
            .earliest_match(&self.buffer.text()[..self.len]);
        self.take_up_to(self.buffer.floor(earliest))
    }

    #[cfg(feature = "std")]
    #[inline]
    pub fn take_up_to(&mut self, end: usize) -> &[u8] {
        let end = end.max(self.given);
        &self.buffer.text()[core::mem::replace(&mut self.given, end)..end]
    }

    /// Drops the text that is not needed, and returns its length. It waits until that is half of the
    /// text, so that each byte is moved and examined again only a few times.
    #[inline]
    pub fn compact(&mut self) -> usize {
        let mut len = self.needed_from.saturating_sub(self.frontier.context());
        // Whole lines of the cache stay, so that the next long chunk is copied to the start of one.
        if len > LONG_CHUNK {
            len -= (self.buffer.filled() - len).wrapping_neg() % CACHE_LINE;
        }
        let len = self.buffer.floor(len);
        if len == 0 || len < self.buffer.text().len() - len {
            return 0;
        }
        self.buffer.drop_front(len);
        self.frontier.move_back(len);
        (self.len, self.needed_from) = (self.len - len, self.needed_from - len);
        self.given = self.given.saturating_sub(len);
        self.pinned = self.pinned.map(|pinned| pinned.saturating_sub(len));
        if self.state == State::InSearch {
            self.state = State::New;
        }
        len
    }
}
