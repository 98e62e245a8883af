//! `regex!`, as an expression and as items.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regex_typed_compiler::emit::{self, Declaration, Expansion};
use syn::parse::ParseStream;
use syn::{Attribute, Lifetime, Token, Visibility};

use crate::arguments::{Arguments, EXPECTED_OPTION, Place};
use crate::errors::Errors;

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
    Ok(match arguments.check(&mut errors) {
        Ok(checked) => emit::expression(&checked, runtime),
        Err(_) => errors.into_expression(),
    })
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

    let attributes_for = |target: Target| {
        let chosen = attributes
            .iter()
            .filter(|attribute| targets(attribute).contains(&target));
        quote!(#(#chosen)*)
    };
    let declaration = Declaration {
        attributes: attributes_for(Target::Struct),
        visibility: quote!(#visibility),
        name: captures,
    };
    let Expansion {
        declaration,
        implementation,
        regex_type,
        regex,
    } = match arguments.check(&mut errors) {
        Ok(checked) => emit::captures(&checked, runtime, &declaration),
        Err(names) => {
            emit::rejected_captures(&names, &errors.into_expression(), runtime, &declaration)
        }
    };
    let for_constant = attributes_for(Target::Constant);
    let for_implementation = attributes_for(Target::Implementation);
    Ok(quote! {
        #declaration
        #for_implementation #implementation
        #for_constant #visibility #keyword #constant: #regex_type = #regex;
    })
}

/// The three things that an item becomes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Target {
    Constant,
    Struct,
    Implementation,
}

fn targets(attribute: &Attribute) -> &'static [Target] {
    let name = attribute.path().get_ident().map(Ident::to_string);
    let mut name = name.unwrap_or_default();
    if name == "cfg_attr" {
        name = conditional_name(attribute).unwrap_or_default();
    }
    match name.as_str() {
        "cfg" | "allow" | "warn" | "deny" | "forbid" => {
            &[Target::Constant, Target::Struct, Target::Implementation]
        }
        "doc" => &[Target::Constant, Target::Struct],
        // On the struct, these would be set off or left unmet by the expansion itself.
        "deprecated" | "expect" => &[Target::Constant],
        _ => &[Target::Struct],
    }
}

/// The name of the first attribute in `cfg_attr(condition, ...)`.
fn conditional_name(attribute: &Attribute) -> Option<String> {
    let tokens = attribute
        .meta
        .require_list()
        .ok()?
        .tokens
        .clone()
        .into_iter();
    tokens
        .map(|token| token.to_string())
        .skip_while(|token| token != ",")
        .nth(1)
}
