//! The nodes of a graph for anchors, boundaries and lookaround.

use regex_typed_runtime::partial::graph::{Class, FAIL, MATCH, Node, NodeId, UNSURE};

use super::Builder;
use crate::hir::{Around, AroundKind, Direction, Hir, Look, StepBack};

impl Builder<'_, '_> {
    /// The node that matches where an assertion holds.
    pub(super) fn test(&mut self, assertion: &Hir) -> NodeId {
        match assertion {
            Hir::Look(look) => self.look(look),
            Hir::Around(around) => {
                let body = self.around(around);
                match around.kind {
                    AroundKind::Negative => self.choice(body, FAIL, MATCH),
                    AroundKind::Positive | AroundKind::NonAtomic => body,
                }
            }
            _ => self.scope(assertion, self.matched),
        }
    }

    fn around(&mut self, around: &Around) -> NodeId {
        match (around.direction, around.body.parts()) {
            // A later failure can bring it back for another way.
            (Direction::Ahead, _) if around.kind == AroundKind::NonAtomic => {
                self.scope(&around.body, UNSURE)
            }
            (Direction::Ahead, _) => self.scope(&around.body, self.matched),
            (Direction::Backward, [Hir::Set(set)])
            | (
                Direction::Behind,
                [
                    Hir::StepBack(StepBack { min: 1, max: 1, .. }),
                    Hir::Set(set),
                ],
            ) => {
                let class = self.class(set);
                self.add(Node::Behind { class })
            }
            _ if around.body.descendants().any(can_see_ahead) => {
                let set = self.characters.of(&[&around.body]);
                let class = self.class(&set);
                self.any_run(class, UNSURE)
            }
            _ => UNSURE,
        }
    }

    fn look(&mut self, look: &Look) -> NodeId {
        let newline = Class::Code(b'\n'.into());
        let behind = |builder: &mut Self, class| builder.add(Node::Behind { class });
        let read = |builder: &mut Self, class, next| builder.add(Node::Read { class, next });
        match look {
            Look::Start => behind(self, Class::Edge),
            Look::End => read(self, Class::Anything, FAIL),
            Look::EndOrFinalNewline => {
                let end = self.look(&Look::End);
                read(self, newline, end)
            }
            Look::LineStart | Look::InnerLineStart => {
                let (at_start, mut in_text) = (behind(self, Class::Edge), behind(self, newline));
                if *look == Look::InnerLineStart {
                    let goes_on = read(self, Class::Anything, MATCH);
                    in_text = self.choice(in_text, goes_on, FAIL);
                }
                self.first_of(at_start, in_text)
            }
            Look::LineEnd => read(self, newline, MATCH),
            Look::SearchStart => UNSURE,
            Look::Boundary(word) | Look::NotBoundary(word) => {
                let class = self.class(word);
                let (after_word, at_word) = (behind(self, class), read(self, class, MATCH));
                let at_other = self.choice(at_word, FAIL, MATCH);
                match look {
                    Look::Boundary(_) => self.choice(after_word, at_other, at_word),
                    _ => self.choice(after_word, at_word, at_other),
                }
            }
            Look::MarkedBoundary { .. } | Look::NotMarkedBoundary { .. } => {
                read(self, Class::Anything, UNSURE)
            }
        }
    }
}

/// Whether this node can make a lookbehind depend on the text after it.
fn can_see_ahead(node: &Hir) -> bool {
    match node {
        Hir::Look(look) => !matches!(look, Look::Start | Look::LineStart | Look::SearchStart),
        Hir::Around(around) => around.direction == Direction::Ahead,
        Hir::Empty
        | Hir::Set(_)
        | Hir::Concat(_)
        | Hir::Alternation(_)
        | Hir::Repeat(_)
        | Hir::Capture(..)
        | Hir::StepBack(_)
        | Hir::ResetStart
        | Hir::Unset(_) => false,
        Hir::Atomic(_)
        | Hir::Backreference(_)
        | Hir::Input(_)
        | Hir::Call(_)
        | Hir::Conditional(_)
        | Hir::Grapheme
        | Hir::Verb(..)
        | Hir::ScriptRun(..)
        | Hir::ScanSubstring(_)
        | Hir::Balance(_)
        | Hir::Junction(_) => true,
    }
}
