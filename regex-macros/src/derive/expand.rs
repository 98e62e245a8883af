//! Writes the implementations of `FromRegex` and `FromStr`.

use proc_macro2::{Ident, Literal, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use regex_typed_compiler::emit;
use regex_typed_compiler::lexer::{LexerPlan, Sharing};
use syn::{DeriveInput, Generics, LifetimeParam, Type, parse_quote};

use super::binding::{Bound, Group};
use super::field::{Conversion, DefaultValue, Field};
use super::methods::{Methods, Variants, engine};
use super::value::{Origin, value};
use crate::attributes::{Kind, of_kinds};

pub fn implementation(
    item: &DeriveInput,
    all: &Variants<'_>,
    runtime: &TokenStream,
) -> TokenStream {
    let writer = Writer::new(item, bounded_generics(item, all.cases), all.cases, runtime);
    let sharing = all.usual_sharing();
    let plan = all.plan(sharing);
    let (mut matching, needs_heap) = writer.matching(all, &plan);
    if needs_heap && sharing == Sharing::Tokens {
        // The tables may do without the matchers that need one.
        let (heapless, _) = writer.matching(all, &all.plan(Sharing::Everything));
        matching =
            quote!(#runtime::engine::generated::if_alloc! { { #matching } else { #heapless } });
    }
    let (notices, builders) = (notices(item, all, &plan), writer.span_builders(all));
    quote!(const _: () = { #matching #notices #builders };)
}

/// Items with the notices of each pattern, under the lint levels of the type and the variant.
fn notices(item: &DeriveInput, all: &Variants<'_>, plan: &LexerPlan) -> TokenStream {
    let (outer, none) = (
        of_kinds(&item.attrs, &[Kind::LintLevel]),
        TokenStream::new(),
    );
    let cases = (all.cases.iter()).map(|bound| {
        (
            &bound.case.arguments,
            &bound.checked,
            &bound.case.lint_levels,
        )
    });
    let skip = all
        .skip
        .map(|(arguments, checked)| (arguments, checked, &none));
    let mut items = TokenStream::new();
    for (index, (arguments, checked, inner)) in cases.chain(skip).enumerate() {
        let mut notices = arguments.notices(checked);
        notices.extend(all.warning(plan, index));
        if !notices.is_empty() {
            items.extend(quote!(#outer const _: () = { #inner const _: () = { #notices }; };));
        }
    }
    items
}

/// Implementations that match nothing, so that a type with errors causes no more where it is used.
pub fn stub(item: &DeriveInput, runtime: &TokenStream) -> TokenStream {
    let tokens = emit::variable("tokens");
    Writer::new(item, item.generics.clone(), &[], runtime).traits(&Methods {
        from_regex: TokenStream::new(),
        find_iter: quote!(::core::iter::empty()),
        next_token: quote!(let _ = #tokens; ::core::option::Option::None),
        partial: Vec::new(),
    })
}

struct Writer<'w> {
    name: &'w Ident,
    generics: Generics,
    /// The types of the `nested` fields that depend on a type parameter.
    nested: Vec<&'w Type>,
    runtime: &'w TokenStream,
    /// The parts of an `impl`'s head before its trait, and after `for`.
    head: [TokenStream; 2],
}

impl<'w> Writer<'w> {
    fn new(
        item: &'w DeriveInput,
        generics: Generics,
        cases: &'w [Bound<'w>],
        runtime: &'w TokenStream,
    ) -> Self {
        let nested = generic_fields(item, cases).filter_map(|field| match field.conversion {
            Conversion::Nested(ty) => Some(ty),
            _ => None,
        });
        let mut writer = Self {
            name: &item.ident,
            generics,
            nested: nested.collect(),
            runtime,
            head: Default::default(),
        };
        writer.head = writer.parts_of_head();
        writer
    }

    /// The matchers of a plan, and all that depends on them. Also gives whether they need a heap.
    fn matching(&self, all: &Variants<'_>, plan: &LexerPlan) -> (TokenStream, bool) {
        let (runtime, emit::Variants { items, needs_heap }) = (self.runtime, all.matchers(plan));
        let with_matchers = (0..all.cases.len()).filter(|&index| plan.duties[index].is_some());
        let builders = with_matchers.map(|index| self.group_builder(all, index));
        let traits = self.traits(&all.methods(plan, runtime));
        let [variant, text, span, attempts] =
            ["variant", "text", "span", "attempts"].map(emit::variable);
        let (head, result, body) = (
            self.head(&quote!(#runtime::parse::FromToken<'__t>)),
            self.result(),
            all.value_of_token(runtime),
        );
        let tokens = quote! {
            #runtime::engine::generated::module! { __generated { #items } }
            #(#builders)*
            #[doc(hidden)]
            #head {
                #[inline(always)]
                fn from_token(
                    #variant: ::core::primitive::u16,
                    #text: &'__t ::core::primitive::str,
                    #span: ::core::ops::Range<::core::primitive::usize>,
                    #attempts: &mut #runtime::lexer::Attempts,
                ) -> #result {
                    #body
                }
            }
            #traits
        };
        (tokens, needs_heap)
    }

    fn result(&self) -> TokenStream {
        let runtime = self.runtime;
        quote!(::core::result::Result<Self, #runtime::parse::ParseError>)
    }

    /// The head of an `impl` whose text, of lifetime `'__t`, outlives all that the type borrows.
    fn head(&self, implemented: &TokenStream) -> TokenStream {
        let [before, after] = &self.head;
        quote!(#[automatically_derived] impl #before #implemented for #after)
    }

    fn parts_of_head(&self) -> [TokenStream; 2] {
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
        [quote!(#parameters), quote!(#name #arguments #bounds)]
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

    fn traits(&self, methods: &Methods) -> TokenStream {
        let Methods {
            from_regex,
            find_iter,
            next_token,
            partial,
        } = methods;
        let partial = Literal::byte_string(partial);
        let Self { name, runtime, .. } = self;
        let generics = self.with_nested(&quote!(for<'__t> #runtime::parse::FromRegex<'__t>));
        let (head, result) = (
            self.head(&quote!(#runtime::parse::FromRegex<'__t>)),
            self.result(),
        );
        let (parameters, arguments, bounds) = generics.split_for_impl();
        let [text, tokens] = ["text", "tokens"].map(emit::variable);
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
                const __PARTIAL: ::core::option::Option<&'static [::core::primitive::u8]> = ::core::option::Option::Some(#partial);

                #[inline]
                fn from_regex(#text: &'__t ::core::primitive::str) -> #result {
                    #from_regex
                    ::core::result::Result::Err(#runtime::parse::ParseError::NoMatch)
                }

                #[inline]
                fn find_iter(#text: &'__t ::core::primitive::str) -> impl ::core::iter::Iterator<Item = #result> {
                    #find_iter
                }

                #[inline(always)]
                fn __next_token(
                    #tokens: &mut #runtime::parse::Tokens<'__t, Self>,
                ) -> ::core::option::Option<#runtime::parse::tokens::Spanned<Self>> {
                    #next_token
                }
            }
            #from_str
        }
    }

    /// The struct or one variant. `origin` is given the index of a field and its group.
    fn constructed(
        &self,
        bound: &Bound<'_>,
        origin: &dyn Fn(usize, Group) -> Option<Origin>,
    ) -> TokenStream {
        let fields = bound.case.fields.iter().zip(&bound.groups).enumerate();
        let fields = fields.map(|(index, (field, group))| {
            let value = match group.and_then(|group| origin(index, group)) {
                Some(origin) => value(field, &bound.label(field), &origin, self.runtime),
                None => field.default_value(),
            };
            let member = &field.member;
            quote!(#member: #value)
        });
        let constructor = &bound.case.constructor;
        quote!(::core::result::Result::Ok(#constructor { #(#fields),* }))
    }

    /// Builds each variant that has fields, but needs only the ends of its match.
    fn span_builders(&self, all: &Variants<'_>) -> TokenStream {
        let ([text, span], runtime, result) = (
            ["text", "span"].map(emit::variable),
            self.runtime,
            self.result(),
        );
        let mut builders = TokenStream::new();
        for (index, bound) in all.cases.iter().enumerate() {
            let Some(edges) = bound.edges.as_ref().filter(|edges| !edges.is_empty()) else {
                continue;
            };
            let value = self.constructed(bound, &|field, _| edges[field].map(Origin::Edges));
            let index = Literal::usize_unsuffixed(index);
            let head = self.head(&quote!(#runtime::parse::FromSpan<'__t, #index>));
            builders.extend(quote! {
                #[doc(hidden)]
                #head {
                    #[inline(always)]
                    fn from_span(#text: &'__t ::core::primitive::str, #span: ::core::ops::Range<::core::primitive::usize>) -> #result {
                        #value
                    }
                }
            });
        }
        builders
    }

    /// Builds the struct or one variant from a match of its own matcher.
    fn group_builder(&self, all: &Variants<'_>, index: usize) -> TokenStream {
        let [groups, text, span] = ["groups", "text", "span"].map(emit::variable);
        let (runtime, bound, engine) = (self.runtime, &all.cases[index], engine(index));
        let selector = |_, group| {
            Some(Origin::Groups(match group {
                Group::Named(index) => emit::name_selector(&bound.checked, runtime, &engine, index),
                Group::Numbered(number) => emit::number_selector(number.index()),
            }))
        };
        let body = match &bound.edges {
            Some(edges) if !edges.is_empty() => {
                let value = all.value_of_span(index, &quote!(#span), runtime);
                quote!(let (#text, #span) = #runtime::parse::place_of(&#groups); #value)
            }
            _ => self.constructed(bound, &selector),
        };
        let (head, result) = (
            self.head(&quote!(#runtime::parse::FromGroups<'__t, #engine>)),
            self.result(),
        );
        quote! {
            #[doc(hidden)]
            #head {
                #[inline(always)]
                fn from_groups(#groups: #runtime::api::Captures<'__t, #engine>) -> #result {
                    #body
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
