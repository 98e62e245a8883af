//! The tokens for small values.

use std::fmt::Debug;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

pub(super) fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A length of text or a count of characters. One that may not fit the target's `usize` is cut down there.
pub(super) fn text_length(value: usize) -> TokenStream {
    let literal = number(value);
    match i16::try_from(value) {
        Ok(_) => quote!(#literal),
        Err(_) => quote!(text_length(#literal)),
    }
}

pub(super) fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

/// The name of a variant that has no fields.
pub(super) fn variant(value: impl Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}
