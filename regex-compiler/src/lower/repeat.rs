//! Quantifiers, with each flavor's rules for loops.

use super::atomic_iteration::is_atomic;
use super::empty_iteration::early_exit_shows;
use super::expansion::ClassContext;
use super::nfa_loops::{Junctions, NfaLoop, Walk};
use super::tree::Lowering;
use crate::analysis::Emptiness;
use crate::diagnostic::Diagnostic;
use crate::flavor::Unsets;
use crate::hir::{EmptyIteration, Hir, Repeat};
use crate::parse::ast::{GroupKind, Kind, Node, Quantifier};

impl<'a> Lowering<'a> {
    pub(super) fn repeat(
        &mut self,
        quantifier: Quantifier,
        body: &'a Node,
        on_empty: EmptyIteration,
    ) -> Hir {
        let Quantifier {
            mut min,
            mut max,
            greed,
            is_possessive,
        } = quantifier;
        let counts = &self.rules.counts;
        let first_inner = self.captured.len();
        let span = body.span;
        if counts.bounds_lookaround
            && matches!(
                body.kind,
                Kind::Group(GroupKind::Around(..) | GroupKind::ScanSubstring(_), _)
            )
        {
            max = max.or(Some(min.saturating_add(1)));
        }
        let has_atomic_iterations = is_atomic(counts.atomic_iterations, quantifier, body);
        let outer = self.site;
        self.site.is_repeated |= max.is_none_or(|max| max > 1);
        self.site.is_counted |= max.unwrap_or(min) > 1;
        let mut body = match &body.kind {
            Kind::Class(class) if max.is_none() && !self.is_too_large() => {
                let run = self.class(class, body, ClassContext::Run);
                self.own(run)
            }
            _ => self.node(body),
        };
        self.site = outer;
        if counts.exits_early && early_exit_shows(&body, min, max) {
            self.report.add(Diagnostic::unsupported("this count of a group that can match nothing", span).help("the engine leaves such a loop early; make the group consume something, or write it out"));
        }
        if has_atomic_iterations && !matches!(body, Hir::Set(_)) {
            body = Hir::Atomic(Box::new(body));
        }
        let inner = &self.captured[first_inner..];
        if counts.unsets == Unsets::All && !inner.is_empty() && max != Some(1) {
            let unset = Hir::Unset(inner.to_vec());
            self.charge(inner.len(), span);
            body = Hir::concat(if self.site.is_backward {
                [body, unset]
            } else {
                [unset, body]
            });
        }
        // The body stays, since its groups can still be called.
        let is_impossible = max.is_some_and(|max| max < min);
        if is_impossible {
            (min, max) = (0, Some(0));
        }
        let repeat = Hir::Repeat(Box::new(Repeat {
            body,
            min,
            max,
            greed,
            on_empty,
        }));
        if is_impossible {
            Hir::concat([Hir::fail(), repeat])
        } else if is_possessive {
            Hir::Atomic(Box::new(repeat))
        } else {
            repeat
        }
    }

    pub(super) fn nfa_repeat(&mut self, quantifier: Quantifier, body: &'a Node) -> Hir {
        let Quantifier {
            min, max, greed, ..
        } = quantifier;
        // A reversed count has been reported, and nothing in one of zero is ever matched.
        if max.is_some_and(|max| max < min.max(1)) {
            return Hir::Empty;
        }
        let outer = self.site;
        self.site.is_repeated |= max != Some(1);
        let count = NfaLoop {
            min,
            max,
            greed,
            body: self.emptiness(body),
        };
        let lowered = count.lower(self, body);
        self.site = outer;
        lowered.unwrap_or(Hir::Empty)
    }

    fn emptiness(&self, node: &Node) -> Emptiness {
        let parts = || Vec::from_iter(node.children().into_iter().map(|part| self.emptiness(part)));
        match &node.kind {
            Kind::Literal(_) | Kind::Class(_) | Kind::Dot => Emptiness::CHARACTER,
            // An input.
            Kind::Backreference(_) => Emptiness::new(true, true, true),
            Kind::Piece(id) => self.placements[id.0].used.piece.emptiness(),
            Kind::Alternation(_) => Emptiness::alternation(&parts()),
            Kind::Repeat(count, body) => {
                self.emptiness(body)
                    .repeated(count.min, count.max, count.greed)
            }
            _ => Emptiness::concat(&parts()),
        }
    }
}

/// The pattern is too large, and that has been reported.
pub struct TooLarge;

impl<'a> Walk<&'a Node> for Lowering<'a> {
    type Error = TooLarge;

    fn body(&mut self, body: &'a Node) -> Result<Hir, TooLarge> {
        Ok(self.node(body))
    }

    fn junctions(&mut self) -> &mut Junctions {
        &mut self.junctions
    }

    fn charge_copies(&mut self, body: &'a Node, nodes: usize) -> Result<(), TooLarge> {
        self.charge(nodes, body.span);
        if self.is_too_large() {
            Err(TooLarge)
        } else {
            Ok(())
        }
    }
}
