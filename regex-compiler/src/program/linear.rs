//! Whether the machine's memo keeps a pattern's time linear in the text.
//!
//! It does if the states at one position are bounded by the pattern alone, and each one's outcome
//! can be recorded. Every cause here breaks one of the two.

use regex_typed_runtime::program::inst::NONE;

use super::properties::ProgramProperties;
use crate::diagnostic::Diagnostic;
use crate::groups::GroupNumber;
use crate::hir::{AroundKind, Condition, Hir, MarkId, Pattern, Verb};
use crate::ordered::{Map, Set};
use crate::span::Span;

/// Each group that is tested and each mark that is sought can double the states. Past this many
/// the time is linear in name only.
const MOST_FLAGS: usize = 12;

/// The longest step back that counts as a bound.
const LONGEST_STEP: u32 = 65_535;

/// The first construct that can make matching take more than linear time, if there is one.
pub fn nonlinear_cause(pattern: &Pattern) -> Option<Diagnostic> {
    let properties = ProgramProperties::of(pattern);
    let mut search = Search {
        pattern,
        properties: &properties,
        tested: Set::new(),
        sought: Set::new(),
        restores: Map::new(),
        open: Vec::new(),
    };
    let (what, span, help) = whole_pattern_cause(&properties)
        .or_else(|| search.visit(&pattern.root, Place::default()))?;
    Some(
        Diagnostic::new(format!("{what} can take more than linear time"), span).help(format!(
            "{help}, or drop the `linear` option and bound each search with `with_limit`"
        )),
    )
}

/// What is to blame, where it is, and what to do about it.
type Cause = (&'static str, Span, &'static str);

fn whole_pattern_cause(properties: &ProgramProperties) -> Option<Cause> {
    if let Some(span) = properties.recursion {
        return Some(("recursion", span, "write out the levels that you need"));
    }
    if let Some(span) = properties.accept.filter(|_| !properties.callees.is_empty()) {
        return Some((
            "`(*ACCEPT)` in a pattern with calls",
            span,
            "write the called groups out in place",
        ));
    }
    let span = properties
        .search_start_behind
        .filter(|_| properties.reach == NONE)?;
    Some((
        "`\\G` in a lookbehind, with no bound on looking back,",
        span,
        "give each lookbehind a bound",
    ))
}

#[derive(Clone, Copy, Default)]
struct Place {
    /// Inside an atomic group or an assertion that can match text of any length.
    in_long_scope: bool,
    /// The innermost assertion.
    assertion: Span,
}

struct Search<'p> {
    pattern: &'p Pattern,
    properties: &'p ProgramProperties<'p>,
    tested: Set<GroupNumber>,
    sought: Set<u32>,
    /// Whether a call to each group met so far has captures to put back.
    restores: Map<GroupNumber, bool>,
    open: Vec<GroupNumber>,
}

impl Search<'_> {
    fn visit(&mut self, node: &Hir, mut place: Place) -> Option<Cause> {
        if let Some(cause) = self.own_cause(node, place) {
            return Some(cause);
        }
        if let Hir::Around(around) = node {
            place.assertion = around.span;
        }
        if matches!(node, Hir::Atomic(_) | Hir::Around(_)) && !place.in_long_scope {
            let is_long = |node: &Hir| match node {
                Hir::Repeat(repeat) => repeat.max.is_none(),
                _ => matches!(node, Hir::Call(_) | Hir::Grapheme),
            };
            place.in_long_scope = node.descendants().any(is_long);
        }
        let depth = self.open.len();
        if let Hir::Capture(group, _) = node {
            self.open.push(*group);
        }
        let cause = node
            .children()
            .into_iter()
            .find_map(|child| self.visit(child, place));
        self.open.truncate(depth);
        cause
    }

    fn own_cause(&mut self, node: &Hir, place: Place) -> Option<Cause> {
        const IN_CODE: &str = "check that in code after the match";
        let repeated = &self.pattern.repeated;
        match node {
            Hir::Backreference(reference) => Some((
                "a backreference",
                reference.span,
                "capture both texts and compare them in code",
            )),
            Hir::ScriptRun(_, span) => Some(("a script run", *span, IN_CODE)),
            Hir::ScanSubstring(scan) => {
                Some(("a scan of a captured substring", scan.span, IN_CODE))
            }
            Hir::Balance(balance) => Some(("a balancing group", balance.span, IN_CODE)),
            Hir::Around(around) if around.kind == AroundKind::NonAtomic => Some((
                "a non-atomic assertion",
                around.span,
                "use an ordinary assertion",
            )),
            Hir::StepBack(step) if step.max - step.min > LONGEST_STEP => Some((
                "a lookbehind with no bound",
                place.assertion,
                "give it a bound",
            )),
            Hir::Capture(group, _)
                if place.in_long_scope
                    && (repeated.contains(group) || self.open.contains(group)) =>
            {
                let span = self.pattern.groups.groups[group.index()]
                    .definitions
                    .first()
                    .copied();
                let what = if repeated.contains(group) {
                    "a `repeated` group in an assertion or an atomic group"
                } else {
                    "a group inside itself, in an assertion or an atomic group,"
                };
                Some((what, span.unwrap_or_default(), "move the group out"))
            }
            Hir::Call(call) => {
                let restores = *self.restores.get_or_insert(call.group, || {
                    !self.properties.restored_by(*call).is_empty()
                });
                let records = place.in_long_scope
                    && self.properties.keeps_call_captures
                    && !repeated.is_empty();
                (restores || records).then_some((
                    "a call whose captures are tested or recorded",
                    call.span,
                    "write the called group out in place",
                ))
            }
            Hir::Conditional(conditional) => {
                if let Condition::AnySet(groups) = &conditional.condition {
                    self.tested.extend(groups);
                }
                self.too_many_flags(conditional.span)
            }
            Hir::Verb(Verb::SkipTo(MarkId(mark)), span) => {
                self.sought.insert(*mark);
                self.too_many_flags(*span)
            }
            _ => None,
        }
    }

    fn too_many_flags(&self, span: Span) -> Option<Cause> {
        (self.tested.len() + self.sought.len() > MOST_FLAGS).then_some((
            "testing this many groups and marks",
            span,
            "test at most 12",
        ))
    }
}
