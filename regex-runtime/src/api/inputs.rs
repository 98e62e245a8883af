//! The texts that `inputs(...)` asks for, and that `with` supplies.

use core::marker::PhantomData;

use super::{Pattern, Regex};

/// The second type argument of a [`Regex`] that is ready to search: `()` when the pattern has no
/// `inputs(...)`, and an array of their texts after [`with`](Regex::with).
///
/// ```
/// use regex_typed::{Inputs, Pattern, Regex, regex};
///
/// fn occurs<P: Pattern<Text = str>>(regex: Regex<P, impl Inputs>, text: &str) -> bool {
///     regex.is_match(text)
/// }
/// assert!(occurs(regex!(r"\b\k<word>\b", inputs(word)).with(["a"]), "not a drill"));
/// ```
#[diagnostic::on_unimplemented(
    message = "this pattern has `inputs(...)` whose texts have not been given",
    label = "call `.with([...])` first, with one text for each input"
)]
pub trait Inputs: Copy {
    #[doc(hidden)]
    fn texts(&self) -> &[&[u8]];
}

impl Inputs for () {
    #[inline(always)]
    fn texts(&self) -> &[&[u8]] {
        &[]
    }
}

impl<const N: usize> Inputs for [&[u8]; N] {
    #[inline(always)]
    fn texts(&self) -> &[&[u8]] {
        self
    }
}

/// The second type argument of a [`Regex`] that still needs the texts of its `N` inputs.
///
/// ```
/// use regex_typed::{Regex, AwaitingWith, regex};
///
/// regex! { const CLOSE: Regex<Close> = r"</\k<tag>>", inputs(tag); }
/// let waiting: Regex<Close<'_>, AwaitingWith<1>> = CLOSE;
/// assert!(waiting.with(["b"]).is_match("</b>"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct AwaitingWith<const N: usize>;

impl<P: Pattern, const N: usize> Regex<P, AwaitingWith<N>> {
    /// Gives the text of each of the pattern's `inputs(...)`, in the order of that option.
    ///
    /// An input acts as a group that has already captured its text, so it is always literal.
    ///
    /// ```
    /// let close = regex_typed::regex!(r"</\k<tag>>", inputs(tag));
    /// assert!(close.with(["a.b"]).is_match("</a.b>"));
    /// assert!(!close.with(["a.b"]).is_match("</axb>"));
    /// ```
    #[inline]
    pub fn with<'i>(&self, inputs: [&'i P::Text; N]) -> Regex<P, [&'i [u8]; N]> {
        Regex {
            handle: self.handle,
            inputs: inputs.map(AsRef::as_ref),
            pattern: PhantomData,
        }
    }
}

/// What captures keep of the inputs, which may not live as long as the text, for templates.
pub trait KeptInputs: Clone + Send + Sync {
    fn keep(inputs: &[&[u8]]) -> Self;

    #[cfg(feature = "alloc")]
    fn text(&self, _index: usize) -> &[u8] {
        &[]
    }
}

impl KeptInputs for () {
    #[inline(always)]
    fn keep(_: &[&[u8]]) {}
}

/// A copy of the inputs. Without `alloc` there are no templates, and it is empty.
#[derive(Clone, Debug)]
pub struct CopiedInputs {
    #[cfg(feature = "alloc")]
    texts: alloc::vec::Vec<alloc::vec::Vec<u8>>,
}

impl KeptInputs for CopiedInputs {
    fn keep(_inputs: &[&[u8]]) -> Self {
        Self {
            #[cfg(feature = "alloc")]
            texts: _inputs.iter().map(|text| text.to_vec()).collect(),
        }
    }

    #[cfg(feature = "alloc")]
    fn text(&self, index: usize) -> &[u8] {
        &self.texts[index]
    }
}
