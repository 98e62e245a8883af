//! The items of `regex!` and of `pattern!`, and the options that they share.

use std::sync::{Mutex, PoisonError};

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use regex_typed_compiler::ordered::Map;
use syn::parse::{ParseStream, Parser};
use syn::spanned::Spanned;
use syn::{Attribute, Token};

use crate::arguments::{Arguments, check_shared_imports};
use crate::attributes::{Kind, of_kinds};
use crate::errors::Errors;
use crate::options::{EXPECTED_OPTION, OptionList, Place};
use crate::pieces::{Call, Library, Macro};

pub struct Block<Head> {
    pub items: Vec<Item<Head>>,
    /// Those that belong to no item.
    errors: Errors,
}

pub struct Item<Head> {
    pub attributes: Vec<Attribute>,
    /// What stands before the pattern.
    pub head: Head,
    pub arguments: Arguments,
    pub errors: Errors,
    /// A block of this item alone.
    tokens: TokenStream,
}

impl<Head> Block<Head> {
    pub fn read(
        input: ParseStream<'_>,
        call: &Call,
        head: fn(ParseStream<'_>) -> syn::Result<Head>,
    ) -> syn::Result<Self> {
        let inner = input.call(Attribute::parse_inner)?;
        // Each item repeats these errors, so as to have their type. rustc shows them once.
        let mut shared_errors = Errors::default();
        let shared = shared_options(&inner, &mut shared_errors);
        let mut block = Self {
            items: Vec::new(),
            errors: shared_errors.clone(),
        };
        for tokens in split(input.parse()?) {
            let item = |input: ParseStream<'_>| {
                let (attributes, head) = (outer_attributes(input)?, head(input)?);
                let mut errors = shared_errors.clone();
                let mut arguments = Arguments::parse(input, Place::Macro, &mut errors);
                arguments.inherit(&shared);
                if !input.is_empty() {
                    input.parse::<Token![;]>()?;
                }
                Ok(Item {
                    attributes,
                    head,
                    arguments,
                    errors,
                    tokens: quote!(#(#inner)* #tokens),
                })
            };
            block
                .items
                .extend(block.errors.check(item.parse2(tokens.clone())));
        }
        if !call.is_resumed() && block.errors.is_empty() {
            let all: Vec<_> = block.items.iter().map(|item| &item.arguments).collect();
            check_shared_imports(&shared, &all, &mut block.errors);
        }
        Ok(block)
    }

    /// Each item fetches its own pieces, so that one piece can be built from another of its block.
    pub fn expand(
        self,
        call: &Call,
        first: Macro,
        expand: impl Fn(Item<Head>, &Library) -> TokenStream,
    ) -> TokenStream {
        let mut tokens = self.errors.into_items();
        for mut item in self.items {
            let cfg = of_kinds(&item.attributes, &[Kind::Cfg]);
            match call.supply(&mut [&mut item.arguments], (first, &item.tokens)) {
                Ok(library) => tokens.extend(expand(item, &library)),
                Err(instead) => tokens.extend(quote!(#cfg #instead)),
            }
        }
        tokens
    }
}

/// A name that no other item of the crate has. Through `use super::*`, a second item of one name
/// would be ambiguous.
pub fn hidden_name(stem: &str) -> Ident {
    static USES: Mutex<Map<String, usize>> = Mutex::new(Map::new());
    let mut uses = USES.lock().unwrap_or_else(PoisonError::into_inner);
    let count = uses.get_or_insert(stem.to_owned(), || 0);
    *count += 1;
    format_ident!(
        "__regex_typed_{}_{}",
        stem,
        *count,
        span = Span::call_site()
    )
}

fn shared_options(inner: &[Attribute], errors: &mut Errors) -> OptionList {
    let mut shared = OptionList::default();
    for attribute in inner {
        let read = |input: ParseStream<'_>| {
            shared.read(input, Place::Macro, errors);
            match input.is_empty() {
                true => Ok(()),
                false => Err(input.error(EXPECTED_OPTION)),
            }
        };
        if attribute.path().is_ident("regex") && attribute.meta.require_list().is_ok() {
            let result = attribute.parse_args_with(read);
            errors.check(result);
        } else {
            let message = "the only attribute of a whole block is `#![regex(options)]`\n\
                           help: put any other on each item, without the `!`";
            errors.add(attribute.path().span(), message);
        }
    }
    shared
}

fn outer_attributes(input: ParseStream<'_>) -> syn::Result<Vec<Attribute>> {
    if input.peek(Token![#]) && input.peek2(Token![!]) {
        let message =
            "`#![regex(...)]` is for the whole block\nhelp: move it before the first item";
        return Err(input.error(message));
    }
    let attributes = input.call(Attribute::parse_outer)?;
    match attributes.iter().find(|one| one.path().is_ident("regex")) {
        None => Ok(attributes),
        Some(ours) => {
            let message = "an item's options follow its pattern\n\
                           help: to give them to every item, start the block with `#![regex(...)]`";
            Err(syn::Error::new(ours.path().span(), message))
        }
    }
}

/// The tokens of each item, with its `;`.
fn split(tokens: TokenStream) -> Vec<TokenStream> {
    let is_end = |token: &TokenTree| matches!(token, TokenTree::Punct(end) if end.as_char() == ';');
    let (mut items, mut current) = (Vec::new(), TokenStream::new());
    for token in tokens {
        let ends = match &token {
            // A whole item that came through a `macro_rules!` fragment.
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => group
                .stream()
                .into_iter()
                .last()
                .is_some_and(|last| is_end(&last)),
            _ => is_end(&token),
        };
        current.extend([token]);
        if ends {
            items.push(std::mem::take(&mut current));
        }
    }
    items.extend((!current.is_empty()).then_some(current));
    items
}
