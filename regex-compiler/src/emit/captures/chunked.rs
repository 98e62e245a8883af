//! Fills, compares and prints a struct with many fields, a chunk of them in each function.
//!
//! One function for thousands would take rustc minutes, or overflow its stack.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{NamedField, Writer, filler, variable};
use crate::fields::Presence;
use crate::source::Source;

pub(super) const FIELDS_IN_CHUNK: usize = 64;

impl Writer<'_> {
    /// The body of `with_fields`, or of `spans`.
    pub(super) fn filled_in_chunks(&self, part: Part) -> TokenStream {
        let Self {
            name,
            groups,
            engine,
            ..
        } = self;
        let (target, found) = (variable("target"), variable("found"));
        let (role, blank) = match (part, self.checked.source) {
            (Part::Text, Source::Text(_)) => ("text", quote!("")),
            (Part::Text, Source::Bytes(_)) => ("text", quote!(b"")),
            (Part::Span, _) => ("span", quote!(0..0)),
        };
        let blanks = self.fields.iter().map(
            |NamedField {
                 ident, presence, ..
             }| match presence {
                Presence::Always => quote!(#ident: #blank,),
                Presence::Optional => quote!(#ident: ::core::option::Option::None,),
                Presence::Repeated => quote!(#ident: ::core::default::Default::default(),),
            },
        );
        let (start, parameters, source, arguments) = match part {
            Part::Text => (
                quote!(#name { #(#blanks)* #groups: #found }),
                quote!(#target: &mut #name<'_>),
                quote!(&#target.#groups),
                quote!(&mut #target),
            ),
            Part::Span => (
                quote!(__Spans { #(#blanks)* }),
                quote!(#target: &mut __Spans, #found: &__api::Captures<'_, #engine>),
                quote!(#found),
                quote!(&mut #target, &self.#groups),
            ),
        };
        let chunks = self.fields.chunks(FIELDS_IN_CHUNK).map(|fields| {
            let fields = fields.iter().map(|field| {
                let (ident, selector) = (&field.ident, &field.selector);
                let fill = filler(field.presence, role);
                quote!(#target.#ident = __fields::apart(__fields::#fill, #source, #selector);)
            });
            quote!({
                #[inline(never)]
                fn fill(#parameters) { #(#fields)* }
                fill(#arguments);
            })
        });
        quote!(let mut #target = #start; #(#chunks)* #target)
    }

    /// `private` is the field that is compared but not printed.
    pub(super) fn traits_in_chunks(
        &self,
        ty: &TokenStream,
        name: &str,
        private: Option<&Ident>,
    ) -> TokenStream {
        let [left, right, formatter, output] =
            ["left", "right", "formatter", "output"].map(variable);
        let (mut comparisons, mut prints) = (TokenStream::new(), TokenStream::new());
        for fields in self.fields.chunks(FIELDS_IN_CHUNK) {
            let idents: Vec<_> = fields.iter().map(|field| &field.ident).collect();
            let labels = fields.iter().map(|field| field.label);
            comparisons.extend(quote!({
                #[inline]
                fn same(#left: &#ty, #right: &#ty) -> ::core::primitive::bool {
                    #(#left.#idents == #right.#idents)&&*
                }
                same
            },));
            prints.extend(quote!({
                #[inline]
                fn print(#left: &#ty, #output: &mut ::core::fmt::DebugStruct<'_, '_>) {
                    #(#output.field(#labels, &#left.#idents);)*
                }
                print
            },));
        }
        let private = private.map(|ident| quote!(&& self.#ident == #right.#ident));
        quote! {
            impl ::core::cmp::PartialEq for #ty {
                #[inline]
                fn eq(&self, #right: &Self) -> ::core::primitive::bool {
                    __fields::all_same(self, #right, &[#comparisons]) #private
                }
            }
            impl ::core::cmp::Eq for #ty {}
            impl ::core::fmt::Debug for #ty {
                #[inline]
                fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    __fields::debug_in_chunks(#formatter, #name, self, &[#prints])
                }
            }
        }
    }
}

/// What the fields of a struct hold.
#[derive(Clone, Copy)]
pub(super) enum Part {
    Text,
    Span,
}
