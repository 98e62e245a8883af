//! `pattern!`

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use regex_typed_compiler::emit;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Token, Visibility};

use super::library::Library;
use super::{Call, Macro};
use crate::attributes::{Kind, of_kinds};
use crate::block::{Block, Item, hidden_name};
use crate::options::spell;
use crate::placement::{is_in_function, is_in_impl};

/// `pub NAME =`
struct Head {
    visibility: Visibility,
    name: Ident,
}

pub fn expand(input: ParseStream<'_>, call: &Call) -> syn::Result<TokenStream> {
    let mut block = Block::read(input, call, head)?;
    report_cycles(&mut block.items);
    Ok(block.expand(call, Macro::Pattern, |item, library| {
        piece(item, library, &call.runtime)
    }))
}

fn head(input: ParseStream<'_>) -> syn::Result<Head> {
    let read = || {
        let (visibility, name) = (input.parse()?, input.parse()?);
        input.parse::<Token![=]>()?;
        syn::Result::Ok(Head { visibility, name })
    };
    read().map_err(|error| {
        let help = "a piece is written `NAME = r\"pattern\";`, with no `const` and no type";
        syn::Error::new(error.span(), format!("{error}\nhelp: {help}"))
    })
}

/// The pieces of a cycle would wait for each other, and rustc would say that it cannot find them.
fn report_cycles(items: &mut [Item<Head>]) {
    let index_of = |path: &syn::Path| {
        let name = path.get_ident()?;
        items.iter().position(|item| item.head.name == *name)
    };
    let uses = |item: &Item<Head>| -> Vec<usize> {
        let imports = item.arguments.list.imports.iter();
        imports
            .filter_map(|import| index_of(&import.path))
            .collect()
    };
    let uses: Vec<_> = items.iter().map(uses).collect();
    let mut is_cut = vec![false; items.len()];
    for (first, item) in items.iter_mut().enumerate() {
        let (mut pending, mut is_reached) = (uses[first].clone(), is_cut.clone());
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut is_reached[next], true) {
                pending.extend(&uses[next]);
            }
        }
        if is_reached[first] {
            let message = format!(
                "the piece `{}` is built from itself\n\
                 help: to match nested text, write a recursion inside one piece, with `(?R)` or a named group",
                item.head.name
            );
            item.errors.add(item.head.name.span(), message);
            item.arguments.list.imports.clear();
            (item.arguments.list.is_unclear, is_cut[first]) = (true, true);
        }
    }
}

fn piece(item: Item<Head>, library: &Library, runtime: &TokenStream) -> TokenStream {
    let Item {
        attributes,
        head: Head { visibility, name },
        arguments,
        mut errors,
        ..
    } = item;
    let cfg = of_kinds(&attributes, &[Kind::Cfg]);
    if is_in_impl(&name) {
        let message = format!(
            "`pattern!` cannot declare `{name}` inside an `impl` or a `trait`\n\
             help: move it out to the module, or into the function that uses it"
        );
        let error = syn::Error::new(name.span(), message).into_compile_error();
        return quote!(#cfg #error);
    }
    let is_out_of_place = |attribute: &Attribute| {
        Kind::of(attribute) == Kind::Other || attribute.path().is_ident("deprecated")
    };
    let (strays, attributes): (Vec<_>, Vec<_>) = attributes.into_iter().partition(is_out_of_place);
    for attribute in strays {
        let message = "a piece takes only documentation, `cfg` and lint levels\n\
                       help: put this on the `regex!` item that uses the piece, or remove it";
        errors.add(attribute.path().span(), message);
    }

    let (definition, doc, beside) = match arguments.check_piece(&mut errors) {
        Ok(checked) => {
            let options: Vec<_> = spell(checked.options)
                .iter()
                .map(|one| one.to_string())
                .collect();
            let notices = arguments.notices(&checked);
            let levels = of_kinds(&attributes, &[Kind::LintLevel]);
            (
                library.definition(checked.source, checked.options),
                emit::piece_doc(checked.source, &options),
                (!notices.is_empty()).then(|| quote!(#cfg #levels const _: () = { #notices };)),
            )
        }
        Err(names) => {
            let poison = emit::poisoned_type(&errors.into_expression(), runtime);
            let constant = quote!(#cfg #visibility const #name: #poison = ::core::unreachable!(););
            (
                Library::rejected_definition(&names),
                String::new(),
                Some(constant),
            )
        }
    };

    // An exported macro stands at the root of its crate, where a glob import can meet another crate's.
    let mut hasher = DefaultHasher::new();
    (
        std::env::var("CARGO_CRATE_NAME").ok(),
        definition.to_string(),
    )
        .hash(&mut hasher);
    let hidden = hidden_name(&format!("{}_{:x}", name.unraw(), hasher.finish()));
    // Nothing in a function can be reached from another crate, and rustc warns of an export there.
    let (export, visibility) = match visibility {
        Visibility::Public(_) if is_in_function(&name) => (None, quote!(pub(crate))),
        Visibility::Public(public) => (Some(quote!(#[macro_export])), quote!(#public)),
        restricted => (None, quote!(#restricted)),
    };
    let misuse = format!(
        "`{name}` is a piece, not a macro to call\n\
         help: list it after a pattern, as in `regex!(r\"(?&{name})\", use({name}))`"
    );
    quote! {
        #cfg #[doc(hidden)] #export
        macro_rules! #hidden {
            ([$($next:tt)*] $($rest:tt)*) => { $($next)*! { $($rest)* { #definition } } };
            ($($other:tt)*) => { ::core::compile_error! { #misuse } };
        }
        #(#attributes)* #[doc = #doc] #[doc(inline)]
        #visibility use #hidden as #name;
        #beside
    }
}
