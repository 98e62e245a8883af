//! Alternatives, tried in order after a dispatch on the first byte.
//!
//! The rows form a ladder of nested blocks: leaving a row's block enters that row. The dispatch
//! enters the first row that can take the byte, and a row that fails enters the next that might.

use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

use super::function::{Function, Success};
use super::label::Label;
use super::number;
use super::paths::first_path;
use crate::plan::{Expect, LONGEST_LADDER, Next, Step, all_steps, next_of};

/// Fewer rows reject a byte as quickly by themselves, and their branches are better predicted.
const FEWEST_DISPATCHED: usize = 7;

impl Function<'_> {
    /// Matches the first row that does: by tables if they serve, and no capture in them is needed.
    pub fn first_branch(&mut self, rows: &[Vec<Step>], fail: &Label) -> TokenStream {
        let Some(tables) = first_path(rows, fail) else {
            return self.branches(rows, None, fail);
        };
        let (mut captures, mut is_read) = (false, false);
        for row in rows {
            for step in all_steps(row) {
                if let Step::Close(edge) = step {
                    captures = true;
                    is_read |= !self.is_only_reported(edge.group.index());
                }
            }
        }
        if !captures {
            return tables;
        }
        let branches = self.branches(rows, None, fail);
        match is_read {
            true => branches,
            false => quote!(if CAPTURES { #branches } else { #tables }),
        }
    }

    /// Matches the first row that does, atomically. With `tried`, it passes over that many rows,
    /// and counts up to the one that matched.
    pub fn branches(
        &mut self,
        rows: &[Vec<Step>],
        tried: Option<&Ident>,
        fail: &Label,
    ) -> TokenStream {
        let (done, origin) = (self.label("matched"), self.name("fork"));
        let mut bodies = Vec::with_capacity(rows.len());
        for (index, row) in rows.iter().enumerate() {
            let (save, restore) = self.snapshot(&self.dirtied_by_failure(row));
            let (failed, count) = (self.label("branch"), number(index + 1));
            let passed = tried.map(|tried| failed.leave_if(quote!(#tried >= #count)));
            let note = tried.map(|tried| quote!(#tried = #count;));
            let body = self.row(row, &failed, &|_| {
                let leave = done.leave();
                quote!(#note #leave)
            });
            let body = failed.block(quote!(#passed #body));
            bodies.push(quote!(#save #body #restore p = #origin;));
        }
        let mut bodies = bodies.into_iter();
        let ladders: Vec<_> = rows
            .chunks(LONGEST_LADDER)
            .map(|rows| self.ladder(rows, &mut bodies))
            .collect();
        let fail = fail.leave();
        let block = done.block(quote!(#(#ladders)* #fail));
        quote!(let #origin = p; #block)
    }

    /// Branches that end their row need no frames: each can go on to `success` by itself.
    pub fn last_branches(
        &mut self,
        rows: &[Vec<Step>],
        fail: &Label,
        success: Success,
    ) -> TokenStream {
        let origin = self.name("fork");
        let mut code = quote!(let #origin = p;);
        for row in rows {
            let (save, restore) = self.snapshot(&self.written(row));
            let failed = self.label("branch");
            let body = self.row(row, &failed, success);
            let body = failed.block(body);
            code.extend(quote!(#save #body #restore p = #origin;));
        }
        let fail = fail.leave();
        quote!(#code #fail)
    }

    /// Falls through when no row matches.
    fn ladder(
        &mut self,
        rows: &[Vec<Step>],
        bodies: &mut impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let bodies = bodies.take(rows.len());
        // One more rung, which takes everything, stands for the end of the ladder.
        let mut takes: Vec<Next> = rows
            .iter()
            .map(|row| next_of(row).unwrap_or(Next::ANYTHING))
            .collect();
        takes.push(Next::ANYTHING);
        let mut arrivals = Vec::with_capacity(takes.len());
        takes.iter().fold(Next::ANYTHING, |left, &next| {
            arrivals.push(left.shared(next));
            let end = if next.end == Expect::Yes {
                Expect::No
            } else {
                left.end
            };
            Next {
                bytes: left.bytes & !next.bytes,
                end,
            }
        });
        let entered = arrivals[..rows.len()]
            .iter()
            .filter(|&&next| next != Next::NOTHING)
            .count();
        if entered < FEWEST_DISPATCHED {
            return bodies.collect();
        }
        let rungs: Vec<Label> = takes.iter().map(|_| self.label("row")).collect();
        let mut code = dispatch(&arrivals, &rungs);
        for (index, body) in bodies.enumerate() {
            let arrived = arrivals[index];
            let target = (index + 1..takes.len())
                .find(|&later| arrived.shared(takes[later]) != Next::NOTHING);
            let target = target.unwrap_or(rows.len());
            let end = if arrived.end == Expect::Yes {
                Expect::Yes
            } else {
                arrivals[target].end
            };
            arrivals[target] = Next {
                bytes: arrivals[target].bytes | arrived.bytes,
                end,
            };
            let (before, onward) = (rungs[index].block(code), rungs[target].leave());
            code = quote!(#before #body #onward);
        }
        rungs[rows.len()].block(code)
    }
}

/// Enters the rung whose arrivals, which do not overlap, hold the byte at `p`.
fn dispatch(arrivals: &[Next], rungs: &[Label]) -> TokenStream {
    let entered: Vec<_> = arrivals
        .iter()
        .zip(rungs)
        .filter(|(next, _)| **next != Next::NOTHING)
        .collect();
    let mut table = [0; 257];
    for (index, (next, _)) in entered.iter().enumerate() {
        for (low, high) in next.bytes.ranges() {
            table[usize::from(low)..=usize::from(high)].fill(index as u8);
        }
        if next.end == Expect::Yes {
            table[256] = index as u8;
        }
    }
    let arms = entered.iter().enumerate().map(|(index, (_, rung))| {
        let (case, leave) = (number(index), rung.leave());
        if index + 1 == entered.len() {
            quote!(_ => #leave)
        } else {
            quote!(#case => #leave)
        }
    });
    let table = Literal::byte_string(&table);
    quote!(match #table[peek(text, p) as usize] { #(#arms),* })
}
