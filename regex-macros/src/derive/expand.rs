//! Writes the implementations of `FromRegex` and `FromStr`.

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};
use regex_typed_compiler::emit;
use syn::{DeriveInput, Generics, LifetimeParam, Type, parse_quote};

use super::binding::{Bound, Group};
use super::field::{Conversion, DefaultValue, Field};
use super::value::value;
use crate::attributes::{Kind, of_kinds};

pub fn implementation(
    item: &DeriveInput,
    cases: &[Bound<'_>],
    runtime: &TokenStream,
) -> TokenStream {
    let writer = Writer {
        name: &item.ident,
        generics: bounded_generics(item, cases),
        nested: generic_fields(item, cases)
            .filter_map(|field| match field.conversion {
                Conversion::Nested(ty) => Some(ty),
                _ => None,
            })
            .collect(),
        runtime,
    };
    let (text, groups) = (emit::variable("text"), emit::variable("groups"));
    let (mut items, mut regexes) = (Vec::new(), Vec::new());
    for (index, bound) in cases.iter().enumerate() {
        let module = format_ident!("__generated{index}");
        let inside = emit::engine(&bound.checked, &quote!(self));
        items.push(quote!(#runtime::engine::generated::module! { #module { #inside } }));
        let engine = quote!(#module::Engine);
        items.push(writer.builder(bound, &engine));
        items.extend(notices(item, bound));
        regexes.push(
            quote!(#runtime::api::regex_of::<#runtime::api::pattern::Untyped<#engine>, ()>(())),
        );
    }
    let build = quote!(#runtime::parse::FromGroups::from_groups);
    let from_regex = quote! {
        #(if let ::core::option::Option::Some(#groups) = #regexes.full_match(#text) {
            return #build(#groups);
        })*
    };
    let find_iter = if let [regex] = &regexes[..] {
        quote!(::core::iter::Iterator::map(#regex.captures_iter(#text), #build))
    } else {
        let variant = |regex| quote!(#runtime::parse::variants::Variant::new(#regex.captures_iter(#text), #build));
        let variants = pairs(&regexes.iter().map(variant).collect::<Vec<_>>());
        quote!(#runtime::parse::variants::leftmost(#variants))
    };
    let traits = writer.traits(&from_regex, &find_iter);
    quote!(const _: () = { #(#items)* #traits };)
}

/// An item with the notices of one pattern, under the lint levels of the type and the variant.
fn notices(item: &DeriveInput, bound: &Bound<'_>) -> Option<TokenStream> {
    let notices = bound.case.arguments.notices(&bound.checked);
    let (outer, inner) = (
        of_kinds(&item.attrs, &[Kind::LintLevel]),
        &bound.case.lint_levels,
    );
    (!notices.is_empty())
        .then(|| quote!(#outer const _: () = { #inner const _: () = { #notices }; };))
}

/// Implementations that match nothing, so that a type with errors causes no more where it is used.
pub fn stub(item: &DeriveInput, runtime: &TokenStream) -> TokenStream {
    let writer = Writer {
        name: &item.ident,
        generics: item.generics.clone(),
        nested: Vec::new(),
        runtime,
    };
    writer.traits(&TokenStream::new(), &quote!(::core::iter::empty()))
}

struct Writer<'w> {
    name: &'w Ident,
    generics: Generics,
    /// The types of the `nested` fields that depend on a type parameter.
    nested: Vec<&'w Type>,
    runtime: &'w TokenStream,
}

impl Writer<'_> {
    fn result(&self) -> TokenStream {
        let runtime = self.runtime;
        quote!(::core::result::Result<Self, #runtime::parse::ParseError>)
    }

    /// The head of an `impl` whose text, of lifetime `'__t`, outlives all that the type borrows.
    fn head(&self, implemented: &TokenStream) -> TokenStream {
        let borrows = self
            .generics
            .lifetimes()
            .map(|parameter| &parameter.lifetime);
        let mut text = LifetimeParam::new(parse_quote!('__t));
        text.bounds.extend(borrows.cloned());
        let mut with_text = self.generics.clone();
        with_text
            .params
            .insert(0, syn::GenericParam::Lifetime(text));
        let runtime = self.runtime;
        let bounded = self.with_nested(&quote!(#runtime::parse::FromRegex<'__t>));
        let (name, parameters) = (self.name, with_text.split_for_impl().0);
        let (_, arguments, bounds) = bounded.split_for_impl();
        quote!(#[automatically_derived] impl #parameters #implemented for #name #arguments #bounds)
    }

    /// The generics, with this bound on each nested type.
    fn with_nested(&self, bound: &TokenStream) -> Generics {
        let mut generics = self.generics.clone();
        for ty in &self.nested {
            let predicates = &mut generics.make_where_clause().predicates;
            predicates.push(parse_quote!(#ty: #bound));
        }
        generics
    }

    /// `attempts` returns from `from_regex` if the text matches.
    fn traits(&self, attempts: &TokenStream, find_iter: &TokenStream) -> TokenStream {
        let Self { name, runtime, .. } = self;
        let generics = self.with_nested(&quote!(for<'__t> #runtime::parse::FromRegex<'__t>));
        let (head, result) = (
            self.head(&quote!(#runtime::parse::FromRegex<'__t>)),
            self.result(),
        );
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let text = emit::variable("text");
        let from_str = generics.lifetimes().next().is_none().then(|| {
            quote! {
                #[automatically_derived]
                impl #parameters ::core::str::FromStr for #name #arguments #bounds {
                    type Err = #runtime::parse::ParseError;

                    #[inline]
                    fn from_str(#text: &::core::primitive::str) -> #result {
                        #runtime::parse::FromRegex::from_regex(#text)
                    }
                }
            }
        });
        quote! {
            #head {
                #[inline]
                fn from_regex(#text: &'__t ::core::primitive::str) -> #result {
                    #attempts
                    ::core::result::Result::Err(#runtime::parse::ParseError::NoMatch)
                }

                #[inline]
                fn find_iter(#text: &'__t ::core::primitive::str) -> impl ::core::iter::Iterator<Item = #result> {
                    #find_iter
                }
            }
            #from_str
        }
    }

    /// Builds the struct or one variant from the groups of a match.
    fn builder(&self, bound: &Bound<'_>, engine: &TokenStream) -> TokenStream {
        let groups = emit::variable("groups");
        let (runtime, constructor) = (self.runtime, &bound.case.constructor);
        let fields = bound
            .case
            .fields
            .iter()
            .zip(&bound.groups)
            .map(|(field, group)| {
                let member = &field.member;
                let selector = match *group {
                    None => {
                        let value = field.default_value();
                        return quote!(#member: #value);
                    }
                    Some(Group::Named(index)) => {
                        emit::name_selector(&bound.checked, runtime, engine, index)
                    }
                    Some(Group::Numbered(number)) => emit::number_selector(number.index()),
                };
                let value = value(field, &bound.label(field), &selector, runtime);
                quote!(#member: #value)
            });
        let (head, result) = (
            self.head(&quote!(#runtime::parse::FromGroups<'__t, #engine>)),
            self.result(),
        );
        quote! {
            #[doc(hidden)]
            #head {
                #[inline(always)]
                fn from_groups(#groups: #runtime::api::Captures<'__t, #engine>) -> #result {
                    ::core::result::Result::Ok(#constructor { #(#fields),* })
                }
            }
        }
    }
}

/// The fields whose types depend on a type parameter.
fn generic_fields<'c>(
    item: &DeriveInput,
    cases: &'c [Bound<'c>],
) -> impl Iterator<Item = &'c Field<'c>> {
    let parameters: Vec<_> = (item.generics.type_params())
        .map(|parameter| &parameter.ident)
        .collect();
    let fields = cases.iter().flat_map(|bound| &bound.case.fields);
    fields.filter(move |field| mentions(field.ty.to_token_stream(), &parameters))
}

/// The type's generics, with what parsing asks of those fields.
fn bounded_generics(item: &DeriveInput, cases: &[Bound<'_>]) -> Generics {
    let mut generics = item.generics.clone();
    for field in generic_fields(item, cases) {
        let predicates = &mut generics.make_where_clause().predicates;
        if let Conversion::FromStr(ty) = field.conversion {
            predicates.push(parse_quote!(#ty: ::core::str::FromStr));
            predicates.push(parse_quote!(<#ty as ::core::str::FromStr>::Err: ::core::fmt::Display));
        }
        if let (Conversion::Skip, None) | (_, Some(DefaultValue::OfType)) =
            (&field.conversion, &field.default)
        {
            let ty = field.ty;
            predicates.push(parse_quote!(#ty: ::core::default::Default));
        }
    }
    generics
}

fn mentions(tokens: TokenStream, names: &[&Ident]) -> bool {
    tokens.into_iter().any(|token| match token {
        TokenTree::Ident(ident) => names.contains(&&ident),
        TokenTree::Group(group) => mentions(group.stream(), names),
        _ => false,
    })
}

/// Nests the variants as a balanced tree, which keeps the type shallow.
fn pairs(variants: &[TokenStream]) -> TokenStream {
    if let [only] = variants {
        return only.clone();
    }
    let (first, second) = variants.split_at(variants.len() / 2);
    let (first, second) = (pairs(first), pairs(second));
    quote!((#first, #second))
}
