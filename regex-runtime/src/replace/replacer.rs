//! The kinds of value that can replace a match.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;

use super::edit::{Edit, Edited, Limit, Output};
use crate::api::{Captures, Inputs, Pattern, Storage, Text};
use crate::template::Template;

/// What can replace a match.
///
/// - A string, or bytes for a byte pattern: a template in the flavor's syntax. A reference that
///   [`Regex::template`](crate::api::Regex::template) would reject stays in the output as it was typed.
/// - A [`Template`], which has been checked.
/// - [`NoExpand`], for text to insert as it is.
/// - A closure whose argument is annotated. [`replace_with`](crate::api::Regex::replace_with) needs no annotation.
///
/// ```
/// use regex_typed::regex;
///
/// regex! { const WORD: Regex<Word> = r"(?<text>\w+)"; }
/// assert_eq!(WORD.replace("hi", "$text $txet"), "hi $txet");
/// assert_eq!(WORD.replace("hi", |c: &Word<'_>| c.text.repeat(2)), "hihi");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match of this pattern",
    label = "expected a string, a `Template`, `NoExpand(text)` or a closure"
)]
pub trait Replacer<'t, P: Pattern> {
    #[doc(hidden)]
    fn replace_in(self, edit: Edit<'t, P, impl Inputs, impl Limit>) -> Edited<'t, P>;

    /// Appends what replaces one match.
    #[doc(hidden)]
    fn replace_one(&mut self, groups: Captures<'t, P::Engine>, output: &mut Output<P>);

    /// What it says, if it is a template.
    #[doc(hidden)]
    fn template_text(&self) -> Option<&P::Text> {
        None
    }
}

/// Text to insert as it is, with no meaning for `$` or `\`.
///
/// ```
/// use regex_typed::{NoExpand, regex};
///
/// assert_eq!(regex!("(price)").replace("price", NoExpand("$1")), "$1");
/// ```
#[derive(Debug)]
pub struct NoExpand<'s, T: ?Sized = str>(pub &'s T);

impl<T: ?Sized> Clone for NoExpand<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for NoExpand<'_, T> {}

impl<'t, P: Pattern, T: AsRef<P::Text> + ?Sized> Replacer<'t, P> for NoExpand<'_, T> {
    fn replace_in(self, edit: Edit<'t, P, impl Inputs, impl Limit>) -> Edited<'t, P> {
        edit.by_text(self.0.as_ref())
    }

    fn replace_one(&mut self, _: Captures<'t, P::Engine>, output: &mut Output<P>) {
        self.0.as_ref().append_to(output);
    }
}

impl<'t, P: Pattern, F, S> Replacer<'t, P> for F
where
    F: FnMut(&P::Captures<'t>) -> S,
    S: AsRef<P::Text>,
{
    fn replace_in(mut self, edit: Edit<'t, P, impl Inputs, impl Limit>) -> Edited<'t, P> {
        let Ok(edited) = edit.by_closure(|found| Ok::<_, Infallible>(self(found)))?;
        Ok(edited)
    }

    fn replace_one(&mut self, groups: Captures<'t, P::Engine>, output: &mut Output<P>) {
        self(&P::with_fields(groups)).as_ref().append_to(output);
    }
}

macro_rules! templates {
    ($([$($generics:tt)*] $replacer:ty => $text:ty;)*) => {$(
        impl<'t, P: Pattern, $($generics)*> Replacer<'t, P> for $replacer
        where
            $text: AsRef<P::Text>,
        {
            fn replace_in(self, edit: Edit<'t, P, impl Inputs, impl Limit>) -> Edited<'t, P> {
                let template = AsRef::<$text>::as_ref(&self);
                edit.by_template(template.as_ref())
            }

            fn replace_one(&mut self, groups: Captures<'t, P::Engine>, output: &mut Output<P>) {
                groups.expand(AsRef::<$text>::as_ref(self).as_ref(), output);
            }

            fn template_text(&self) -> Option<&P::Text> {
                Some(AsRef::<$text>::as_ref(self).as_ref())
            }
        }
    )*};
}

templates! {
    [] &str => str;
    [] String => str;
    [] &String => str;
    [] &[u8] => [u8];
    [] Vec<u8> => [u8];
    [] &Vec<u8> => [u8];
    [const N: usize] [u8; N] => [u8];
    [const N: usize] &[u8; N] => [u8];
    [T: Text + ?Sized] Cow<'_, T> => T;
    [T: Text + ?Sized] &Cow<'_, T> => T;
    [T: Text + ?Sized] Template<T> => T;
    [T: Text + ?Sized] &Template<T> => T;
}
