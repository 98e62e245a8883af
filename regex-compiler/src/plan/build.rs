//! Turns a rewritten tree into sequences of steps.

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
    open: Vec<GroupEdge>,
}

impl Builder {
    pub fn new(encoding: Encoding) -> Self {
        Self {
            encoding,
            variables: 0,
            open: Vec::new(),
        }
    }

    pub fn sequence(&mut self, node: &Hir) -> Vec<Step> {
        let mut sequence = Vec::new();
        self.push(node, &mut sequence);
        fused(sequence)
    }

    fn variable(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables)
    }

    fn push(&mut self, node: &Hir, sequence: &mut Vec<Step>) {
        match node {
            Hir::Empty => {}
            Hir::Set(set) => sequence.push(self.one_of(set)),
            Hir::Look(look) => sequence.push(Step::Look(look.clone())),
            Hir::Concat(nodes) => nodes.iter().for_each(|node| self.push(node, sequence)),
            Hir::Alternation(branches) => sequence.push(match WordList::of_branches(branches) {
                Some(words) => Step::Words(words, Retry::OnFailure),
                None => Step::Branches(
                    branches.iter().map(|b| self.sequence(b)).collect(),
                    Retry::OnFailure,
                ),
            }),
            Hir::Repeat(repeat) => self.repeat(repeat, sequence),
            Hir::Capture(group, body) => {
                let edge = GroupEdge {
                    group: *group,
                    start: self.variable(),
                    back: 0,
                };
                sequence.push(Step::Open(edge));
                self.open.push(edge);
                self.push(body, sequence);
                self.open.pop();
                sequence.push(Step::Close(edge));
            }
            Hir::Atomic(body) => sequence.extend(atomic(self.sequence(body))),
            Hir::Around(around) if around.direction == Direction::Backward => {
                sequence.push(Step::HandOver)
            }
            Hir::Around(around) => self.around(around, sequence),
            Hir::StepBack(back) => sequence.push(Step::Back(*back)),
            Hir::Backreference(reference) => sequence.push(Step::Backreference(reference.clone())),
            Hir::Input(input) => sequence.push(Step::Input(*input)),
            Hir::Call(call) => sequence.push(Step::Call(call.group, Retry::OnFailure)),
            Hir::Verb(verb, _) => self.verb(*verb, sequence),
            Hir::ResetStart => sequence.push(Step::ResetStart),
            Hir::Unset(groups) => sequence.push(Step::Unset(groups.clone())),
            Hir::Conditional(conditional) => {
                let Condition::AnySet(groups) = &conditional.condition else {
                    unreachable!("rewriting decides or replaces every other condition")
                };
                let branches = [
                    (Expect::Yes, &conditional.yes),
                    (Expect::No, &conditional.no),
                ]
                .map(|(expect, body)| {
                    [
                        vec![Step::AnySet(groups.clone(), expect)],
                        self.sequence(body),
                    ]
                    .concat()
                });
                let one_way = branches.iter().all(|sequence| is_one_way(sequence));
                sequence.push(Step::Branches(
                    branches.into(),
                    if one_way {
                        Retry::Never
                    } else {
                        Retry::OnFailure
                    },
                ));
            }
            Hir::ScriptRun(body, _) => {
                let start = self.variable();
                sequence.push(Step::Remember(start));
                self.push(body, sequence);
                sequence.push(Step::ScriptRun(start));
            }
            Hir::Grapheme | Hir::Junction(_) | Hir::ScanSubstring(_) | Hir::Balance(_) => {
                unreachable!("such a pattern is left to the machine")
            }
        }
    }

    fn verb(&self, verb: Verb, sequence: &mut Vec<Step>) {
        let step = match verb {
            Verb::Accept => {
                sequence.push(Step::MeetGoal);
                Step::Accept(self.open.clone())
            }
            Verb::Commit => Step::Exit(NextStart::Nowhere),
            Verb::Prune => Step::Exit(NextStart::Usual),
            Verb::Skip => Step::Exit(NextStart::Here),
            Verb::Mark(mark) | Verb::Label(mark) => Step::Mark(mark),
            Verb::SkipTo(_) | Verb::Then => unreachable!("rewriting replaces or refuses these"),
        };
        sequence.push(step);
    }

    fn one_of(&self, set: &CharSet) -> Step {
        match exact_bytes(set, self.encoding) {
            Some(sets) => Step::Window(sets),
            None => Step::Char(Class::new(set, self.encoding)),
        }
    }

    fn repeat(&mut self, repeat: &Repeat, sequence: &mut Vec<Step>) {
        let (min, max) = (repeat.min as usize, repeat.max.map(|max| max as usize));
        let fixed = max == Some(min);
        let body = self.sequence(&repeat.body);
        let order = Some(repeat.greed).filter(|_| !(fixed && is_one_way(&body)));
        let count = Count { min, max, order };
        match (&repeat.body, &body[..]) {
            _ if max == Some(0) => {}
            _ if fixed && min == 1 => sequence.extend(body),
            (_, [Step::Window(sets)]) if fixed && sets.len() * min <= LONGEST_UNROLLED => {
                sequence.push(Step::Window(sets.repeat(min)));
            }
            (Hir::Set(set), _) => {
                let class = Class::new(set, self.encoding);
                sequence.push(Step::Run(Run {
                    class,
                    count,
                    role: RunRole::Inner,
                }));
            }
            _ if repeat.may_refuse_empty_iteration() => sequence.push(Step::Loop(Loop {
                body,
                count,
                on_empty: OnEmpty::HandOver,
            })),
            _ if max == Some(1) => {
                let branches = match repeat.greed {
                    Greed::Greedy => vec![body, Vec::new()],
                    Greed::Lazy => vec![Vec::new(), body],
                };
                sequence.push(Step::Branches(branches, Retry::OnFailure));
            }
            _ => {
                let leaves = max.is_none() || repeat.on_empty == EmptyIteration::EndsLoop;
                let leaves = leaves && repeat.body.can_be_empty();
                let on_empty = if leaves {
                    OnEmpty::Leave
                } else {
                    OnEmpty::GoOn
                };
                sequence.push(Step::Loop(Loop {
                    body,
                    count,
                    on_empty,
                }));
            }
        }
    }

    fn around(&mut self, around: &Around, sequence: &mut Vec<Step>) {
        if let Some(set) = as_peek(around) {
            let expect = if around.kind == AroundKind::Negative {
                Expect::No
            } else {
                Expect::Yes
            };
            sequence.push(Step::Peek(
                around.direction,
                Class::new(set, self.encoding),
                expect,
            ));
            return;
        }
        let origin = self.variable();
        let mut body = self.sequence(&around.body);
        if around.direction == Direction::Behind {
            body.push(Step::ExpectAt(origin));
        }
        sequence.push(Step::Remember(origin));
        match around.kind {
            AroundKind::Positive => sequence.extend(atomic(body)),
            AroundKind::NonAtomic => sequence.extend(body),
            AroundKind::Negative => sequence.push(Step::Not(without_last_choices(body))),
        }
        sequence.push(Step::Rewind(origin));
    }
}

/// Steps that match as the sequence does the first time, and in no other way.
fn atomic(sequence: Vec<Step>) -> Vec<Step> {
    let sequence = without_last_choices(sequence);
    if is_one_way(&sequence) {
        sequence
    } else {
        vec![Step::Atomic(sequence)]
    }
}

/// For a sequence that nothing backtracks into: a step after which nothing can fail needs no choices.
pub(super) fn without_last_choices(mut sequence: Vec<Step>) -> Vec<Step> {
    for step in sequence.iter_mut().rev() {
        match step {
            Step::Words(_, retry) | Step::Call(_, retry) => *retry = Retry::Never,
            Step::Branches(branches, retry @ Retry::OnFailure) => {
                branches.iter_mut().for_each(|sequence| {
                    *sequence = without_last_choices(std::mem::take(sequence))
                });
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
    sequence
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
