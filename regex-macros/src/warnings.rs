//! Warnings. A macro cannot give one on stable Rust, so the expansion uses a deprecated constant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

/// A statement that has rustc warn at `span`.
pub fn warning(span: Span, message: &str) -> TokenStream {
    // The name has to be the user's own, since rustc reports no deprecation in what a derive writes.
    let name = Ident::new("LIKELY_MISTAKE", span);
    quote!({
        #[deprecated(note = #message)]
        const LIKELY_MISTAKE: () = ();
        #name
    };)
}
