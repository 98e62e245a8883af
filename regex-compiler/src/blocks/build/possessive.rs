//! Loops that never give an iteration back.

use super::{Builder, P};
use crate::blocks::compose::{block, give_up, is, set, when};
use crate::blocks::expression::Comparison::{AtLeast, Equal, Greater};
use crate::blocks::expression::{Test, Value};
use crate::blocks::statement::{Block, Jump, Label, Local, Statement};
use crate::plan::{Count, Loop, OnEmpty, Retry, Run, Step};

impl Builder<'_> {
    pub(super) fn possessive_loop(&mut self, repeat: &Loop, fail: Label) -> Block {
        let Count { min, max, .. } = repeat.count;
        let count = (min > 0 || max.is_some()).then(|| self.local("count"));
        let began = self.local("began");
        let (again, failed) = (self.label("repeat"), self.label("no_more"));
        let split = leading_scan(repeat);
        let scan = split.as_ref().map(|(run, _)| {
            let from = self.local("from");
            let has_moved = Value::OneIf(Box::new(is(P, Greater, from)));
            block![
                count.map(|_| Statement::Let(from, P.into())),
                self.possessive_run(run, fail),
                count.map(|count| set(count, count + has_moved)),
            ]
        });
        let body = split.as_ref().map_or(&repeat.body, |(_, others)| others);
        let (save, restore) = self.snapshot(&self.dirtied_by_failure(body));
        let enough = count.map_or(Test::TRUE, |count| is_enough(count, min));
        let body = self.sequence(body, failed, &|_| {
            block![
                count.map(|count| set(count, count + 1)),
                after_empty_iteration(repeat, began, enough.clone(), again),
                Statement::Jump(Jump::Continue(again)),
            ]
        });
        let iteration = block![
            (count.zip(max)).map(|(count, max)| again.leave_if(is(count, Equal, max))),
            self.spend_step(),
            scan,
            Statement::Let(began, P.into()),
            save,
            failed.around(body),
            restore,
            set(P, began),
            again.leave(),
        ];
        block![
            count.map(|count| Statement::LetMut(count, 0.into())),
            Statement::Loop(again, iteration),
            (min > 0).then(|| fail.leave_if(!enough)),
        ]
    }
}

/// Whether a loop has reached its least count.
pub(super) fn is_enough(count: Local, min: usize) -> Test {
    match min {
        0 => Test::TRUE,
        _ => is(count, AtLeast, min),
    }
}

/// For the end of an iteration that began at `began`.
pub(super) fn after_empty_iteration(
    repeat: &Loop,
    began: Local,
    enough: Test,
    exit: Label,
) -> Block {
    let is_empty = is(P, Equal, began);
    match repeat.on_empty {
        OnEmpty::GoOn => Block::new(),
        OnEmpty::Leave => exit.leave_if(is_empty.and(enough)),
        OnEmpty::HandOver => when(is_empty, give_up()),
    }
}

/// Splits the body of `(?:a++|b)*+` into `a*+` and `b`, so that an iteration can scan without asking
/// whether it found anything, which is a branch that no processor predicts.
///
/// This is sound because `a++` cannot match where it has just ended, so the next iteration is `b`
/// or none.
fn leading_scan(repeat: &Loop) -> Option<(Run, Vec<Step>)> {
    let [Step::Branches(branches, Retry::Never)] = &repeat.body[..] else {
        return None;
    };
    let (first, others) = branches.split_first()?;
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
