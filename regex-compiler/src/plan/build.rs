//! Turns a rewritten tree into rows of steps.

use super::fuse::fused;
use super::step::*;
use crate::analysis::{Class, exact_bytes};
use crate::hir::{
    Around, AroundKind, CharSet, Condition, Direction, EmptyIteration, Encoding, Greed, Hir,
    Repeat, Verb,
};
use crate::rewrite::{WordList, as_peek};

/// A fixed count is written out as a window of at most this many bytes.
const LONGEST_UNROLLED: usize = 64;

pub(super) struct Builder {
    encoding: Encoding,
    variables: usize,
    /// The groups around the node at hand, outermost first.
    open: Vec<Edge>,
}

impl Builder {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            variables: 0,
            open: Vec::new(),
        }
    }

    pub fn row(&mut self, node: &Hir) -> Vec<Step> {
        let mut row = Vec::new();
        self.push(node, &mut row);
        fused(row)
    }

    fn variable(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables)
    }

    fn push(&mut self, node: &Hir, row: &mut Vec<Step>) {
        match node {
            Hir::Empty => {}
            Hir::Set(set) => row.push(self.one_of(set)),
            Hir::Look(look) => row.push(Step::Look(look.clone())),
            Hir::Concat(nodes) => nodes.iter().for_each(|node| self.push(node, row)),
            Hir::Alternation(branches) => row.push(match WordList::of_branches(branches) {
                Some(words) => Step::Words(words, Retry::OnFailure),
                None => Step::Branches(
                    branches.iter().map(|b| self.row(b)).collect(),
                    Retry::OnFailure,
                ),
            }),
            Hir::Repeat(repeat) => self.repeat(repeat, row),
            Hir::Capture(group, body) => {
                let edge = Edge {
                    group: *group,
                    start: self.variable(),
                    back: 0,
                };
                row.push(Step::Open(edge));
                self.open.push(edge);
                self.push(body, row);
                self.open.pop();
                row.push(Step::Close(edge));
            }
            Hir::Atomic(body) => row.extend(atomic(self.row(body))),
            Hir::Around(around) if around.direction == Direction::Backward => {
                row.push(Step::HandOver)
            }
            Hir::Around(around) => self.around(around, row),
            Hir::StepBack(back) => row.push(Step::Back(*back)),
            Hir::Backreference(reference) => row.push(Step::Backreference(reference.clone())),
            Hir::Input(input) => row.push(Step::Input(*input)),
            Hir::Call(call) => row.push(Step::Call(call.group, Retry::OnFailure)),
            Hir::Verb(verb, _) => self.verb(*verb, row),
            Hir::ResetStart => row.push(Step::ResetStart),
            Hir::Unset(groups) => row.push(Step::Unset(groups.clone())),
            Hir::Conditional(conditional) => {
                let Condition::AnySet(groups) = &conditional.condition else {
                    unreachable!("rewriting decides or replaces every other condition")
                };
                let rows = [
                    (Expect::Yes, &conditional.yes),
                    (Expect::No, &conditional.no),
                ]
                .map(|(expect, body)| {
                    [vec![Step::AnySet(groups.clone(), expect)], self.row(body)].concat()
                });
                let one_way = rows.iter().all(|row| is_one_way(row));
                row.push(Step::Branches(
                    rows.into(),
                    if one_way {
                        Retry::Never
                    } else {
                        Retry::OnFailure
                    },
                ));
            }
            Hir::ScriptRun(body, _) => {
                let start = self.variable();
                row.push(Step::Remember(start));
                self.push(body, row);
                row.push(Step::ScriptRun(start));
            }
            Hir::Grapheme | Hir::Junction(_) | Hir::ScanSubstring(_) | Hir::Balance(_) => {
                unreachable!("such a pattern is left to the machine")
            }
        }
    }

    fn verb(&self, verb: Verb, row: &mut Vec<Step>) {
        let step = match verb {
            Verb::Accept => {
                row.push(Step::MeetGoal);
                Step::Accept(self.open.clone())
            }
            Verb::Commit => Step::Exit(NextStart::Nowhere),
            Verb::Prune => Step::Exit(NextStart::Usual),
            Verb::Skip => Step::Exit(NextStart::Here),
            Verb::Mark(mark) | Verb::Label(mark) => Step::Mark(mark),
            Verb::SkipTo(_) | Verb::Then => unreachable!("rewriting replaces or refuses these"),
        };
        row.push(step);
    }

    fn one_of(&self, set: &CharSet) -> Step {
        match exact_bytes(set, self.encoding) {
            Some(sets) => Step::Window(sets),
            None => Step::Char(Class::new(set, self.encoding)),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, row: &mut Vec<Step>) {
        let (min, max) = (repeat.min as usize, repeat.max.map(|max| max as usize));
        let fixed = max == Some(min);
        let body = self.row(&repeat.body);
        let order = Some(repeat.greed).filter(|_| !(fixed && is_one_way(&body)));
        let count = Count { min, max, order };
        match (&repeat.body, &body[..]) {
            _ if max == Some(0) => {}
            _ if fixed && min == 1 => row.extend(body),
            (_, [Step::Window(sets)]) if fixed && sets.len() * min <= LONGEST_UNROLLED => {
                row.push(Step::Window(sets.repeat(min)));
            }
            (Hir::Set(set), _) => {
                let class = Class::new(set, self.encoding);
                row.push(Step::Run(Run {
                    class,
                    count,
                    role: RunRole::Inner,
                }));
            }
            _ if repeat.may_refuse_empty_iteration() => row.push(Step::Loop(Loop {
                body,
                count,
                on_empty: OnEmpty::HandOver,
            })),
            _ if max == Some(1) => {
                let rows = match repeat.greed {
                    Greed::Greedy => vec![body, Vec::new()],
                    Greed::Lazy => vec![Vec::new(), body],
                };
                row.push(Step::Branches(rows, Retry::OnFailure));
            }
            _ => {
                let leaves = max.is_none() || repeat.on_empty == EmptyIteration::EndsLoop;
                let leaves = leaves && repeat.body.can_be_empty();
                let on_empty = if leaves {
                    OnEmpty::Leave
                } else {
                    OnEmpty::GoOn
                };
                row.push(Step::Loop(Loop {
                    body,
                    count,
                    on_empty,
                }));
            }
        }
    }

    fn around(&mut self, around: &Around, row: &mut Vec<Step>) {
        if let Some(set) = as_peek(around) {
            let expect = if around.kind == AroundKind::Negative {
                Expect::No
            } else {
                Expect::Yes
            };
            row.push(Step::Peek(
                around.direction,
                Class::new(set, self.encoding),
                expect,
            ));
            return;
        }
        let origin = self.variable();
        let mut body = self.row(&around.body);
        if around.direction == Direction::Behind {
            body.push(Step::ExpectAt(origin));
        }
        row.push(Step::Remember(origin));
        match around.kind {
            AroundKind::Positive => row.extend(atomic(body)),
            AroundKind::NonAtomic => row.extend(body),
            AroundKind::Negative => row.push(Step::Not(without_last_choices(body))),
        }
        row.push(Step::Rewind(origin));
    }
}

/// Steps that match as the row does the first time, and in no other way.
fn atomic(row: Vec<Step>) -> Vec<Step> {
    let row = without_last_choices(row);
    if is_one_way(&row) {
        row
    } else {
        vec![Step::Atomic(row)]
    }
}

/// For a row that nothing backtracks into: a step after which nothing can fail needs no choices.
pub(super) fn without_last_choices(mut row: Vec<Step>) -> Vec<Step> {
    for step in row.iter_mut().rev() {
        match step {
            Step::Words(_, retry) | Step::Call(_, retry) => *retry = Retry::Never,
            Step::Branches(rows, retry @ Retry::OnFailure) => {
                rows.iter_mut()
                    .for_each(|row| *row = without_last_choices(std::mem::take(row)));
                *retry = Retry::Never;
            }
            Step::Run(run) => run.count = first_choice(run.count),
            // Once the least count is reached, no iteration is ever backtracked into.
            Step::Loop(repeat) if repeat.count.min <= 1 || is_one_way(&repeat.body) => {
                repeat.count = first_choice(repeat.count);
                repeat.body = without_last_choices(std::mem::take(&mut repeat.body));
            }
            _ => {}
        }
        if step.can_fail() || step.choices() != Choices::None {
            break;
        }
    }
    row
}

fn first_choice(count: Count) -> Count {
    let max = if count.order == Some(Greed::Lazy) {
        Some(count.min)
    } else {
        count.max
    };
    Count {
        max,
        order: None,
        ..count
    }
}
