//! `regex!`, as an expression and as items.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use regex_typed_compiler::emit::{self, Declaration, Expansion};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Lifetime, Token, Visibility};

use crate::arguments::Arguments;
use crate::attributes::{Kind, of_kinds, serde_skip};
use crate::block::{Block, Item, hidden_name};
use crate::errors::Errors;
use crate::options::{EXPECTED_OPTION, Place};
use crate::pieces::{Call, Macro};
use crate::placement::is_in_impl;

pub fn expand(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    if !starts_item(input) {
        return expression(input, call);
    }
    let block = Block::read(input, call, head)?;
    Ok(block.expand(call, Macro::Regex, |one, _| item(one, &call.runtime)))
}

fn starts_item(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let has_visibility = !matches!(ahead.parse(), Ok(Visibility::Inherited));
    has_visibility
        || input.peek(Token![#])
        || ahead.peek(Token![const])
        || ahead.peek(Token![static])
}

fn expression(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    let (tokens, mut errors) = (input.cursor().token_stream(), Errors::default());
    let mut arguments = Arguments::parse(input, Place::Macro, &mut errors);
    if !input.is_empty() {
        return Err(input.error(EXPECTED_OPTION));
    }
    if let Err(instead) = call.supply(&mut [&mut arguments], (Macro::Regex, &tokens)) {
        return Ok(instead);
    }
    Ok(match arguments.check_for_struct(&mut errors) {
        Ok(checked) => after(
            &arguments.notices(&checked),
            emit::expression(&checked, &call.runtime),
        ),
        Err(_) => errors.into_expression(),
    })
}

/// An expression that has the statements, if there are any, and then the value of `regex`.
fn after(statements: &TokenStream, regex: TokenStream) -> TokenStream {
    if statements.is_empty() {
        regex
    } else {
        quote!({ #statements #regex })
    }
}

/// `pub const DATE: Regex<Date> =`, or the same with no type.
struct Head {
    visibility: Visibility,
    keyword: Ident,
    constant: Ident,
    captures: Option<Ident>,
}

fn head(input: ParseStream<'_>) -> syn::Result<Head> {
    let read = || {
        let visibility = input.parse()?;
        if !input.peek(Token![static]) {
            input.fork().parse::<Token![const]>()?;
        }
        let (keyword, constant) = (input.call(Ident::parse_any)?, input.parse()?);
        let captures = match input.parse::<Option<Token![:]>>()? {
            Some(_) => Some(captures_name(input)?),
            None => None,
        };
        input.parse::<Token![=]>()?;
        syn::Result::Ok(Head {
            visibility,
            keyword,
            constant,
            captures,
        })
    };
    read().map_err(|error| {
        let help = "an item is written `const NAME = r\"pattern\";`, or \
                    `const NAME: Regex<Name> = r\"pattern\";` to define the captures struct `Name`";
        syn::Error::new(error.span(), format!("{error}\nhelp: {help}"))
    })
}

/// Reads `Regex<Name>`.
fn captures_name(input: ParseStream<'_>) -> syn::Result<Ident> {
    let span = input.span();
    let path = input.call(syn::Path::parse_mod_style)?;
    if (path.segments.last()).is_none_or(|last| last.ident != "Regex") {
        return Err(syn::Error::new(span, "expected `Regex`"));
    }
    input.parse::<Token![<]>()?;
    let captures = input.parse()?;
    if input.parse::<Option<Token![<]>>()?.is_some() {
        input.parse::<Lifetime>()?;
        input.parse::<Token![>]>()?;
    }
    input.parse::<Token![>]>()?;
    Ok(captures)
}

fn item(item: Item<Head>, runtime: &TokenStream) -> TokenStream {
    let Item {
        attributes,
        head,
        arguments,
        mut errors,
        ..
    } = item;
    let Head {
        visibility,
        keyword,
        constant,
        captures,
    } = head;
    let cfg = of_kinds(&attributes, &[Kind::Cfg]);
    if is_in_impl(&keyword) {
        let defined = match &captures {
            Some(captures) => format!("the struct `{captures}`"),
            None => "a struct for its captures".to_owned(),
        };
        let message = format!(
            "`regex!` cannot declare `{constant}` inside an `impl` or a `trait`, since it also defines {defined}\n\
             help: move it out to the module, or into the function that uses it"
        );
        errors.add(constant.span(), message);
        let poison = emit::poisoned_type(&errors.into_expression(), runtime);
        return quote!(#cfg #visibility const #constant: #poison = ::core::unreachable!(););
    }
    let checked = arguments.check_for_struct(&mut errors);
    let hidden = hidden_name(&captures.as_ref().unwrap_or(&constant).unraw().to_string());
    // In a module of its own, the struct's private field is one that rustc never suggests. But a
    // derive may have been imported in a block, which no module can see into.
    let has_module = checked.is_ok() && of_kinds(&attributes, &[Kind::Other]).is_empty();
    let label = captures
        .clone()
        .unwrap_or_else(|| format_ident!("Captures"));
    let (name, path, hide) = match (&captures, has_module) {
        (Some(_), _) => (label.clone(), quote!(#label), None),
        (None, true) => (label.clone(), quote!(#hidden::#label), None),
        (None, false) => (
            hidden.clone(),
            quote!(#hidden),
            Some(quote!(#[doc(hidden)])),
        ),
    };
    let for_struct = of_kinds(
        &attributes,
        &[Kind::Cfg, Kind::LintLevel, Kind::Doc, Kind::Other],
    );
    let declaration = Declaration {
        attributes: quote!(#for_struct #hide),
        private_attributes: serde_skip(&attributes),
        visibility: if has_module {
            quote!(pub)
        } else {
            quote!(#visibility)
        },
        name,
        label: label.to_string(),
        path,
    };
    let (expansion, notices) = match checked {
        Ok(checked) => (
            emit::captures(&checked, runtime, &declaration),
            arguments.notices(&checked),
        ),
        Err(names) => (
            emit::rejected_captures(&names, &errors.into_expression(), runtime, &declaration),
            TokenStream::new(),
        ),
    };
    let Expansion {
        declaration,
        implementation,
        regex_type,
        regex,
    } = expansion;
    let for_implementation = of_kinds(&attributes, &[Kind::Cfg, Kind::LintLevel]);
    let mut items = quote!(#declaration #for_implementation #implementation);
    if has_module {
        // For the links in the user's documentation.
        let is_documented = !of_kinds(&attributes, &[Kind::Doc]).is_empty();
        let import = is_documented.then(|| {
            quote!(
                #[cfg(doc)]
                use super::*;
            )
        });
        let export = captures.map(|captures| quote!(#cfg #visibility use #hidden::#captures;));
        items = quote!(#cfg mod #hidden { #import #items } #export);
    }
    let for_constant = of_kinds(
        &attributes,
        &[Kind::Cfg, Kind::LintLevel, Kind::Doc, Kind::Once],
    );
    let regex = after(&notices, regex);
    quote!(#items #for_constant #visibility #keyword #constant: #regex_type = #regex;)
}
