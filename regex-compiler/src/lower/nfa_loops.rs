//! Loops with the meaning that an NFA gives them, as in the `regex` crate and in Go.
//!
//! The automaton is in each state at most once at each position, so a new iteration cannot pass
//! through a state that the last one left by. If the body tries all that consumes before it
//! matches nothing, whatever lies past such a state has already failed, and it is enough to fail
//! an empty iteration other than the first. For any other body, such as that of `(a*?)*`, a
//! junction stands for each state in which two paths meet.

use crate::analysis::{Emptiness, hides_empty_iteration};
use crate::hir::{EmptyIteration, Greed, Hir, JunctionId, Repeat};
use crate::limits;

/// The junctions of one pattern.
#[derive(Default)]
pub struct Junctions {
    pub count: u32,
    /// Inside a loop that needs a junction wherever two paths meet.
    are_needed: bool,
    /// How deep the unrolled counts around the current node go.
    unrolled: u32,
}

impl Junctions {
    /// A new junction where they are needed, and otherwise nothing.
    pub fn fresh(&mut self) -> Hir {
        if !self.are_needed {
            return Hir::Empty;
        }
        self.count += 1;
        Hir::Junction(JunctionId(self.count - 1))
    }

    pub fn alternation(&mut self, branches: Vec<Hir>) -> Hir {
        Hir::concat([Hir::Alternation(branches), self.fresh()])
    }
}

/// A walk over some syntax tree, which can lower a loop's body more than once.
pub trait Walk<Body> {
    type Error;

    fn body(&mut self, body: Body) -> Result<Hir, Self::Error>;
    fn junctions(&mut self) -> &mut Junctions;
    /// Counts copied nodes towards the pattern's limit.
    fn charge_copies(&mut self, body: Body, nodes: usize) -> Result<(), Self::Error>;
}

#[derive(Clone, Copy)]
pub struct NfaLoop {
    pub min: u32,
    pub max: Option<u32>,
    pub greed: Greed,
    pub body: Emptiness,
}

impl NfaLoop {
    pub fn lower<B: Copy, W: Walk<B>>(self, walk: &mut W, body: B) -> Result<Hir, W::Error> {
        let junctions = walk.junctions();
        let (outer, count) = (junctions.are_needed, junctions.count);
        junctions.are_needed |= self.max.is_none() && !self.body.is_empty_last;
        let first = walk.body(body)?;
        let junctions = walk.junctions();
        let lowered = if junctions.are_needed || junctions.count > count {
            self.unroll(walk, body, first)?
        } else {
            self.plain(first)
        };
        walk.junctions().are_needed = outer;
        Ok(lowered)
    }

    /// Gives each counted iteration a copy of the body with junctions of its own, as the automaton
    /// does. The first copy is given.
    fn unroll<B: Copy, W: Walk<B>>(
        self,
        walk: &mut W,
        body: B,
        first: Hir,
    ) -> Result<Hir, W::Error> {
        let Self { min, max, .. } = self;
        let optional = max.map_or(0, |max| max - min);
        walk.junctions().unrolled += optional;
        let copied = match walk.junctions().unrolled as usize > limits::DEEPEST_NESTING {
            true => limits::LARGEST_EXPANSION + 1,
            false => first.descendants().count() * max.unwrap_or(min).saturating_sub(1) as usize,
        };
        walk.charge_copies(body, copied)?;
        let mut copies = vec![first];
        for _ in 1..max.unwrap_or(min) {
            copies.push(walk.body(body)?);
        }
        let junctions = walk.junctions();
        junctions.unrolled -= optional;

        let mut rest = Hir::Empty;
        if max.is_none()
            && let Some(body) = copies.pop()
        {
            rest = self.unbounded(body, junctions);
        }
        for _ in 0..optional {
            rest = self.optionally(Hir::concat(copies.pop().into_iter().chain([rest])));
        }
        let end = if optional > 0 {
            junctions.fresh()
        } else {
            Hir::Empty
        };
        Ok(Hir::concat(copies.into_iter().chain([rest, end])))
    }

    /// `body*` if the count has no minimum, and otherwise `body+`.
    fn unbounded(self, body: Hir, junctions: &mut Junctions) -> Hir {
        let (min, turn) = (self.min.min(1), junctions.fresh());
        if !junctions.are_needed {
            return Self { min, ..self }.plain(body);
        }
        let repeat = |body, min| Hir::counted(body, min, None, self.greed);
        if min == 0 && !self.body.can_be_empty {
            return Hir::concat([turn.clone(), repeat(Hir::concat([body, turn]), 0)]);
        }
        let plus = repeat(Hir::concat([junctions.fresh(), body, turn]), 1);
        if min == 0 {
            Hir::concat([self.optionally(plus), junctions.fresh()])
        } else {
            plus
        }
    }

    fn plain(self, body: Hir) -> Hir {
        let Self {
            min, max, greed, ..
        } = self;
        if max.is_some() || !self.body.can_be_empty || hides_empty_iteration(&body) {
            return Hir::counted(body, min, max, greed);
        }
        let at_least_once = Hir::Repeat(Box::new(Repeat {
            body,
            min: min.max(1),
            max,
            greed,
            on_empty: EmptyIteration::Fails,
        }));
        if min == 0 {
            self.optionally(at_least_once)
        } else {
            at_least_once
        }
    }

    fn optionally(self, body: Hir) -> Hir {
        Hir::counted(body, 0, Some(1), self.greed)
    }
}
