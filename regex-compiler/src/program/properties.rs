//! What has to be known of the whole pattern before any part of it is compiled, such as which groups a
//! backreference reads.

use regex_typed_runtime::program::inst::NONE;

use crate::analysis::Width;
use crate::groups::GroupNumber;
use crate::hir::{Call, CallCaptures, Condition, Direction, Encoding, Hir, Look, Pattern, Verb};
use crate::ordered::{Map, Set};
use crate::span::Span;

#[derive(Default)]
pub(super) struct ProgramProperties<'p> {
    /// The groups whose text something reads.
    pub read: Set<GroupNumber>,
    /// The groups that a condition tests.
    pub tested: Set<GroupNumber>,
    /// The groups that a balancing group pops or pushes.
    pub balanced: Set<GroupNumber>,
    /// Each group that is called, with the node that the call runs.
    pub callees: Map<GroupNumber, &'p Hir>,
    pub keeps_call_captures: bool,
    /// A call that can lead back to itself.
    pub recursion: Option<Span>,
    pub has_verbs: bool,
    pub has_then: bool,
    pub has_junctions: bool,
    pub has_script_runs: bool,
    pub accept: Option<Span>,
    /// How many bytes assertions can go back, or `NONE` for no bound.
    pub reach: u32,
    pub has_search_start: bool,
    /// An assertion that goes back and can test `\G` there.
    pub search_start_behind: Option<Span>,
}

impl<'p> ProgramProperties<'p> {
    pub fn of(pattern: &'p Pattern) -> Self {
        let mut properties = Self::default();
        let mut definitions = Map::from_iter([(GroupNumber::WHOLE, &pattern.root)]);
        let (mut called, mut behind) = (Vec::new(), Vec::new());
        for node in pattern.root.descendants() {
            match node {
                Hir::Capture(group, _) => {
                    definitions.get_or_insert(*group, || node);
                }
                Hir::Call(call) => {
                    called.push(call.group);
                    properties.keeps_call_captures |= call.captures == CallCaptures::Kept;
                }
                Hir::Around(around) if around.direction != Direction::Ahead => {
                    behind.push((node, around.span))
                }
                Hir::ScanSubstring(scan) => behind.push((node, scan.span)),
                _ => {}
            }
            properties.note(node, pattern.encoding);
        }
        properties.callees = (called.iter())
            .filter_map(|group| Some((*group, *definitions.get(group)?)))
            .collect();
        properties.recursion = find_recursion(&properties.callees);
        if properties.recursion.is_some() && properties.reach > 0 {
            properties.reach = NONE;
        }
        if properties.has_search_start {
            let can_test = |node: &Hir| matches!(node, Hir::Look(Look::SearchStart) | Hir::Call(_));
            let found = behind
                .iter()
                .find(|(node, _)| node.descendants().any(can_test));
            properties.search_start_behind = found.map(|&(_, span)| span);
        }
        properties
    }

    fn note(&mut self, node: &Hir, encoding: Encoding) {
        match node {
            Hir::Backreference(reference) => self.read.extend(&reference.groups),
            Hir::ScanSubstring(scan) => {
                self.read.extend(&scan.groups);
                self.reach = NONE;
            }
            Hir::Conditional(conditional) => {
                if let Condition::AnySet(groups) = &conditional.condition {
                    self.tested.extend(groups);
                }
            }
            Hir::Balance(balance) => self
                .balanced
                .extend(balance.push.into_iter().chain([balance.pop])),
            Hir::Verb(verb, span) => {
                self.has_verbs = true;
                self.has_then |= *verb == Verb::Then;
                if *verb == Verb::Accept {
                    self.accept.get_or_insert(*span);
                }
            }
            Hir::Junction(_) => self.has_junctions = true,
            Hir::ScriptRun(..) => self.has_script_runs = true,
            Hir::Look(Look::SearchStart) => self.has_search_start = true,
            Hir::StepBack(step) => {
                self.reach = self.reach.saturating_add(step.max.saturating_mul(4))
            }
            Hir::Around(around) if around.direction == Direction::Backward => {
                let most = Width::without_ceiling(&around.body, encoding).max;
                let most = most.and_then(|most| u32::try_from(most).ok());
                self.reach = self.reach.saturating_add(most.unwrap_or(NONE));
            }
            // It counts the regional indicators before it.
            Hir::Grapheme => self.reach = NONE,
            _ => {}
        }
    }

    /// Whether a capture of this group has to be made inside calls too.
    pub fn captures_in_calls(&self, group: GroupNumber) -> bool {
        self.callees.is_empty()
            || self.keeps_call_captures
            || [&self.read, &self.tested, &self.balanced]
                .iter()
                .any(|groups| groups.contains(&group))
    }

    /// The groups that a call has to put back when it returns.
    pub fn restored_by(&self, call: Call) -> Vec<GroupNumber> {
        match (call.captures, self.callees.get(&call.group)) {
            (CallCaptures::Restored, Some(callee)) => written_groups(callee)
                .iter()
                .copied()
                .filter(|&group| self.captures_in_calls(group))
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// The groups that this node and those below it can change.
pub(super) fn written_groups(node: &Hir) -> Set<GroupNumber> {
    let mut groups = Set::new();
    for node in node.descendants() {
        match node {
            Hir::Capture(group, _) => groups.extend([group]),
            Hir::Unset(unset) => groups.extend(unset),
            Hir::Balance(balance) => groups.extend(balance.push.into_iter().chain([balance.pop])),
            _ => {}
        }
    }
    groups
}

/// Searches the graph of calls depth first, with a stack of its own, since a chain can be long.
fn find_recursion(callees: &Map<GroupNumber, &Hir>) -> Option<Span> {
    let (mut entered, mut finished) = (Set::new(), Set::new());
    for (&root, node) in callees.iter() {
        if !entered.insert(root) {
            continue;
        }
        let mut path = vec![(root, node.descendants())];
        while let Some((group, nodes)) = path.last_mut() {
            match nodes.next() {
                Some(Hir::Call(call)) if !finished.contains(&call.group) => {
                    if !entered.insert(call.group) {
                        return Some(call.span);
                    }
                    path.extend(
                        callees
                            .get(&call.group)
                            .map(|node| (call.group, node.descendants())),
                    );
                }
                Some(_) => {}
                None => {
                    finished.insert(*group);
                    path.pop();
                }
            }
        }
    }
    None
}
