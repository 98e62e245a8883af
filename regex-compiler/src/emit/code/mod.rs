//! Prints blocks as Rust functions. It decides nothing.

mod expression;
mod kernel;
mod statement;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::constants::Constants;
use super::tokens::number;
use crate::blocks::{Block, Blocks, Fragment, FragmentSignature, Local, Routine, StackSize};
use crate::groups::GroupNumber;
use crate::ordered::Map;
use crate::plan::Strict;
use crate::strategy::GeneratedCode;

/// The tokens of a pattern's generated code.
pub(super) struct Functions {
    /// Free functions.
    pub items: TokenStream,
    /// The attempts, as members of `Matcher`.
    pub attempts: TokenStream,
    pub stack: TokenStream,
}

impl Functions {
    /// `slots` is the type that holds the pattern's `groups`.
    pub fn new(
        code: &GeneratedCode,
        slots: &TokenStream,
        groups: usize,
        constants: &mut Constants,
    ) -> Self {
        let GeneratedCode { plan, blocks } = code;
        let mut stack = match blocks.stack {
            StackSize::Words(0) => quote!(()),
            StackSize::Words(words) => {
                let words = number(words);
                quote!(FixedStack<#words>)
            }
            StackSize::Growing => quote!(GrowingStack),
        };
        if plan.retries_calls {
            stack = quote!(WithEnds<#stack>);
        }
        let mut printer = Printer {
            constants,
            blocks,
            slots,
            groups,
            state: quote!(slots: &mut #slots, work: &mut Work, stack: &mut #stack),
            function: Function::Attempt,
            shared: Map::new(),
            items: TokenStream::new(),
        };
        let mut attempts = printer.attempt(quote!(attempt), &blocks.attempt);
        if let Some(strict) = &blocks.strict {
            attempts.extend(printer.attempt(quote!(attempt_strictly), strict));
        } else if matches!(plan.strict, Strict::Fallback) {
            attempts.extend(giving_up(quote!(attempt_strictly)));
        }
        for routine in &blocks.routines {
            printer.routine(routine, plan.retries_calls);
        }
        for fragment in &blocks.fragments {
            printer.fragment(fragment);
        }
        Self {
            items: printer.items,
            attempts,
            stack,
        }
    }

    pub fn none() -> Self {
        Self {
            items: TokenStream::new(),
            attempts: giving_up(quote!(attempt)),
            stack: quote!(()),
        }
    }
}

/// The kind of function that is being printed.
#[derive(Clone, Copy)]
enum Function<'b> {
    Attempt,
    Routine,
    Fragment(&'b FragmentSignature),
}

struct Printer<'b> {
    constants: &'b mut Constants,
    blocks: &'b Blocks,
    slots: &'b TokenStream,
    groups: usize,
    /// The parameters that every function has after the text and a position.
    state: TokenStream,
    function: Function<'b>,
    /// The function for each kernel that is called, by its body.
    shared: Map<String, Ident>,
    items: TokenStream,
}

impl<'b> Printer<'b> {
    fn attempt(&mut self, name: TokenStream, body: &Block) -> TokenStream {
        self.function = Function::Attempt;
        let (body, state) = (self.body(body), &self.state);
        quote! {
            #[inline]
            fn #name<const CAPTURES: bool>(text: &[u8], start: usize, #state) -> Attempt {
                let (mut p, mut through) = (start, start);
                #body
            }
        }
    }

    fn routine(&mut self, routine: &Routine, lists_ends: bool) {
        self.function = Function::Routine;
        let mut body = self.body(&routine.body);
        if lists_ends {
            body = quote!(let heights = stack.heights(); #body);
        }
        if !routine.restored.is_empty() {
            let saved = quote!(saved);
            let save = statement::save(&saved, &routine.restored);
            let restore = statement::restore(&saved, &routine.restored);
            body = quote!(#save let mut run = || { #body }; let called = run(); #restore called);
        }
        let (name, state) = (routine_name(routine.group), &self.state);
        self.items.extend(quote! {
            fn #name(text: &[u8], mut p: usize, #state, (top, depth): (usize, usize), wanted: Wanted) -> Called {
                #body
            }
        });
    }

    fn fragment(&mut self, Fragment { signature, body }: &'b Fragment) {
        self.function = Function::Fragment(signature);
        let (name, body, state) = (fragment_name(signature), self.body(body), &self.state);
        let captures = (signature.tests_captures).then(|| quote!(<const CAPTURES: bool>));
        // They come in arrays, since Clippy reports a long list of parameters even in a macro's output.
        let array = |locals: &[Local], ty: TokenStream| {
            let (names, length) = (
                locals
                    .iter()
                    .map(|local| self::name(local.role, local.number)),
                number(locals.len()),
            );
            (!locals.is_empty()).then(|| quote!(, [#(#names),*]: [#ty; #length]))
        };
        let copied = array(&signature.copied, quote!(usize));
        let borrowed = array(&signature.borrowed, quote!(&mut usize));
        self.items.extend(quote! {
            #[inline(never)]
            fn #name #captures(
                text: &[u8], mut p: usize, #state #copied #borrowed
            ) -> (usize, usize) {
                #body
            }
        });
    }

    fn local(&self, local: Local) -> TokenStream {
        let name = name(local.role, local.number);
        match self.function {
            Function::Fragment(fragment) if fragment.borrowed.contains(&local) => quote!(*#name),
            _ => quote!(#name),
        }
    }
}

fn giving_up(name: TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn #name<const CAPTURES: bool>(
            _: &[u8], _: usize, _: &mut Self::Slots, _: &mut Work, _: &mut Self::Stack,
        ) -> Attempt {
            Attempt::GaveUp
        }
    }
}

fn name(role: &str, number: usize) -> Ident {
    match number {
        0 => Ident::new(role, Span::call_site()),
        _ => Ident::new(&format!("{role}{number}"), Span::call_site()),
    }
}

fn routine_name(group: GroupNumber) -> Ident {
    format_ident!("match_group{}", group.0)
}

fn fragment_name(fragment: &FragmentSignature) -> Ident {
    name("match_fragment", fragment.number)
}
