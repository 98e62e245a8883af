//! Replacement templates, in each flavor's syntax.
//!
//! `syntax/` reads a template as tokens, `parts` resolves them against a pattern, and `expand`
//! writes a replacement. The first two are `const`, so the compiler runs the very same code to
//! check a `template!`.

#[cfg(feature = "alloc")]
mod checked;
#[cfg(feature = "alloc")]
mod expand;
mod habit;
#[cfg(feature = "alloc")]
mod message;
#[cfg(feature = "alloc")]
mod modifiers;
#[cfg(feature = "alloc")]
mod parts;
#[cfg(feature = "alloc")]
mod syntax;

#[cfg(feature = "alloc")]
pub use checked::{Template, TemplateError, checked, for_regex, pattern_of};
pub use habit::{Harmless, Suspect, backslash_digit};
#[cfg(feature = "alloc")]
pub(crate) use {
    expand::{Found, Groups},
    parts::{is_plain, parts},
};

#[cfg(feature = "std")]
pub(crate) use syntax::Part;

pub use crate::api::pattern::Syntax;
