//! Emits a pattern's captures struct, and the regex that fills it.

mod chunked;
mod rejected;

pub use rejected::{poisoned_type, rejected_captures};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use self::chunked::{FIELDS_IN_CHUNK, Part};
use super::docs;
use super::info::{engine, name_selector, number_selector, text_type};
use crate::checked::Checked;
use crate::fields::Presence;

/// The compiler would spend many seconds on a longer tuple, which no program could use.
const LONGEST_TUPLE: usize = 10_000;

/// How a captures struct is introduced.
pub struct Declaration {
    pub attributes: TokenStream,
    /// Those of its private field.
    pub private_attributes: TokenStream,
    pub visibility: TokenStream,
    pub name: Ident,
    /// What `Debug` calls it.
    pub label: String,
    /// How the regex's constant reaches it.
    pub path: TokenStream,
}

impl Declaration {
    /// The struct of a pattern that the user has given no name.
    pub fn unnamed() -> Self {
        Self {
            attributes: TokenStream::new(),
            private_attributes: TokenStream::new(),
            visibility: quote!(pub),
            name: format_ident!("Captures"),
            label: "Captures".to_owned(),
            path: quote!(Captures),
        }
    }
}

/// The parts of one pattern's expansion.
pub struct Expansion {
    /// The captures struct.
    pub declaration: TokenStream,
    /// One item, with all that the struct implements.
    pub implementation: TokenStream,
    pub regex_type: TokenStream,
    /// A constant expression.
    pub regex: TokenStream,
}

/// A module with the struct `Captures` and the constant `REGEX`. From outside it, rustc does not
/// offer the struct's private field in place of a misspelt one.
pub fn module(checked: &Checked<'_>, runtime: &TokenStream, name: &Ident) -> TokenStream {
    let Expansion {
        declaration,
        implementation,
        regex_type,
        regex,
    } = captures(checked, runtime, &Declaration::unnamed());
    quote!(mod #name { #declaration #implementation pub(super) const REGEX: #regex_type = #regex; })
}

/// The whole expansion of `regex!` as an expression.
pub fn expression(checked: &Checked<'_>, runtime: &TokenStream) -> TokenStream {
    let module = module(checked, runtime, &format_ident!("regex"));
    quote!({ #module regex::REGEX })
}

/// A variable of an expansion that stands among the user's items. Hygiene does not shield a variable
/// from a constant of the same name, so the name bears ours.
pub fn variable(role: &str) -> Ident {
    Ident::new(&format!("__regex_typed_{role}"), Span::mixed_site())
}

struct NamedField<'c> {
    label: &'c str,
    ident: Ident,
    doc: String,
    presence: Presence,
    selector: TokenStream,
}

/// What the parts of a captures struct are written from.
struct Writer<'c> {
    checked: &'c Checked<'c>,
    runtime: &'c TokenStream,
    name: &'c Ident,
    engine: TokenStream,
    fields: Vec<NamedField<'c>>,
    /// The private field.
    groups: Ident,
}

/// The captures struct of a pattern, its engine and its regex.
pub fn captures(
    checked: &Checked<'_>,
    runtime: &TokenStream,
    declaration: &Declaration,
) -> Expansion {
    let (name, engine) = (&declaration.name, quote!(__generated::Engine));
    let named = checked
        .fields
        .named
        .iter()
        .enumerate()
        .filter_map(|(index, field)| {
            let label = field.identifier.as_deref()?;
            Some(NamedField {
                label,
                ident: field_ident(label),
                doc: docs::of_field(checked, index),
                presence: field.presence,
                selector: name_selector(checked, runtime, &engine, index),
            })
        });
    let fields: Vec<_> = named.collect();
    let groups = private_field(fields.iter().map(|field| field.label));
    let writer = Writer {
        checked,
        runtime,
        name,
        engine,
        fields,
        groups,
    };

    let inputs = match checked.options.inputs.len() {
        0 => quote!(()),
        count => quote!(#runtime::api::AwaitingWith::<#count>),
    };
    let path = &declaration.path;
    let regex_type = quote!(#runtime::api::Regex<#path<'static>, #inputs>);
    Expansion {
        declaration: writer.declaration(declaration),
        implementation: writer.implementation(&declaration.label),
        regex: quote!(#runtime::api::regex_of::<#path<'static>, #inputs>(#inputs)),
        regex_type,
    }
}

impl Writer<'_> {
    fn declaration(
        &self,
        Declaration {
            attributes,
            private_attributes,
            visibility,
            name,
            ..
        }: &Declaration,
    ) -> TokenStream {
        let Self {
            runtime, groups, ..
        } = self;
        let (doc, derive) = (docs::of_struct(self.checked), self.derive());
        let fields = self.fields.iter().map(
            |NamedField {
                 ident,
                 doc,
                 presence,
                 ..
             }| {
                let ty = self.text_field(*presence);
                quote!(#[doc = #doc] pub #ident: #ty,)
            },
        );
        quote! {
            #attributes
            #[doc = #doc]
            #derive
            #visibility struct #name<'t> {
                #(#fields)*
                #private_attributes
                #groups: #runtime::api::pattern::GroupsOf<'t, #name<'static>>,
            }
        }
    }

    fn implementation(&self, label: &str) -> TokenStream {
        let Self {
            checked,
            runtime,
            name,
            engine: engine_name,
            groups,
            ..
        } = self;
        let (engine, found) = (engine(checked, runtime), variable("found"));
        let text = text_type(checked.source);
        let (inline, filled) = if self.has_many_fields() {
            (quote!(inline(never)), self.filled_in_chunks(Part::Text))
        } else {
            let values = self.values("text", &quote!(&#found));
            (
                quote!(inline(always)),
                quote!(#name { #values #groups: #found }),
            )
        };
        let traits = self.debug_and_eq(&quote!(#name<'_>), label, Some(groups));
        let (spans, tuple) = (self.spans(), self.tuple());
        quote! {
            const _: () = {
                use #runtime::api::{self as __api, pattern::fields as __fields};

                mod __generated { #engine }

                impl __api::Pattern for #name<'_> {
                    type Text = #text;
                    type Captures<'t> = #name<'t>;
                    type Spans = __Spans;
                    type Engine = #engine_name;

                    #[#inline]
                    fn with_fields(#found: __api::Captures<'_, #engine_name>) -> #name<'_> {
                        #filled
                    }
                }

                impl<'t> ::core::ops::Deref for #name<'t> {
                    type Target = __api::Captures<'t, #engine_name>;

                    #[inline(always)]
                    fn deref(&self) -> &Self::Target {
                        &self.#groups
                    }
                }

                #traits
                #spans
                #tuple
            };
        }
    }

    fn spans(&self) -> TokenStream {
        let Self { name, groups, .. } = self;
        let range = quote!(::core::ops::Range<::core::primitive::usize>);
        let fields = self.fields.iter().map(
            |NamedField {
                 ident, presence, ..
             }| {
                let ty = self.field_type(*presence, &range);
                quote!(pub #ident: #ty,)
            },
        );
        let filled = if self.has_many_fields() {
            self.filled_in_chunks(Part::Span)
        } else {
            let values = self.values("span", &quote!(&self.#groups));
            quote!(__Spans { #values })
        };
        let (traits, derive) = (
            self.debug_and_eq(&quote!(__Spans), "Spans", None),
            self.derive(),
        );
        quote! {
            #[doc(hidden)]
            #derive
            pub struct __Spans { #(#fields)* }
            #traits

            impl #name<'_> {
                /// The same fields, as ranges of the text.
                #[inline]
                pub fn spans(&self) -> <Self as __api::Pattern>::Spans {
                    #filled
                }
            }
        }
    }

    fn tuple(&self) -> TokenStream {
        let Self { name, groups, .. } = self;
        let numbered = self.checked.fields.numbered.iter().enumerate().skip(1);
        if numbered.len() > LONGEST_TUPLE {
            return TokenStream::new();
        }
        let types = numbered
            .clone()
            .map(|(_, &presence)| self.text_field(presence));
        let values = numbered.clone().map(|(group, &presence)| {
            let (fill, selector) = (filler(presence, "text"), number_selector(group));
            match numbered.len() > FIELDS_IN_CHUNK {
                true => quote!(__fields::apart(__fields::#fill, &self.#groups, #selector)),
                false => quote!(__fields::#fill(&self.#groups, #selector)),
            }
        });
        // Clippy objects to a body that is only `()`, even in another crate's macro.
        let body = (numbered.len() > 0).then(|| quote!((#(#values,)*)));
        let output = body.as_ref().map(|_| quote!(-> (#(#types,)*)));
        quote! {
            impl<'t> #name<'t> {
                /// Groups 1, 2 and so on, typed as fields are.
                #[inline]
                pub fn tuple(&self) #output { #body }
            }
        }
    }

    fn has_many_fields(&self) -> bool {
        self.fields.len() > FIELDS_IN_CHUNK
    }

    fn derive(&self) -> TokenStream {
        match self.has_many_fields() {
            true => quote!(#[derive(::core::clone::Clone)]),
            false => quote!(#[derive(::core::clone::Clone, ::core::cmp::PartialEq)]),
        }
    }

    /// Deriving `Eq` would add a function for rustc to check.
    fn debug_and_eq(&self, ty: &TokenStream, name: &str, private: Option<&Ident>) -> TokenStream {
        if self.has_many_fields() {
            return self.traits_in_chunks(ty, name, private);
        }
        let (fields, formatter) = (self.fields.iter(), variable("formatter"));
        let entries = fields.map(|NamedField { label, ident, .. }| quote!((#label, &self.#ident)));
        let print = match private {
            Some(groups) if self.fields.is_empty() => {
                quote!(__fields::debug_groups(#formatter, #name, &self.#groups))
            }
            _ => quote!(__fields::debug(#formatter, #name, &[#(#entries),*])),
        };
        quote! {
            impl ::core::cmp::Eq for #ty {}
            impl ::core::fmt::Debug for #ty {
                #[inline]
                fn fmt(&self, #formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    #print
                }
            }
        }
    }

    fn values(&self, part: &str, groups: &TokenStream) -> TokenStream {
        let values = self.fields.iter().map(
            |NamedField {
                 ident,
                 presence,
                 selector,
                 ..
             }| {
                let fill = filler(*presence, part);
                quote!(#ident: __fields::#fill(#groups, #selector),)
            },
        );
        values.collect()
    }

    fn text_field(&self, presence: Presence) -> TokenStream {
        let text = text_type(self.checked.source);
        self.field_type(presence, &quote!(&'t #text))
    }

    fn field_type(&self, presence: Presence, element: &TokenStream) -> TokenStream {
        let runtime = self.runtime;
        match presence {
            Presence::Always => quote!(#element),
            Presence::Optional => quote!(::core::option::Option<#element>),
            Presence::Repeated => quote!(#runtime::api::pattern::fields::Vec<#element>),
        }
    }
}

/// The runtime's function that gives a field's `text` or `span`.
pub fn filler(presence: Presence, part: &str) -> Ident {
    match presence {
        Presence::Always => format_ident!("{part}"),
        Presence::Optional => format_ident!("optional_{part}"),
        Presence::Repeated => format_ident!("repeated_{part}"),
    }
}

/// Always raw, because each edition has keywords of its own.
fn field_ident(label: &str) -> Ident {
    Ident::new_raw(label, Span::call_site())
}

/// A name for the struct's private field that no group has taken.
fn private_field<'l>(taken: impl Iterator<Item = &'l str> + Clone) -> Ident {
    let mut name = String::from("__groups");
    while taken.clone().any(|label| label == name) {
        name.push('_');
    }
    Ident::new(&name, Span::call_site())
}
