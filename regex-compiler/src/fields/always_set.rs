//! Finds the groups and names that every match sets.
//!
//! One pass follows every path through the tree, keeping the facts ("this group is set") that hold
//! on all of them. A name has a fact of its own, since `(?<d>a)|(?<d>b)` always sets the name but
//! neither group. It looks at the pattern's shape alone, so that users can predict the types.

use crate::groups::{GroupNumber, Lookup};
use crate::hir::{AroundKind, CallCaptures, Condition, Conditional, Hir, Pattern, Verb};
use crate::ordered::Map;

/// Calls are not followed below this depth, which bounds the stack. That only loses facts.
const DEEPEST_CALL: usize = 200;

/// A set of facts: one bit for each group, and then one for each name.
#[derive(Clone)]
struct FactSet(Vec<u64>);

impl FactSet {
    fn has(&self, fact: usize) -> bool {
        self.0[fact / 64] >> (fact % 64) & 1 == 1
    }

    fn set(&mut self, fact: usize, holds: bool) {
        let word = &mut self.0[fact / 64];
        *word = *word & !(1 << (fact % 64)) | u64::from(holds) << (fact % 64);
    }

    fn combine(mut self, other: &Self, operation: fn(u64, u64) -> u64) -> Self {
        for index in 0..self.0.len() {
            self.0[index] = operation(self.0[index], other.0[index]);
        }
        self
    }
}

/// What holds at a point of the pattern; `None` when no path reaches it.
type State = Option<FactSet>;

fn either(a: State, b: State) -> State {
    match (a, b) {
        (Some(a), Some(b)) => Some(a.combine(&b, |a, b| a & b)),
        (a, b) => a.or(b),
    }
}

pub struct AlwaysSet {
    at_match: State,
    groups: usize,
}

impl AlwaysSet {
    pub fn of(pattern: &Pattern) -> Self {
        let groups = pattern.groups.groups.len();
        let mut flow = Flow::new(pattern);
        let mut at_match = flow.scope(&pattern.root, flow.nothing.clone());
        if let Some(facts) = &mut at_match {
            facts.set(GroupNumber::WHOLE.index(), true);
        }
        Self { at_match, groups }
    }

    pub fn has_group(&self, group: usize) -> bool {
        self.at_match.as_ref().is_none_or(|facts| facts.has(group))
    }

    pub fn has_name(&self, index: usize) -> bool {
        self.has_group(self.groups + index)
    }
}

struct Flow<'p> {
    pattern: &'p Pattern,
    nothing: FactSet,
    /// For each group, the facts that its capture makes true.
    implied: Vec<Vec<usize>>,
    /// The groups that are open in the current scope, which `(*ACCEPT)` closes.
    open: Vec<GroupNumber>,
    /// What holds at every `(*ACCEPT)` of the current scope.
    accepted: State,
    /// What a call that keeps its captures sets; no facts while it is being worked out.
    called: Map<GroupNumber, State>,
    depth: usize,
}

impl<'p> Flow<'p> {
    fn new(pattern: &'p Pattern) -> Self {
        let table = &pattern.groups;
        let mut implied: Vec<_> = (0..table.groups.len()).map(|group| vec![group]).collect();
        for (index, name) in table.names.iter().enumerate() {
            let consulted = match name.lookup {
                Lookup::FirstSet | Lookup::LastSet => name.numbers.len(),
                Lookup::First => 1,
            };
            for group in name.numbers.iter().take(consulted) {
                implied[group.index()].push(table.groups.len() + index);
            }
        }
        Self {
            pattern,
            nothing: FactSet(vec![
                0;
                (table.groups.len() + table.names.len()).div_ceil(64)
            ]),
            implied,
            open: Vec::new(),
            accepted: None,
            called: Map::new(),
            depth: 0,
        }
    }

    /// Follows a pattern or an assertion, either of which an `(*ACCEPT)` inside it ends.
    fn scope(&mut self, body: &Hir, facts: FactSet) -> State {
        let outer = (std::mem::take(&mut self.open), self.accepted.take());
        let end = either(self.after(body, facts), self.accepted.take());
        (self.open, self.accepted) = outer;
        end
    }

    fn after(&mut self, node: &Hir, facts: FactSet) -> State {
        self.depth += 1;
        let state = self.step(node, facts);
        self.depth -= 1;
        state
    }

    fn step(&mut self, node: &Hir, mut facts: FactSet) -> State {
        match node {
            Hir::Set(set) if set.is_empty() => None,
            Hir::Concat(nodes) => {
                for node in nodes {
                    facts = self.after(node, facts)?;
                }
                Some(facts)
            }
            Hir::Alternation(branches) => {
                let mut end = None;
                for branch in branches {
                    end = either(end, self.after(branch, facts.clone()));
                }
                end
            }
            // A node only sets and clears facts, so a second iteration changes nothing.
            Hir::Repeat(repeat) => match (repeat.min, repeat.max) {
                (_, Some(0)) => Some(facts),
                (0, _) => either(self.after(&repeat.body, facts.clone()), Some(facts)),
                _ => self.after(&repeat.body, facts),
            },
            Hir::Capture(group, body) => {
                self.open.push(*group);
                let end = self.after(body, facts);
                self.open.pop();
                Some(self.marking(end?, &[*group], true))
            }
            Hir::Atomic(body) | Hir::ScriptRun(body, _) => self.after(body, facts),
            Hir::Around(around) => match (around.kind, &around.body) {
                (AroundKind::Negative, Hir::Empty) => None,
                (AroundKind::Negative, _) => Some(facts),
                (_, body) => self.scope(body, facts),
            },
            Hir::ScanSubstring(scan) => self.scope(&scan.body, facts),
            Hir::Conditional(conditional) => self.conditional(conditional, facts),
            Hir::Unset(groups) => Some(self.marking(facts, groups, false)),
            Hir::Balance(balance) => {
                let facts = self.after(&balance.body, facts)?;
                let facts = self.marking(facts, &[balance.pop], false);
                Some(self.marking(facts, balance.push.as_slice(), true))
            }
            Hir::Call(call) if call.captures == CallCaptures::Kept => {
                let facts = facts.combine(&self.set_by_call(call.group)?, |a, b| a | b);
                Some(self.marking(facts, &[call.group], true))
            }
            Hir::Verb(Verb::Accept, _) => {
                let facts = self.marking(facts, &self.open, true);
                self.accepted = either(self.accepted.take(), Some(facts));
                None
            }
            _ => Some(facts),
        }
    }

    fn conditional(&mut self, conditional: &Conditional, facts: FactSet) -> State {
        let tested = match &conditional.condition {
            Condition::Holds(test) => self.after(test, facts.clone()),
            _ => Some(facts.clone()),
        };
        let yes = tested.and_then(|facts| self.after(&conditional.yes, facts));
        either(yes, self.after(&conditional.no, facts))
    }

    fn set_by_call(&mut self, group: GroupNumber) -> State {
        if let Some(known) = self.called.get(&group) {
            return known.clone();
        }
        let nothing = self.nothing.clone();
        if self.depth > DEEPEST_CALL {
            return Some(nothing);
        }
        self.called.insert(group, Some(nothing.clone()));
        let root = &self.pattern.root;
        let body = root.descendants().find_map(|node| match node {
            Hir::Capture(number, body) if *number == group => Some(&**body),
            _ => None,
        });
        let set = self.scope(body.unwrap_or(root), nothing);
        self.called.insert(group, set.clone());
        set
    }

    fn marking(&self, mut facts: FactSet, groups: &[GroupNumber], holds: bool) -> FactSet {
        for group in groups {
            for &fact in &self.implied[group.index()] {
                facts.set(fact, holds);
            }
        }
        facts
    }
}
