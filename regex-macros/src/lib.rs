//! The procedural macros of `regex-typed`, which wraps and documents them.
//!
//! They read their input and report errors; `regex-typed-compiler` does the rest. Each
//! function-like macro is given the path of the `regex-typed` crate and a `;` before its input.

#![forbid(unsafe_code)]

mod arguments;
mod arms;
mod attributes;
mod derive;
mod errors;
mod literal;
mod placement;
mod regex;
mod template;
mod warnings;

use proc_macro::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

type Expander =
    fn(ParseStream<'_>, &proc_macro2::TokenStream) -> syn::Result<proc_macro2::TokenStream>;

#[doc(hidden)]
#[proc_macro]
pub fn regex(input: TokenStream) -> TokenStream {
    expand(input, regex::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn regex_match(input: TokenStream) -> TokenStream {
    expand(input, arms::expand)
}

#[doc(hidden)]
#[proc_macro]
pub fn template(input: TokenStream) -> TokenStream {
    expand(input, template::expand)
}

#[proc_macro_derive(FromRegex, attributes(regex))]
pub fn from_regex(input: TokenStream) -> TokenStream {
    let input = syn::parse_macro_input!(input as syn::DeriveInput);
    derive::expand(&input).into()
}

fn expand(input: TokenStream, expander: Expander) -> TokenStream {
    let parser = |input: ParseStream<'_>| {
        let root: proc_macro2::TokenTree = input.parse()?;
        input.parse::<syn::Token![;]>()?;
        expander(input, &runtime_path(&root))
    };
    parser
        .parse(input)
        .unwrap_or_else(syn::Error::into_compile_error)
        .into()
}

/// The path to the runtime, given the path to `regex-typed`.
fn runtime_path(root: &impl quote::ToTokens) -> proc_macro2::TokenStream {
    quote!(#root::__private::runtime)
}
