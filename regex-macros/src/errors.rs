//! Collects errors, so that one build reports them all.

use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};

#[derive(Clone, Default)]
pub struct Errors {
    own: Vec<syn::Error>,
    /// A constant whose type is an error that has been reported elsewhere.
    followed: Option<TokenStream>,
}

impl Errors {
    pub fn add(&mut self, span: Span, message: impl Display) {
        self.own.push(syn::Error::new(span, message));
    }

    /// Notes the use of a piece that has errors. Beside its macro it has a constant of the same name.
    pub fn follow(&mut self, piece: &syn::Path) {
        self.followed = Some(piece.to_token_stream());
    }

    /// The value, or `None` once its error is noted.
    pub fn check<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        result.map_err(|error| self.own.push(error)).ok()
    }

    pub fn append(&mut self, other: Self) {
        self.own.extend(other.own);
        self.followed = self.followed.take().or(other.followed);
    }

    pub fn is_empty(&self) -> bool {
        self.own.is_empty() && self.followed.is_none()
    }

    /// An expression that reports the errors. It has the compiler's error type, so whatever is
    /// done with its value is not a further error.
    pub fn into_expression(self) -> TokenStream {
        let followed = self.followed.filter(|_| self.own.is_empty());
        let errors = self.own.into_iter().map(syn::Error::into_compile_error);
        quote!({ #(#errors);* #followed })
    }

    pub fn into_items(self) -> TokenStream {
        self.own
            .into_iter()
            .map(syn::Error::into_compile_error)
            .collect()
    }
}
