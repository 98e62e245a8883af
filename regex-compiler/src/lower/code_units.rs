//! Counts a character above U+FFFF as two, as the engines that match UTF-16 do.
//!
//! There, `.` and `[^a]` match half of such a character. Call those sets wide. A short run of
//! them is rewritten to take the character for two, so `..` is `(?:BB|A)`, where `A` is any such
//! character and `B` any other. A wide set that is left over takes the whole character if a
//! neighbour could take the other half, or the match could end between the two; otherwise none.

use crate::hir::{AroundKind, CharSet, Direction, Greed, Hir, Look, Repeat};

/// The rewritten run grows as the Fibonacci numbers do, so longer ones count characters.
const LONGEST_RUN: u32 = 6;
const FIRST_ASTRAL: u32 = 0x1_0000;

/// A bound on the nodes that [`count_in_utf16`] adds.
pub fn growth(root: &Hir) -> usize {
    const NODES_OF_LONGEST_RUN: usize = 100;
    NODES_OF_LONGEST_RUN
        * root
            .descendants()
            .filter(|node| matches!(node, Hir::Set(set) if is_wide(set)))
            .count()
}

pub fn count_in_utf16(root: &mut Hir) {
    rewrite(
        root,
        Open {
            before: true,
            after: true,
        },
    );
}

/// On which sides the other half of a character could be dealt with.
#[derive(Clone, Copy)]
struct Open {
    before: bool,
    after: bool,
}

#[derive(Clone, Copy)]
enum Side {
    First,
    Last,
}

fn is_wide(set: &CharSet) -> bool {
    set.contains(0xD800) && set.contains(FIRST_ASTRAL)
}

/// Whether half a character can be dealt with at this side of `node`, given whether it can be
/// beyond the far side.
fn is_open(node: &Hir, side: Side, beyond: bool) -> bool {
    match node {
        Hir::Set(set) => is_wide(set),
        Hir::Look(look) => beyond && matches!(look, Look::NotBoundary(_)),
        Hir::Backreference(_) | Hir::Input(_) | Hir::Conditional(_) => true,
        Hir::Concat(items) => match side {
            Side::First => items
                .iter()
                .rfold(beyond, |beyond, item| is_open(item, side, beyond)),
            Side::Last => items
                .iter()
                .fold(beyond, |beyond, item| is_open(item, side, beyond)),
        },
        Hir::Alternation(branches) => branches.iter().any(|branch| is_open(branch, side, beyond)),
        Hir::Repeat(repeat) => (repeat.min == 0 && beyond) || is_open(&repeat.body, side, beyond),
        Hir::Capture(_, body) | Hir::Atomic(body) => is_open(body, side, beyond),
        Hir::Around(around) if around.kind != AroundKind::Negative => {
            let facing = if around.direction == Direction::Ahead {
                Side::First
            } else {
                Side::Last
            };
            beyond && is_open(&around.body, facing, true)
        }
        Hir::Balance(balance) => is_open(&balance.body, side, beyond),
        _ => beyond,
    }
}

fn rewrite(node: &mut Hir, mut open: Open) {
    match node {
        Hir::Set(set) if is_wide(set) && !open.before && !open.after => {
            *set = set.up_to(FIRST_ASTRAL - 1)
        }
        Hir::Concat(items) => return rewrite_sequence(items, open),
        Hir::Repeat(repeat) => match &repeat.body {
            Hir::Set(set) if is_wide(set) => {
                if repeat.max.unwrap_or(repeat.min) <= LONGEST_RUN {
                    *node = counted(repeat, set, repeat.min, repeat.max, open);
                }
                return;
            }
            body if repeat.max != Some(1) => {
                open.before |= is_open(body, Side::Last, false);
                open.after |= is_open(body, Side::First, false);
            }
            _ => {}
        },
        Hir::Around(_) => {
            open = Open {
                before: true,
                after: true,
            }
        }
        _ => {}
    }
    for child in node.children_mut() {
        rewrite(child, open);
    }
}

fn rewrite_sequence(items: &mut Vec<Hir>, open: Open) {
    let mut open_after = vec![open.after; items.len() + 1];
    for (index, item) in items.iter().enumerate().rev() {
        open_after[index] = is_open(item, Side::First, open_after[index + 1]);
    }
    let wide = |item: &Hir| match item {
        Hir::Set(set) if is_wide(set) => Some(set.clone()),
        _ => None,
    };
    let (mut index, mut before) = (0, open.before);
    while index < items.len() {
        let run: Vec<CharSet> = items[index..].iter().map_while(wide).collect();
        let end = index + run.len().max(1);
        let open = Open {
            before,
            after: open_after[end],
        };
        before = is_open(&items[end - 1], Side::Last, before);
        if run.len() < 2 {
            rewrite(&mut items[index], open);
        } else if run.len() <= LONGEST_RUN as usize {
            items[index..end].fill(Hir::Empty);
            items[index] = tiled(&run, open);
        }
        index = end;
    }
    items.retain(|item| !matches!(item, Hir::Empty));
}

fn narrow(set: &CharSet, then: Hir) -> Hir {
    Hir::concat([Hir::Set(set.up_to(FIRST_ASTRAL - 1)), then])
}

fn astral(then: Hir) -> Hir {
    Hir::concat([
        Hir::Set(CharSet::range(FIRST_ASTRAL, char::MAX.into())),
        then,
    ])
}

/// Wide sets in a row.
fn tiled(run: &[CharSet], open: Open) -> Hir {
    match run {
        [] => Hir::Empty,
        [last] if open.before || open.after => Hir::Set(last.clone()),
        [last] => narrow(last, Hir::Empty),
        [first, _, rest @ ..] => Hir::Alternation(vec![
            narrow(first, tiled(&run[1..], open)),
            astral(tiled(rest, open)),
        ]),
    }
}

/// `min` to `max` units of the wide set that `repeat` repeats.
fn counted(repeat: &Repeat, set: &CharSet, min: u32, max: Option<u32>, open: Open) -> Hir {
    let with = |body, min, max, greed: Greed| {
        Hir::Repeat(Box::new(Repeat {
            body,
            min,
            max,
            greed,
            on_empty: repeat.on_empty,
        }))
    };
    let rest = |taken: u32| {
        counted(
            repeat,
            set,
            min.saturating_sub(taken),
            max.map(|max| max - taken),
            open,
        )
    };
    let at_least_one = match max {
        Some(0) => return Hir::Empty,
        None if min <= 1 => return with(Hir::Set(set.clone()), min, None, repeat.greed),
        Some(1) => tiled(std::slice::from_ref(set), open),
        _ => Hir::Alternation(vec![narrow(set, rest(1)), astral(rest(2))]),
    };
    if min == 0 {
        with(at_least_one, 0, Some(1), repeat.greed)
    } else {
        at_least_one
    }
}
