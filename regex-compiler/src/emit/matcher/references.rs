//! Comparisons with the text of a group or of an input.

use proc_macro2::TokenStream;
use quote::quote;

use super::function::Function;
use super::label::Label;
use super::number;
use super::steps::advance;
use crate::hir::{Backreference, Encoding, Fold, GroupChoice, Input, WhenUnset};
use crate::plan::Step;

impl Function<'_> {
    /// The code for a row's first steps, if they are a look at the next character and a
    /// backreference, and the steps that are left. The comparison goes first: it nearly always
    /// fails, which is predicted, while the look passes at random.
    pub fn guarded_backreference<'s>(
        &mut self,
        row: &'s [Step],
        fail: &Label,
    ) -> Option<(TokenStream, &'s [Step])> {
        let [
            guard @ Step::Peek(..),
            Step::Backreference(reference),
            rest @ ..,
        ] = row
        else {
            return None;
        };
        let (compare, guard) = (self.backreference(reference, fail), self.step(guard, fail));
        Some((
            quote!({ let from = p; #compare let p = from; #guard }),
            rest,
        ))
    }

    pub fn backreference(&mut self, reference: &Backreference, fail: &Label) -> TokenStream {
        let (done, same) = (self.label("reference"), comparison(reference.fold));
        let (leave, spend) = (done.leave(), self.spend_bytes(quote!(wanted.len())));
        let pairs: Vec<_> = reference
            .groups
            .iter()
            .map(|group| number(group.index()))
            .collect();
        let mismatch = (reference.choice == GroupChoice::FirstSet).then(|| fail.leave());
        let tries = pairs.iter().map(|pair| {
            let same = match reference.fold {
                Fold::Exact => quote!(same_span(text, p, slots.0[#pair][0], wanted)),
                _ => quote!(#same(text, p, wanted)),
            };
            // The bytes of half a character do not tell which surrogate it is.
            let halves = (self.pattern.encoding == Encoding::Utf16).then(|| {
                let give_up = self.give_up();
                quote!(if splits_character(text, slots.0[#pair]) #give_up)
            });
            quote! {
                if let Some(wanted) = captured(text, slots.0[#pair]) {
                    #halves #spend
                    if let Some(end) = #same { p = end; #leave }
                    #mismatch
                }
            }
        });
        let otherwise = match reference.when_unset {
            WhenUnset::Fails => fail.leave(),
            WhenUnset::MatchesEmpty => {
                fail.leave_if(quote!(false #(|| slots.0[#pairs][1] != UNSET)*))
            }
        };
        done.block(quote!(#(#tries)* #otherwise))
    }

    pub fn input(&mut self, input: &Input, fail: &Label) -> TokenStream {
        let (index, same) = (number(input.index), comparison(input.fold));
        let spend = self.spend_bytes(quote!(wanted.len()));
        let advance = advance(quote!(#same(text, p, wanted)), fail);
        quote!(let wanted = work.query.inputs[#index]; #spend #advance)
    }
}

fn comparison(fold: Fold) -> TokenStream {
    match fold {
        Fold::Exact => quote!(same_text),
        Fold::Ascii => quote!(same_ascii_letters),
        Fold::Unicode => quote!(same_letters),
        Fold::Restricted => quote!(same_letters_restricted),
    }
}
