//! `regex!`, as an expression and as items.

use std::sync::{Mutex, PoisonError};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};
use regex_typed_compiler::emit::{self, Declaration, Expansion};
use regex_typed_compiler::ordered::Map;
use syn::parse::ParseStream;
use syn::{Attribute, Lifetime, Token, Visibility};

use crate::arguments::{Arguments, EXPECTED_OPTION, Place};
use crate::attributes::{Kind, of_kinds};
use crate::errors::Errors;
use crate::placement::is_in_impl;

pub fn expand(input: ParseStream<'_>, runtime: &TokenStream) -> syn::Result<TokenStream> {
    if !starts_item(input) {
        return expression(input, runtime);
    }
    let mut items = TokenStream::new();
    while !input.is_empty() {
        // The items before a malformed one still stand, so their uses are not errors.
        items.extend(item(input, runtime).unwrap_or_else(|error| {
            let _ = input.parse::<TokenStream>();
            error.into_compile_error()
        }));
    }
    Ok(items)
}

fn starts_item(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let has_visibility = !matches!(ahead.parse(), Ok(Visibility::Inherited));
    has_visibility
        || input.peek(Token![#])
        || ahead.peek(Token![const])
        || ahead.peek(Token![static])
}

fn expression(input: ParseStream<'_>, runtime: &TokenStream) -> syn::Result<TokenStream> {
    let mut errors = Errors::default();
    let arguments = Arguments::parse(input, Place::Macro, &mut errors);
    if !input.is_empty() {
        return Err(input.error(EXPECTED_OPTION));
    }
    Ok(match arguments.check_for_struct(&mut errors) {
        Ok(checked) => after(
            &arguments.warnings(&checked),
            emit::expression(&checked, runtime),
        ),
        Err(_) => errors.into_expression(),
    })
}

/// An expression that gives the warnings, if there are any, and has the value of `regex`.
fn after(warnings: &TokenStream, regex: TokenStream) -> TokenStream {
    if warnings.is_empty() {
        regex
    } else {
        quote!({ #warnings #regex })
    }
}

/// `const DATE: Regex<Date> =`, with what precedes it.
struct Head {
    attributes: Vec<Attribute>,
    visibility: Visibility,
    keyword: Ident,
    constant: Ident,
    captures: Ident,
}

fn head(input: ParseStream<'_>) -> syn::Result<Head> {
    let attributes = input.call(Attribute::parse_outer)?;
    let visibility = input.parse()?;
    if !input.peek(Token![static]) {
        input.fork().parse::<Token![const]>()?;
    }
    let keyword = input.call(syn::ext::IdentExt::parse_any)?;
    let constant = input.parse()?;
    input.parse::<Token![:]>()?;
    let span = input.span();
    let path = input.call(syn::Path::parse_mod_style)?;
    if path
        .segments
        .last()
        .is_none_or(|last| last.ident != "Regex")
    {
        return Err(syn::Error::new(span, "expected `Regex`"));
    }
    input.parse::<Token![<]>()?;
    let captures = input.parse()?;
    if input.parse::<Option<Token![<]>>()?.is_some() {
        input.parse::<Lifetime>()?;
        input.parse::<Token![>]>()?;
    }
    input.parse::<Token![>]>()?;
    input.parse::<Token![=]>()?;
    Ok(Head {
        attributes,
        visibility,
        keyword,
        constant,
        captures,
    })
}

/// A name that no other module of the crate has. Through `use super::*`, a second module of one name
/// would be ambiguous.
fn module_for(captures: &Ident) -> Ident {
    static USES: Mutex<Map<String, usize>> = Mutex::new(Map::new());
    let mut uses = USES.lock().unwrap_or_else(PoisonError::into_inner);
    let count = uses.get_or_insert(captures.to_string(), || 0);
    *count += 1;
    format_ident!(
        "__regex_typed_{}_{}",
        captures,
        *count,
        span = Span::call_site()
    )
}

fn item(input: ParseStream<'_>, runtime: &TokenStream) -> syn::Result<TokenStream> {
    let Head {
        attributes,
        visibility,
        keyword,
        constant,
        captures,
    } = head(input).map_err(|error| {
        let help = "an item is written `const NAME: Regex<Name> = r\"pattern\";`, \
                    where `Name` is the captures struct to define";
        syn::Error::new(error.span(), format!("{error}\nhelp: {help}"))
    })?;
    let mut errors = Errors::default();
    let arguments = Arguments::parse(input, Place::Macro, &mut errors);
    if !input.is_empty() {
        input.parse::<Token![;]>()?;
    }

    let cfg = of_kinds(&attributes, &[Kind::Cfg]);
    if is_in_impl(&keyword) {
        let message = format!(
            "`regex!` cannot declare `{constant}` inside an `impl` or a `trait`, since it also defines the struct `{captures}`\n\
             help: move it out to the module, or into the function that uses it"
        );
        errors.add(constant.span(), message);
        let poison = emit::poisoned_type(&errors.into_expression(), runtime);
        return Ok(quote!(#cfg #visibility const #constant: #poison = ::core::unreachable!();));
    }
    let checked = arguments.check_for_struct(&mut errors);
    // In a module of its own, the struct's private field is one that rustc never suggests. But a
    // derive may have been imported in a block, which no module can see into.
    let has_module = checked.is_ok() && of_kinds(&attributes, &[Kind::Other]).is_empty();
    let declaration = Declaration {
        attributes: of_kinds(
            &attributes,
            &[Kind::Cfg, Kind::LintLevel, Kind::Doc, Kind::Other],
        ),
        visibility: if has_module {
            quote!(pub)
        } else {
            quote!(#visibility)
        },
        name: captures.clone(),
    };
    let (expansion, warnings) = match checked {
        Ok(checked) => (
            emit::captures(&checked, runtime, &declaration),
            arguments.warnings(&checked),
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
        let module = module_for(&captures);
        // For the links in the user's documentation.
        let is_documented = !of_kinds(&attributes, &[Kind::Doc]).is_empty();
        let import = is_documented.then(|| {
            quote!(
                #[cfg(doc)]
                use super::*;
            )
        });
        items = quote! {
            #cfg mod #module { #import #items }
            #cfg #visibility use #module::#captures;
        };
    }
    let for_constant = of_kinds(
        &attributes,
        &[Kind::Cfg, Kind::LintLevel, Kind::Doc, Kind::Once],
    );
    let regex = after(&warnings, regex);
    Ok(quote!(#items #for_constant #visibility #keyword #constant: #regex_type = #regex;))
}
