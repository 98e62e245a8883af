//! The steps whose choice points do not fit in locals: a loop that can give back iterations, and
//! branches that can each match in several ways.
//!
//! Such a step becomes a region: a row of blocks, with frames on the stack. A jump forwards leaves
//! a block. Only a jump backwards, and resuming a frame, go through the `match` at the top.

use std::slice::from_ref;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::captures::Pairs;
use super::choices::Generator;
use super::function::{Function, Kind, StackSize, Success, variable};
use super::label::Label;
use super::number;
use super::steps::remembered;
use crate::hir::Greed;
use crate::ordered::Map;
use crate::plan::{Choices, Count, Expect, Loop, OnEmpty, Step, is_one_way, next_of};

/// Bounded loops get a stack of fixed size if they need no more words than this.
const MOST_FIXED_WORDS: usize = 96;

impl Function<'_> {
    pub fn region(
        &mut self,
        step: &Step,
        rest: &[Step],
        fail: &Label,
        success: Success,
    ) -> TokenStream {
        let (top, state, dispatch) = (self.name("top"), self.name("state"), self.label("region"));
        let (backtrack, retry) = (self.label("backtrack"), self.label("retry"));
        let base = std::mem::replace(&mut self.top, quote!(#top));
        let mut region = Region {
            function: self,
            backtrack: &backtrack,
            dispatch: &dispatch,
            top: top.clone(),
            state: state.clone(),
            blocks: Vec::new(),
            code: TokenStream::new(),
            arms: Vec::new(),
            undo_arms: Map::new(),
            locals: Vec::new(),
            live: Vec::new(),
            loops: Vec::new(),
        };
        region.step(step, rest);
        let Region {
            blocks,
            code,
            arms,
            locals,
            ..
        } = region;

        let cases = (1..=arms.len()).map(number);
        let mut body = quote!(match #state { #(#cases => { #arms })* _ => {} });
        for (before, label) in blocks {
            body = label.block(quote!(#body #before));
        }
        let (save, restore) = self.snapshot(&self.dirtied_before_retry(rest));
        let rest = self.row(rest, &retry, success);
        let rest = retry.block(rest);
        let body = backtrack.block(quote!(#body #code #save #rest #restore));
        let (exhausted, spend) = (fail.leave_if(quote!(#top == #base)), self.spend_step());
        let code = quote! {
            #(let mut #locals: usize = 0;)*
            let (mut #top, mut #state): (usize, usize) = (#base, 0);
            #dispatch: loop {
                #body #exhausted #spend
                #state = work.stack.pop(&mut #top);
            }
        };
        self.top = base;
        code
    }
}

struct Region<'r, 'p> {
    function: &'r mut Function<'p>,
    backtrack: &'r Label,
    dispatch: &'r Label,
    top: Ident,
    state: Ident,
    /// The finished blocks, each with the label that ends it.
    blocks: Vec<(TokenStream, Label)>,
    /// The block being written.
    code: TokenStream,
    /// What each state, from 1 up, does.
    arms: Vec<TokenStream>,
    undo_arms: Map<usize, usize>,
    locals: Vec<Ident>,
    /// The locals that a later iteration can overwrite, which every frame must therefore save.
    live: Vec<Ident>,
    /// The greatest count of each enclosing loop.
    loops: Vec<Option<usize>>,
}

impl Region<'_, '_> {
    fn row(&mut self, steps: &[Step]) {
        for (index, step) in steps.iter().enumerate() {
            self.step(step, &steps[index + 1..]);
        }
    }

    fn step(&mut self, step: &Step, rest: &[Step]) {
        if let Some((name, value)) = remembered(step) {
            self.code.extend(quote!(#name = #value;));
            self.live
                .extend(Some(name.clone()).filter(|_| !self.loops.is_empty()));
            self.locals.push(name);
            return;
        }
        match (step.choices(), step) {
            (Choices::None, _) => {
                let undo = self.undo_frames(&self.function.written(from_ref(step)));
                let code = self.function.step(step, self.backtrack);
                self.code.extend([undo, code]);
            }
            (Choices::InLocals, _) => self.generator(step, rest),
            (Choices::OnStack, Step::Loop(repeat)) => self.repeat(repeat),
            (Choices::OnStack, _) => self.branches(step.rows()),
        }
        let finished = match step {
            Step::Close(edge) => variable(edge.start),
            Step::Rewind(place) | Step::ScriptRun(place) => variable(*place),
            _ => return,
        };
        self.live.retain(|name| *name != finished);
    }

    /// Ends the block, so that leaving `label` arrives here.
    fn land(&mut self, label: Label) {
        self.blocks.push((std::mem::take(&mut self.code), label));
    }

    fn local(&mut self, role: &str) -> Ident {
        let name = self.function.name(role);
        self.locals.push(name.clone());
        name
    }

    /// Pushes a frame that backtracking resumes at `label`, with these locals and the live ones.
    fn frame(&mut self, locals: &[Ident], label: &Label) -> TokenStream {
        let words: Vec<_> = locals
            .iter()
            .chain(&self.live)
            .map(|name| quote!(#name))
            .collect();
        let state = self.resuming(&words, label);
        self.push(&words, state)
    }

    fn position_frame(&mut self, label: &Label) -> TokenStream {
        self.frame(&[quote::format_ident!("p")], label)
    }

    /// Pushes frames that restore the pairs and go on backtracking.
    fn undo_frames(&mut self, pairs: &Pairs) -> TokenStream {
        let frames = pairs.iter().map(|&pair| {
            let index = number(pair);
            let words = [quote!(slots.0[#index][0]), quote!(slots.0[#index][1])];
            let state = match self.undo_arms.get(&pair) {
                Some(&state) => state,
                None => self.resuming(&words, self.backtrack),
            };
            self.undo_arms.insert(pair, state);
            let push = self.push(&words, state);
            if self.function.is_only_reported(pair) {
                quote!(if CAPTURES { #push })
            } else {
                push
            }
        });
        frames.collect()
    }

    /// A new state, which pops the words and leaves `label`.
    fn resuming(&mut self, words: &[TokenStream], label: &Label) -> usize {
        let (top, words, leave) = (&self.top, words.iter().rev(), label.leave());
        self.arms
            .push(quote!(#(#words = work.stack.pop(&mut #top);)* #leave));
        self.arms.len()
    }

    fn push(&mut self, words: &[TokenStream], state: usize) -> TokenStream {
        let needed = self
            .loops
            .iter()
            .try_fold(words.len() + 1, |words, max| words.checked_mul((*max)? + 1));
        let fixed = |total| {
            self.function.kind != Kind::Routine
                && (self.loops.is_empty() || total <= MOST_FIXED_WORDS)
        };
        self.function.stack = match (self.function.stack, needed) {
            (StackSize::Words(words), Some(more)) if fixed(words.saturating_add(more)) => {
                StackSize::Words(words + more)
            }
            _ => StackSize::Growing,
        };
        let (top, state) = (&self.top, number(state));
        quote!(work.stack.push(&mut #top, [#(#words,)* #state]);)
    }

    fn generator(&mut self, step: &Step, rest: &[Step]) {
        let Generator {
            state,
            start,
            next,
            has_more,
        } = self.function.generator(step, rest, self.backtrack);
        self.code.extend(start);
        let again = self.function.label("again");
        let frame = self.frame(&state, &again);
        self.land(again);
        self.locals.extend(state);
        // The undo frames lie above the retry's, yet hold the values from before the match.
        let pairs = self.function.written(from_ref(step));
        let (save, restore) = self.function.snapshot(&pairs);
        let (keep, redo) = self.function.snapshot(&pairs);
        let undo = self.undo_frames(&pairs);
        self.code
            .extend(quote!(#save #next if #has_more { #frame } #keep #restore #undo #redo));
    }

    /// Leaves `label` if the row cannot match at `p`, which saves a frame.
    fn unless_possible(&mut self, row: &[Step], label: &Label) -> Option<TokenStream> {
        let next = next_of(row).filter(|next| next.end == Expect::No)?;
        let class = self.function.constants.bytes(next.bytes);
        Some(label.leave_if(quote!(!#class.is_at(text, p))))
    }

    fn branches(&mut self, rows: &[Vec<Step>]) {
        let Some((last, rows)) = rows.split_last() else {
            return;
        };
        let joined = self.function.label("joined");
        for row in rows {
            let next = self.function.label("branch");
            let (guard, frame) = (self.unless_possible(row, &next), self.position_frame(&next));
            self.code.extend(quote!(#guard #frame));
            self.row(row);
            self.code.extend(joined.leave());
            self.land(next);
        }
        self.row(last);
        self.land(joined);
    }

    fn repeat(&mut self, repeat: &Loop) {
        let Count { min, max, order } = repeat.count;
        let outer_live = self.live.len();
        let (head, exit) = (self.function.label("iterate"), self.function.label("exit"));
        let count = (min > 0 || max.is_some()).then(|| self.local("count"));
        let began = (repeat.on_empty != OnEmpty::GoOn).then(|| self.local("began"));
        let least = number(min);
        let enough = count
            .as_ref()
            .map_or(quote!(true), |count| quote!(#count + 1 > #least));
        self.code
            .extend(count.as_ref().map(|count| quote!(#count = 0;)));
        let again = self.resuming(&[], &head);
        self.land(head);
        self.loops.push(max);

        self.code.extend(
            max.map(number)
                .map(|max| exit.leave_if(quote!(#count == #max))),
        );
        let guard = self.unless_possible(&repeat.body, &exit);
        if order == Some(Greed::Lazy) {
            self.live.extend(count.clone());
            let more = self.function.label("more");
            let (frame, leave) = (self.position_frame(&more), exit.leave());
            self.code
                .extend(quote!(if #enough { #guard #frame #leave }));
            self.land(more);
        } else {
            let frame = self.position_frame(&exit);
            self.code.extend(quote!(if #enough { #guard #frame }));
            self.live.extend(count.clone());
        }
        self.code
            .extend(began.as_ref().map(|began| quote!(#began = p;)));
        self.live.extend(began.clone());
        self.row(&repeat.body);
        self.code
            .extend(count.as_ref().map(|count| quote!(#count += 1;)));
        self.code.extend(began.and_then(|began| {
            self.function
                .after_empty_iteration(repeat, &began, &enough, &exit)
        }));
        self.code.extend(self.function.spend_step());
        self.code.extend(self.function.limit_stack());

        // With no frame to resume inside it, the iteration is a loop of its own.
        if order == Some(Greed::Greedy) && is_one_way(&repeat.body) {
            let iteration = std::mem::take(&mut self.code);
            self.code = quote!(loop { #iteration });
        } else {
            let (state, dispatch, again) = (&self.state, self.dispatch, number(again));
            self.code
                .extend(quote!(#state = #again; continue #dispatch));
        }
        self.loops.pop();
        self.live.truncate(outer_live);
        self.land(exit);
    }
}
