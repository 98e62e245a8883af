//! Turns the steps of a plan into the statements of one function.
//!
//! A step that fails leaves a labelled block. A step with a choice point is a loop around all the
//! steps that follow it.

mod assertions;
mod branches;
mod captures;
mod choices;
mod fuel;
mod paths;
mod possessive;
mod references;
mod region;
mod routines;
mod runs;
mod steps;
mod window;

use self::captures::Pairs;
use super::compose::{block, give_up, returning, when};
use super::expression::{Test, Value};
use super::statement::{Block, Effect, Half, Label, Local, Outcome, Place, Statement};
use super::{BuildContext, Comments, StackSize};
use crate::hir::Encoding;
use crate::plan::{Choices, Step, Time, Variable, all_steps, spelling};

const P: Local = Local::P;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Attempt(Time),
    Routine,
}

/// What to do once a sequence has matched, given the label of its failure. It never falls through.
type Success<'s> = &'s dyn Fn(Label) -> Block;

pub(super) struct Builder<'p> {
    context: BuildContext<'p>,
    encoding: Encoding,
    kind: Kind,
    pub stack: StackSize,
    /// The stack's height at the code being built.
    top: Value,
    /// The pairs of slots that every match overwrites, so that a failure need not restore them.
    settled: Pairs,
    /// Reports a match that ends at `p`.
    matched: Block,
    names: usize,
}

impl<'p> Builder<'p> {
    pub fn new(context: BuildContext<'p>, kind: Kind) -> Self {
        Self {
            context,
            encoding: context.pattern.encoding,
            kind,
            stack: StackSize::Words(0),
            top: match kind {
                Kind::Routine => Local::TOP.into(),
                Kind::Attempt(_) => 0.into(),
            },
            settled: Pairs::new(),
            matched: Block::new(),
            names: 0,
        }
    }

    pub fn attempt(&mut self, steps: &[Step]) -> Block {
        let plan = self.context.plan;
        self.settled = self.settled_pairs(steps);
        let (prepare, first) = match all_steps(steps).any(|step| *step == Step::ResetStart) {
            true => (
                Some(Statement::Set(
                    Place::Slot(0, Half::Start),
                    Local::START.into(),
                )),
                (Value::slot(0, Half::Start).max(Value::SearchStart)).min(P.into()),
            ),
            false => (None, Local::START.into()),
        };
        let matched = block![
            plan.loses_captures.then(|| when(Test::Captures, give_up())),
            Statement::SetPair(0, [first, P.into()]),
            (self.encoding == Encoding::Utf16)
                .then_some(Statement::Effect(Effect::KeepCharactersWhole)),
            returning(Outcome::Matched),
        ];
        self.matched = matched.clone();
        let (opening, steps) = self.opening_assertion(steps);
        let (save, restore) = self.snapshot(&self.dirtied_by_failure(steps));
        let failed = self.label("failed");
        block![
            opening,
            plan.retries_calls
                .then_some(Statement::Effect(Effect::ClearEnds)),
            prepare,
            save,
            failed.around(self.sequence(steps, failed, &|_| matched.clone())),
            restore,
            returning(Outcome::FailedThrough),
        ]
    }

    /// Matches the steps from `p`, and then goes on to `success`.
    fn sequence(&mut self, mut steps: &[Step], fail: Label, success: Success) -> Block {
        let mut code = Block::new();
        while let [step, rest @ ..] = steps {
            if let Some((both, after)) = self.guarded_backreference(steps, fail) {
                code.extend(both);
                steps = after;
                continue;
            }
            code.extend(self.comment(steps));
            steps = rest;
            code.extend(match step.choices() {
                Choices::None => self.step(step, fail),
                Choices::InLocals => self.choice_in_locals(step, rest, fail, success),
                Choices::OnStack if rest.is_empty() && matches!(step, Step::Branches(..)) => {
                    self.last_branches(step.sequences(), fail, success)
                }
                Choices::OnStack => self.region(step, rest, fail, success),
            });
            if step.choices() != Choices::None {
                return code;
            }
        }
        block![code, success(fail)]
    }

    /// The part of the pattern that the sequence's first step stands for.
    fn comment(&self, sequence: &[Step]) -> Option<Statement> {
        match self.context.comments {
            Comments::Written => spelling::of_first(sequence).map(Statement::Comment),
            Comments::Omitted => None,
        }
    }

    fn number(&mut self) -> usize {
        self.names += 1;
        self.names
    }

    fn local(&mut self, role: &'static str) -> Local {
        let number = self.number();
        Local { number, role }
    }

    fn label(&mut self, role: &'static str) -> Label {
        let number = self.number();
        Label { number, role }
    }
}

fn variable(Variable(number): Variable) -> Local {
    Local {
        number,
        role: "place",
    }
}

/// Declares locals that later statements set.
fn declare(locals: &[Local]) -> Block {
    (locals
        .iter()
        .map(|&local| Statement::LetMut(local, 0.into())))
    .collect()
}
