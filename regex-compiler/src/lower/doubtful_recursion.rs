//! Ruby's stricter test of recursion: a group must have a way out, and must consume something
//! before it calls itself.

use crate::diagnostic::{Diagnostic, Report};
use crate::hir::Hir;
use crate::limits;
use crate::ordered::Set;
use crate::span::Span;

/// `bodies` has what a call to each group number runs.
pub fn check(bodies: &[Option<&Hir>], report: &mut Report) {
    let Some(root) = bodies[0] else { return };
    let mut first_calls = vec![None; bodies.len()];
    for node in root.descendants() {
        if let Hir::Call(call) = node {
            first_calls[call.group.index()].get_or_insert(call.span);
        }
    }
    let mut walk = Walk { bodies, steps: 0 };
    let ends = walk.groups_that(Path::Any);
    let can_be_empty = walk.groups_that(Path::Empty);
    let is_doubtful =
        |&(group, _): &(usize, Span)| !ends[group] || walk.opens_with_itself(group, &can_be_empty);
    let mut called = first_calls
        .iter()
        .enumerate()
        .filter_map(|(group, span)| Some((group, (*span)?)));
    let (first, doubtful) = (called.clone().next(), called.find(is_doubtful));
    if walk.is_spent()
        && let Some((_, span)) = first
    {
        report.add(limits::too_large(span));
    } else if let Some((_, span)) = doubtful {
        report.add(
            Diagnostic::new("this flavor rejects a recursion that might never end", span)
                .help("match something before the call, and give the group a branch without it"),
        );
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Path {
    Any,
    Empty,
}

struct Walk<'a> {
    bodies: &'a [Option<&'a Hir>],
    steps: usize,
}

impl Walk<'_> {
    fn is_spent(&self) -> bool {
        self.steps > 10 * limits::LARGEST_EXPANSION
    }

    /// For each group, whether it has such a path to its end.
    fn groups_that(&mut self, path: Path) -> Vec<bool> {
        let mut known = vec![false; self.bodies.len()];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) && !self.is_spent() {
            for (group, body) in self.bodies.iter().enumerate().rev() {
                if !known[group] && body.is_some_and(|body| self.has_path(body, path, &known)) {
                    (known[group], has_grown) = (true, true);
                }
            }
        }
        known
    }

    fn has_path(&mut self, node: &Hir, path: Path, groups: &[bool]) -> bool {
        self.steps += 1;
        match node {
            Hir::Set(_) | Hir::Grapheme => path == Path::Any,
            Hir::Call(call) => groups[call.group.index()],
            Hir::Repeat(repeat) if repeat.min == 0 => true,
            Hir::Around(_) if path == Path::Empty => true,
            Hir::Alternation(_) | Hir::Conditional(_) => node
                .children()
                .into_iter()
                .any(|child| self.has_path(child, path, groups)),
            _ => node
                .children()
                .into_iter()
                .all(|child| self.has_path(child, path, groups)),
        }
    }

    fn opens_with_itself(&mut self, group: usize, can_be_empty: &[bool]) -> bool {
        let mut entered = Set::new();
        let mut pending = Vec::from_iter(self.bodies[group]);
        while !self.is_spent()
            && let Some(node) = pending.pop()
        {
            self.steps += 1;
            match node {
                Hir::Call(call) if call.group.index() == group => return true,
                Hir::Call(call) if entered.insert(call.group) => {
                    pending.extend(self.bodies[call.group.index()])
                }
                Hir::Repeat(repeat) if repeat.max == Some(0) => {}
                Hir::Concat(items) => {
                    for item in items {
                        pending.push(item);
                        if !self.has_path(item, Path::Empty, can_be_empty) {
                            break;
                        }
                    }
                }
                _ => pending.extend(node.children()),
            }
        }
        false
    }
}
