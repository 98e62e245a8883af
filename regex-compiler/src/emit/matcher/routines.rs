//! The functions for groups that recurse, and the calls of them.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::choices::Generator;
use super::function::{Function, Kind};
use super::label::Label;
use crate::groups::GroupNumber;
use crate::plan::Step;

impl Function<'_> {
    /// A routine keeps its state in locals, so it cannot be resumed. Where a call can be retried it
    /// lists its ends instead, as the runtime's `WithEnds` describes.
    pub fn routine_body(&mut self, steps: &[Step]) -> TokenStream {
        let (save, restore) = self.snapshot(&self.written(steps));
        let failed = self.label("failed");
        let lists = self.code.retries_calls;
        let row = self.row(steps, &failed, &|fail| {
            if !lists {
                return quote!(return Called::EndedAt(p););
            }
            let fail = fail.leave();
            quote! {
                if wanted == Wanted::First || !work.stack.is_listing() { return work.stack.first(heights, p) }
                if !work.stack.add(heights, p) { return Called::GaveUp }
                #fail
            }
        });
        let row = failed.block(row);
        let (begin, finish) = match lists {
            true => (
                quote!(let heights = work.stack.heights();),
                quote!(work.stack.finish(heights)),
            ),
            false => (quote!(), quote!(Called::Failed)),
        };
        let mut body = quote!(#begin #row #finish);
        if !save.is_empty() {
            // However it returns, the groups are put back as they were.
            body = quote!(#save let mut run = || { #body }; let called = run(); #restore called);
        }
        let give_up = self.give_up();
        quote! {
            work.fuel -= 1;
            if work.fuel < 0 || work.is_too_deep(depth) #give_up
            #body
        }
    }

    /// Moves `p` to the first end of a routine.
    pub fn call(&self, group: GroupNumber, fail: &Label) -> TokenStream {
        let (afresh, fail, give_up) = (self.afresh(), fail.leave(), self.give_up());
        let call = self.invocation(group, &quote!(p), &quote!(First));
        quote! {
            #afresh
            match #call {
                Called::EndedAt(end) => p = end,
                Called::Failed => #fail,
                _ => #give_up,
            }
        }
    }

    /// `limit` is 0 before the call, `UNSET` after a first end that came alone, and else a list's.
    pub fn retried_call(&mut self, group: GroupNumber, fail: &Label) -> Generator {
        let (origin, place, limit) = (self.name("origin"), self.name("entry"), self.name("limit"));
        let (afresh, fail, give_up) = (self.afresh(), fail.leave(), self.give_up());
        let call = self.invocation(group, &quote!(#origin), &quote!(Any));
        let ended = self.label("ended");
        let leave = ended.leave();
        let next = ended.block(quote! {
            if #limit == 0 || #limit == UNSET {
                if #limit == UNSET { work.stack.start_listing(); }
                match #call {
                    Called::EndedAt(end) => { (p, #place, #limit) = (end, 1, UNSET); #leave }
                    Called::Listed(first) => (#place, #limit) = (first + #place, work.stack.limit()),
                    Called::Failed => #fail,
                    Called::GaveUp => #give_up,
                }
            }
            match work.stack.end_at(#place, #limit) { Some(end) => p = end, None => #fail }
            #place += 1;
        });
        Generator {
            start: quote!(#afresh (#origin, #place, #limit) = (p, 0, 0);),
            next,
            has_more: quote!(#place < #limit),
            state: vec![origin, place, limit],
        }
    }

    /// What a call does first if no other encloses it.
    fn afresh(&self) -> Option<TokenStream> {
        let stop = self
            .code
            .retries_calls
            .then(|| quote!(work.stack.stop_listing();));
        (self.kind != Kind::Routine).then(|| quote!(work.begin_calls(); #stop))
    }

    fn invocation(
        &self,
        group: GroupNumber,
        from: &TokenStream,
        wanted: &TokenStream,
    ) -> TokenStream {
        let depth = match self.kind {
            Kind::Routine => quote!(depth + 1),
            Kind::Attempt(_) => quote!(0),
        };
        let (name, top) = (routine_name(group), &self.top);
        quote!(#name(text, #from, slots, work, #top, #depth, Wanted::#wanted))
    }
}

fn routine_name(group: GroupNumber) -> Ident {
    format_ident!("match_group{}", group.0)
}

pub(super) fn routine(
    group: GroupNumber,
    body: &TokenStream,
    slots: &TokenStream,
    stack: &TokenStream,
) -> TokenStream {
    let name = routine_name(group);
    quote! {
        fn #name(
            text: &[u8],
            mut p: usize,
            slots: &mut #slots,
            work: &mut Work<'_, '_, #stack>,
            top: usize,
            depth: usize,
            wanted: Wanted,
        ) -> Called {
            #body
        }
    }
}
