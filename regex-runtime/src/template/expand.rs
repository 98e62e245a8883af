//! Writes the replacement for one match.

use core::ops::Range;

use super::Syntax;
use super::modifiers::Modifiers;
use super::syntax::Piece;
use crate::api::Text;
use crate::api::pattern::Info;

/// The groups of a match, behind a pointer, so that expansion is compiled once for all patterns.
pub trait Groups {
    fn by_number(&self, group: usize) -> Option<Range<usize>>;
    fn by_name(&self, index: usize) -> Option<Range<usize>>;
    fn input(&self, index: usize) -> &[u8];
    fn mark(&self) -> Option<&'static str>;
}

/// All that a template can refer to.
pub struct Found<'c, T: ?Sized> {
    pub haystack: &'c T,
    pub info: &'static Info,
    pub groups: &'c dyn Groups,
    /// Where the match before this one ended.
    pub previous_end: usize,
}

impl<T: Text + ?Sized> Found<'_, T> {
    pub fn expand(&self, template: &T, pieces: impl Iterator<Item = Piece>, output: &mut T::Owned) {
        let mut modifiers = Modifiers::new(self.info.templates);
        for piece in pieces {
            match piece {
                // R changes the case of groups only.
                Piece::Text(span) if self.info.templates == Syntax::R => {
                    template[span.start..span.end].append_to(output);
                }
                Piece::Text(span) => modifiers.append(&template[span.start..span.end], output),
                Piece::Code(code) => modifiers.append_code::<T>(code, output),
                Piece::Input(index) => {
                    modifiers.append_bytes::<T>(self.groups.input(index), output)
                }
                Piece::Mark => {
                    let mark = self.groups.mark().unwrap_or_default();
                    modifiers.append_bytes::<T>(mark.as_bytes(), output);
                }
                Piece::Case(_) | Piece::NextCase(_) | Piece::Capitalised(_) | Piece::Quote => {
                    modifiers.change(piece)
                }
                _ => {
                    if let Some(span) = self.span(piece) {
                        modifiers.append(&self.haystack[span], output);
                    }
                }
            }
        }
    }

    /// Where a piece that is part of the haystack lies.
    fn span(&self, piece: Piece) -> Option<Range<usize>> {
        let (groups, end) = (self.groups, self.haystack.as_ref().len());
        match piece {
            // R has room for nine groups, and loses them all in a match that sets a later one.
            Piece::Group(_)
                if self.info.templates == Syntax::R
                    && (10..self.info.groups).any(|n| groups.by_number(n).is_some()) =>
            {
                None
            }
            Piece::Group(number) => groups.by_number(number),
            Piece::Named(index) => groups.by_name(index),
            Piece::LastSetGroup => (1..self.info.groups)
                .rev()
                .find_map(|n| groups.by_number(n)),
            Piece::Before => Some(0..groups.by_number(0)?.start),
            Piece::SincePreviousMatch => Some(self.previous_end..groups.by_number(0)?.start),
            Piece::After => Some(groups.by_number(0)?.end..end),
            Piece::WholeText => Some(0..end),
            _ => None,
        }
    }
}
