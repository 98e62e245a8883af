//! What stands in for the captures struct of a pattern that has errors.

use proc_macro2::TokenStream;
use quote::quote;

use super::{Declaration, Expansion, field_ident, private_field};
use crate::fields::distinct_identifiers;

/// Deriving `PartialEq` for several thousand fields overflows rustc's stack.
const MOST_FIELDS: usize = 1_000;

/// A type that reports the errors in the expression `poison`. No use of it is a further error.
pub fn poisoned_type(poison: &TokenStream, runtime: &TokenStream) -> TokenStream {
    quote!(<[(); #poison] as #runtime::api::pattern::Rejected>::Poison)
}

/// Stands in for a rejected pattern. `poison` is an expression that reports the errors; the regex
/// and every field take its type, so that no use of one is a further error.
pub fn rejected_captures(
    names: &[String],
    poison: &TokenStream,
    runtime: &TokenStream,
    Declaration {
        attributes,
        private_attributes,
        visibility,
        name,
        ..
    }: &Declaration,
) -> Expansion {
    let labels = distinct_identifiers(&names[..names.len().min(MOST_FIELDS)]);
    let groups = private_field(labels.iter().map(String::as_str));
    let idents = labels.iter().map(|label| field_ident(label));
    let poison = poisoned_type(poison, runtime);
    let ty = quote!(<#name<'static> as ::core::ops::Deref>::Target);
    Expansion {
        declaration: quote! {
            #attributes
            /// The captures of a pattern that has errors.
            #[derive(::core::fmt::Debug, ::core::clone::Clone, ::core::cmp::PartialEq, ::core::cmp::Eq)]
            #visibility struct #name<'t> {
                #(#[doc(hidden)] pub #idents: #ty,)*
                #private_attributes #groups: &'t #ty,
            }
        },
        implementation: quote! {
            impl ::core::ops::Deref for #name<'_> {
                type Target = #poison;

                fn deref(&self) -> &Self::Target {
                    self.#groups
                }
            }
        },
        regex_type: ty,
        regex: quote!(::core::unreachable!()),
    }
}
