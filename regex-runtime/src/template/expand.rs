//! Writes the replacement for one match.

use core::ops::Range;

use super::Syntax;
use super::modifiers::Modifiers;
use super::syntax::Part;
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
    pub fn expand(&self, template: &T, parts: impl Iterator<Item = Part>, output: &mut T::Owned) {
        let mut modifiers = Modifiers::new(self.info.templates);
        for part in parts {
            match part {
                // R changes the case of groups only.
                Part::Text(span) if self.info.templates == Syntax::R => {
                    template[span.start..span.end].append_to(output);
                }
                Part::Text(span) => modifiers.append(&template[span.start..span.end], output),
                Part::Code(code) => modifiers.append_code::<T>(code, output),
                Part::Input(index) => modifiers.append_bytes::<T>(self.groups.input(index), output),
                Part::Mark => {
                    let mark = self.groups.mark().unwrap_or_default();
                    modifiers.append_bytes::<T>(mark.as_bytes(), output);
                }
                Part::Case(_) | Part::NextCase(_) | Part::Capitalised(_) | Part::Quote => {
                    modifiers.change(part)
                }
                _ => {
                    if let Some(span) = self.span(part) {
                        modifiers.append(&self.haystack[span], output);
                    }
                }
            }
        }
    }

    /// Where a part that is part of the haystack lies.
    fn span(&self, part: Part) -> Option<Range<usize>> {
        let (groups, end) = (self.groups, self.haystack.as_ref().len());
        match part {
            // R has room for nine groups, and loses them all in a match that sets a later one.
            Part::Group(_)
                if self.info.templates == Syntax::R
                    && (10..self.info.groups).any(|n| groups.by_number(n).is_some()) =>
            {
                None
            }
            Part::Group(number) => groups.by_number(number),
            Part::Named(index) => groups.by_name(index),
            Part::LastSetGroup => (1..self.info.groups)
                .rev()
                .find_map(|n| groups.by_number(n)),
            Part::Before => Some(0..groups.by_number(0)?.start),
            Part::SincePreviousMatch => Some(self.previous_end..groups.by_number(0)?.start),
            Part::After => Some(groups.by_number(0)?.end..end),
            Part::WholeText => Some(0..end),
            _ => None,
        }
    }
}
