//! Bounds on the bytes that a node consumes.

use crate::analysis::lengths_of;
use crate::hir::{Encoding, Hir};

/// A lower bound, unless `(*ACCEPT)` ends the node early. It stops counting at `enough`.
pub(super) fn min_len(node: &Hir, encoding: Encoding, enough: u32) -> u32 {
    let of = |node| min_len(node, encoding, enough);
    match node {
        Hir::Set(set) => lengths_of(set, encoding).0 as u32,
        Hir::Grapheme => 1,
        Hir::Concat(nodes) => {
            let mut sum = 0u32;
            for node in nodes {
                sum = sum.saturating_add(of(node));
                if sum >= enough {
                    break;
                }
            }
            sum
        }
        Hir::Alternation(branches) => branches.iter().map(of).min().unwrap_or(0),
        Hir::Repeat(repeat) if repeat.min > 0 => of(&repeat.body).saturating_mul(repeat.min),
        Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => of(body),
        Hir::Balance(balance) => of(&balance.body),
        Hir::Conditional(conditional) => of(&conditional.yes).min(of(&conditional.no)),
        _ => 0,
    }
}

/// An upper bound, which is `u32::MAX` if there is none.
pub(super) fn max_len(node: &Hir) -> u32 {
    let children = node.children().into_iter().map(max_len);
    match node {
        Hir::Set(_) => 4,
        Hir::Grapheme | Hir::Backreference(_) | Hir::Input(_) | Hir::Call(_) => u32::MAX,
        Hir::Around(_) | Hir::ScanSubstring(_) => 0,
        Hir::Repeat(repeat) => max_len(&repeat.body).saturating_mul(repeat.max.unwrap_or(u32::MAX)),
        Hir::Concat(_) => children.fold(0, u32::saturating_add),
        _ => children.max().unwrap_or(0),
    }
}
