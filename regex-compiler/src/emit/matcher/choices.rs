//! The steps that can match in several ways and keep their place among them in a few locals.

use std::slice::from_ref;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::function::{Function, Success};
use super::label::Label;
use super::number;
use crate::hir::{Greed, StepBack};
use crate::plan::Step;

/// Code that yields a step's matches one after another.
pub(super) struct Generator {
    /// The locals that hold its place.
    pub state: Vec<Ident>,
    /// Sets the state from `p`. It may fail.
    pub start: TokenStream,
    /// Moves `p` to the end of the next match, or fails.
    pub next: TokenStream,
    /// False only if `next` would fail.
    pub has_more: TokenStream,
}

impl Function<'_> {
    /// A loop that tries the rest of the row after each match of the step.
    pub fn choice_in_locals(
        &mut self,
        step: &Step,
        rest: &[Step],
        fail: &Label,
        success: Success,
    ) -> TokenStream {
        let Generator {
            state, start, next, ..
        } = self.generator(step, rest, fail);
        let mut pairs = self.written(from_ref(step));
        pairs.extend(self.dirtied_before_retry(rest).iter());
        let (save, restore) = self.snapshot(&pairs);
        let retry = self.label("retry");
        let rest = self.row(rest, &retry, success);
        let (rest, spend) = (retry.block(rest), self.spend_step());
        quote! {
            #(let mut #state: usize;)*
            #start #save
            loop { #next #rest #restore #spend }
        }
    }

    pub fn generator(&mut self, step: &Step, rest: &[Step], fail: &Label) -> Generator {
        if let Step::Run(run) = step {
            return match run.count.order {
                Some(Greed::Lazy) => self.lazy_run(run, rest, fail),
                _ => self.greedy_run(run, rest, fail),
            };
        }
        if let Step::Call(group, _) = step {
            return self.retried_call(*group, fail);
        }
        // The others count the matches that they have tried from where they began.
        let (origin, tried) = (self.name("origin"), self.name("tried"));
        let fewer_than = |count| {
            let count = number(count);
            quote!(#tried < #count)
        };
        let (next, has_more) = match step {
            Step::Branches(rows, _) => {
                let branches = self.branches(rows, Some(&tried), fail);
                (quote!(p = #origin; #branches), fewer_than(rows.len()))
            }
            Step::Words(list, _) => {
                let (table, fail) = (
                    self.constants.words(list, self.pattern.encoding),
                    fail.leave(),
                );
                let found = quote!(#table.first(text, #origin, #tried));
                let next =
                    quote!(match #found { Some(found) => (#tried, p) = found, None => #fail });
                (next, fewer_than(list.words.len()))
            }
            Step::Back(back) => {
                let has_more = fewer_than((back.max - back.min) as usize + 1);
                (
                    self.next_step_back(back, &origin, &tried, &has_more, fail),
                    has_more,
                )
            }
            _ => unreachable!("no other step keeps its choices in locals"),
        };
        Generator {
            start: quote!(#origin = p; #tried = 0;),
            next,
            has_more,
            state: vec![origin, tried],
        }
    }

    fn next_step_back(
        &mut self,
        back: &StepBack,
        origin: &Ident,
        tried: &Ident,
        has_more: &TokenStream,
        fail: &Label,
    ) -> TokenStream {
        let (min, max) = (number(back.min as usize), number(back.max as usize));
        let count = if back.greed == Greed::Greedy {
            quote!(#max - #tried)
        } else {
            quote!(#min + #tried)
        };
        let (found, exhausted) = (self.label("stepped"), fail.leave_if(quote!(!(#has_more))));
        let (position, leave) = (self.back(&quote!(#origin), &quote!(count)), found.leave());
        let spend = self.spend_bytes(quote!(count));
        quote! {
            #found: loop {
                #exhausted
                let count = #count;
                #tried += 1;
                #spend
                if let Some(end) = #position { p = end; #leave }
            }
        }
    }
}
