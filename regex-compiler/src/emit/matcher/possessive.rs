//! Loops that never give an iteration back.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::function::Function;
use super::label::Label;
use super::number;
use crate::plan::{Count, Loop, OnEmpty, Retry, Run, Step};

impl Function<'_> {
    /// For the end of an iteration that began at `began`. `is_enough` tells whether the least count
    /// is reached.
    pub fn after_empty_iteration(
        &self,
        repeat: &Loop,
        began: &Ident,
        is_enough: &TokenStream,
        exit: &Label,
    ) -> Option<TokenStream> {
        let give_up = self.give_up();
        match repeat.on_empty {
            OnEmpty::GoOn => None,
            OnEmpty::Leave => Some(exit.leave_if(quote!(p == #began && #is_enough))),
            OnEmpty::HandOver => Some(quote!(if p == #began #give_up)),
        }
    }

    pub fn possessive_loop(&mut self, repeat: &Loop, fail: &Label) -> TokenStream {
        let Count { min, max, .. } = repeat.count;
        let (count, began) = (self.name("count"), self.name("began"));
        let (again, failed) = (self.label("repeat"), self.label("no_more"));
        let (scan, body) = match leading_scan(repeat) {
            Some((run, others)) => {
                let scan = self.possessive_run(&run, fail);
                let scan = quote!(let #began = p; #scan #count += usize::from(p > #began););
                (Some(scan), others)
            }
            None => (None, repeat.body.clone()),
        };
        let (save, restore) = self.snapshot(&self.dirtied_by_failure(&body));
        let (least, spend) = (number(min), self.spend_step());
        let full = max
            .map(number)
            .map(|max| again.leave_if(quote!(#count == #max)));
        let empty =
            self.after_empty_iteration(repeat, &began, &quote!(#count + 1 > #least), &again);
        let body = self.row(
            &body,
            &failed,
            &|_| quote!(#count += 1; #empty continue #again),
        );
        let (body, leave) = (failed.block(body), again.leave());
        let too_few = (min > 0).then(|| fail.leave_if(quote!(#count < #least)));
        quote! {
            let mut #count: usize = 0;
            #again: loop {
                #full #spend #scan
                let #began = p;
                #save #body #restore
                p = #began;
                #leave
            }
            #too_few
        }
    }
}

/// Splits the body of `(?:a++|b)*+` into `a*+` and `b`, so that an iteration can scan without asking
/// whether it found anything, which is a branch that no processor predicts.
///
/// This is sound because `a++` cannot match where it has just ended, so the next iteration is `b`
/// or none.
fn leading_scan(repeat: &Loop) -> Option<(Run, Vec<Step>)> {
    let [Step::Branches(rows, Retry::Never)] = &repeat.body[..] else {
        return None;
    };
    let (first, others) = rows.split_first()?;
    let [Step::Run(run)] = &first[..] else {
        return None;
    };
    let whole = Count {
        min: 1,
        max: None,
        order: None,
    };
    (run.count == whole && repeat.count.max.is_none() && !others.is_empty()).then(|| {
        let mut scan = run.clone();
        scan.count.min = 0;
        (scan, vec![Step::Branches(others.to_vec(), Retry::Never)])
    })
}
