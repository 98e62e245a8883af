//! The functions for groups that recurse, and the calls of them.

use super::choices::Generator;
use super::{Builder, Kind, P};
use crate::blocks::Routine;
use crate::blocks::compose::{advance, block, give_up, is, returning, set, when};
use crate::blocks::expression::{Comparison, Move, Test, Value};
use crate::blocks::statement::{
    Block, Effect, Ends, Label, Local, Outcome, RoutineCall, Statement,
};
use crate::groups::GroupNumber;
use crate::plan::Step;

impl Builder<'_> {
    /// A routine keeps its state in locals, so it cannot be resumed. Where a call can be retried it
    /// lists its ends instead, as the runtime's `WithEnds` describes.
    pub fn routine(&mut self, group: GroupNumber, steps: &[Step]) -> Routine {
        let (failed, lists) = (self.label("failed"), self.context.plan.retries_calls);
        let sequence = self.sequence(steps, failed, &|fail| match lists {
            true => block![
                when(Test::WantsFirstEnd, block![returning(Outcome::FirstEnd)]),
                when(!Test::AddsEnd, block![returning(Outcome::GaveUp)]),
                fail.leave(),
            ],
            false => block![returning(Outcome::Ended)],
        });
        let body = block![
            Statement::Spend(1.into(), 0),
            when(Test::OutOfFuel.or(Test::TooDeep), give_up()),
            failed.around(sequence),
            returning(if lists {
                Outcome::Finished
            } else {
                Outcome::Failed
            }),
        ];
        Routine {
            group,
            restored: self.written(steps).iter().copied().collect(),
            body,
        }
    }

    /// Moves `p` to the first end of a routine.
    pub(super) fn call(&mut self, group: GroupNumber, fail: Label) -> Block {
        let call = self.invocation(group, P, Ends::First);
        let ended = block![set(P, call.result)];
        let arms = [ended, give_up(), block![fail.leave()], give_up()];
        block![self.afresh(), Statement::Call(call, arms)]
    }

    /// `limit` is 0 before the call, `UNSET` after a first end that came alone, and else a list's.
    pub(super) fn retried_call(&mut self, group: GroupNumber, fail: Label) -> Generator {
        let [origin, entry, limit] = ["origin", "entry", "limit"].map(|role| self.local(role));
        let (call, ended) = (
            self.invocation(group, origin, Ends::Any),
            self.label("ended"),
        );
        let arms = [
            block![
                set(P, call.result),
                set(entry, 1),
                set(limit, Value::Unset),
                ended.leave()
            ],
            block![set(entry, entry + call.result), set(limit, Value::ListEnd)],
            block![fail.leave()],
            give_up(),
        ];
        let came_alone = is(limit, Comparison::Equal, Value::Unset);
        let call = block![
            when(
                came_alone.clone(),
                block![Statement::Effect(Effect::StartListing)]
            ),
            Statement::Call(call, arms),
        ];
        let next = block![
            when(is(limit, Comparison::Equal, 0).or(came_alone), call),
            advance(Move::ListedEnd { entry, limit }, fail),
            set(entry, entry + 1),
        ];
        Generator {
            start: block![self.afresh(), set(origin, P), set(entry, 0), set(limit, 0)],
            next: block![ended.around(next)],
            has_more: is(entry, Comparison::Less, limit),
            state: vec![origin, entry, limit],
        }
    }

    /// What a call does first if no other encloses it.
    fn afresh(&self) -> Option<Block> {
        let stop =
            (self.context.plan.retries_calls).then_some(Statement::Effect(Effect::StopListing));
        (self.kind != Kind::Routine).then(|| block![Statement::Effect(Effect::BeginCalls), stop])
    }

    fn invocation(&mut self, group: GroupNumber, from: Local, ends: Ends) -> RoutineCall {
        RoutineCall {
            group,
            from: from.into(),
            top: self.top.clone(),
            depth: match self.kind {
                Kind::Routine => Local::DEPTH + 1,
                Kind::Attempt(_) => 0.into(),
            },
            ends,
            result: self.local("called"),
        }
    }
}
