//! The loops in which Java and Python match each iteration once, and never go back into it.

use crate::flavor::AtomicIterations;
use crate::parse::ast::{GroupKind, Kind, Node, Quantifier};

/// Whether each iteration of `body` must be made atomic. It is not where that could not show.
pub fn is_atomic(rule: AtomicIterations, quantifier: Quantifier, body: &Node) -> bool {
    // Past its minimum, a possessive loop ends at a failed iteration and has no need to go back.
    let is_possessive_count = quantifier.is_possessive && quantifier.min > 1;
    match rule {
        AtomicIterations::None => false,
        AtomicIterations::Possessive => is_possessive_count,
        AtomicIterations::PossessiveOrLinebreak => {
            // Java makes an alternation of `(...)?`.
            let is_optional_group = matches!(body.kind, Kind::Group(..))
                && (quantifier.min, quantifier.max) == (0, Some(1));
            is_possessive_count || (!is_optional_group && choices(body) == Choices::InLinebreak)
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Choices {
    None,
    /// `\R` can give back the `\n` of `\r\n`, but Java takes it to match in one way.
    InLinebreak,
    Other,
}

fn choices(node: &Node) -> Choices {
    match &node.kind {
        Kind::Linebreak => Choices::InLinebreak,
        Kind::Alternation(_) | Kind::Grapheme | Kind::Piece(_) => Choices::Other,
        Kind::Repeat(quantifier, _) if quantifier.max != Some(quantifier.min) => Choices::Other,
        Kind::Group(GroupKind::Around(..), _) => Choices::None,
        _ => (node.children().into_iter().map(choices).max()).unwrap_or(Choices::None),
    }
}
