//! Stores groups, and takes them back after a failure.
//!
//! A sequence that fails may leave captures behind. Whatever carries on after the failure restores them:
//! the next branch, the end of a loop, or the choice point that retries. A choice point leaves
//! nothing behind once it is exhausted, so each restores only as far as the next one.

use super::{Builder, Kind, P, variable};
use crate::blocks::compose::{block, is, when};
use crate::blocks::expression::{Comparison, Test, Value};
use crate::blocks::statement::{Block, Effect, Half, Statement};
use crate::groups::GroupNumber;
use crate::ordered::Set;
use crate::plan::{Choices, GroupEdge, Layout, Step, all_steps};

/// Indices of pairs of slots.
pub(super) type Pairs = Set<usize>;

impl Builder<'_> {
    pub(super) fn close(&self, edge: &GroupEdge) -> Block {
        let (group, span) = (
            edge.group.index(),
            [variable(edge.start).into(), P - edge.back],
        );
        let store = match self.context.layout {
            Layout::OneGroup => block![
                Statement::SetPair(1, span),
                Statement::SetPair(2, [group.into(), 0.into()])
            ],
            _ => block![Statement::SetPair(group, span)],
        };
        let record =
            (self.is_recorded(edge.group)).then_some(Statement::Effect(Effect::Record(group)));
        match self.context.plan.referenced.contains(&edge.group) {
            true => block![store, when(Test::Captures, block![record])],
            false => when(Test::Captures, block![store, record]),
        }
    }

    /// The pair that holds the last mark and the history's length.
    pub(super) fn extra_pair(&self) -> usize {
        self.context.pattern.groups.groups.len()
    }

    fn is_recorded(&self, group: GroupNumber) -> bool {
        self.kind != Kind::Routine && self.context.pattern.repeated.contains(&group)
    }

    /// Whether only a search for captures writes this pair.
    pub(super) fn is_only_reported(&self, pair: usize) -> bool {
        let is_read = |number| self.context.plan.referenced.contains(&GroupNumber(number));
        self.kind != Kind::Routine && pair != 0 && !u16::try_from(pair).is_ok_and(is_read)
    }

    /// Adds the pairs that the step itself writes.
    fn add_written(&self, step: &Step, pairs: &mut Pairs) {
        match step {
            Step::Close(_) if self.context.layout == Layout::OneGroup => pairs.extend([1, 2]),
            Step::Close(edge) => {
                pairs.insert(edge.group.index());
                if self.is_recorded(edge.group) {
                    pairs.insert(self.extra_pair());
                }
            }
            Step::Unset(groups) => pairs.extend(groups.iter().map(|group| group.index())),
            Step::ResetStart => pairs.extend([0]),
            Step::Mark(_) => pairs.extend([self.extra_pair()]),
            _ => {}
        }
    }

    /// The pairs that the steps can change and that would then need restoring.
    pub(super) fn written(&self, steps: &[Step]) -> Pairs {
        let mut pairs = Pairs::new();
        all_steps(steps).for_each(|step| self.add_written(step, &mut pairs));
        pairs
            .iter()
            .copied()
            .filter(|pair| !self.settled.contains(pair))
            .collect()
    }

    /// The pairs that can be left changed when the sequence, or what it leads to, fails.
    pub(super) fn dirtied_by_failure(&self, steps: &[Step]) -> Pairs {
        if let Some(index) = steps
            .iter()
            .position(|step| step.choices() != Choices::None)
        {
            return self.written(&steps[..index]);
        }
        let Some(last) = steps.iter().rposition(Step::can_fail) else {
            return Pairs::new();
        };
        let cleans_up = match &steps[last] {
            Step::Branches(..) | Step::Not(_) => true,
            Step::Loop(repeat) => repeat.count.min <= 1,
            _ => false,
        };
        self.written(&steps[..last + usize::from(!cleans_up)])
    }

    /// As [`dirtied_by_failure`](Self::dirtied_by_failure), for the steps after a choice point. The
    /// end of a routine's sequence can fail too.
    pub(super) fn dirtied_before_retry(&self, rest: &[Step]) -> Pairs {
        let next_choice = rest.iter().position(|step| step.choices() != Choices::None);
        match self.kind {
            Kind::Routine => self.written(&rest[..next_choice.unwrap_or(rest.len())]),
            Kind::Attempt(_) => self.dirtied_by_failure(rest),
        }
    }

    /// The groups that every path closes and nothing reads.
    pub(super) fn settled_pairs(&self, steps: &[Step]) -> Pairs {
        let mut pairs = Pairs::new();
        if all_steps(steps).any(|step| matches!(step, Step::Accept(_))) {
            return pairs;
        }
        for step in steps {
            if let Step::Close(edge) = step
                && !self.context.plan.referenced.contains(&edge.group)
                && !self.is_recorded(edge.group)
            {
                self.add_written(step, &mut pairs);
            }
        }
        // Where a group is also written elsewhere, that may come later and be the one to undo.
        let (mut seen, mut twice) = (Pairs::new(), Pairs::new());
        for step in all_steps(steps) {
            let mut own = Pairs::new();
            self.add_written(step, &mut own);
            twice.extend(own.iter().filter(|&&pair| !seen.insert(pair)));
        }
        pairs
            .iter()
            .copied()
            .filter(|pair| !twice.contains(pair))
            .collect()
    }

    /// Statements that save the pairs, and statements that put them back.
    pub(super) fn snapshot(&mut self, pairs: &Pairs) -> (Block, Block) {
        if pairs.is_empty() {
            return Default::default();
        }
        let (saved, pairs): (_, Vec<_>) = (self.local("saved"), pairs.iter().copied().collect());
        let needed = match pairs.iter().all(|&pair| self.is_only_reported(pair)) {
            true => Test::Captures,
            false => Test::TRUE,
        };
        (
            block![Statement::Save(saved, pairs.clone())],
            when(needed, block![Statement::Restore(saved, pairs)]),
        )
    }
}

pub(super) fn any_set(groups: &[GroupNumber]) -> Test {
    let end = |group: &GroupNumber| Value::slot(group.index(), Half::End);
    let is_set = |group| is(end(group), Comparison::Unequal, Value::Unset);
    Test::Any(groups.iter().map(is_set).collect())
}
