//! Keeps the meaning of a tree of characters in a pattern that matches smaller units: bytes, or the
//! code units of UTF-16.

use crate::classes::utf8;
use crate::hir::{AroundKind, CharSet, Direction, Encoding, Fold, Hir, Look, surrogate};

const LAST_ASCII: u32 = 0x7F;

/// Whether it matches the same as bytes and as UTF-8.
pub fn is_ascii(root: &Hir) -> bool {
    root.descendants().all(|node| match node {
        Hir::Set(set) | Hir::Look(Look::Boundary(set) | Look::NotBoundary(set)) => {
            !has_members_above(set, LAST_ASCII)
        }
        Hir::Grapheme | Hir::ScriptRun(..) | Hir::Backreference(_) | Hir::Input(_) => false,
        _ => true,
    })
}

/// Has it match the UTF-8 of what it matched. The error is what stands in the way.
pub fn to_bytes(root: &mut Hir) -> Result<(), &'static str> {
    let mut obstacle = None;
    spell_out_boundaries(root, LAST_ASCII);
    root.visit_mut(&mut |node| match node {
        Hir::Around(_) if steps_back_beyond_ascii(node) => {
            obstacle = obstacle.or(turn_backward(node).err());
        }
        Hir::Look(Look::MarkedBoundary { .. } | Look::NotMarkedBoundary { .. }) => {
            obstacle = Some(r"Java's `\b`");
        }
        Hir::Grapheme => obstacle = Some(r"`\X`"),
        Hir::ScriptRun(..) => obstacle = Some("a script run"),
        _ if matches!(fold_of(node), Some(Fold::Unicode | Fold::Restricted)) => {
            obstacle = Some("a caseless backreference");
        }
        _ => {}
    });
    spell_in_bytes(root);
    obstacle.map_or(Ok(()), Err)
}

/// Marks the sets of a flavor that matches whole characters as such, by leaving the surrogates out.
pub fn keep_characters_whole(root: &mut Hir) {
    spell_out_boundaries(root, Encoding::Utf16.max_char());
    root.visit_mut(&mut |node| {
        if let Hir::Set(set) = node
            && set.meets(surrogate::FIRST, surrogate::LAST)
        {
            *set = set.difference(&surrogate::all());
        }
    });
}

/// For a tree that is about to be split into code units, and has parts in other flavors. The error is
/// what no flavor of UTF-16 has, and so cannot be matched there.
pub fn prepare_for_code_units(root: &mut Hir) -> Result<(), &'static str> {
    let mut obstacle = None;
    root.visit_mut(&mut |node| {
        let own = match node {
            Hir::Around(around) if around.direction == Direction::Behind => {
                turn_backward(node).err()
            }
            Hir::Look(Look::MarkedBoundary { .. } | Look::NotMarkedBoundary { .. }) => {
                Some(r"Java's `\b`")
            }
            Hir::Call(_) => Some("a call"),
            Hir::Verb(..) => Some("a verb"),
            Hir::ResetStart => Some(r"`\K`"),
            Hir::Grapheme => Some(r"`\X`"),
            Hir::ScriptRun(..) => Some("a script run"),
            Hir::ScanSubstring(_) => Some("a scan of a group"),
            Hir::Junction(_) => Some("a loop like `(a*?)*` of the rust or go flavor"),
            _ => None,
        };
        obstacle = obstacle.or(own);
    });
    obstacle.map_or(Ok(()), Err)
}

fn fold_of(node: &Hir) -> Option<Fold> {
    match node {
        Hir::Backreference(reference) => Some(reference.fold),
        Hir::Input(input) => Some(input.fold),
        _ => None,
    }
}

fn has_members_above(set: &CharSet, highest: u32) -> bool {
    set.ranges().last().is_some_and(|range| range.1 > highest)
}

fn spell_in_bytes(node: &mut Hir) {
    node.children_mut().into_iter().for_each(spell_in_bytes);
    match node {
        Hir::Set(set) if has_members_above(set, LAST_ASCII) => {
            *node = utf8::one_of(set.difference(&surrogate::all()), Encoding::Bytes);
        }
        Hir::Concat(nodes) => *node = Hir::concat(std::mem::take(nodes)),
        _ => {}
    }
}

/// Whether it is a lookbehind that may step back over characters of several bytes.
fn steps_back_beyond_ascii(node: &Hir) -> bool {
    matches!(node, Hir::Around(around) if around.direction == Direction::Behind)
        && node.descendants().any(|node| match node {
            Hir::Set(set) => has_members_above(set, LAST_ASCII),
            _ => matches!(node, Hir::Backreference(_) | Hir::Call(_)),
        })
}

/// Has a lookbehind match from right to left, so that it needs no length.
fn turn_backward(node: &mut Hir) -> Result<(), &'static str> {
    let is_plain = node.has_no_effects();
    let (Hir::Around(around), true) = (node, is_plain) else {
        return Err("a lookbehind with a group, a reference or an atomic part");
    };
    around.direction = Direction::Backward;
    if around.kind == AroundKind::NonAtomic {
        around.kind = AroundKind::Positive;
    }
    drop_steps(&mut around.body);
    Ok(())
}

fn drop_steps(node: &mut Hir) {
    match node {
        Hir::StepBack(_) => *node = Hir::Empty,
        Hir::Concat(nodes) => {
            let nodes = std::mem::take(nodes).into_iter();
            *node = Hir::concat(nodes.filter(|node| !matches!(node, Hir::StepBack(_))));
        }
        Hir::Alternation(branches) => branches.iter_mut().for_each(drop_steps),
        _ => {}
    }
}

/// A boundary tests one unit on each side, so one of longer characters becomes lookaround.
fn spell_out_boundaries(root: &mut Hir, highest: u32) {
    use AroundKind::{Negative, Positive};
    root.visit_mut(&mut |node| {
        let (word, after_word, after_other) = match node {
            Hir::Look(Look::Boundary(word)) => (word, Negative, Positive),
            Hir::Look(Look::NotBoundary(word)) => (word, Positive, Negative),
            _ => return,
        };
        if !has_members_above(word, highest) {
            return;
        }
        let side = |direction, kind| Hir::around(direction, kind, Hir::Set(word.clone()));
        let sides = |behind, ahead| {
            Hir::concat([
                side(Direction::Backward, behind),
                side(Direction::Ahead, ahead),
            ])
        };
        let either = vec![sides(Positive, after_word), sides(Negative, after_other)];
        *node = Hir::around(Direction::Ahead, Positive, Hir::Alternation(either));
    });
}
