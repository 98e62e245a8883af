//! Reading characters, and the tests of a position.

use super::backtracker::Backtracker;
use crate::program::inst::{Encoding, Look};
use crate::unicode::{marks, utf16};

impl Backtracker<'_> {
    #[inline(always)]
    pub(super) fn char_at(&self, at: usize) -> Option<(u32, usize)> {
        self.header.encoding.decode(self.text, at)
    }

    #[inline]
    pub(super) fn char_before(&self, at: usize) -> Option<(u32, usize)> {
        self.header.encoding.decode_last(self.text, at)
    }

    /// Whether `guard` passes at `at`, which may be inside a character. No guard passes there, but
    /// for one that lets in a low surrogate.
    #[inline(always)]
    pub(super) fn can_stop(&self, guard: u32, text: &[u8], at: usize) -> bool {
        self.program.passes(guard, text, at)
            && !(self.header.encoding == Encoding::Utf16 && utf16::is_inside_unit(text, at))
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

    #[inline]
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
            Look::MarkedBoundary | Look::NotMarkedBoundary => {
                let sets = self.program.list(set);
                let holds = |index, at| self.after(sets.get(index), at).is_some();
                marks::is_boundary(text, at, &|at| holds(0, at), &|at| holds(1, at))
                    == (look == Look::MarkedBoundary)
            }
        }
    }
}
