//! The steps whose choice points do not fit in locals: a loop that can give back iterations, and
//! branches that can each match in several ways.
//!
//! Such a step becomes a region: a sequence of blocks, with frames on the stack. A jump forwards leaves
//! a block. Only a jump backwards, and resuming a frame, go through the `match` at the top.

use std::slice::from_ref;

use super::captures::Pairs;
use super::choices::Generator;
use super::possessive::{after_empty_iteration, is_enough};
use super::steps::remembered;
use super::{Builder, Kind, P, Success, declare, variable};
use crate::analysis::Class;
use crate::blocks::StackSize;
use crate::blocks::compose::{block, is, set, when};
use crate::blocks::expression::{Comparison, Test, Value};
use crate::blocks::statement::{Block, Half, Jump, Label, Local, Place, Statement};
use crate::hir::{Direction, Greed};
use crate::ordered::Map;
use crate::plan::{Choices, Count, Expect, Loop, OnEmpty, Step, first_bytes_of, is_one_way};

/// Bounded loops get a stack of fixed size if they need no more words than this.
const MOST_FIXED_WORDS: usize = 96;

impl Builder<'_> {
    pub(super) fn region(
        &mut self,
        step: &Step,
        rest: &[Step],
        fail: Label,
        success: Success,
    ) -> Block {
        let (top, state) = (self.local("top"), self.local("state"));
        let [dispatch, backtrack, retry] =
            ["region", "backtrack", "retry"].map(|role| self.label(role));
        let base = std::mem::replace(&mut self.top, top.into());
        let mut region = Region {
            builder: self,
            backtrack,
            dispatch,
            top,
            state,
            blocks: Vec::new(),
            code: Block::new(),
            arms: vec![Block::new()],
            undo_arms: Map::new(),
            locals: vec![state],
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

        let mut dispatched = Statement::Switch(state.into(), arms);
        for (before, label) in blocks {
            dispatched = label.around(block![dispatched, before]);
        }
        let (save, restore) = self.snapshot(&self.dirtied_before_retry(rest));
        let rest = retry.around(self.sequence(rest, retry, success));
        let body = block![
            backtrack.around(block![dispatched, code, save, rest, restore]),
            fail.leave_if(is(top, Comparison::Equal, base.clone())),
            self.spend_step(),
            Statement::Pop(top, vec![Place::Local(state)]),
        ];
        self.top = base.clone();
        block![
            declare(&locals),
            Statement::LetMut(top, base),
            Statement::Loop(dispatch, body),
        ]
    }
}

struct Region<'r, 'p> {
    builder: &'r mut Builder<'p>,
    backtrack: Label,
    dispatch: Label,
    top: Local,
    state: Local,
    /// The finished blocks, each with the label that ends it.
    blocks: Vec<(Block, Label)>,
    /// The block being written.
    code: Block,
    /// What each state does. State 0 enters the region.
    arms: Vec<Block>,
    undo_arms: Map<usize, usize>,
    locals: Vec<Local>,
    /// The locals that a later iteration can overwrite, which every frame must therefore save.
    live: Vec<Local>,
    /// The greatest count of each enclosing loop.
    loops: Vec<Option<usize>>,
}

impl Region<'_, '_> {
    fn sequence(&mut self, steps: &[Step]) {
        for (index, step) in steps.iter().enumerate() {
            self.code.extend(self.builder.comment(&steps[index..]));
            self.step(step, &steps[index + 1..]);
        }
    }

    fn step(&mut self, step: &Step, rest: &[Step]) {
        if let Some((local, value)) = remembered(step) {
            self.code.push(set(local, value));
            self.live.extend((!self.loops.is_empty()).then_some(local));
            self.locals.push(local);
            return;
        }
        match (step.choices(), step) {
            (Choices::None, _) => {
                let undo = self.undo_frames(&self.builder.written(from_ref(step)));
                let code = self.builder.step(step, self.backtrack);
                self.code.extend(block![undo, code]);
            }
            (Choices::InLocals, _) => self.generator(step, rest),
            (Choices::OnStack, Step::Loop(repeat)) => self.repeat(repeat),
            (Choices::OnStack, _) => self.branches(step.sequences()),
        }
        let finished = match step {
            Step::Close(edge) => variable(edge.start),
            Step::Rewind(place) | Step::ScriptRun(place) => variable(*place),
            _ => return,
        };
        self.live.retain(|local| *local != finished);
    }

    /// Ends the block, so that leaving `label` arrives here.
    fn land(&mut self, label: Label) {
        self.blocks.push((std::mem::take(&mut self.code), label));
    }

    fn local(&mut self, role: &'static str) -> Local {
        let local = self.builder.local(role);
        self.locals.push(local);
        local
    }

    /// Pushes a frame that backtracking resumes at `label`, with these locals and the live ones.
    fn frame(&mut self, locals: &[Local], label: Label) -> Statement {
        let words = locals.iter().chain(&self.live).copied().map(Place::Local);
        let words: Vec<_> = words.collect();
        let state = self.resuming(&words, label);
        self.push(&words, state)
    }

    /// Pushes frames that restore the pairs and go on backtracking.
    fn undo_frames(&mut self, pairs: &Pairs) -> Block {
        let mut frames = Block::new();
        for &pair in pairs.iter() {
            let words = [Half::Start, Half::End].map(|half| Place::Slot(pair, half));
            let state = match self.undo_arms.get(&pair) {
                Some(&state) => state,
                None => self.resuming(&words, self.backtrack),
            };
            self.undo_arms.insert(pair, state);
            let push = block![self.push(&words, state)];
            frames.extend(match self.builder.is_only_reported(pair) {
                true => when(Test::Captures, push),
                false => push,
            });
        }
        frames
    }

    /// A new state, which pops the words and leaves `label`.
    fn resuming(&mut self, words: &[Place], label: Label) -> usize {
        let pop = (!words.is_empty()).then(|| Statement::Pop(self.top, words.to_vec()));
        self.arms.push(block![pop, label.leave()]);
        self.arms.len() - 1
    }

    fn push(&mut self, words: &[Place], state: usize) -> Statement {
        let needed = self
            .loops
            .iter()
            .try_fold(words.len() + 1, |words, max| words.checked_mul((*max)? + 1));
        let fixed = |total| {
            self.builder.kind != Kind::Routine
                && (self.loops.is_empty() || total <= MOST_FIXED_WORDS)
        };
        self.builder.stack = match (self.builder.stack, needed) {
            (StackSize::Words(words), Some(more)) if fixed(words.saturating_add(more)) => {
                StackSize::Words(words + more)
            }
            _ => StackSize::Growing,
        };
        let mut frame: Vec<_> = words.iter().copied().map(Value::Place).collect();
        frame.push(state.into());
        Statement::Push(self.top, frame)
    }

    fn generator(&mut self, step: &Step, rest: &[Step]) {
        let Generator {
            state,
            start,
            next,
            has_more,
        } = self.builder.generator(step, rest, self.backtrack);
        self.code.extend(start);
        let again = self.builder.label("again");
        let frame = when(has_more, block![self.frame(&state, again)]);
        self.land(again);
        self.locals.extend(state);
        // The undo frames lie above the retry's, yet hold the values from before the match.
        let pairs = self.builder.written(from_ref(step));
        let (save, restore) = self.builder.snapshot(&pairs);
        let (keep, redo) = self.builder.snapshot(&pairs);
        let undo = self.undo_frames(&pairs);
        self.code
            .extend(block![save, next, frame, keep, restore, undo, redo]);
    }

    fn branches(&mut self, sequences: &[Vec<Step>]) {
        let Some((last, sequences)) = sequences.split_last() else {
            return;
        };
        let joined = self.builder.label("joined");
        for sequence in sequences {
            let next = self.builder.label("branch");
            let frame = self.frame(&[P], next);
            self.code
                .extend(block![unless_possible(sequence, next), frame]);
            self.sequence(sequence);
            self.code.push(joined.leave());
            self.land(next);
        }
        self.sequence(last);
        self.land(joined);
    }

    fn repeat(&mut self, repeat: &Loop) {
        let Count { min, max, order } = repeat.count;
        let outer_live = self.live.len();
        let (head, exit) = (self.builder.label("iterate"), self.builder.label("exit"));
        let count = (min > 0 || max.is_some()).then(|| self.local("count"));
        let began = (repeat.on_empty != OnEmpty::GoOn).then(|| self.local("began"));
        let enough = count.map_or(Test::TRUE, |count| is_enough(count, min));
        self.code.extend(count.map(|count| set(count, 0)));
        let again = self.resuming(&[], head);
        self.land(head);
        self.loops.push(max);

        if let (Some(count), Some(max)) = (count, max) {
            self.code
                .extend(exit.leave_if(is(count, Comparison::Equal, max)));
        }
        let guard = unless_possible(&repeat.body, exit);
        if order == Some(Greed::Lazy) {
            self.live.extend(count);
            let more = self.builder.label("more");
            let leave = block![guard, self.frame(&[P], more), exit.leave()];
            self.code.extend(when(enough.clone(), leave));
            self.land(more);
        } else {
            let stay = block![guard, self.frame(&[P], exit)];
            self.code.extend(when(enough.clone(), stay));
            self.live.extend(count);
        }
        self.code.extend(began.map(|began| set(began, P)));
        self.live.extend(began);
        self.sequence(&repeat.body);
        self.code.extend(block![
            count.map(|count| set(count, count + 1)),
            began.map(|began| after_empty_iteration(repeat, began, enough, exit)),
            self.builder.spend_step(),
            self.builder.limit_stack(),
        ]);

        // With no frame to resume inside it, the iteration is a loop of its own.
        if order == Some(Greed::Greedy) && is_one_way(&repeat.body) {
            let iteration = std::mem::take(&mut self.code);
            self.code = block![Statement::Loop(self.builder.label("repeat"), iteration)];
        } else {
            self.code.push(set(self.state, again));
            self.code
                .push(Statement::Jump(Jump::Continue(self.dispatch)));
        }
        self.loops.pop();
        self.live.truncate(outer_live);
        self.land(exit);
    }
}

/// Leaves `label` if the sequence cannot match at `p`, which saves a frame.
fn unless_possible(sequence: &[Step], label: Label) -> Option<Block> {
    let next = first_bytes_of(sequence).filter(|next| next.end == Expect::No)?;
    Some(label.leave_if(!Test::Beside(
        Direction::Ahead,
        Class::Narrow(next.bytes),
        P,
    )))
}
