//! Copies a reader to a writer, with its matches replaced.

use alloc::borrow::ToOwned;
use alloc::vec::Vec;
use core::borrow::Borrow;
use std::io::{self, ErrorKind, Read, Write};

use super::buffer::Remainder;
use super::reader::uninterrupted;
use super::{Reader, Stream, StreamAction, batch};
use crate::api::pattern::{Info, fields};
use crate::api::{Inputs, Pattern, Regex, Storage, Text};
use crate::replace::Replacer;
use crate::search::Slots;
use crate::template::{self, Part};

/// Output is written when there is this much, and before each read.
const WRITE_LEN: usize = 64 << 10;

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// Copies a reader to a writer with every match replaced, and gives the number of matches. The output
    /// is that of [`replace_all`](Self::replace_all). Before each read, all that is decided is written
    /// and flushed.
    ///
    /// # Errors
    ///
    /// The reader's or the writer's, as it is, or a [`StreamError`](super::StreamError) as `InvalidData`.
    /// To set `max_buffer` or to go on after an error, use [`Reader::replace_all_to`].
    ///
    /// ```
    /// let date = regex_typed::regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    /// let (reader, mut writer) = ("due 2026-12.".as_bytes(), Vec::new());
    /// assert_eq!(date.replace_all_to(reader, &mut writer, "$month/$year")?, 1);
    /// assert_eq!(writer, b"due 12/2026.");
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn replace_all_to(
        &self,
        reader: impl Read,
        writer: impl Write,
        with: impl for<'t> Replacer<'t, P>,
    ) -> io::Result<u64> {
        self.read(reader).replace_all_to(writer, with)
    }
}

/// What a replacement has made, and a writer has yet to take.
#[derive(Debug, Default)]
pub(super) struct Output {
    bytes: Vec<u8>,
    written: usize,
    is_unflushed: bool,
    matches: u64,
    /// Where the last match ended in the stream.
    previous_end: u64,
}

impl Output {
    #[inline]
    fn write(&mut self, writer: &mut dyn Write) -> io::Result<()> {
        while let rest @ [_, ..] = &self.bytes[self.written..] {
            match uninterrupted(|| writer.write(rest))? {
                0 => return Err(ErrorKind::WriteZero.into()),
                len => (self.written, self.is_unflushed) = (self.written + len, true),
            }
        }
        self.bytes.clear();
        self.written = 0;
        Ok(())
    }

    #[inline]
    fn flush(&mut self, writer: &mut dyn Write) -> io::Result<()> {
        self.write(writer)?;
        if self.is_unflushed {
            uninterrupted(|| writer.flush())?;
            self.is_unflushed = false;
        }
        Ok(())
    }
}

/// A template, and what it needs of the text around a match.
struct StreamTemplate<'r, T: ?Sized> {
    template: &'r T,
    parts: Vec<Part>,
    before: Before,
    after: After,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Before {
    Nothing,
    SincePreviousMatch,
    Everything,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    Nothing,
    Everything,
}

impl<'r, T: Text + ?Sized> StreamTemplate<'r, T> {
    fn new(template: &'r T, info: &Info) -> Self {
        let parts: Vec<_> = template::parts(template, info).collect();
        let has = |wanted: fn(&Part) -> bool| parts.iter().any(wanted);
        let before = if has(|part| matches!(part, Part::Before | Part::WholeText)) {
            Before::Everything
        } else if has(|part| matches!(part, Part::SincePreviousMatch)) {
            Before::SincePreviousMatch
        } else {
            Before::Nothing
        };
        Self {
            template,
            before,
            after: match has(|part| matches!(part, Part::After | Part::WholeText)) {
                true => After::Everything,
                false => After::Nothing,
            },
            parts,
        }
    }
}

impl<P: Pattern, R: Read, I: Inputs> Reader<P, R, I> {
    /// As [`Regex::replace_all_to`], for the text after what [`next`](Self::next) has passed.
    ///
    /// # Errors
    ///
    /// As there. After an error of the reader or the writer, such as `WouldBlock`, the next call goes on
    /// with no byte lost or written twice. The number of matches is that of all the calls.
    ///
    /// ```
    /// let mut tags = regex_typed::regex!("<[^>]*>").read("a <b>c<d e f g".as_bytes()).max_buffer(4);
    /// let mut writer = Vec::new();
    /// assert!(tags.replace_all_to(&mut writer, "").is_err());
    /// assert_eq!(writer, b"a c");
    /// ```
    pub fn replace_all_to(
        &mut self,
        mut writer: impl Write,
        mut with: impl for<'t> Replacer<'t, P>,
    ) -> io::Result<u64> {
        let template = with.template_text().map(ToOwned::to_owned);
        let expansion = (template.as_ref())
            .map(|text| StreamTemplate::new(text.borrow(), self.stream.regex.info()));
        let (before, after) = (expansion.as_ref())
            .map_or((Before::Nothing, After::Nothing), |it| {
                (it.before, it.after)
            });
        let window = &mut self.stream.window;
        window.pinned = (before != Before::Nothing).then(|| window.pinned.unwrap_or(window.given));
        let mut replacement = P::Text::with_capacity(0);
        while self.copy_up_to_match(&mut writer, after)? == StreamAction::Search {
            let Stream {
                window,
                batch,
                regex,
                ..
            } = &mut self.stream;
            let (slots, text) = (fields::certain(batch.pop()), window.buffer.text());
            let (whole, groups) = (slots.whole(), batch::extent(&slots, regex.captures_len()));
            let shown = groups.start.min(window.pinned.unwrap_or(usize::MAX))..match after {
                After::Nothing => groups.end,
                After::Everything => text.len(),
            };
            let shown_offset = window.buffer.offset + shown.start as u64;
            let previous_end = self.output.previous_end.saturating_sub(shown_offset) as usize;
            (window.given, self.output.previous_end) =
                (whole.end, window.buffer.offset + whole.end as u64);
            if before == Before::SincePreviousMatch {
                window.pinned = Some(whole.end);
            }
            let captures = self.stream.captures(slots, shown);
            P::Text::clear(&mut replacement);
            match &expansion {
                Some(StreamTemplate {
                    template, parts, ..
                }) => {
                    (captures.as_found(previous_end)).expand(
                        template,
                        parts.iter().copied(),
                        &mut replacement,
                    );
                }
                None => with.replace_one(captures, &mut replacement),
            }
            (self.output.bytes).extend_from_slice(Borrow::<P::Text>::borrow(&replacement).as_ref());
            self.output.matches += 1;
        }
        Ok(self.output.matches)
    }

    /// Goes on until a match is in hand, with all that the template needs, or to the end.
    #[inline]
    fn copy_up_to_match(
        &mut self,
        writer: &mut dyn Write,
        after: After,
    ) -> io::Result<StreamAction> {
        loop {
            let next = self.stream.search();
            let (window, output) = (&mut self.stream.window, &mut self.output);
            output
                .bytes
                .extend_from_slice(match self.stream.batch.last() {
                    Some(slots) => window.take_up_to(slots.whole().start),
                    None => window.take_decided(),
                });
            if next == Ok(StreamAction::Search)
                && (after == After::Nothing || window.buffer.remainder == Remainder::End)
            {
                if output.bytes.len() >= WRITE_LEN {
                    output.write(writer)?;
                }
                return Ok(StreamAction::Search);
            }
            output.flush(writer)?;
            if next? == StreamAction::End {
                return Ok(StreamAction::End);
            }
            window.check_utf8()?;
            self.read_more()?;
        }
    }
}
