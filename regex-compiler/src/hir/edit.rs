//! The walks that every node's groups and places take part in.

use super::{Condition, Hir};
use crate::group_table::GroupNumber;
use crate::ordered::Set;
use crate::span::Span;

impl Hir {
    /// Calls `change` on this node, and then on all that is below it by then.
    pub fn visit_mut(&mut self, change: &mut dyn FnMut(&mut Hir)) {
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            change(node);
            pending.extend(node.children_mut());
        }
    }

    /// The groups that the tree itself makes use of, by a reference, a call or a condition.
    pub fn referenced_groups(&self) -> Set<GroupNumber> {
        let mut referenced = Set::new();
        for node in self.descendants() {
            match node {
                Self::Backreference(reference) => referenced.extend(&reference.groups),
                Self::ScanSubstring(scan) => referenced.extend(&scan.groups),
                Self::Call(call) => referenced.extend([call.group]),
                Self::Balance(balance) => referenced.extend([balance.pop]),
                Self::Conditional(conditional) => {
                    if let Condition::AnySet(groups) | Condition::InCallTo(groups) =
                        &conditional.condition
                    {
                        referenced.extend(groups);
                    }
                }
                _ => {}
            }
        }
        referenced
    }

    /// Gives each group a new number. One that gets none, and that nothing refers to, stops capturing.
    pub fn renumber(&mut self, new: &dyn Fn(GroupNumber) -> Option<GroupNumber>) {
        for child in self.children_mut() {
            child.renumber(new);
        }
        let one = |group: &mut GroupNumber| *group = new(*group).unwrap_or(*group);
        let all = |groups: &mut Vec<GroupNumber>| {
            *groups = groups.iter().filter_map(|&group| new(group)).collect();
        };
        match self {
            Self::Capture(group, body) => match new(*group) {
                Some(number) => *group = number,
                None => *self = std::mem::replace(body, Self::Empty),
            },
            Self::Unset(groups) => {
                all(groups);
                if groups.is_empty() {
                    *self = Self::Empty;
                }
            }
            Self::Concat(nodes) => *self = Self::concat(std::mem::take(nodes)),
            Self::Backreference(reference) => all(&mut reference.groups),
            Self::ScanSubstring(scan) => all(&mut scan.groups),
            Self::Call(call) => one(&mut call.group),
            Self::Balance(balance) => {
                one(&mut balance.pop);
                balance.push = balance.push.and_then(new);
            }
            Self::Conditional(conditional) => match &mut conditional.condition {
                Condition::AnySet(groups) | Condition::InCallTo(groups) => all(groups),
                Condition::InAnyCall | Condition::Holds(_) => {}
            },
            Self::Empty
            | Self::Set(_)
            | Self::Look(_)
            | Self::Alternation(_)
            | Self::Repeat(_)
            | Self::Atomic(_)
            | Self::Around(_)
            | Self::StepBack(_)
            | Self::Input(_)
            | Self::ResetStart
            | Self::Grapheme
            | Self::Verb(..)
            | Self::ScriptRun(..)
            | Self::Junction(_) => {}
        }
    }

    /// Its place in the pattern, if it keeps one.
    pub fn span_mut(&mut self) -> Option<&mut Span> {
        match self {
            Self::Around(around) => Some(&mut around.span),
            Self::Backreference(reference) => Some(&mut reference.span),
            Self::Input(input) => Some(&mut input.span),
            Self::Call(call) => Some(&mut call.span),
            Self::Conditional(conditional) => Some(&mut conditional.span),
            Self::ScanSubstring(scan) => Some(&mut scan.span),
            Self::Balance(balance) => Some(&mut balance.span),
            Self::Verb(_, span) | Self::ScriptRun(_, span) => Some(span),
            Self::Empty
            | Self::Set(_)
            | Self::Look(_)
            | Self::Concat(_)
            | Self::Alternation(_)
            | Self::Repeat(_)
            | Self::Capture(..)
            | Self::Atomic(_)
            | Self::StepBack(_)
            | Self::ResetStart
            | Self::Unset(_)
            | Self::Grapheme
            | Self::Junction(_) => None,
        }
    }
}
