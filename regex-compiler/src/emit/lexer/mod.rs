//! Emits what matches the variants of a derived type: their tables, and their own matchers.

mod code;

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::constants::Constants;
use super::fallback::compact;
use super::info::{engine_with, strategy};
use super::tokens::{number, text_length, variant};
use super::{prefilter, set};
use crate::checked::Checked;
use crate::hir::{Encoding, Hir, Look};
use crate::lexer::{Duty, LexerPlan, TokenTable, filter_bit};
use crate::plan::Retries;
use crate::strategy::Strategy;

/// The items of a module in which `self` leads to the runtime's modules.
///
/// It has `Tokens`, which implements `Lexer`. As the plan says, it also has `Search`, which implements
/// `Finder`; `DISPATCH`; and for each variant with a matcher, `variant0::Engine` and so on.
pub struct Variants {
    pub items: TokenStream,
    pub needs_heap: bool,
}

/// `skip` is the index of the variant that is no token.
pub fn variants(all: &[&Checked<'_>], plan: &LexerPlan, skip: Option<usize>) -> Variants {
    let (mut items, mut needs_heap) = (TokenStream::new(), false);
    for (index, (checked, duty)) in all.iter().zip(&plan.duties).enumerate() {
        if let Some(duty) = duty {
            let (module, (engine, heap)) =
                (format_ident!("variant{index}"), matcher(checked, *duty));
            items.extend(quote!(pub(super) mod #module { #engine }));
            needs_heap |= heap;
        }
    }
    let mut constants = Constants::new(Encoding::Utf8);
    let (lexer, finder) = (
        lexer(plan, skip, &mut constants),
        finder(plan, &mut constants),
    );
    let constants = constants.into_items(&format_ident!("Tokens"));
    let table = (plan.table.as_ref()).map(|table| table_item(&quote!(TOKENS), table));
    let dispatch = plan.dispatch.as_ref().map(set::dispatch);
    let dispatch =
        dispatch.map(|table| quote!(pub(super) const DISPATCH: &Dispatch<'static> = &#table;));
    items.extend(quote! {
        use self::engine::generated::*;
        #constants #table #lexer #finder #dispatch
    });
    Variants { items, needs_heap }
}

/// Also gives whether it needs a heap.
fn matcher(checked: &Checked<'_>, duty: Duty) -> (TokenStream, bool) {
    let needs_heap = |strategy: &Strategy| strategy.need_for_heap().is_some();
    let emitted = |checked: &Checked<'_>, strategy: Strategy| {
        let engine = engine_with(checked, &strategy, &TokenStream::new(), &quote!(super));
        (engine, needs_heap(&strategy))
    };
    match duty {
        Duty::Lexing => emitted(checked, strategy(checked, Retries::AtEachToken)),
        Duty::Searching => emitted(checked, strategy(checked, Retries::InSearches)),
        // One attempt is provably linear more often than a search is.
        Duty::Confirming => {
            let mut anchored = checked.clone();
            anchored.pattern.root =
                Hir::concat([Hir::Look(Look::SearchStart), anchored.pattern.root]);
            let once = strategy(&anchored, Retries::InSearches);
            match needs_heap(&once).then(|| strategy(checked, Retries::InSearches)) {
                Some(search) if !needs_heap(&search) => emitted(checked, search),
                _ => emitted(&anchored, once),
            }
        }
    }
}

fn table_item(name: &TokenStream, table: &TokenTable) -> TokenStream {
    let (compact, free) = (compact(&table.compact), number(table.free));
    quote!(const #name: (&Compact<'static>, usize) = (&#compact, #free);)
}

fn lexer(plan: &LexerPlan, skip: Option<usize>, constants: &mut Constants) -> TokenStream {
    let winner = variant(plan.winner);
    let skip = skip
        .map(number)
        .map(|skip| quote!(const SKIP: ::core::primitive::u16 = #skip;));
    let table = plan.table.as_ref().map(|_| {
        quote!(
            const TABLE: Option<(&'static Compact<'static>, usize)> = Some(TOKENS);
        )
    });
    let read = plan
        .code
        .as_ref()
        .map(|code| code::function(code, constants));
    let entries = plan
        .other_variants
        .iter()
        .enumerate()
        .map(|(place, &index)| {
            let (module, bit) = (format_ident!("variant{index}"), filter_bit(place));
            let index = number(index);
            quote!(choice.attempt::<#module::Engine>(#index, #bit);)
        });
    let choice = (!plan.other_variants.is_empty()).then(|| {
        let prefix_filter = Literal::byte_string(&plan.prefix_filter);
        quote! {
            const PREFIX_FILTER: &'static [u8] = #prefix_filter;
            #[inline(always)]
            fn attempt_all(choice: &mut lexer::TokenChoice<'_>) { #(#entries)* }
        }
    });
    quote! {
        pub(super) struct Tokens;
        impl lexer::Lexer for Tokens {
            const WINNER: Winner = Winner::#winner;
            #skip #table #read #choice
        }
    }
}

fn finder(plan: &LexerPlan, constants: &mut Constants) -> Option<TokenStream> {
    let (finder, winner) = (plan.finder.as_ref()?, variant(plan.winner));
    let (own, name) = match &finder.table {
        Some(table) => (Some(table_item(&quote!(MATCHES), table)), quote!(MATCHES)),
        None => (None, quote!(TOKENS)),
    };
    let prefilter = prefilter::emit(&finder.candidates.prefilter, constants);
    let min_len = text_length(finder.candidates.min_len);
    Some(quote! {
        #own
        pub(super) struct Search;
        impl parse::variants::Finder for Search {
            const WINNER: Winner = Winner::#winner;
            const TABLE: (&'static Compact<'static>, usize) = #name;
            const PREFILTER: Prefilter = #prefilter;
            const MIN_LEN: usize = #min_len;
        }
    })
}
