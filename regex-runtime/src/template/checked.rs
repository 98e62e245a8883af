//! Templates that have been checked against a pattern.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use super::message::Message;
use super::parts::{Reaction, Reader};
use crate::api::pattern::{Compiled, Info};
use crate::api::{Pattern, Regex, Text};

/// A replacement template that has been checked, by [`Regex::template`] or by `template!`.
///
/// Pass it, or a reference to it, to the `replace` methods of the regex that checked it.
///
/// ```
/// use regex_typed::{Template, regex};
///
/// let number = regex!(r"(?<n>\d+)");
/// let brackets: Template = number.template("[$n]").unwrap();
/// assert_eq!(number.replace_all("1 2", &brackets), "[1] [2]");
/// ```
#[derive(Debug, PartialEq, Eq)]
pub struct Template<T: Text + ?Sized = str>(Cow<'static, T>);

impl<T: Text + ?Sized> Template<T> {
    pub(crate) fn new(template: &T, info: &Info) -> Result<Self, TemplateError> {
        let mut reader = Reader::new::<T>(template.as_ref(), info);
        while let Some(part) = reader.next() {
            if let Err(fault) = part
                && let Reaction::Rejects = fault.reaction(info)
            {
                return Err(TemplateError {
                    message: Message::about(fault, template.as_ref(), info)
                        .as_str()
                        .into(),
                    span: fault.span.start..fault.span.end,
                });
            }
        }
        Ok(Self(Cow::Owned(template.to_owned())))
    }
}

/// What `template!` evaluates at compile time. Unlike some engines, it lets no fault pass.
#[track_caller]
pub const fn checked<P: Pattern<Engine: Compiled>, T: Text + ?Sized>(
    pattern: PhantomData<P>,
    template: &'static T,
    bytes: &[u8],
) -> (PhantomData<P>, &'static T) {
    let info = <P::Engine as Compiled>::INFO;
    let mut reader = Reader::new::<P::Text>(bytes, info);
    while let Some(part) = reader.next() {
        if let Err(fault) = part {
            let message = Message::about(fault, bytes, info);
            panic!("{}", message.as_str());
        }
    }
    (pattern, template)
}

/// Names the pattern of a regex, for [`checked`].
pub const fn pattern_of<P: Pattern, I>(_: &Regex<P, I>) -> PhantomData<P> {
    PhantomData
}

/// The template that [`checked`] let pass for this regex.
pub const fn for_regex<P: Pattern, I, T: Text + ?Sized>(
    _: &Regex<P, I>,
    (_, template): (PhantomData<P>, &'static T),
) -> Template<T> {
    Template(Cow::Borrowed(template))
}

impl<T: Text + ?Sized> AsRef<T> for Template<T> {
    fn as_ref(&self) -> &T {
        &self.0
    }
}

impl<T: Text + ?Sized> Clone for Template<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Why [`Regex::template`] rejected a template.
///
/// ```
/// let error = regex_typed::regex!(r"(?<key>\w+)").template("<$key_x>").unwrap_err();
/// assert_eq!(error.span(), 1..7);
/// assert!(error.to_string().contains("${key}_x"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TemplateError {
    message: String,
    span: Range<usize>,
}

impl TemplateError {
    /// The bytes of the template that are to blame.
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }
}

impl fmt::Display for TemplateError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl core::error::Error for TemplateError {}
