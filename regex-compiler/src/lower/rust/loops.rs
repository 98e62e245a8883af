//! Loops with the meaning that the `regex` crate's automaton gives them.
//!
//! The automaton is in each state at most once at each position, so a new iteration cannot pass
//! through a state that the last one left by. If the body tries all that consumes before it
//! matches nothing, whatever lies past such a state has already failed, and it is enough to fail
//! an empty iteration other than the first. For any other body, such as that of `(a*?)*`, a
//! junction stands for each state in which two paths meet.

use regex_syntax::hir::{self as syntax, HirKind, Repetition};

use super::tree::Lowering;
use crate::diagnostic::Mistake;
use crate::hir::{EmptyIteration, Greed, Hir, Repeat};
use crate::limits;

impl Lowering<'_> {
    pub fn repetition(&mut self, repetition: &Repetition) -> Result<Hir, Mistake> {
        let outer = self.marks_junctions;
        let junctions = self.junctions;
        self.marks_junctions |= repetition.max.is_none() && !matches_empty_last(&repetition.sub);
        let body = self.node(&repetition.sub)?;
        let lowered = if self.marks_junctions || self.junctions > junctions {
            self.unroll(repetition, body)?
        } else {
            plain(repetition, body)
        };
        self.marks_junctions = outer;
        Ok(lowered)
    }

    /// Gives each counted iteration a copy of the body with junctions of its own, as the automaton
    /// does. The first copy is given.
    fn unroll(&mut self, repetition: &Repetition, first: Hir) -> Result<Hir, Mistake> {
        let Repetition {
            min, max, ref sub, ..
        } = *repetition;
        let optional = max.map_or(0, |max| max - min);
        self.unrolled += optional;
        if self.unrolled as usize > limits::DEEPEST_NESTING {
            return Err(self.too_large());
        }
        self.charge(first.descendants().count() * max.unwrap_or(min).saturating_sub(1) as usize)?;
        let mut copies = vec![first];
        for _ in 1..max.unwrap_or(min) {
            copies.push(self.node(sub)?);
        }
        self.unrolled -= optional;

        let mut rest = Hir::Empty;
        if max.is_none()
            && let Some(body) = copies.pop()
        {
            rest = self.unbounded(repetition, body);
        }
        for _ in 0..optional {
            rest = optionally(
                repetition,
                Hir::concat(copies.pop().into_iter().chain([rest])),
            );
        }
        let end = if optional > 0 {
            self.junction()
        } else {
            Hir::Empty
        };
        Ok(Hir::concat(copies.into_iter().chain([rest, end])))
    }

    /// `body*` if the count has no minimum, and otherwise `body+`.
    fn unbounded(&mut self, repetition: &Repetition, body: Hir) -> Hir {
        let (min, turn) = (repetition.min.min(1), self.junction());
        if !self.marks_junctions {
            return plain(
                &Repetition {
                    min,
                    ..repetition.clone()
                },
                body,
            );
        }
        let repeat = |body, min| {
            repeat(
                repetition,
                body,
                min,
                None,
                EmptyIteration::EndsUnboundedLoop,
            )
        };
        if min == 0 && !can_be_empty(&repetition.sub) {
            return Hir::concat([turn.clone(), repeat(Hir::concat([body, turn]), 0)]);
        }
        let plus = repeat(Hir::concat([self.junction(), body, turn]), 1);
        if min == 0 {
            Hir::concat([optionally(repetition, plus), self.junction()])
        } else {
            plus
        }
    }
}

fn plain(repetition: &Repetition, body: Hir) -> Hir {
    let Repetition {
        min, max, ref sub, ..
    } = *repetition;
    if max.is_some() || !can_be_empty(sub) {
        return repeat(
            repetition,
            body,
            min,
            max,
            EmptyIteration::EndsUnboundedLoop,
        );
    }
    let at_least_once = repeat(repetition, body, min.max(1), None, EmptyIteration::Fails);
    if min == 0 {
        optionally(repetition, at_least_once)
    } else {
        at_least_once
    }
}

fn optionally(repetition: &Repetition, body: Hir) -> Hir {
    repeat(
        repetition,
        body,
        0,
        Some(1),
        EmptyIteration::EndsUnboundedLoop,
    )
}

fn repeat(
    repetition: &Repetition,
    body: Hir,
    min: u32,
    max: Option<u32>,
    on_empty: EmptyIteration,
) -> Hir {
    let greed = if repetition.greedy {
        Greed::Greedy
    } else {
        Greed::Lazy
    };
    Hir::Repeat(Box::new(Repeat {
        body,
        min,
        max,
        greed,
        on_empty,
    }))
}

/// A node that holds a class with no members has no known length, and counts as possibly empty.
fn can_be_empty(node: &syntax::Hir) -> bool {
    node.properties()
        .minimum_len()
        .is_none_or(|length| length == 0)
}

fn can_consume(node: &syntax::Hir) -> bool {
    node.properties().maximum_len() != Some(0)
}

/// Whether every path through `node` that consumes is tried before any that does not.
fn matches_empty_last(node: &syntax::Hir) -> bool {
    if !can_be_empty(node) || !can_consume(node) {
        return true;
    }
    match node.kind() {
        HirKind::Repetition(repetition) => {
            (repetition.greedy || repetition.max == Some(repetition.min))
                && matches_empty_last(&repetition.sub)
        }
        HirKind::Capture(capture) => matches_empty_last(&capture.sub),
        HirKind::Concat(items) => items.iter().all(matches_empty_last),
        HirKind::Alternation(branches) => {
            let mut from_first_empty = branches.iter().skip_while(|branch| !can_be_empty(branch));
            from_first_empty.next().is_none_or(matches_empty_last)
                && !from_first_empty.any(can_consume)
        }
        _ => true,
    }
}
