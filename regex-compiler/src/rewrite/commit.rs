//! Makes a node atomic when backtracking into it could never lead to a match.
//!
//! A choice point is useless if what follows cannot fail, or cannot succeed from any of the other
//! choices. With all of them gone, a pattern becomes straight-line code.
//!
//! An empty iteration is taken to stand. Where it must fail, generated code hands over on meeting one.

use std::slice::from_ref;

use super::follow::{Ending, Follow, FollowQuery, Surroundings};
use super::nested_runs::already_tried;
use super::returns::after_returns;
use super::terminators::end_differently;
use super::tidy::not_beside;
use super::{Tree, as_set, loops};
use crate::analysis::{consumed_chars, first_chars, last_chars, leading_chars};
use crate::groups::GroupNumber;
use crate::hir::{Around, AroundKind, CharSet, Conditional, Direction, Greed, Hir, Repeat};
use crate::ordered::Set;

/// Branches are compared in pairs, so longer alternations keep their choice point.
const MOST_COMPARED: usize = 40;
/// Delimiting copies an assertion into each branch, and redoes their analysis.
const MOST_DELIMITED_NODES: usize = 60;

pub(super) fn commit(tree: &Tree, ending: Ending) -> Tree {
    // Assume that each routine matches in one way, and withdraw that until it holds for the rest.
    let mut committer = Committer {
        tree,
        many_ways: Set::new(),
        delimiting: false,
    };
    let after = after_returns(tree);
    loop {
        let known = committer.many_ways.len();
        let routines = tree.routines.iter().map(|(&group, body)| {
            let (body, ways) = committer.node(body, &Follow::Return(&after[&group]));
            if ways == Ways::Many {
                committer.many_ways.insert(group);
            }
            (group, body)
        });
        let routines = routines.collect();
        if committer.many_ways.len() == known {
            let root = committer.node(&tree.root, &Follow::End(ending)).0;
            return Tree {
                root,
                routines,
                referenced: tree.referenced.clone(),
                repeated: tree.repeated.clone(),
                loses_captures: tree.loses_captures,
            };
        }
    }
}

/// In how many ways a rewritten node can match at one position.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ways {
    One,
    Many,
}

struct Committer<'t> {
    tree: &'t Tree,
    /// The routines that can match in many ways.
    many_ways: Set<GroupNumber>,
    delimiting: bool,
}

fn atomic(node: Hir) -> (Hir, Ways) {
    (Hir::Atomic(Box::new(node)), Ways::One)
}

impl Committer<'_> {
    fn ask(&self) -> FollowQuery<'_> {
        FollowQuery::new(&self.tree.routines)
    }

    fn node(&mut self, node: &Hir, follow: &Follow) -> (Hir, Ways) {
        match node {
            Hir::Concat(nodes) => {
                let (sequence, ways) =
                    self.each(nodes, |index| Follow::Nodes(&nodes[index + 1..], follow));
                (Hir::Concat(sequence), ways)
            }
            Hir::Alternation(branches) => self.alternation(node, branches, follow),
            Hir::Repeat(repeat) => self.repeat(node, repeat, follow),
            Hir::Capture(group, body) => {
                let (body, ways) = self.node(body, follow);
                (Hir::Capture(*group, Box::new(body)), ways)
            }
            Hir::Atomic(body) => atomic(self.node(body, &Follow::End(Ending::Certain)).0),
            // The test can refuse any end, and what follows it depends on where the body started.
            Hir::ScriptRun(body, span) => {
                let (body, ways) = self.node(body, &Follow::End(Ending::Unknown));
                (Hir::ScriptRun(Box::new(body), *span), ways)
            }
            Hir::Around(around) if around.direction != Direction::Backward => {
                let reentered = around.kind == AroundKind::NonAtomic;
                let free_end = !reentered && around.direction == Direction::Ahead;
                let ending = if free_end {
                    Ending::Certain
                } else {
                    Ending::Unknown
                };
                let (body, ways) = self.node(&around.body, &Follow::End(ending));
                let ways = if reentered { ways } else { Ways::One };
                (Hir::Around(Box::new(Around { body, ..**around })), ways)
            }
            Hir::Conditional(conditional) => {
                let (yes, yes_ways) = self.node(&conditional.yes, follow);
                let (no, no_ways) = self.node(&conditional.no, follow);
                let (condition, span) = (conditional.condition.clone(), conditional.span);
                let conditional = Conditional {
                    condition,
                    yes,
                    no,
                    span,
                };
                (
                    Hir::Conditional(Box::new(conditional)),
                    yes_ways.max(no_ways),
                )
            }
            Hir::Call(call) if self.many_ways.contains(&call.group) && !follow.is_certain() => {
                (node.clone(), Ways::Many)
            }
            Hir::Call(_) => atomic(node.clone()),
            Hir::StepBack(back) if back.min < back.max => (node.clone(), Ways::Many),
            _ => (node.clone(), Ways::One),
        }
    }

    fn each<'f>(
        &mut self,
        nodes: &[Hir],
        follow: impl Fn(usize) -> Follow<'f>,
    ) -> (Vec<Hir>, Ways) {
        let mut most = Ways::One;
        let nodes = nodes.iter().enumerate().map(|(index, node)| {
            let (node, ways) = self.node(node, &follow(index));
            most = most.max(ways);
            node
        });
        (nodes.collect(), most)
    }

    fn alternation(&mut self, node: &Hir, branches: &[Hir], follow: &Follow) -> (Hir, Ways) {
        let (rewritten, ways) = self.each(branches, |_| *follow);
        let rewritten = Hir::Alternation(rewritten);
        if follow.is_certain() || (ways == Ways::One && self.first_branch_decides(branches, follow))
        {
            atomic(rewritten)
        } else {
            self.delimited(node, follow)
                .unwrap_or((rewritten, Ways::Many))
        }
    }

    /// Whether, wherever a branch matches, no later one can lead to a match that it does not.
    fn first_branch_decides(&self, branches: &[Hir], follow: &Follow) -> bool {
        branches.len() <= MOST_COMPARED
            && branches[..branches.len() - 1]
                .iter()
                .enumerate()
                .all(|(index, branch)| {
                    let ahead = leading_chars(branch);
                    let place = Surroundings {
                        before: None,
                        ahead: &ahead,
                    };
                    let rescues = |later| {
                        let later = Follow::Nodes(later, follow);
                        self.ask().may_rescue(&later, place) && !end_differently(branch, &later)
                    };
                    !ahead.is_empty() && !branches[index + 1..].chunks(1).any(rescues)
                })
    }

    /// In `(?:25[0-5]|\d?\d)\.` the group consumes only digits and what follows cannot start with
    /// one, so every useful match of it ends where the digits do. The first is as good as any,
    /// unless something reads a capture made inside.
    fn delimited(&mut self, node: &Hir, follow: &Follow) -> Option<(Hir, Ways)> {
        let read = |inner: &Hir| match inner {
            Hir::Capture(group, _) => self.tree.referenced.contains(group),
            other => matches!(other, Hir::StepBack(_) | Hir::Unset(_)),
        };
        if self.delimiting
            || node.descendants().nth(MOST_DELIMITED_NODES).is_some()
            || node.descendants().any(read)
        {
            return None;
        }
        let chars = consumed_chars(node)?;
        let last = last_chars(from_ref(node));
        let place = Surroundings {
            before: last.as_ref(),
            ahead: from_ref(&chars),
        };
        if self.ask().may_match(follow, place) {
            return None;
        }
        self.delimiting = true;
        let guarded = ending_before(node.clone(), &chars);
        let committed = self.node(&guarded, &Follow::End(Ending::Certain)).0;
        self.delimiting = false;
        Some(atomic(committed))
    }

    fn repeat(&mut self, node: &Hir, repeat: &Repeat, follow: &Follow) -> (Hir, Ways) {
        let (body, ways) = self.node(&repeat.body, &Follow::inside(repeat, follow));
        let counted = |body, max, greed| {
            Hir::Repeat(Box::new(Repeat {
                body,
                max,
                greed,
                ..*repeat
            }))
        };
        let possessive = |body| {
            let body = match loops::scan_for(repeat) {
                Some(scan) => atomic(Hir::Alternation(vec![scan, body])).0,
                None => body,
            };
            atomic(counted(body, repeat.max, Greed::Greedy))
        };
        if follow.is_certain() {
            return match repeat.greed {
                Greed::Greedy => possessive(body),
                Greed::Lazy if repeat.min == 0 => (Hir::Empty, Ways::One),
                Greed::Lazy => atomic(counted(body, Some(repeat.min), Greed::Greedy)),
            };
        }
        if ways == Ways::One && repeat.max == Some(repeat.min) {
            return (counted(body, repeat.max, repeat.greed), ways);
        }
        if ways == Ways::One && self.must_go_on(repeat, follow) {
            return possessive(body);
        }
        self.delimited(node, follow).unwrap_or_else(|| {
            let body = match (self.never_stopped_at(repeat, follow), ways) {
                (Some(plain), Ways::One) => atomic(loops::scanning(&plain, body)).0,
                (Some(plain), Ways::Many) => loops::scanning(&plain, body),
                (None, _) => body,
            };
            (counted(body, repeat.max, repeat.greed), Ways::Many)
        })
    }

    /// The characters before which a loop has no choice: an iteration can only take that one
    /// character, and what follows cannot match. In `"(?:[^"]|"")*"` they are all but the quote.
    fn never_stopped_at(&self, repeat: &Repeat, follow: &Follow) -> Option<CharSet> {
        let mut plain = loops::taken_in_one_way(repeat)?;
        if let Some(next) = follow
            .certain_nodes(1)
            .pop()
            .and_then(|next| first_chars(from_ref(next)))
        {
            plain = plain.difference(&next);
        }
        let place = Surroundings {
            before: None,
            ahead: from_ref(&plain),
        };
        (!plain.is_empty() && !self.ask().may_match(follow, place)).then_some(plain)
    }

    /// Whether it is useless to stop where another iteration matches.
    fn must_go_on(&self, repeat: &Repeat, follow: &Follow) -> bool {
        let before = as_set(&repeat.body).filter(|_| repeat.min > 0);
        let tried = already_tried(repeat, follow, self.tree);
        let excludes = |node: &Hir| {
            let ahead = leading_chars(node);
            let place = Surroundings {
                before,
                ahead: &ahead,
            };
            !ahead.is_empty()
                && match repeat.greed {
                    Greed::Greedy => !self.ask().without(&tried).may_rescue(follow, place),
                    Greed::Lazy => !self.ask().may_match(follow, place),
                }
        };
        let branches = repeat.body.branches();
        excludes(&repeat.body)
            || end_differently(&repeat.body, follow)
            || (branches.len() <= MOST_COMPARED
                && branches
                    .iter()
                    .all(|branch| loops::rules_out(branch, follow) || excludes(branch)))
    }
}

/// The node, with `(?!chars)` at the end of each branch.
fn ending_before(node: Hir, chars: &CharSet) -> Hir {
    match node {
        Hir::Alternation(branches) => Hir::Alternation(
            branches
                .into_iter()
                .map(|b| ending_before(b, chars))
                .collect(),
        ),
        Hir::Capture(group, body) => Hir::Capture(group, Box::new(ending_before(*body, chars))),
        Hir::Concat(mut nodes) => {
            let last = nodes.pop().unwrap_or(Hir::Empty);
            nodes.push(ending_before(last, chars));
            Hir::Concat(nodes)
        }
        Hir::Repeat(optional)
            if (optional.min, optional.max, optional.greed) == (0, Some(1), Greed::Greedy)
                && !optional.may_refuse_empty_iteration() =>
        {
            ending_before(Hir::Alternation(vec![optional.body, Hir::Empty]), chars)
        }
        other => Hir::Concat(vec![other, not_beside(chars, Direction::Ahead)]),
    }
}
