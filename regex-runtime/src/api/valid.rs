//! How much of a text could be the beginning of a match.

use super::pattern::Engine;
use super::{Inputs, Pattern, Regex};
use crate::machine;
use crate::partial::format::Programs;

impl<P: Pattern, I: Inputs> Regex<P, I> {
    /// How much of the text is right so far, for a [`full_match`](Self::full_match).
    ///
    /// It is the length of the longest prefix that matches in full, or on which an attempt to do so runs
    /// out of text, as in PCRE2's partial matching. So it is the length of the text while more could make
    /// a match, and otherwise the place where the text went wrong.
    ///
    /// ```
    /// let date = regex_typed::regex!(r"(?<year>\d{4})-(?<month>\d\d)");
    /// assert_eq!(date.valid_up_to("2026-1"), 6);
    /// assert_eq!(date.valid_up_to("20x6-12"), 2);
    /// ```
    pub fn valid_up_to(&self, text: &P::Text) -> usize {
        valid_up_to(
            P::Engine::partial(self.handle),
            text.as_ref(),
            self.inputs.texts(),
        )
    }
}

/// The most of all the programs in a `partial::format`.
#[inline]
pub(crate) fn valid_up_to(partial: &'static [u8], text: &[u8], inputs: &[&[u8]]) -> usize {
    let mut most = 0;
    for unpacked in Programs::new(partial) {
        most = most.max(machine::valid_up_to(&unpacked.program(), text, inputs));
        if most == text.len() {
            break;
        }
    }
    most
}
