//! Works out whether the rest of a pattern could match at a position.
//!
//! In `\d+:` the rest is `:`, which cannot match where a digit stands. So `\d+` never has to give one
//! back.

use super::as_peek;
use crate::analysis::{overlap, within};
use crate::groups::GroupNumber;
use crate::hir::{Around, AroundKind, CharSet, Direction, Hir, Look, Repeat, Verb};
use crate::ordered::Map;

/// How many nodes one question may visit before it takes the cautious answer.
const BUDGET: usize = 200;

/// What happens when the end of a pattern, or of an atomic part, is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The match is accepted.
    Certain,
    /// It may be refused, but then so is every match that ends earlier: `full_match` is such a goal.
    Monotone,
    /// Anything may follow.
    Unknown,
}

/// The rest of the match, as a list that lives on the stack.
#[derive(Clone, Copy)]
pub(super) enum Follow<'a> {
    End(Ending),
    /// The end of a routine, after which only these characters or the end of the text can stand.
    Return(&'a CharSet),
    Nodes(&'a [Hir], &'a Follow<'a>),
    /// More iterations of this loop, and then the rest.
    Loop(&'a Repeat, &'a Follow<'a>),
}

impl<'a> Follow<'a> {
    /// What follows the body of `repeat`.
    pub fn inside(repeat: &'a Repeat, rest: &'a Self) -> Self {
        if repeat.max == Some(1) {
            *rest
        } else {
            Self::Loop(repeat, rest)
        }
    }

    /// Up to `count` of the nodes that every path passes first, in order.
    pub fn certain_nodes(&self, count: usize) -> Vec<&'a Hir> {
        let (mut nodes, mut follow) = (Vec::new(), *self);
        while let Self::Nodes(sequence, rest) = follow {
            nodes.extend(sequence.iter().take(count - nodes.len()));
            follow = *rest;
        }
        nodes
    }

    /// Whether it is inside a loop whose further course depends on how often it has gone round.
    pub fn counts_iterations(&self) -> bool {
        match self {
            Self::End(_) | Self::Return(_) => false,
            Self::Nodes(_, rest) => rest.counts_iterations(),
            Self::Loop(repeat, rest) => {
                repeat.min > 1 || repeat.max.is_some() || rest.counts_iterations()
            }
        }
    }

    /// Whether it matches anywhere, so that nothing ever backtracks out of it.
    pub fn is_certain(&self) -> bool {
        match self {
            Self::End(ending) => *ending == Ending::Certain,
            Self::Return(_) => false,
            Self::Nodes(nodes, rest) => {
                nodes.len() < BUDGET && nodes.iter().all(never_fails) && rest.is_certain()
            }
            Self::Loop(repeat, rest) => repeat.min <= 1 && rest.is_certain(),
        }
    }
}

fn never_fails(node: &Hir) -> bool {
    match node {
        Hir::Empty | Hir::ResetStart | Hir::Unset(_) => true,
        // The goal can refuse it.
        Hir::Verb(verb, _) => *verb != Verb::Accept,
        Hir::Concat(nodes) => nodes.iter().all(never_fails),
        Hir::Alternation(nodes) => nodes.iter().any(never_fails),
        Hir::Capture(_, body) | Hir::Atomic(body) => never_fails(body),
        Hir::Repeat(repeat) => repeat.min == 0,
        _ => false,
    }
}

/// What is known about a position: the characters that stand there, and perhaps the one before.
#[derive(Clone, Copy)]
pub(super) struct Surroundings<'a> {
    pub before: Option<&'a CharSet>,
    pub ahead: &'a [CharSet],
}

/// Asks whether what follows can match at a place.
pub(super) struct FollowQuery<'a> {
    routines: &'a Map<GroupNumber, Hir>,
    /// Runs that count as failing when a path takes the character at the place with them.
    hopeless: &'a [&'a Repeat],
    budget: usize,
}

/// How a path has come to where it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Path {
    /// It has neither consumed nor tested anything, so it exists at every position.
    Free,
    Bound,
}

impl<'a> FollowQuery<'a> {
    pub fn new(routines: &'a Map<GroupNumber, Hir>) -> Self {
        Self {
            routines,
            hopeless: &[],
            budget: BUDGET,
        }
    }

    /// For a place with one character ahead, so that no path is followed beyond it.
    pub fn without(self, hopeless: &'a [&'a Repeat]) -> Self {
        Self { hopeless, ..self }
    }

    /// Whether `follow` may match at the place.
    pub fn may_match(mut self, follow: &Follow, place: Surroundings) -> bool {
        self.follow(follow, place, Path::Bound)
    }

    /// Whether `follow` may match at the place although it has failed further on. A free path to
    /// the end does not count: it would have succeeded there too.
    pub fn may_rescue(mut self, follow: &Follow, place: Surroundings) -> bool {
        self.follow(follow, place, Path::Free)
    }

    fn follow(&mut self, follow: &Follow, place: Surroundings, path: Path) -> bool {
        match *follow {
            Follow::End(ending) => ending == Ending::Unknown || path == Path::Bound,
            Follow::Return(next) => place.ahead.first().is_none_or(|here| overlap(next, here)),
            Follow::Nodes([], rest) => self.follow(rest, place, path),
            Follow::Nodes([node, nodes @ ..], rest) => {
                self.node(node, &Follow::Nodes(nodes, rest), place, path)
            }
            Follow::Loop(repeat, rest) => {
                self.follow(rest, place, path) || self.node(&repeat.body, follow, place, path)
            }
        }
    }

    fn node(&mut self, node: &Hir, rest: &Follow, place: Surroundings, path: Path) -> bool {
        let (Some(budget), [here, ahead @ ..]) = (self.budget.checked_sub(1), place.ahead) else {
            return true;
        };
        self.budget = budget;
        match node {
            Hir::Empty | Hir::ResetStart | Hir::Unset(_) => self.follow(rest, place, path),
            Hir::Set(set) => {
                overlap(set, here)
                    && self.follow(
                        rest,
                        Surroundings {
                            before: Some(here),
                            ahead,
                        },
                        Path::Bound,
                    )
            }
            Hir::Look(look) => {
                may_hold(look, place.before, here) && self.follow(rest, place, Path::Bound)
            }
            Hir::Concat(nodes) => self.follow(&Follow::Nodes(nodes, rest), place, path),
            Hir::Alternation(nodes) => nodes.iter().any(|node| self.node(node, rest, place, path)),
            Hir::Capture(_, body) => self.node(body, rest, place, path),
            // Elsewhere an atomic group may take a longer path and never offer the empty one.
            Hir::Atomic(body) => self.node(body, rest, place, Path::Bound),
            Hir::Repeat(repeat)
                if self
                    .hopeless
                    .iter()
                    .any(|&run| std::ptr::eq(run, &**repeat)) =>
            {
                repeat.min == 0 && self.follow(rest, place, path)
            }
            Hir::Repeat(repeat) => {
                (repeat.min == 0 && self.follow(rest, place, path))
                    || self.node(&repeat.body, &Follow::inside(repeat, rest), place, path)
            }
            Hir::Around(around) => {
                self.may_pass(around, place) && self.follow(rest, place, Path::Bound)
            }
            Hir::Conditional(conditional) => {
                self.node(&conditional.yes, rest, place, Path::Bound)
                    || self.node(&conditional.no, rest, place, Path::Bound)
            }
            Hir::Call(call) => self.node(&self.routines[&call.group], rest, place, Path::Bound),
            _ => true,
        }
    }

    fn may_pass(&mut self, around: &Around, place: Surroundings) -> bool {
        let neighbour = match around.direction {
            Direction::Ahead => place.ahead.first(),
            _ => place.before,
        };
        match (around.kind, as_peek(around).zip(neighbour)) {
            (AroundKind::Negative, Some((set, neighbour))) => !within(neighbour, set),
            (_, Some((set, neighbour))) => overlap(neighbour, set),
            (AroundKind::Positive, None) if around.direction == Direction::Ahead => self.node(
                &around.body,
                &Follow::End(Ending::Unknown),
                place,
                Path::Bound,
            ),
            _ => true,
        }
    }
}

fn may_hold(look: &Look, before: Option<&CharSet>, here: &CharSet) -> bool {
    let newline = u32::from(b'\n');
    match (look, before) {
        (Look::End, _) | (Look::Start, Some(_)) => false,
        (Look::EndOrFinalNewline | Look::LineEnd, _) => here.contains(newline),
        (Look::LineStart | Look::InnerLineStart, Some(before)) => before.contains(newline),
        (Look::Boundary(word), Some(before)) => {
            let inside = within(before, word) && within(here, word);
            !inside && (overlap(before, word) || overlap(here, word))
        }
        (Look::MarkedBoundary { word, marks, .. }, Some(before)) => {
            let inside = within(before, word) && within(here, word);
            !inside && (overlap(before, word) || overlap(before, marks) || overlap(here, word))
        }
        _ => true,
    }
}
