//! `template!`. It cannot see the regex's pattern, so it has the compiler evaluate the check.

use proc_macro2::{Literal as Token, TokenStream};
use quote::{quote, quote_spanned};
use regex_typed_compiler::Source;
use syn::parse::ParseStream;

use crate::errors::Errors;
use crate::literal::{Literal, Role};
use crate::pieces::Call;

pub fn expand(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    let runtime = &call.runtime;
    let regex: syn::Path = input.parse().map_err(|error| {
        syn::Error::new(
            error.span(),
            "expected the name of a regex, as in `template!(DATE, \"$1\")`",
        )
    })?;
    input.parse::<syn::Token![,]>()?;
    let mut errors = Errors::default();
    let literal = Literal::parse(input, Role::Template, &mut errors)?;
    input.parse::<Option<syn::Token![,]>>()?;
    if !errors.is_empty() {
        return Ok(errors.into_expression());
    }

    let bytes = Token::byte_string(literal.source().as_bytes());
    let (text, template) = match literal.source() {
        Source::Text(text) => (quote!(::core::primitive::str), quote!(#text)),
        Source::Bytes(_) => (quote!([::core::primitive::u8]), quote!(#bytes)),
    };
    // The error of a failed evaluation is shown at this call.
    let at_literal = proc_macro2::Span::call_site().located_at(literal.span);
    let checked = quote_spanned!(at_literal=> #runtime::template::checked::<_, #text>);
    let template = if is_constant(&regex) {
        quote_spanned!(at_literal=> {
            const __TEMPLATE: #runtime::template::Template<#text> = #runtime::template::for_regex(
                &#regex,
                #checked(#runtime::template::pattern_of(&#regex), #template, #bytes),
            );
            __TEMPLATE
        })
    } else {
        // A `const` item cannot name a variable. An inline one can infer its type, but the
        // compiler evaluates it only when it builds the code.
        quote_spanned!(at_literal=> #runtime::template::for_regex(
            &#regex,
            const { #checked(::core::marker::PhantomData, #template, #bytes) },
        ))
    };
    let mut statements = literal.dependencies.clone();
    if has_backslash_digit(&literal) {
        statements.extend(quote_spanned! {at_literal=>
            #runtime::template::backslash_digit(&#regex).likely_mistake();
        });
    }
    if statements.is_empty() {
        return Ok(template);
    }
    Ok(quote_spanned!(at_literal=> { #statements #template }))
}

/// Whether it has `\1` to `\9`. The user who means those two characters escapes the backslash or
/// joins them with `concat!`.
fn has_backslash_digit(literal: &Literal) -> bool {
    let (bytes, mut at) = (literal.source().as_bytes(), 0);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'1'..=b'9', ..] if !literal.is_joined_at(at + 1) => return true,
            [b'\\', ..] => at += 2,
            _ => at += 1,
        }
    }
    false
}

/// Whether a path names an item, going by the convention that only variables are in lower case.
fn is_constant(path: &syn::Path) -> bool {
    match path.get_ident() {
        Some(name) => !name.to_string().contains(char::is_lowercase),
        None => path
            .segments
            .first()
            .is_some_and(|first| first.ident != "Self"),
    }
}
