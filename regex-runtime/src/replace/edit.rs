//! The walk that builds a text's replaced form.

use alloc::borrow::{Cow, ToOwned};
use alloc::vec::Vec;
use core::convert::Infallible;

use crate::api::iter::{Cursor, Detail, SpanOnly, WithGroups};
use crate::api::{Inputs, Pattern, Regex, SlotsOf, Storage};
use crate::search::LimitExceeded;
use crate::template;

pub type Output<P> = <<P as Pattern>::Text as ToOwned>::Owned;
pub type Edited<'t, P> = Result<Cow<'t, <P as Pattern>::Text>, LimitExceeded>;
/// The inner error is a closure's.
pub type TryEdited<'t, P, E> = Result<Result<Cow<'t, <P as Pattern>::Text>, E>, LimitExceeded>;

/// The steps that a replacement may take. It is a type, so that one with no limit has no tests for one.
pub trait Limit {
    fn steps(self) -> Option<u64>;
}

impl Limit for () {
    #[inline(always)]
    fn steps(self) -> Option<u64> {
        None
    }
}

impl Limit for u64 {
    #[inline(always)]
    fn steps(self) -> Option<u64> {
        Some(self)
    }
}

/// A text whose matches are to be replaced.
pub struct Edit<'t, P: Pattern, I, L> {
    regex: Regex<P, I>,
    text: &'t P::Text,
    most_matches: usize,
    limit: L,
}

impl<'t, P: Pattern, I: Inputs, L: Limit> Edit<'t, P, I, L> {
    /// A `count` of 0 stands for all matches.
    pub(super) fn new(regex: Regex<P, I>, text: &'t P::Text, count: usize, limit: L) -> Self {
        Self {
            regex,
            text,
            most_matches: if count == 0 { usize::MAX } else { count },
            limit,
        }
    }

    pub(super) fn by_text(self, with: &P::Text) -> Edited<'t, P> {
        let Ok(edited) = self.run::<SpanOnly, Infallible>(|_, output| {
            with.append_to(output);
            Ok(())
        })?;
        Ok(edited)
    }

    pub(super) fn by_closure<S: AsRef<P::Text>, E>(
        self,
        mut with: impl FnMut(&P::Captures<'t>) -> Result<S, E>,
    ) -> TryEdited<'t, P, E> {
        let (regex, text) = (self.regex, self.text);
        self.run::<WithGroups, E>(|slots, output| {
            with(&regex.typed(text, slots))?.as_ref().append_to(output);
            Ok(())
        })
    }

    pub(super) fn by_template(self, with: &P::Text) -> Edited<'t, P> {
        if template::is_plain(with.as_ref()) {
            return self.by_text(with);
        }
        let (regex, text) = (self.regex, self.text);
        let (mut parts, mut previous_end) = (None, 0);
        let Ok(edited) = self.run::<WithGroups, Infallible>(|slots, output| {
            let groups = regex.untyped(text, slots);
            let parts: &Vec<_> =
                parts.get_or_insert_with(|| template::parts(with, regex.info()).collect());
            (groups.as_found(previous_end)).expand(with, parts.iter().copied(), output);
            previous_end = groups.get_match().end();
            Ok(())
        })?;
        Ok(edited)
    }

    /// Has `append` write what stands in the place of each match. Nothing is copied until there is one.
    fn run<D: Detail<SlotsOf<P>>, E>(
        self,
        mut append: impl FnMut(D::Found, &mut Output<P>) -> Result<(), E>,
    ) -> TryEdited<'t, P, E> {
        let (text, length) = (self.text, self.text.as_ref().len());
        let mut cursor = Cursor::new(self.regex, text, self.limit.steps());
        let (mut output, mut copied) = (None, 0);
        for _ in 0..self.most_matches {
            let Some(found) = cursor.advance::<D>()? else {
                break;
            };
            let span = D::span(&found);
            let output = output.get_or_insert_with(|| P::Text::with_capacity(length));
            text[copied..span.start].append_to(output);
            copied = span.end;
            if let Err(error) = append(found, output) {
                return Ok(Err(error));
            }
        }
        let Some(mut output) = output else {
            return Ok(Ok(Cow::Borrowed(text)));
        };
        text[copied..length].append_to(&mut output);
        Ok(Ok(Cow::Owned(output)))
    }
}
