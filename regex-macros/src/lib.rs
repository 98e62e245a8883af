//! The procedural macros of `regex-typed`, which wraps and documents them.
//!
//! They read their input and report errors; `regex-typed-compiler` does the rest. Each
//! function-like macro that users call is given the path of the `regex-typed` crate and a `;` before its input.

#![forbid(unsafe_code)]

mod arguments;
mod arms;
mod attributes;
mod block;
mod derive;
mod errors;
mod literal;
mod manual;
mod options;
mod pieces;
mod placement;
mod regex;
mod set;
mod template;
mod warnings;

use proc_macro::TokenStream;
use syn::parse::{ParseStream, Parser};

use crate::pieces::{Call, Macro};

type Expansion = syn::Result<proc_macro2::TokenStream>;
type Expander = fn(ParseStream<'_>, &Call) -> Expansion;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    start(input, regex::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_match(input: TokenStream) -> TokenStream {
    start(input, arms::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_set(input: TokenStream) -> TokenStream {
    start(input, set::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn pattern(input: TokenStream) -> TokenStream {
    start(input, pieces::declare::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    start(input, template::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn manual_page(input: TokenStream) -> TokenStream {
    run(input, &manual::expand)
}

#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    run(input, &|input| derive::expand(input, None))
}

/// Goes on with one of the others, once the pieces that it lists have added their definitions.
#[doc(hidden)]
#[proc_macro]
pub fn resume(input: TokenStream) -> TokenStream {
    run(input, &|input| {
        let (call, first, tokens) = Call::resume(input)?;
        let expand = |input: ParseStream<'_>| match first {
            Macro::Regex => regex::expand(input, &call),
            Macro::RegexMatch => arms::expand(input, &call),
            Macro::RegexSet => set::expand(input, &call),
            Macro::Pattern => pieces::declare::expand(input, &call),
            Macro::Derive => derive::expand(input, Some(&call)),
        };
        expand.parse2(tokens)
    })
}

fn start(input: TokenStream, expander: Expander) -> TokenStream {
    run(input, &|input| {
        let root: proc_macro2::TokenTree = input.parse()?;
        input.parse::<syn::Token![;]>()?;
        expander(input, &Call::new(&root))
    })
}

fn run(input: TokenStream, expand: &dyn Fn(ParseStream<'_>) -> Expansion) -> TokenStream {
    let expansion = expand.parse(input);
    expansion
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}
