//! What code can ask of captures when it does not know their pattern.

use core::ops::Deref;

use super::pattern::Engine;
use super::{Captures, Match, Text};

/// The methods of [`Captures`], for the captures of any [`Pattern`](super::Pattern).
///
/// ```
/// use regex_typed::{Groups, Pattern, Regex, regex};
///
/// fn first_group<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> Option<&str> {
///     Some(regex.captures(text)?.get(1)?.as_str())
/// }
/// assert_eq!(first_group(regex!(r"(\d+)px"), "12px"), Some("12"));
/// assert_eq!(first_group(regex!(r"#(?<tag>\w+)").erase(), "#rust"), Some("rust"));
/// ```
#[expect(clippy::len_without_is_empty, reason = "there is always group 0")]
pub trait Groups<'t> {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;

    /// As [`Captures::get`].
    fn get(&self, group: usize) -> Option<Match<'t, Self::Text>>;
    /// As [`Captures::name`].
    fn name(&self, name: &str) -> Option<Match<'t, Self::Text>>;
    /// As [`Captures::get_match`].
    fn get_match(&self) -> Match<'t, Self::Text>;
    /// As [`Captures::len`].
    fn len(&self) -> usize;
}

macro_rules! groups {
    ($([$($generics:tt)*] $captures:ty;)*) => {$(
        impl<'t, E: Engine, $($generics)*> Groups<'t> for $captures {
            type Text = E::Text;

            #[inline]
            fn get(&self, group: usize) -> Option<Match<'t, E::Text>> {
                Captures::get(self, group)
            }

            #[inline]
            fn name(&self, name: &str) -> Option<Match<'t, E::Text>> {
                Captures::name(self, name)
            }

            #[inline]
            fn get_match(&self) -> Match<'t, E::Text> {
                Captures::get_match(self)
            }

            #[inline]
            fn len(&self) -> usize {
                Captures::len(self)
            }
        }
    )*};
}

groups! {
    [] Captures<'t, E>;
    [C: Deref<Target = Captures<'t, E>>] C;
}
