//! The steps that match in at most one way. Each moves `p` on, or leaves `fail`.

use super::captures::any_set;
use super::{Builder, P, variable};
use crate::blocks::compose::{advance, block, give_up, is, returning, set, when};
use crate::blocks::expression::{Comparison, Move, Test, Value};
use crate::blocks::statement::{Block, Effect, Half, Label, Local, Outcome, Place, Statement};
use crate::plan::{Expect, NextStart, Step};

impl Builder<'_> {
    pub(super) fn step(&mut self, step: &Step, fail: Label) -> Block {
        if let Some((local, value)) = remembered(step) {
            return block![Statement::Let(local, value)];
        }
        let require = |test: Test, expect: &Expect| match expect {
            Expect::Yes => fail.leave_if(!test),
            Expect::No => fail.leave_if(test),
        };
        match step {
            Step::Window(sets) => super::window::window(sets, fail),
            Step::Char(class) => self.take(class, 1, fail),
            Step::Run(run) => self.possessive_run(run, fail),
            Step::Words(list, _) => {
                let (list, from, tried) = (list.clone(), P, None);
                block![advance(Move::Word { list, from, tried }, fail)]
            }
            Step::Backreference(reference) => self.backreference(reference, fail),
            Step::Input(input) => self.input(input, fail),
            Step::Call(group, _) => self.call(*group, fail),
            Step::Back(back) => {
                let count = back.min as usize;
                block![
                    self.spend_bytes(count.into()),
                    advance(self.back(P, count.into()), fail)
                ]
            }
            Step::Look(look) => fail.leave_if(!self.look(look)),
            Step::Peek(direction, class, expect) => {
                require(Test::Beside(*direction, class.clone(), P), expect)
            }
            Step::AnySet(groups, expect) => require(any_set(groups), expect),
            Step::Not(sequence) => self.not(sequence, fail),
            Step::MeetGoal => fail.leave_if(Test::GoalRefuses),
            Step::Exit(next) => exit(*next),
            Step::Accept(open) => {
                let mut code = Block::new();
                for edge in open.iter().rev() {
                    code.extend(self.close(edge));
                }
                block![code, self.matched.clone()]
            }
            Step::Mark(mark) => {
                let place = Place::Slot(self.extra_pair(), Half::Start);
                let store = Statement::Set(place, (mark.0 as usize).into());
                when(Test::Captures, block![store])
            }
            Step::HandOver => give_up(),
            Step::Close(edge) => self.close(edge),
            Step::ResetStart => block![Statement::Set(Place::Slot(0, Half::Start), P.into())],
            Step::Unset(groups) => (groups.iter())
                .map(|group| Statement::SetPair(group.index(), [Value::Unset, Value::Unset]))
                .collect(),
            Step::ExpectAt(place) => fail.leave_if(is(P, Comparison::Unequal, variable(*place))),
            Step::ScriptRun(place) => block![
                self.spend_bytes(P - variable(*place)),
                fail.leave_if(!Test::ScriptRun(variable(*place)))
            ],
            Step::Rewind(place) => block![set(P, variable(*place))],
            Step::Atomic(sequence) => {
                let done = self.label("atomic");
                block![done.around(self.sequence(sequence, fail, &|_| block![done.leave()]))]
            }
            Step::Branches(branches, _) => self.first_branch(branches, fail),
            Step::Loop(repeat) => self.possessive_loop(repeat, fail),
            Step::Open(_) | Step::Remember(_) => unreachable!("these only remember a position"),
        }
    }

    /// To the position `count` characters before `from`.
    pub(super) fn back(&self, from: Local, count: Value) -> Move {
        Move::Back {
            encoding: self.encoding,
            from,
            count,
        }
    }
}

fn exit(next: NextStart) -> Block {
    let through = match next {
        NextStart::Usual => Local::START.into(),
        NextStart::Here => Value::from(P).max(Local::START + 1) - 1,
        NextStart::Nowhere => Value::TextLength,
    };
    block![
        Statement::Effect(Effect::UnsetSlots),
        set(Local::THROUGH, through),
        returning(Outcome::FailedThrough),
    ]
}

/// The local that a step sets, and its value.
pub(super) fn remembered(step: &Step) -> Option<(Local, Value)> {
    match step {
        Step::Open(edge) => Some((variable(edge.start), P - edge.back)),
        Step::Remember(place) => Some((variable(*place), P.into())),
        _ => None,
    }
}
