//! The forms of a pattern that its parts are planned from.

use crate::automaton::Covers;
use crate::hir::{Hir, Pattern};
use crate::optimisation::Optimisation;
use crate::rewrite::{Tree, Unsupported};

pub(crate) struct Trees<'p> {
    pub pattern: &'p Pattern,
    /// For generated code.
    pub rewritten: Result<Tree, Unsupported>,
    /// A verb or a script run needs the outline, in which analyses cannot look too far.
    outline: Option<Tree>,
}

impl<'p> Trees<'p> {
    pub fn of(pattern: &'p Pattern, disabled: &[Optimisation]) -> Self {
        let tidied = |tree: Tree| match Optimisation::Tidy.is_on(disabled) {
            true => tree.tidied(),
            false => tree,
        };
        let rewritten = Tree::new(pattern).map(tidied);
        let is_plain =
            (rewritten.as_ref()).is_ok_and(|tree| !tree.has_verbs() && !tree.has_script_runs());
        Self {
            pattern,
            rewritten,
            outline: (!is_plain).then(|| tidied(Tree::outlining(pattern))),
        }
    }

    /// The tree that has all of each match and no verb, if there is one.
    pub fn plain(&self) -> Option<&Hir> {
        let tree = self
            .rewritten
            .as_ref()
            .ok()
            .filter(|_| self.outline.is_none());
        tree.map(|tree| &tree.root)
    }

    /// For a prefilter.
    pub fn searched(&self) -> &Hir {
        let outline = self.outline.as_ref().map(|tree| &tree.root);
        self.plain().or(outline).unwrap_or(&self.pattern.root)
    }

    /// For an automaton.
    pub fn regular(&self) -> (&Hir, Covers) {
        let is_verb = |node: &Hir| matches!(node, Hir::Verb(..));
        match self.plain() {
            Some(root) => (root, Covers::All),
            None if self.pattern.root.descendants().any(is_verb) => {
                (self.searched(), Covers::Beginning)
            }
            None => (&self.pattern.root, Covers::All),
        }
    }
}
