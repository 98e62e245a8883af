//! What the text must look like where an attempt of the machine is worth making.
//!
//! The outline of a pattern is a plain tree that matches wherever an attempt could match, or could
//! reach a verb that steers the search. An attempt anywhere else fails and leaves no trace, so a
//! prefilter for the outline serves the pattern.
//!
//! `def (*PRUNE)(\w+)\((*COMMIT)self` has the outline `def \w+\(`.

use crate::hir::{Around, Direction, Hir, Verb};

/// How much of a node its outline stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    Whole,
    /// Only a beginning, so the outline can say nothing of what follows the node.
    Beginning,
}

pub fn outline(root: &Hir) -> Hir {
    trace(root).0
}

fn trace(node: &Hir) -> (Hir, Extent) {
    match node {
        Hir::Set(_) | Hir::Look(_) => (node.clone(), Extent::Whole),
        Hir::Concat(nodes) => {
            let mut sequence = Vec::new();
            for node in nodes {
                let (outline, extent) = trace(node);
                sequence.push(outline);
                if extent == Extent::Beginning {
                    return (Hir::concat(sequence), extent);
                }
            }
            (Hir::concat(sequence), Extent::Whole)
        }
        Hir::Alternation(nodes) => {
            let (mut branches, mut least) = (Vec::new(), Extent::Whole);
            for node in nodes {
                let (outline, extent) = trace(node);
                branches.push(outline);
                if extent == Extent::Beginning {
                    least = extent;
                }
            }
            (Hir::alternation(branches), least)
        }
        Hir::Repeat(repeat) if repeat.max == Some(0) => (Hir::Empty, Extent::Whole),
        Hir::Repeat(repeat) => match trace(&repeat.body) {
            (body, Extent::Whole) => (
                Hir::counted(body, repeat.min, repeat.max, repeat.greed),
                Extent::Whole,
            ),
            _ if repeat.min == 0 => (Hir::Empty, Extent::Beginning),
            first_iteration => first_iteration,
        },
        // What these add to their bodies, and what the next ones do, only rules matches out.
        Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => trace(body),
        Hir::Balance(balance) => trace(&balance.body),
        Hir::Empty
        | Hir::ResetStart
        | Hir::Unset(_)
        | Hir::Junction(_)
        | Hir::Verb(Verb::Prune | Verb::Then | Verb::Mark(_) | Verb::Label(_), _) => {
            (Hir::Empty, Extent::Whole)
        }
        Hir::Around(around) if is_plain(around) => (node.clone(), Extent::Whole),
        Hir::Around(_) | Hir::ScanSubstring(_) if !node.may_reach_verb() => {
            (Hir::Empty, Extent::Whole)
        }
        Hir::Around(_)
        | Hir::ScanSubstring(_)
        | Hir::StepBack(_)
        | Hir::Backreference(_)
        | Hir::Input(_)
        | Hir::Call(_)
        | Hir::Conditional(_)
        | Hir::Grapheme
        | Hir::Verb(Verb::Accept | Verb::Commit | Verb::Skip | Verb::SkipTo(_), _) => {
            (Hir::Empty, Extent::Beginning)
        }
    }
}

/// Whether the assertion means the same outside its pattern, and the prefilter can read it.
fn is_plain(around: &Around) -> bool {
    around.direction != Direction::Backward
        && around.body.descendants().all(|node| {
            matches!(
                node,
                Hir::Set(_)
                    | Hir::Look(_)
                    | Hir::StepBack(_)
                    | Hir::Concat(_)
                    | Hir::Alternation(_)
                    | Hir::Repeat(_)
            )
        })
}
