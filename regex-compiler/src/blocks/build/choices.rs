//! Code for the choice points that fit in a few locals, such as that of `\w+` in `\w+\d`.
//!
//! Each becomes a loop that yields the step's matches one after another, and tries the rest of the
//! sequence after each.

use std::slice::from_ref;

use super::{Builder, P, Success, declare};
use crate::blocks::compose::{advance, block, is, set};
use crate::blocks::expression::{Comparison, Move, Operator, Test, Value};
use crate::blocks::statement::{Block, Label, Local, Statement};
use crate::hir::{Greed, StepBack};
use crate::plan::Step;

/// Code that yields a step's matches one after another.
pub(super) struct Generator {
    /// The locals that hold its place.
    pub state: Vec<Local>,
    /// Sets the state from `p`. It may fail.
    pub start: Block,
    /// Moves `p` to the end of the next match, or fails.
    pub next: Block,
    /// False only if `next` would fail.
    pub has_more: Test,
}

impl Builder<'_> {
    /// A loop that tries the rest of the sequence after each match of the step.
    pub(super) fn choice_in_locals(
        &mut self,
        step: &Step,
        rest: &[Step],
        fail: Label,
        success: Success,
    ) -> Block {
        let Generator {
            state, start, next, ..
        } = self.generator(step, rest, fail);
        let mut pairs = self.written(from_ref(step));
        pairs.extend(self.dirtied_before_retry(rest).iter());
        let (save, restore) = self.snapshot(&pairs);
        let (choices, retry) = (self.label("choices"), self.label("retry"));
        let rest = retry.around(self.sequence(rest, retry, success));
        let body = block![next, rest, restore, self.spend_step()];
        block![declare(&state), start, save, Statement::Loop(choices, body)]
    }

    pub(super) fn generator(&mut self, step: &Step, rest: &[Step], fail: Label) -> Generator {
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
        let (origin, tried) = (self.local("origin"), self.local("tried"));
        let fewer_than = |count: usize| is(tried, Comparison::Less, count);
        let (next, has_more) = match step {
            Step::Branches(branches, _) => (
                block![set(P, origin), self.branches(branches, Some(tried), fail)],
                fewer_than(branches.len()),
            ),
            Step::Words(list, _) => {
                let word = Move::Word {
                    list: list.clone(),
                    from: origin,
                    tried: Some(tried),
                };
                (block![advance(word, fail)], fewer_than(list.words.len()))
            }
            Step::Back(back) => {
                let has_more = fewer_than((back.max - back.min) as usize + 1);
                let exhausted = fail.leave_if(!has_more.clone());
                (
                    self.next_step_back(back, origin, tried, exhausted),
                    has_more,
                )
            }
            _ => unreachable!("no other step keeps its choices in locals"),
        };
        Generator {
            start: block![set(origin, P), set(tried, 0)],
            next,
            has_more,
            state: vec![origin, tried],
        }
    }

    fn next_step_back(
        &mut self,
        back: &StepBack,
        origin: Local,
        tried: Local,
        exhausted: Block,
    ) -> Block {
        let (operator, first) = match back.greed {
            Greed::Greedy => (Operator::Minus, back.max),
            Greed::Lazy => (Operator::Plus, back.min),
        };
        let distance = Value::Binary(operator, Box::new([(first as usize).into(), tried.into()]));
        let (found, count) = (self.label("stepped"), self.local("count"));
        let step = self.back(origin, count.into());
        let body = block![
            exhausted,
            Statement::Let(count, distance),
            set(tried, tried + 1),
            self.spend_bytes(count.into()),
            Statement::Try(P, step, [block![found.leave()], Block::new()]),
        ];
        block![Statement::Loop(found, body)]
    }
}
