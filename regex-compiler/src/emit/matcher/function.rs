//! One generated function: an attempt, or the routine for a called group.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote};

use super::constants::Constants;
use super::label::Label;
use super::number;
use crate::hir::{Encoding, Pattern};
use crate::ordered::Set;
use crate::plan::{Choices, Code, Layout, Step, Time, Variable, all_steps};
use crate::strategy::{Fallback, Strategy};

/// A regular pattern's stack stays about this small, whatever the text.
const MOST_WORDS_BESIDE_AUTOMATON: usize = 1 << 13;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Attempt(Time),
    Routine,
}

/// How much the choice points on the stack can take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum StackSize {
    Words(usize),
    Growing,
}

impl StackSize {
    pub fn to_type(self) -> TokenStream {
        match self {
            Self::Words(0) => quote!(()),
            Self::Words(words) => {
                let words = number(words);
                quote!(FixedStack<#words>)
            }
            Self::Growing => quote!(GrowingStack),
        }
    }
}

/// How a scan goes through the text.
#[derive(Clone, Copy)]
pub(super) enum Speed {
    Characters,
    Vectors,
}

/// What to do once a row has matched. It never falls through.
pub(super) type Success<'s> = &'s dyn Fn(&Label) -> TokenStream;

pub(super) struct Function<'p> {
    pub pattern: &'p Pattern,
    pub layout: Layout,
    /// Whether an exact automaton stands behind the code.
    is_regular: bool,
    pub code: &'p Code,
    pub kind: Kind,
    pub constants: &'p mut Constants,
    pub stack: StackSize,
    /// The stack's height at the code being emitted.
    pub top: TokenStream,
    /// The pairs of slots that every match overwrites, so that a failure need not restore them.
    pub settled: Set<usize>,
    /// Reports a match that ends at `p`.
    pub matched: TokenStream,
    names: usize,
}

impl<'p> Function<'p> {
    pub fn new(
        pattern: &'p Pattern,
        strategy: &Strategy,
        code: &'p Code,
        kind: Kind,
        constants: &'p mut Constants,
    ) -> Self {
        let top = if kind == Kind::Routine {
            quote!(top)
        } else {
            quote!(0)
        };
        let (stack, settled) = (StackSize::Words(0), Set::new());
        Self {
            pattern,
            layout: strategy.layout,
            is_regular: matches!(strategy.fallback, Fallback::Automaton(_)),
            code,
            kind,
            constants,
            stack,
            top,
            settled,
            matched: TokenStream::new(),
            names: 0,
        }
    }

    pub fn body(&mut self, steps: &[Step]) -> TokenStream {
        match self.kind {
            Kind::Attempt(_) => self.attempt_body(steps),
            Kind::Routine => self.routine_body(steps),
        }
    }

    fn attempt_body(&mut self, steps: &[Step]) -> TokenStream {
        self.settled = self.settled_pairs(steps);
        let (prepare, matched) = if all_steps(steps).any(|step| *step == Step::ResetStart) {
            let first = quote!(Ord::clamp(slots.0[0][0], work.query.start, p));
            (
                quote!(slots.0[0][0] = start;),
                quote!(slots.0[0] = [#first, p];),
            )
        } else {
            (quote!(), quote!(slots.0[0] = [start, p];))
        };
        let whole_characters = (self.pattern.encoding == Encoding::Utf16)
            .then(|| quote!(keep_characters_whole::<CAPTURES>(text, slots);));
        let give_up = self.give_up();
        let groups = self
            .code
            .loses_captures
            .then(|| quote!(if CAPTURES #give_up));
        let matched = quote!(#groups #matched #whole_characters return Attempt::Matched;);
        self.matched = matched.clone();
        let clear = self.code.retries_calls.then(|| quote!(work.stack.clear();));
        let (opening, steps) = self.opening_assertion(steps);
        let (save, restore) = self.snapshot(&self.dirtied_by_failure(steps));
        let failed = self.label("failed");
        let row = self.row(steps, &failed, &|_| matched.clone());
        let row = failed.block(row);
        quote! {
            let (mut p, mut through) = (start, start);
            #opening #clear #prepare #save #row #restore
            Attempt::FailedThrough(through)
        }
    }

    /// Matches the steps from `p`, and then goes on to `success`.
    pub fn row(&mut self, mut steps: &[Step], fail: &Label, success: Success) -> TokenStream {
        let mut code = TokenStream::new();
        while let [step, rest @ ..] = steps {
            if let Some((both, after)) = self.guarded_backreference(steps, fail) {
                code.extend(both);
                steps = after;
                continue;
            }
            steps = rest;
            code.extend(match step.choices() {
                Choices::None => self.step(step, fail),
                Choices::InLocals => self.choice_in_locals(step, rest, fail, success),
                Choices::OnStack if rest.is_empty() && matches!(step, Step::Branches(..)) => {
                    self.last_branches(step.rows(), fail, success)
                }
                Choices::OnStack => self.region(step, rest, fail, success),
            });
            if step.choices() != Choices::None {
                return code;
            }
        }
        code.extend(success(fail));
        code
    }

    fn is_budgeted(&self) -> bool {
        self.kind != Kind::Attempt(Time::ProvablyLinear)
    }

    pub fn give_up(&self) -> TokenStream {
        match self.kind {
            Kind::Attempt(_) => quote!({
                work.read_to(p);
                return Attempt::GaveUp;
            }),
            Kind::Routine => quote!({
                work.read_to(p);
                return Called::GaveUp;
            }),
        }
    }

    /// Charges one step, and gives up if the budget is spent. Every loop passes through one.
    pub fn spend_step(&self) -> Option<TokenStream> {
        let give_up = self.give_up();
        self.is_budgeted()
            .then(|| quote!(work.fuel -= 1; if work.fuel < 0 #give_up))
    }

    /// Charges for a scan of this many bytes, which is several times quicker than as many steps.
    pub fn spend_bytes(&self, bytes: TokenStream) -> Option<TokenStream> {
        self.is_budgeted()
            .then(|| quote!(work.fuel -= (#bytes) as isize >> 2;))
    }

    /// Charges for a scan from `from` to `to`, and notes that the text has been read that far.
    pub fn spend_scan(
        &self,
        from: TokenStream,
        to: TokenStream,
        speed: Speed,
    ) -> Option<TokenStream> {
        let shift = number(match speed {
            Speed::Characters => 2,
            Speed::Vectors => 6,
        });
        self.is_budgeted()
            .then(|| quote!(work.fuel -= (#to - #from) as isize >> #shift; work.read_to(#to);))
    }

    /// Gives up where the stack has grown large, if the automaton can do without one.
    pub fn limit_stack(&self) -> Option<TokenStream> {
        let (top, most, give_up) = (
            &self.top,
            number(MOST_WORDS_BESIDE_AUTOMATON),
            self.give_up(),
        );
        (self.is_regular && self.is_budgeted()).then(|| quote!(if #top > #most #give_up))
    }

    /// A name that nothing else in the function has.
    pub fn name(&mut self, role: &str) -> Ident {
        self.names += 1;
        Ident::new(&format!("{role}{}", self.names), Span::call_site())
    }

    pub fn label(&mut self, role: &str) -> Label {
        Label::new(self.name(role))
    }
}

pub(super) fn variable(Variable(index): Variable) -> Ident {
    format_ident!("place{index}")
}

pub(super) fn attempt(name: TokenStream, body: &TokenStream) -> TokenStream {
    quote! {
        #[inline]
        fn #name<const CAPTURES: bool>(
            text: &[u8],
            start: usize,
            slots: &mut Self::Slots,
            work: &mut Work<'_, '_, Self::Stack>,
        ) -> Attempt {
            #body
        }
    }
}

pub(super) fn giving_up(name: TokenStream) -> TokenStream {
    attempt(name, &quote!(Attempt::GaveUp))
}
