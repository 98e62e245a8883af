//! What a flavor keeps out of its lookbehinds, whatever their length.

use crate::flavor::Construct;
use crate::groups::GroupTable;
use crate::hir::{Around, AroundKind, Direction, Hir, Look, Repeat};

/// What to call the first of the `forbidden` constructs that the lookbehind holds.
pub fn first_forbidden(
    lookbehind: &Around,
    forbidden: &[Construct],
    table: &GroupTable,
) -> Option<&'static str> {
    let holds = |construct: &&Construct| {
        lookbehind
            .body
            .descendants()
            .any(|node| is(node, **construct, lookbehind, table))
    };
    forbidden
        .iter()
        .find(holds)
        .map(|construct| match construct {
            Construct::Backreference => "a backreference",
            Construct::InnerBackreference => "both a group and a backreference to it",
            Construct::Call => "a call",
            Construct::Lookahead => "a lookahead",
            Construct::Atomic => "an atomic group",
            Construct::Conditional => "a conditional",
            Construct::EndOfText => "an anchor at the end of the text",
            Construct::NegatedCapture => "a capturing group under negation",
            Construct::RepeatedGroup => "a repeated group",
            Construct::OpenRepeatedGroup => "a repeated group with no fixed way to match",
        })
}

fn is(node: &Hir, construct: Construct, lookbehind: &Around, table: &GroupTable) -> bool {
    match (construct, node) {
        (Construct::Backreference, Hir::Backreference(_))
        | (Construct::Call, Hir::Call(_))
        | (Construct::Atomic, Hir::Atomic(_))
        | (Construct::Conditional, Hir::Conditional(_))
        | (Construct::EndOfText, Hir::Look(Look::End | Look::EndOrFinalNewline)) => true,
        (Construct::InnerBackreference, Hir::Backreference(reference)) => {
            reference.groups.iter().any(|group| {
                lookbehind
                    .span
                    .holds(table.groups[group.index()].definitions[0])
            })
        }
        (Construct::Lookahead, Hir::Around(around)) => around.direction == Direction::Ahead,
        (Construct::NegatedCapture, Hir::Capture(..)) => lookbehind.kind == AroundKind::Negative,
        (Construct::RepeatedGroup, Hir::Repeat(repeat)) => repeats_group(repeat),
        (Construct::OpenRepeatedGroup, Hir::Repeat(repeat)) => {
            repeats_group(repeat)
                && repeat.max != Some(1)
                && (repeat.max.is_none() || repeat.body.descendants().any(is_choice))
        }
        _ => false,
    }
}

fn repeats_group(repeat: &Repeat) -> bool {
    !matches!(repeat.body, Hir::Set(_))
}

fn is_choice(node: &Hir) -> bool {
    match node {
        Hir::Repeat(repeat) => Some(repeat.min) != repeat.max,
        _ => matches!(node, Hir::Alternation(_)),
    }
}
