//! Replacing under a limit. One allowance serves all the matches of a call.

use alloc::borrow::Cow;

use super::Replacer;
use super::edit::Edit;
#[cfg(doc)]
use crate::api::Regex;
use crate::api::{Inputs, Limited, Pattern};
use crate::search::LimitExceeded;

impl<P: Pattern, I: Inputs> Limited<P, I> {
    /// As [`Regex::replace`].
    pub fn replace<'t>(
        &self,
        text: &'t P::Text,
        with: impl Replacer<'t, P>,
    ) -> Result<Cow<'t, P::Text>, LimitExceeded> {
        self.replacen(text, 1, with)
    }

    /// As [`Regex::replace_all`].
    ///
    /// ```
    /// let doubled = regex_typed::regex!(r"\b(\w+) \1\b").with_limit(10_000);
    /// assert_eq!(doubled.replace_all("it is is so", "$1").unwrap(), "it is so");
    /// ```
    pub fn replace_all<'t>(
        &self,
        text: &'t P::Text,
        with: impl Replacer<'t, P>,
    ) -> Result<Cow<'t, P::Text>, LimitExceeded> {
        self.replacen(text, 0, with)
    }

    /// As [`Regex::replacen`].
    pub fn replacen<'t>(
        &self,
        text: &'t P::Text,
        limit: usize,
        with: impl Replacer<'t, P>,
    ) -> Result<Cow<'t, P::Text>, LimitExceeded> {
        with.replace_in(Edit::new(self.regex, text, limit, self.steps))
    }

    /// As [`Regex::replace_with`].
    pub fn replace_with<'t, S: AsRef<P::Text>>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> S,
    ) -> Result<Cow<'t, P::Text>, LimitExceeded> {
        self.replace(text, with)
    }

    /// As [`Regex::replace_all_with`].
    pub fn replace_all_with<'t, S: AsRef<P::Text>>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> S,
    ) -> Result<Cow<'t, P::Text>, LimitExceeded> {
        self.replace_all(text, with)
    }

    /// As [`Regex::try_replace_with`]. The inner error is the closure's.
    pub fn try_replace_with<'t, S: AsRef<P::Text>, E>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> Result<S, E>,
    ) -> Result<Result<Cow<'t, P::Text>, E>, LimitExceeded> {
        Edit::new(self.regex, text, 1, self.steps).by_closure(with)
    }

    /// As [`Regex::try_replace_all_with`]. The inner error is the closure's.
    pub fn try_replace_all_with<'t, S: AsRef<P::Text>, E>(
        &self,
        text: &'t P::Text,
        with: impl FnMut(&P::Captures<'t>) -> Result<S, E>,
    ) -> Result<Result<Cow<'t, P::Text>, E>, LimitExceeded> {
        Edit::new(self.regex, text, 0, self.steps).by_closure(with)
    }
}
