//! Writes the implementations of `FromRegex` and `FromStr`.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use regex_typed_compiler::emit;
use regex_typed_compiler::fields::Presence;
use syn::spanned::Spanned;
use syn::{DeriveInput, Generics, LifetimeParam, parse_quote};

use super::binding::{Bound, Group};
use super::input::{Conversion, Field};
use crate::attributes::{Kind, of_kinds};

pub fn implementation(
    item: &DeriveInput,
    cases: &[Bound<'_>],
    runtime: &TokenStream,
) -> TokenStream {
    let writer = Writer {
        name: &item.ident,
        generics: bounded_generics(item, cases),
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
        items.extend(warnings(item, bound));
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

/// An item that gives the warnings of one pattern, under the lint levels of the type and the variant.
fn warnings(item: &DeriveInput, bound: &Bound<'_>) -> Option<TokenStream> {
    let warnings = bound.case.arguments.warnings(&bound.checked);
    let (outer, inner) = (
        of_kinds(&item.attrs, &[Kind::LintLevel]),
        &bound.case.lint_levels,
    );
    (!warnings.is_empty())
        .then(|| quote!(#outer const _: () = { #inner const _: () = { #warnings }; };))
}

/// Implementations that match nothing, so that a type with errors causes no more where it is used.
pub fn stub(item: &DeriveInput, runtime: &TokenStream) -> TokenStream {
    let writer = Writer {
        name: &item.ident,
        generics: item.generics.clone(),
        runtime,
    };
    writer.traits(&TokenStream::new(), &quote!(::core::iter::empty()))
}

struct Writer<'w> {
    name: &'w Ident,
    generics: Generics,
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
        let (name, parameters) = (self.name, with_text.split_for_impl().0);
        let (_, arguments, bounds) = self.generics.split_for_impl();
        quote!(#[automatically_derived] impl #parameters #implemented for #name #arguments #bounds)
    }

    /// `attempts` returns from `from_regex` if the text matches.
    fn traits(&self, attempts: &TokenStream, find_iter: &TokenStream) -> TokenStream {
        let Self {
            name,
            generics,
            runtime,
        } = self;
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
                    None => return quote!(#member: ::core::marker::PhantomData),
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

/// The type's generics, with what parsing asks of the fields whose types depend on them.
fn bounded_generics(item: &DeriveInput, cases: &[Bound<'_>]) -> Generics {
    let parameters: Vec<_> = item
        .generics
        .type_params()
        .map(|parameter| &parameter.ident)
        .collect();
    let mut generics = item.generics.clone();
    for field in cases.iter().flat_map(|bound| &bound.case.fields) {
        if let Conversion::FromStr(ty) = field.conversion
            && mentions(ty.to_token_stream(), &parameters)
        {
            let predicates = &mut generics.make_where_clause().predicates;
            predicates.push(parse_quote!(#ty: ::core::str::FromStr));
            predicates.push(parse_quote!(<#ty as ::core::str::FromStr>::Err: ::core::fmt::Display));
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

fn value(
    field: &Field<'_>,
    label: &str,
    selector: &TokenStream,
    runtime: &TokenStream,
) -> TokenStream {
    // A type that does not fit is reported at the field, though the code is still the macro's.
    let span = Span::call_site().located_at(field.ty.span());
    let [groups, part, parsed, error] = ["groups", "part", "parsed", "error"].map(|role| {
        let mut variable = emit::variable(role);
        variable.set_span(variable.span().located_at(span));
        variable
    });
    let explain = quote!(|#error| #runtime::parse::cause::Probe::of(&#error).cause(#error));
    let convert = match &field.conversion {
        Conversion::FromStr(ty) => {
            quote_spanned!(span=> <#ty as ::core::str::FromStr>::from_str(#part).map_err(#explain))
        }
        Conversion::With(path) => {
            quote_spanned!(span=> {
                let #parsed: ::core::result::Result<_, _> = #path(#part);
                #parsed.map_err(#explain)
            })
        }
        Conversion::Borrow | Conversion::Marker => {
            quote_spanned!(span=> ::core::result::Result::Ok(::core::convert::From::from(#part)))
        }
    };
    let each = match field.presence {
        Presence::Always => quote!(one),
        Presence::Optional => quote!(optional),
        Presence::Repeated => quote!(repeated),
    };
    let fill = emit::filler(field.presence, "text");
    let texts = quote!(#runtime::api::pattern::fields::#fill(&#groups, #selector));
    let value = quote_spanned!(span=> #runtime::parse::#each(#label, #texts, |#part| #convert)?);
    match (&field.conversion, field.presence) {
        (Conversion::With(_), Presence::Optional | Presence::Repeated) => {
            quote_spanned!(span=> #runtime::parse::Gather::gather(#value))
        }
        _ => value,
    }
}
