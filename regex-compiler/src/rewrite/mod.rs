//! Rewrites a lowered tree into one that gives the same matches and captures with less work.
//!
//! Each rewrite states why it is sound where it is written. The results are still lowered trees, so
//! the machine can run them, and tests compare its answers before and after.

mod alternation;
mod calls;
mod commit;
mod follow;
mod loops;
mod nested_runs;
mod outline;
mod quirks;
mod returns;
mod support;
mod terminators;
mod tidy;
mod verbs;
mod words;

pub use follow::Ending;
pub use outline::outline;
pub use support::Unsupported;
pub(crate) use tidy::as_peek;
pub use words::WordList;

use crate::groups::{Group, GroupNumber};
use crate::hir::{Call, CharSet, Condition, Hir, Pattern};
use crate::ordered::{Map, Set};

/// A pattern in which every remaining call has a body of its own.
///
/// Its verbs act at once: `Commit`, `Prune` and `Skip` end the attempt as if `(*FAIL)` followed. No
/// analysis looks past a verb, since what follows it may never be needed.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub root: Hir,
    pub routines: Map<GroupNumber, Hir>,
    /// The groups that backreferences and conditions read.
    pub referenced: Set<GroupNumber>,
    /// The groups whose every capture is reported.
    pub repeated: Vec<GroupNumber>,
    /// Whether it finds only the pattern's span, since a recursion should have kept its captures.
    pub loses_captures: bool,
}

impl Tree {
    /// Gives calls their bodies, if generated code supports everything in the pattern.
    pub fn new(pattern: &Pattern) -> Result<Self, Unsupported> {
        let root = quirks::plain(pattern);
        support::check(pattern, &root)?;
        let mut referenced = Set::new();
        for node in pattern.root.descendants() {
            match node {
                Hir::Backreference(reference) => referenced.extend(&reference.groups),
                Hir::Conditional(conditional) => {
                    if let Condition::AnySet(groups) = &conditional.condition {
                        referenced.extend(groups);
                    }
                }
                _ => {}
            }
        }
        calls::separate(pattern, &root, referenced)
    }

    /// The [`outline`] of a pattern.
    pub fn outlining(pattern: &Pattern) -> Self {
        Self {
            root: outline(&pattern.root),
            routines: Map::new(),
            referenced: Set::new(),
            repeated: Vec::new(),
            loses_captures: false,
        }
    }

    pub fn has_verbs(&self) -> bool {
        verbs::has_verb(&self.root)
    }

    pub fn has_script_runs(&self) -> bool {
        self.nodes().any(|node| matches!(node, Hir::ScriptRun(..)))
    }

    /// Every node of the routines and of the root.
    fn nodes(&self) -> impl Iterator<Item = &Hir> {
        self.routines
            .values()
            .chain([&self.root])
            .flat_map(Hir::descendants)
    }

    /// Flattens, merges and factors.
    pub fn tidied(self) -> Self {
        let mut watched = self.referenced.clone();
        watched.extend(&self.repeated);
        let routines = self
            .routines
            .into_entries()
            .into_iter()
            .map(|(group, body)| (group, tidy::tidy(body, &watched)));
        Self {
            root: tidy::tidy(self.root, &watched),
            routines: routines.collect(),
            ..self
        }
    }

    /// Counts nodes other than single characters, which fold into windows and tables.
    pub fn is_larger_than(&self, nodes: usize) -> bool {
        let is_word = |node: &Hir| node.parts().iter().all(|part| as_set(part).is_some());
        self.nodes()
            .filter(|node| !is_word(node))
            .nth(nodes)
            .is_some()
    }

    /// Makes atomic whatever no failure could usefully backtrack into.
    pub fn committed(&self, ending: Ending) -> Self {
        commit::commit(self, ending)
    }
}

/// The pattern after every rewrite, for the machine to run in tests. Each routine becomes one more
/// group, which is only called and so never set.
pub fn rewritten(pattern: &Pattern, ending: Ending) -> Result<Pattern, Unsupported> {
    fn redirect(node: Hir, numbers: &Map<GroupNumber, GroupNumber>) -> Hir {
        match node {
            Hir::Call(call) => Hir::Call(Call {
                group: numbers[&call.group],
                ..call
            }),
            exit if verbs::is_exit(&exit) => Hir::Concat(vec![exit, Hir::fail()]),
            other => map_children(other, |child| redirect(child, numbers)),
        }
    }
    let tree = Tree::new(pattern)?.tidied();
    let refuses_empty =
        |node: &Hir| matches!(node, Hir::Repeat(repeat) if repeat.may_refuse_empty_iteration());
    if tree.loses_captures || tree.nodes().any(refuses_empty) {
        return Err(Unsupported::Construct(
            "a path on which generated code hands over",
        ));
    }
    let tree = tree.committed(ending);
    let mut groups = pattern.groups.clone();
    let (mut numbers, mut nodes) = (Map::new(), vec![tree.root]);
    for (group, body) in tree.routines.into_entries() {
        let number = u16::try_from(groups.groups.len()).map_err(|_| Unsupported::TooLarge)?;
        groups.groups.push(Group::default());
        numbers.insert(group, GroupNumber(number));
        let definition = Hir::Capture(GroupNumber(number), Box::new(body));
        nodes.push(Hir::only_called(definition));
    }
    Ok(Pattern {
        root: redirect(Hir::Concat(nodes), &numbers),
        groups,
        ..pattern.clone()
    })
}

fn as_set(node: &Hir) -> Option<&CharSet> {
    if let Hir::Set(set) = node {
        Some(set)
    } else {
        None
    }
}

/// The node with each of its children replaced.
fn map_children(mut node: Hir, mut change: impl FnMut(Hir) -> Hir) -> Hir {
    for child in node.children_mut() {
        *child = change(std::mem::replace(child, Hir::Empty));
    }
    node
}
