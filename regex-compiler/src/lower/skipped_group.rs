//! Perl unsets a counted group that matches zero times, if it has a fixed length and no group inside.
//!
//! In a loop, `(a)*` becomes `(?:(a)+|unset 1)`. Outside one, the group has no earlier text to lose.

use crate::analysis::Width;
use crate::groups::GroupNumber;
use crate::hir::{Encoding, Greed, Hir, Repeat};
use crate::ordered::Set;

/// `written` has the groups that are not from pieces.
pub fn unset_when_skipped(root: &mut Hir, written: &Set<GroupNumber>) {
    let mut pending = vec![(root, false)];
    while let Some((node, mut in_loop)) = pending.pop() {
        if let Hir::Repeat(repeat) = node {
            if in_loop
                && let Some(group) = skippable_group(repeat)
                && written.contains(&group)
            {
                repeat.min = 1;
                let is_lazy = repeat.greed == Greed::Lazy;
                let mut branches = vec![std::mem::replace(node, Hir::Empty)];
                branches.insert(usize::from(!is_lazy), Hir::Unset(vec![group]));
                *node = Hir::Alternation(branches);
                continue;
            }
            in_loop |= repeat.max.is_none_or(|max| max > 1);
        }
        pending.extend(node.children_mut().into_iter().map(|n| (n, in_loop)));
    }
}

fn skippable_group(repeat: &Repeat) -> Option<GroupNumber> {
    let Hir::Capture(group, body) = &repeat.body else {
        return None;
    };
    if repeat.min > 0
        || repeat.max == Some(0)
        || body.descendants().any(|n| matches!(n, Hir::Capture(..)))
    {
        return None;
    }
    // As bytes, each character counts once.
    let length = Width::of(body, Encoding::Bytes);
    (length.is_fixed() && length.min > 0).then_some(*group)
}
