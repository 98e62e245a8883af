//! Emits a plan as an implementation of the runtime's `Matcher`.
//!
//! The code is structured Rust over one position, `p`. A step that fails breaks out of a labelled
//! block. A step with a choice point is a loop around all the steps that follow it.

mod branches;
mod captures;
mod choices;
mod constants;
mod function;
mod label;
mod locator;
mod paths;
mod possessive;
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
use self::function::{Function, Inlining, Kind, StackSize};
use crate::analysis::ByteSet;
use crate::hir::{Encoding, Pattern, Starts};
use crate::plan::{Code, Layout, Locator, Plan, Strict, next_of};
use crate::program;

/// Items that implement `Matcher` for `ty`, to be placed in a block of their own. `runtime` is the
/// path of the runtime crate.
pub fn emit(pattern: &Pattern, plan: &Plan, runtime: &TokenStream, ty: &Ident) -> TokenStream {
    let groups = number(pattern.groups.groups.len());
    let slots = match plan.layout {
        Layout::Groups => quote!(Groups<#groups>),
        Layout::Marked => quote!(Marked<{ #groups + 1 }>),
        Layout::OneGroup => quote!(OneGroup),
        Layout::Recorded => quote!(Recorded),
    };
    let mut constants = Constants::default();
    let parts = match &plan.code {
        Ok(code) => generated(pattern, plan, code, &slots, &mut constants),
        Err(_) => Parts::machine_only(),
    };
    let min_len = number(plan.search.min_len);
    let locator = locator::emit(&plan.search.locator, &mut constants);
    let constants = constants.into_items(ty);
    let (fallback, program) = if plan.needs_machine() {
        let program = program::compile(pattern).to_tokens(runtime);
        let count =
            number(2 * pattern.groups.groups.len() + usize::from(!pattern.marks.is_empty()));
        (
            quote!(MachineOnDemand),
            quote!(MachineProgram = MachineProgram(#program, #count)),
        )
    } else {
        (quote!(()), quote!(() = ()))
    };
    let linear = program::nonlinear_cause(pattern).is_none();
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
            type Fallback = #fallback;
            const LINEAR: bool = #linear;
            const GROUPS: usize = #groups;
            const PROGRAM: #program;
            const MIN_LEN: usize = #min_len;
            const LOCATOR: Locator = #locator;
            #members
        }
    };
    let matcher = match need_for_heap(plan, *stack) {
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
    fn machine_only() -> Self {
        let attempt = function::giving_up(quote!(attempt));
        let members = quote! {
            const GENERATED: bool = false;
            const STARTS: Starts = Starts::AnyByte;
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
    plan: &Plan,
    code: &Code,
    slots: &TokenStream,
    constants: &mut Constants,
) -> Parts {
    let mut stack = StackSize::Words(0);
    let mut body = |kind, steps: &[_]| {
        let mut function = Function::new(pattern, plan.layout, code, kind, constants);
        let body = function.body(steps);
        stack = stack.max(function.stack);
        body
    };
    let attempt = body(Kind::Attempt(code.attempt.time), &code.attempt.steps);
    let inlining = match code.automaton {
        Some(_) => Inlining::Forced,
        None => Inlining::Likely,
    };
    let attempt = function::attempt(quote!(attempt), inlining, &attempt);
    let strict = match &code.strict {
        Strict::Shared => TokenStream::new(),
        Strict::Separate(strict) => {
            let strict = body(Kind::Attempt(strict.time), &strict.steps);
            function::attempt(quote!(attempt_strictly), Inlining::Likely, &strict)
        }
        Strict::Machine => function::giving_up(quote!(attempt_strictly)),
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

    let starts = starts(pattern, &plan.search.locator, code);
    let automaton = code.automaton.as_ref().map(|automaton| {
        let automaton = automaton.to_tokens();
        quote!(const AUTOMATON: Option<&'static Automaton<'static>> = Some(&#automaton);)
    });
    let members = quote! {
        const STARTS: Starts = Starts::#starts;
        #automaton
        #attempt
        #strict
    };
    Parts {
        items: quote!(#(#routines)*),
        members,
        stack,
        stack_type,
    }
}

fn starts(pattern: &Pattern, locator: &Locator, code: &Code) -> TokenStream {
    let ascii_first =
        next_of(&code.attempt.steps).is_some_and(|next| !next.bytes.overlaps(ByteSet::NOT_ASCII));
    // A leading assertion can decode what stands before the start, harmlessly, and then the first
    // ASCII byte fails to match.
    let any_byte = pattern.encoding == Encoding::Bytes || *locator == Locator::Once || ascii_first;
    match (pattern.starts, any_byte) {
        (Starts::EveryCharacter, false) if pattern.encoding == Encoding::Utf16 => quote!(Units),
        (Starts::NotInsideCrlf, false) if pattern.encoding == Encoding::Utf16 => {
            quote!(UnitsOutsideCrlf)
        }
        (Starts::EveryCharacter, true) => quote!(AnyByte),
        (Starts::EveryCharacter, false) => quote!(Characters),
        (Starts::NotInsideCrlf, true) => quote!(BytesOutsideCrlf),
        (Starts::NotInsideCrlf, false) => quote!(CharactersOutsideCrlf),
    }
}

fn need_for_heap(plan: &Plan, stack: StackSize) -> Option<&'static str> {
    if plan.layout == Layout::Recorded {
        Some("to hold its captures")
    } else if plan.needs_machine() || stack == StackSize::Growing {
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

fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}
