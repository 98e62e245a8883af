//! Compiles what the machine runs as a scope: atomic groups, assertions and conditions.
//!
//! The memo looks no farther than the end of an atomic scope, so a key starts afresh inside one.

use regex_typed_runtime::program::inst::{self, Inst, KeyPart, NONE, Resume};

use super::builder::{Builder, PENDING};
use crate::hir::{
    Around, AroundKind, Condition, Conditional, Direction, Greed, Hir, ScanSubstring,
};

/// A construct that `(*ACCEPT)` can end from inside.
pub(super) enum Enclosing {
    /// What a capture or a callee does at its end.
    Ending(Inst),
    Atomic,
    /// With the jumps to its end.
    Assertion(Vec<u32>),
}

impl Builder<'_> {
    pub(super) fn atomic(&mut self, body: &Hir) {
        if let Hir::Repeat(repeat) = body
            && repeat.greed == Greed::Greedy
            && let Some(set) = self.as_run(repeat)
        {
            return self.run(set, repeat, |set, max, _| Inst::Possessive { set, max });
        }
        self.emit(Inst::Enter { otherwise: NONE });
        self.key = NONE;
        self.enclosing.push(Enclosing::Atomic);
        self.node(body);
        self.emit(Inst::Commit {
            resume: Resume::AtEnd,
        });
    }

    pub(super) fn around(&mut self, around: &Around) {
        let first = self.here();
        match around.kind {
            AroundKind::Positive => {
                self.stop_then();
                self.test(around, NONE);
            }
            AroundKind::Negative => {
                let enter = self.test(around, PENDING);
                self.emit(Inst::Fail);
                self.land(enter);
            }
            AroundKind::NonAtomic => self.non_atomic(|builder| builder.assertion_body(around)),
        }
        let shows_next_byte =
            around.direction == Direction::Ahead && around.kind != AroundKind::Negative;
        if !shows_next_byte && !self.properties.has_verbs {
            self.bypasses.insert(first, self.here());
        }
    }

    /// A `(*THEN)` does not get out of an assertion. As in PCRE2, a later one stops here too.
    fn stop_then(&mut self) {
        if self.properties.has_then {
            self.emit(Inst::Branch {
                end: NONE,
                callee: NONE,
            });
        }
    }

    /// Goes on if the body matches, and otherwise at `otherwise`. Returns the address of the `Enter`.
    fn test(&mut self, around: &Around, otherwise: u32) -> u32 {
        let enter = self.emit(Inst::Enter { otherwise });
        let key = std::mem::replace(&mut self.key, NONE);
        self.with_accepts(|builder| {
            builder.assertion_body(around);
            builder.emit(Inst::Commit {
                resume: Resume::AtStart,
            });
        });
        self.key = key;
        enter
    }

    fn non_atomic(&mut self, body: impl FnOnce(&mut Self)) {
        let origin = self.new_register();
        self.stop_then();
        self.emit(Inst::Save { register: origin });
        self.emit(Inst::Enter { otherwise: NONE });
        self.extend_key(|next| KeyPart::Origin {
            register: origin,
            next,
        });
        self.with_accepts(|builder| {
            body(builder);
            builder.emit(Inst::Rewind { register: origin });
            builder.emit(Inst::Leave);
        });
    }

    /// Makes each `(*ACCEPT)` in an assertion go on after it.
    fn with_accepts(&mut self, assertion: impl FnOnce(&mut Self)) {
        self.enclosing.push(Enclosing::Assertion(Vec::new()));
        assertion(self);
        if let Some(Enclosing::Assertion(jumps)) = self.enclosing.pop() {
            for jump in jumps {
                self.land(jump);
            }
        }
    }

    fn assertion_body(&mut self, around: &Around) {
        let inner = match around.direction {
            Direction::Ahead | Direction::Behind => inst::Direction::Forward,
            Direction::Backward => inst::Direction::Backward,
        };
        let outer = std::mem::replace(&mut self.direction, inner);
        match varying_step(&around.body).filter(|_| around.direction == Direction::Behind) {
            None => self.node(&around.body),
            Some(chars) => {
                let (register, bound) = (
                    self.new_register(),
                    chars.saturating_mul(4).saturating_add(1),
                );
                self.emit(Inst::Save { register });
                self.extend_key(|next| KeyPart::Distance {
                    register,
                    bound,
                    next,
                });
                self.node(&around.body);
                self.emit(Inst::IsAt { register });
            }
        }
        self.direction = outer;
    }

    pub(super) fn scan_substring(&mut self, scan: &ScanSubstring) {
        let (groups, saved) = (self.data.groups(&scan.groups), self.new_register());
        self.links.note_use(&scan.groups, self.here() + 4);
        self.links.narrows = true;
        self.non_atomic(|builder| {
            builder.emit(Inst::Narrow { groups, saved });
            builder.extend_key(|next| KeyPart::Value {
                register: saved,
                next,
            });
            builder.node(&scan.body);
            builder.emit(Inst::Widen { saved });
        });
    }

    pub(super) fn conditional(&mut self, conditional: &Conditional) {
        let (mut first, mut second) = (&conditional.yes, &conditional.no);
        let test = match &conditional.condition {
            Condition::AnySet(groups) => {
                self.links.note_use(groups, self.here());
                let groups = self.data.groups(groups);
                self.emit(Inst::UnlessSet {
                    groups,
                    to: PENDING,
                })
            }
            Condition::InAnyCall => self.emit(Inst::UnlessCalled {
                groups: NONE,
                to: PENDING,
            }),
            Condition::InCallTo(groups) => {
                let groups = self.data.groups(groups);
                self.emit(Inst::UnlessCalled {
                    groups,
                    to: PENDING,
                })
            }
            // As in PCRE2, a negative condition whose body matches keeps that body's captures.
            Condition::Holds(Hir::Around(around)) => {
                if around.kind == AroundKind::Negative {
                    (first, second) = (second, first);
                }
                self.test(around, PENDING)
            }
            Condition::Holds(other) => {
                let (direction, kind) = (Direction::Ahead, AroundKind::Positive);
                self.test(
                    &Around {
                        direction,
                        kind,
                        body: other.clone(),
                        span: conditional.span,
                    },
                    PENDING,
                )
            }
        };
        self.node(first);
        let exit = self.emit(Inst::Jump { to: PENDING });
        self.land(test);
        self.node(second);
        self.land(exit);
    }

    /// Ends each construct from the innermost out, as far as an assertion or else the whole match.
    pub(super) fn accept(&mut self) {
        let assertion = self
            .enclosing
            .iter()
            .rposition(|outer| matches!(outer, Enclosing::Assertion(_)));
        for index in (assertion.unwrap_or(0)..self.enclosing.len()).rev() {
            match &mut self.enclosing[index] {
                Enclosing::Ending(inst) => self.code.push(*inst),
                Enclosing::Atomic if assertion.is_some() => self.code.push(Inst::Commit {
                    resume: Resume::AtEnd,
                }),
                // A match that is then refused, for being empty, backtracks into the group.
                Enclosing::Atomic => self.code.push(Inst::Leave),
                Enclosing::Assertion(jumps) => {
                    self.code.push(Inst::Commit {
                        resume: Resume::AtStart,
                    });
                    jumps.push(self.code.len() as u32);
                    self.code.push(Inst::Jump { to: PENDING });
                    return;
                }
            }
        }
        self.emit(Inst::Match);
    }
}

/// The longest step back of a lookbehind's body, if some branch has a choice of steps.
fn varying_step(body: &Hir) -> Option<u32> {
    let (mut pending, mut longest, mut varies) = (vec![body], 0, false);
    while let Some(node) = pending.pop() {
        match node {
            Hir::StepBack(step) => {
                longest = longest.max(step.max);
                varies |= step.min < step.max;
            }
            Hir::Around(_) => {}
            _ => pending.extend(node.children()),
        }
    }
    varies.then_some(longest)
}
