//! `regex_match!`: a chain of `match`es, each of which tries one arm's pattern.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::quote;
use regex_typed_compiler::emit::{self, Declaration, Expansion};
use regex_typed_compiler::fields::distinct_identifiers;
use syn::Token;
use syn::parse::ParseStream;

use crate::arguments::{Arguments, Place};
use crate::errors::Errors;
use crate::literal::Literal;

struct Arm {
    arguments: Arguments,
    errors: Errors,
    /// Empty, or `if` and a condition.
    guard: TokenStream,
    body: TokenStream,
}

pub fn expand(input: ParseStream<'_>, runtime: &TokenStream) -> syn::Result<TokenStream> {
    let subject: TokenTree = input.parse()?;
    let mut arms = Vec::new();
    while !input.peek(Token![_]) {
        if input.is_empty() {
            let message = "`regex_match!` needs a last arm for a text that no pattern matches\n\
                           help: add `_ => ...`";
            return Err(syn::Error::new(Span::call_site(), message));
        }
        arms.push(arm(input)?);
    }
    input.parse::<Token![_]>()?;
    let fallback = body(input)?;
    if !input.is_empty() {
        return Err(input.error("this arm is never tried\nhelp: the `_` arm must come last"));
    }

    let text = Ident::new("__text", Span::mixed_site());
    let chain = arms.into_iter().rev().fold(fallback, |otherwise, arm| {
        attempt(arm, &text, &otherwise, runtime)
    });
    // Indexing turns every kind of string or bytes into a slice.
    Ok(quote!(match &#subject[..] { #text => #chain }))
}

fn arm(input: ParseStream<'_>) -> syn::Result<Arm> {
    let mut errors = Errors::default();
    let arguments = Arguments::parse(input, Place::Macro, &mut errors);
    if let Some(literal) = &arguments.literal
        && !arguments.options.inputs.is_empty()
    {
        let message = "an arm cannot take `inputs(...)`\nhelp: use `regex!` and its `with` method";
        errors.add(literal.span, message);
    }
    let mut guard = TokenStream::new();
    while !input.is_empty() && !input.peek(Token![=>]) {
        guard.extend([input.parse::<TokenTree>()?]);
    }
    let body = body(input)?;
    Ok(Arm {
        arguments,
        errors,
        guard,
        body,
    })
}

/// Reads `=>` and an expression. That ends at a comma or a block after which an arm starts.
fn body(input: ParseStream<'_>) -> syn::Result<TokenStream> {
    input.parse::<Token![=>]>()?;
    let mut body = TokenStream::new();
    while !input.is_empty() {
        if input.peek(Token![=>]) {
            let message =
                "an arm starts with a string literal or `_`, after the comma of the one before";
            return Err(input.error(message));
        }
        let token: TokenTree = input.parse()?;
        let is_comma = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == ',');
        let is_block =
            matches!(&token, TokenTree::Group(group) if group.delimiter() == Delimiter::Brace);
        let is_last = (is_comma || is_block) && starts_arm(input);
        if !(is_last && is_comma) {
            body.extend([token]);
        }
        if is_last {
            break;
        }
    }
    Ok(body)
}

fn starts_arm(input: ParseStream<'_>) -> bool {
    input.is_empty()
        || (input.peek(Token![_]) && (input.peek2(Token![=>]) || input.peek2(Token![if])))
        || Literal::parse(&input.fork(), "pattern").is_ok()
}

fn attempt(arm: Arm, text: &Ident, otherwise: &TokenStream, runtime: &TokenStream) -> TokenStream {
    let Arm {
        arguments,
        mut errors,
        guard,
        body,
    } = arm;
    // With the literal's span, the variables are as visible as if the user had declared them.
    let span = arguments
        .literal
        .as_ref()
        .map_or(Span::call_site(), |literal| literal.span);
    let variable = |name: &str| Ident::new_raw(name, span);
    match arguments.check(&mut errors) {
        Ok(checked) => {
            let Expansion {
                declaration,
                implementation,
                regex,
                ..
            } = emit::captures(&checked, runtime, &Declaration::unnamed("__Arm"));
            let fields = checked.fields.named.iter();
            let names: Vec<_> = fields
                .filter_map(|f| f.identifier.as_deref().map(variable))
                .collect();
            quote!({
                #declaration
                #implementation
                match #regex.captures(#text) {
                    ::core::option::Option::Some(__Arm { #(#names,)* .. }) #guard => {
                        // Borrowing each variable keeps one that the body ignores from being a warning.
                        match (#(&#names,)*) { _ => #body }
                    }
                    _ => #otherwise,
                }
            })
        }
        Err(names) => {
            let poison = errors.into_expression();
            let names = distinct_identifiers(&names);
            let names = names.iter().map(|name| variable(name));
            quote!(match #poison { (#(#names,)* 0) #guard => #body, _ => #otherwise })
        }
    }
}
