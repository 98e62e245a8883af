//! Emits a strategy as an implementation of the runtime's `Matcher`.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::code::Functions;
use super::constants::Constants;
use super::tokens::{number, text_length};
use super::{fallback, prefilter};
use crate::analysis::ByteSet;
use crate::hir::{Bumpalong, Encoding, Pattern};
use crate::plan::{Layout, Time, first_bytes_of};
use crate::strategy::{Fallback, Strategy};

/// Items that implement `Matcher` for `ty`, to be placed in a block of their own. `runtime` is the
/// path of the runtime crate.
pub fn emit(
    pattern: &Pattern,
    strategy: &Strategy,
    runtime: &TokenStream,
    ty: &Ident,
) -> TokenStream {
    let groups = number(pattern.groups.groups.len());
    let slots = match strategy.layout {
        Layout::Groups => quote!(Groups<#groups>),
        Layout::Marked => quote!(Marked<{ #groups + 1 }>),
        Layout::OneGroup => quote!(OneGroup),
        Layout::Recorded => quote!(Recorded),
    };
    let mut constants = Constants::new(pattern.encoding);
    let Functions {
        items,
        attempts,
        stack,
    } = match &strategy.code {
        Ok(code) => Functions::new(code, &slots, pattern.groups.groups.len(), &mut constants),
        Err(_) => Functions::none(),
    };
    let exceptions = exceptions(strategy);
    let min_len = text_length(strategy.candidates.min_len);
    let prefilter = prefilter::emit(&strategy.candidates.prefilter, &mut constants);
    let constants = constants.into_items(ty);
    let (fallback, skips) = (fallback::emit(pattern, strategy), skips(pattern, strategy));

    let matcher = quote! {
        #constants
        impl Matcher for #ty {
            type Slots = #slots;
            type Stack = #stack;
            #fallback
            const GROUPS: usize = #groups;
            const SKIPS: Skips = #skips;
            const MIN_LEN: usize = #min_len;
            const PREFILTER: Prefilter = #prefilter;
            #exceptions
            #attempts
        }
        #items
    };
    let matcher = match strategy.need_for_heap() {
        None => matcher,
        Some(need) => only_with_heap(&matcher, need, runtime, ty),
    };
    quote!(const _: () = { use #runtime::engine::generated::*; #matcher };)
}

/// The constants of `Matcher` that differ from their defaults.
fn exceptions(strategy: &Strategy) -> TokenStream {
    let mut constants = TokenStream::new();
    let mut add =
        |name: TokenStream, value: TokenStream| constants.extend(quote!(const #name = #value;));
    if strategy.automaton().is_some() && strategy.candidates.outruns_dfa() {
        add(quote!(PREFILTER_OUTRUNS_DFA: bool), quote!(true));
    }
    if strategy.is_small() {
        add(quote!(IS_SMALL: bool), quote!(true));
    }
    match strategy.plan() {
        None => add(quote!(FIRST: First), quote!(First::Fallback)),
        Some(plan) => {
            if plan.attempt.time == Time::LinearInOneSearch {
                add(quote!(FIRST: First), quote!(First::LinearCode));
            }
            if matches!(strategy.fallback, Fallback::Dfa(_) | Fallback::Automaton(_)) {
                let steps = number(plan.uncounted_steps());
                add(quote!(STEPS_PER_ATTEMPT: isize), quote!(#steps));
            }
        }
    }
    constants
}

fn skips(pattern: &Pattern, strategy: &Strategy) -> TokenStream {
    // A leading assertion can decode what stands before the start, harmlessly, and then the first
    // ASCII byte fails to match.
    let first = (strategy.plan()).and_then(|plan| first_bytes_of(&plan.attempt.steps));
    let is_ascii_first = first.is_some_and(|next| !next.bytes.overlaps(ByteSet::NOT_ASCII));
    let inside = match pattern.encoding {
        _ if is_ascii_first || strategy.candidates.is_anchored() => quote!(Nothing),
        Encoding::Bytes => quote!(Nothing),
        Encoding::Utf8 => quote!(Characters),
        Encoding::Utf8Bytes => quote!(ValidCharacters),
        Encoding::Utf16 => quote!(Utf16Units),
    };
    let crlf = pattern.bumpalong == Bumpalong::NotInsideCrlf;
    quote!(Skips { inside: Inside::#inside, crlf: #crlf })
}

/// Without `alloc`, the error and a matcher that keeps other errors from following it.
fn only_with_heap(
    matcher: &TokenStream,
    need: &str,
    runtime: &TokenStream,
    ty: &Ident,
) -> TokenStream {
    let message = format!(
        "this pattern needs a heap {need}\n\
         help: enable the `alloc` or `std` feature of `regex-typed`"
    );
    quote!(#runtime::engine::generated::with_alloc! { #ty, #message, #matcher })
}
