//! Emits a strategy as an implementation of the runtime's `Matcher`.
//!
//! The code is structured Rust over one position, `p`. A step that fails breaks out of a labelled
//! block. A step with a choice point is a loop around all the steps that follow it.

mod branches;
mod captures;
mod choices;
mod constants;
mod fallback;
mod function;
mod label;
mod paths;
mod possessive;
mod prefilter;
mod references;
mod region;
mod routines;
mod runs;
mod steps;
mod window;
mod word_table;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use self::constants::Constants;
use self::function::{Function, Kind, StackSize};
use crate::analysis::ByteSet;
use crate::hir::{Encoding, Pattern, Starts};
use crate::plan::{Code, Heap, Layout, Strict, Time, next_of};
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
    let mut constants = Constants::default();
    let parts = match &strategy.code {
        Ok(code) => generated(pattern, strategy, code, &slots, &mut constants),
        Err(_) => Parts::without_code(),
    };
    let min_len = number(strategy.candidates.min_len);
    let prefilter = prefilter::emit(&strategy.candidates.prefilter, &mut constants);
    let constants = constants.into_items(ty);
    let (fallback, skips) = (
        fallback::emit(pattern, strategy, runtime),
        skips(pattern, strategy),
    );
    let outruns =
        (strategy.automaton().is_some() && strategy.candidates.outruns_dfa()).then(|| {
            quote!(
                const PREFILTER_OUTRUNS_DFA: bool = true;
            )
        });
    let Parts {
        items,
        members,
        stack,
        stack_type,
    } = &parts;
    let matcher = quote! {
        #constants
        #items
        impl Matcher for #ty {
            type Slots = #slots;
            type Stack = #stack_type;
            #fallback
            const GROUPS: usize = #groups;
            const SKIPS: Skips = #skips;
            #outruns
            const MIN_LEN: usize = #min_len;
            const PREFILTER: Prefilter = #prefilter;
            #members
        }
    };
    let matcher = match need_for_heap(strategy, *stack) {
        None => matcher,
        Some(need) => only_with_heap(&matcher, need, runtime, ty),
    };
    quote!(const _: () = { use #runtime::engine::generated::*; #matcher };)
}

struct Parts {
    items: TokenStream,
    members: TokenStream,
    stack: StackSize,
    stack_type: TokenStream,
}

impl Parts {
    fn without_code() -> Self {
        let attempt = function::giving_up(quote!(attempt));
        let members = quote! {
            const FIRST: First = First::Fallback;
            #attempt
        };
        Self {
            items: TokenStream::new(),
            members,
            stack: StackSize::Words(0),
            stack_type: quote!(()),
        }
    }
}

fn generated(
    pattern: &Pattern,
    strategy: &Strategy,
    code: &Code,
    slots: &TokenStream,
    constants: &mut Constants,
) -> Parts {
    let mut stack = StackSize::Words(0);
    let mut body = |kind, steps: &[_]| {
        let mut function = Function::new(pattern, strategy, code, kind, constants);
        let body = function.body(steps);
        stack = stack.max(function.stack);
        body
    };
    let attempt = body(Kind::Attempt(code.attempt.time), &code.attempt.steps);
    let attempt = function::attempt(quote!(attempt), &attempt);
    let strict = match &code.strict {
        Strict::Shared => TokenStream::new(),
        Strict::Separate(strict) => {
            let strict = body(Kind::Attempt(strict.time), &strict.steps);
            function::attempt(quote!(attempt_strictly), &strict)
        }
        Strict::Fallback => function::giving_up(quote!(attempt_strictly)),
    };
    let routines: Vec<_> = code
        .routines
        .iter()
        .map(|(&group, steps)| (group, body(Kind::Routine, steps)))
        .collect();
    let mut stack_type = stack.to_type();
    if code.retries_calls {
        stack_type = quote!(WithEnds<#stack_type>);
    }
    let routines = routines
        .iter()
        .map(|(group, body)| routines::routine(*group, body, slots, &stack_type));

    let uncounted =
        matches!(strategy.fallback, Fallback::Dfa(_) | Fallback::Automaton(_)).then(|| {
            let steps = number(code.uncounted_steps());
            quote!(const STEPS_PER_ATTEMPT: isize = #steps;)
        });
    let first = (code.attempt.time == Time::LinearInOneSearch).then(|| {
        quote!(
            const FIRST: First = First::LinearCode;
        )
    });
    Parts {
        items: quote!(#(#routines)*),
        members: quote!(#first #uncounted #attempt #strict),
        stack,
        stack_type,
    }
}

fn skips(pattern: &Pattern, strategy: &Strategy) -> TokenStream {
    // A leading assertion can decode what stands before the start, harmlessly, and then the first
    // ASCII byte fails to match.
    let first = strategy
        .code
        .as_ref()
        .ok()
        .and_then(|code| next_of(&code.attempt.steps));
    let is_ascii_first = first.is_some_and(|next| !next.bytes.overlaps(ByteSet::NOT_ASCII));
    let inside = match pattern.encoding {
        _ if is_ascii_first || strategy.candidates.is_anchored() => quote!(Nothing),
        Encoding::Bytes => quote!(Nothing),
        Encoding::Utf8 => quote!(Characters),
        Encoding::Utf8Bytes => quote!(ValidCharacters),
        Encoding::Utf16 => quote!(Utf16Units),
    };
    let crlf = pattern.starts == Starts::NotInsideCrlf;
    quote!(Skips { inside: Inside::#inside, crlf: #crlf })
}

fn need_for_heap(strategy: &Strategy, stack: StackSize) -> Option<&'static str> {
    if strategy.layout == Layout::Recorded {
        Some("to hold its captures")
    } else if strategy.heap() == Heap::Needed || stack == StackSize::Growing {
        Some(
            "to backtrack safely; possessive counts such as `\\w++`, or bounded ones, can avoid that",
        )
    } else {
        None
    }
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

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
