//! What generated code implements and calls, so that the public types can serve every pattern.
//!
//! A [`Pattern`] is a captures struct, and names the [`Engine`] that fills it. An engine is either
//! one pattern's [`Compiled`] matcher, or the erased one behind `DynRegex`.

mod engine;
pub mod fields;
mod single;

pub use super::inputs::{CopiedInputs, KeptInputs};
pub use crate::info::{AfterEmpty, Info, Lookup, Name, StartDependence, Step, Syntax};
pub use engine::{Compiled, CompiledSearcher, Engine, Origin, Search, Searches};

use core::fmt::Debug;
use core::marker::PhantomData;

use super::{Captures, Groups, Text};

/// The type argument of [`Regex`](super::Regex): a captures struct that `regex!` generated.
///
/// Name it to write a function over any pattern, and import [`Groups`] to read its captures. Only `regex!` can implement it.
///
/// ```
/// use regex_typed::{Pattern, Regex, regex};
///
/// fn count<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> usize {
///     regex.find_iter(text).count()
/// }
/// assert_eq!(count(regex!(r"\w+"), "one two"), 2);
/// ```
pub trait Pattern {
    /// `str` or `[u8]`.
    type Text: Text + ?Sized;
    /// The captures of one match in a text that lives for `'t`.
    type Captures<'t>: Groups<'t, Text = Self::Text> + Clone + Debug + Eq;
    /// What the `spans()` of those captures gives.
    type Spans: Clone + Debug + Eq;
    /// The type argument of the [`Captures`] that they dereference to.
    type Engine: Engine<Text = Self::Text>;

    #[doc(hidden)]
    fn with_fields(groups: Captures<'_, Self::Engine>) -> Self::Captures<'_>;
}

/// The groups inside the captures struct `P`.
pub type GroupsOf<'t, P> = Captures<'t, <P as Pattern>::Engine>;

/// A [`Pattern`] whose captures have no fields, such as that of an erased regex.
#[derive(Debug)]
pub struct Untyped<E>(PhantomData<E>);

impl<E: Engine> Pattern for Untyped<E> {
    type Text = E::Text;
    type Captures<'t> = Captures<'t, E>;
    type Spans = ();
    type Engine = E;

    #[inline(always)]
    fn with_fields(groups: Captures<'_, E>) -> Captures<'_, E> {
        groups
    }
}

/// Lends the type of a compile error to whatever a rejected pattern would have defined.
///
/// The errors stand as the length of the array. That makes `Poison` the compiler's error type,
/// about whose uses it reports nothing more.
pub trait Rejected {
    type Poison;
}

impl<const N: usize> Rejected for [(); N] {
    type Poison = ();
}
