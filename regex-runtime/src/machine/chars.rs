//! Reading characters, and the tests of a position.

use super::attempt::Attempt;
use super::inst::{Encoding, Look};
use crate::unicode::utf8;

impl Attempt<'_> {
    /// The character that starts at `at`, and where it ends.
    #[inline(always)]
    pub(super) fn char_at(&self, at: usize) -> Option<(u32, usize)> {
        if at >= self.text.len() {
            return None;
        }
        let byte = self.text[at];
        if byte < 0x80 || matches!(self.header.encoding, Encoding::Bytes) {
            Some((byte as u32, at + 1))
        } else {
            utf8::decode(self.text, at)
        }
    }

    /// The character that ends at `at`, and where it starts.
    #[inline]
    pub(super) fn char_before(&self, at: usize) -> Option<(u32, usize)> {
        let byte = self.text[at.checked_sub(1)?];
        if byte < 0x80 || matches!(self.header.encoding, Encoding::Bytes) {
            Some((byte as u32, at - 1))
        } else {
            utf8::decode_last(self.text, at)
        }
    }

    /// The position after the character at `at`, if that is in the set.
    #[inline(always)]
    pub(super) fn after(&self, set: u32, at: usize) -> Option<usize> {
        match self.char_at(at) {
            Some((code, end)) if self.program.contains(set, code) => Some(end),
            _ => None,
        }
    }

    /// The position before the character that ends at `at`, if that is in the set.
    pub(super) fn before(&self, set: u32, at: usize) -> Option<usize> {
        let (code, start) = self.char_before(at)?;
        self.program.contains(set, code).then_some(start)
    }

    pub(super) fn holds(&self, look: Look, set: u32) -> bool {
        let (text, at) = (self.text, self.at);
        match look {
            Look::Start => at == 0,
            Look::End => at == text.len(),
            Look::EndOrFinalNewline => matches!(text[at..], [] | [b'\n']),
            Look::LineStart => at == 0 || text[at - 1] == b'\n',
            Look::InnerLineStart => at == 0 || text[at - 1] == b'\n' && at < text.len(),
            Look::LineEnd => matches!(text[at..], [] | [b'\n', ..]),
            Look::SearchStart => at == self.query.origin,
            Look::Boundary | Look::NotBoundary => {
                let differ = self.before(set, at).is_some() != self.after(set, at).is_some();
                differ == (look == Look::Boundary)
            }
        }
    }
}
