//! Gives each call a copy of what it calls: in place if it can, and as a routine if not.
//!
//! A copy knows which call it serves, so conditions on recursion are decided here. Afterwards nothing
//! depends on a group's definition any more, and later rewrites may drop or move it.

use super::{Tree, Unsupported, map_children, verbs};
use crate::analysis::{first_chars, may_recurse_in_place};
use crate::classes::grapheme_cluster;
use crate::groups::GroupNumber;
use crate::hir::{
    Around, AroundKind, Backreference, Call, CallCaptures, CharSet, Condition, Conditional,
    Direction, Encoding, Fold, Hir, Pattern, WhenUnset,
};
use crate::ordered::{Map, Set};

/// Calls are copied in place until they have added this many nodes.
const INLINED_NODES: usize = 600;
/// All copies together may have this many nodes.
const COPIED_NODES: usize = 8_000;
/// Copies nest at most this deep, which keeps the tree shallow enough to recurse over.
const INLINED_DEPTH: usize = 8;

pub(super) fn separate(
    pattern: &Pattern,
    root: &Hir,
    referenced: Set<GroupNumber>,
) -> Result<Tree, Unsupported> {
    let bodies = root.bodies(pattern.groups.groups.len());
    let mut copier = Copier {
        pattern,
        cluster: None,
        bodies,
        referenced,
        wanted: Vec::new(),
        copied: 0,
        open: Vec::new(),
        loses_captures: false,
        refusal: None,
    };
    let root = copier.copy(verbs::immediate(root.clone())?, Context::default());
    let mut routines = Map::new();
    while let Some(group) = copier.wanted.pop() {
        if routines.contains_key(&group) {
            continue;
        }
        let body = copier.body_of(group);
        let body = copier.copy(
            body,
            Context {
                call: Some(group),
                discarding: true,
                depth: 1,
            },
        );
        if body
            .descendants()
            .any(|node| matches!(node, Hir::ResetStart))
        {
            return Err(Unsupported::Construct("`\\K` in a recursion"));
        }
        routines.insert(group, body);
    }
    let mut called = vec![None; copier.bodies.len()];
    for (group, body) in routines.iter() {
        called[group.index()] = Some(body);
    }
    // Such a path must fail, and only the machine knows where the calls in progress began.
    if may_recurse_in_place(&called) {
        return Err(Unsupported::Construct(
            "a call that may recurse without consuming",
        ));
    }
    match copier.refusal {
        Some(refusal) => Err(refusal),
        None => Ok(Tree {
            root,
            routines,
            referenced: copier.referenced,
            repeated: pattern.repeated.clone(),
            loses_captures: copier.loses_captures,
        }),
    }
}

struct Copier<'p> {
    pattern: &'p Pattern,
    /// What `\X` stands for, once it is needed.
    cluster: Option<Hir>,
    bodies: Vec<Option<&'p Hir>>,
    referenced: Set<GroupNumber>,
    /// The groups that need a routine.
    wanted: Vec<GroupNumber>,
    copied: usize,
    /// The groups around the node at hand.
    open: Vec<GroupNumber>,
    loses_captures: bool,
    refusal: Option<Unsupported>,
}

#[derive(Clone, Copy, Default)]
struct Context {
    /// The innermost call in progress.
    call: Option<GroupNumber>,
    /// Whether some call in progress will undo the captures made here.
    discarding: bool,
    depth: usize,
}

impl Copier<'_> {
    fn copy(&mut self, node: Hir, context: Context) -> Hir {
        match node {
            Hir::Repeat(repeat) if repeat.max == Some(0) => Hir::Empty,
            Hir::Capture(group, body)
                if context.discarding && !self.referenced.contains(&group) =>
            {
                self.copy(*body, context)
            }
            Hir::Capture(group, body) => {
                self.open.push(group);
                let body = self.copy(*body, context);
                self.open.pop();
                Hir::Capture(group, Box::new(body))
            }
            // Every byte stands for a character that is Latin or goes with it, and has one zero.
            Hir::ScriptRun(body, _) if self.pattern.encoding == Encoding::Bytes => {
                self.copy(*body, context)
            }
            Hir::Call(call) => self.call(call, context),
            Hir::Backreference(reference) => self.backreference(reference),
            Hir::Grapheme => {
                let cluster = self
                    .cluster
                    .take()
                    .unwrap_or_else(|| grapheme_cluster(self.pattern.encoding.max_char()));
                let copy = self.duplicate(&cluster);
                self.cluster = Some(cluster);
                copy
            }
            Hir::Conditional(conditional) => self.conditional(*conditional, context),
            other => map_children(other, |child| self.copy(child, context)),
        }
    }

    /// The text of a group starts as the group does, which analyses can use.
    fn backreference(&self, reference: Backreference) -> Hir {
        let model = match (&reference.groups[..], reference.when_unset) {
            (&[group], WhenUnset::Fails)
                if self.pattern.groups.groups[group.index()].definitions.len() == 1 =>
            {
                self.bodies[group.index()].filter(|body| !body.can_be_empty())
            }
            _ => None,
        };
        let first = match reference.fold {
            Fold::Exact => start_of(model),
            _ => start_of(model).map(|first| in_any_case(&first, self.pattern.encoding)),
        };
        starting_with(first, Hir::Backreference(reference))
    }

    fn body_of(&mut self, group: GroupNumber) -> Hir {
        let body = self.bodies[group.index()].unwrap_or(&Hir::Empty);
        self.duplicate(body)
    }

    fn duplicate(&mut self, node: &Hir) -> Hir {
        self.copied += node
            .descendants()
            .take(COPIED_NODES.saturating_sub(self.copied) + 1)
            .count();
        if self.copied > COPIED_NODES {
            self.refusal = Some(Unsupported::TooLarge);
            return Hir::Empty;
        }
        node.clone()
    }

    fn call(&mut self, call: Call, context: Context) -> Hir {
        let restores = call.captures == CallCaptures::Restored;
        // The outermost level of a recursion that keeps its captures is written out, to set its group.
        let is_outermost = !restores
            && !context.discarding
            && context.call.is_none()
            && call.group != GroupNumber::WHOLE
            && !self.open.contains(&call.group);
        if self.copied < INLINED_NODES
            && context.depth < INLINED_DEPTH
            && (is_outermost || self.can_inline(call))
        {
            let discarding = context.discarding || restores;
            let inner = Context {
                call: Some(call.group),
                discarding,
                depth: context.depth + 1,
            };
            let body = self.body_of(call.group);
            let body = if restores {
                body
            } else {
                Hir::Capture(call.group, Box::new(body))
            };
            return self.copy(body, inner);
        }
        if !restores {
            self.drop_captures(call, context);
        }
        self.wanted.push(call.group);
        let captures = CallCaptures::Restored;
        starting_with(
            start_of(self.bodies[call.group.index()]),
            Hir::Call(Call { captures, ..call }),
        )
    }

    /// A routine restores the captures that Ruby's calls keep. That cannot show in a group around the
    /// call, which is set again when it closes, as in `(?<list>\[\g<list>*\])`.
    fn drop_captures(&mut self, call: Call, context: Context) {
        if context.discarding || self.refusal.is_some() {
            return;
        }
        let (mut pending, mut set) = (vec![call.group], Set::from_iter([call.group]));
        while let Some(body) = pending.pop().and_then(|group| self.bodies[group.index()]) {
            for node in body.descendants() {
                self.copied += 1;
                match node {
                    Hir::Call(inner) if set.insert(inner.group) => pending.push(inner.group),
                    Hir::Capture(group, _) => drop(set.insert(*group)),
                    _ => {}
                }
            }
        }
        if self.copied > COPIED_NODES {
            self.refusal = Some(Unsupported::TooLarge);
        }
        for group in set.iter().filter(|&&group| group != GroupNumber::WHOLE) {
            if self.referenced.contains(group) {
                self.refusal = Some(Unsupported::Construct(
                    "a recursion whose captures are kept and read",
                ));
            }
            self.loses_captures |=
                !self.open.contains(group) || self.pattern.repeated.contains(group);
        }
    }

    /// A call can be replaced by its body unless it leads back to itself, or sets a group that is
    /// read and must be restored afterwards.
    fn can_inline(&self, call: Call) -> bool {
        let (mut pending, mut seen) = (vec![call.group], Set::new());
        let mut budget = INLINED_NODES;
        while let Some(body) = pending.pop().and_then(|group| self.bodies[group.index()]) {
            for node in body.descendants() {
                match node {
                    _ if budget == 0 => return false,
                    Hir::Call(inner) if inner.group == call.group => return false,
                    Hir::Call(inner) if seen.insert(inner.group) => pending.push(inner.group),
                    Hir::Capture(group, _)
                        if call.captures == CallCaptures::Restored
                            && self.referenced.contains(group) =>
                    {
                        return false;
                    }
                    Hir::Unset(_) => return false,
                    _ => {}
                }
                budget -= 1;
            }
        }
        true
    }

    fn conditional(&mut self, conditional: Conditional, context: Context) -> Hir {
        let Conditional {
            condition,
            yes,
            no,
            span,
        } = conditional;
        let decided = match condition {
            Condition::InAnyCall => {
                if context.call.is_some() {
                    yes
                } else {
                    no
                }
            }
            Condition::InCallTo(groups) => {
                if context.call.is_some_and(|group| groups.contains(&group)) {
                    yes
                } else {
                    no
                }
            }
            // `(?(?=t)y|n)` is `(?=t)y|(?!t)n`. A negative test that fails keeps its captures, as
            // its positive twin does.
            Condition::Holds(Hir::Around(test)) => {
                let kind = match test.kind {
                    AroundKind::Negative => AroundKind::Positive,
                    _ => AroundKind::Negative,
                };
                let opposite = Around {
                    kind,
                    body: self.duplicate(&test.body),
                    ..*test
                };
                Hir::Alternation(vec![
                    Hir::Concat(vec![Hir::Around(test), yes]),
                    Hir::Concat(vec![Hir::Around(Box::new(opposite)), no]),
                ])
            }
            Condition::Holds(_) => {
                self.refusal = Some(Unsupported::Construct("a condition that is no lookaround"));
                Hir::Empty
            }
            Condition::AnySet(_) => {
                let node = Hir::Conditional(Box::new(Conditional {
                    condition,
                    yes,
                    no,
                    span,
                }));
                return map_children(node, |child| self.copy(child, context));
            }
        };
        self.copy(decided, context)
    }
}

fn start_of(model: Option<&Hir>) -> Option<CharSet> {
    let small = model.filter(|model| model.descendants().nth(INLINED_NODES).is_none());
    first_chars(std::slice::from_ref(small?))
}

/// The set with all that could be a case of a member: the ASCII letters, and the rest of Unicode.
fn in_any_case(set: &CharSet, encoding: Encoding) -> CharSet {
    set.union(&CharSet::new([
        (0x41, 0x5A),
        (0x61, 0x7A),
        (0x80, encoding.max_char()),
    ]))
}

/// The node, after a test of its first character. Analyses see no further into a call or a
/// backreference than that.
fn starting_with(first: Option<CharSet>, node: Hir) -> Hir {
    let Some(first) = first else {
        return node;
    };
    Hir::Concat(vec![
        Hir::around(Direction::Ahead, AroundKind::Positive, Hir::Set(first)),
        node,
    ])
}
