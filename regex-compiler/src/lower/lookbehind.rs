//! Measures each lookbehind, checks it against the flavor's rule, and has it step back that far.

use super::lookbehind_contents::first_forbidden;
use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::{GroupRules, Lookbehind};
use crate::groups::{GroupNumber, GroupTable};
use crate::hir::{Around, Direction, Greed, Hir, StepBack, Verb};
use crate::ordered::{Map, Set};
use crate::span::Span;

const LONGEST_VARYING: u32 = 255;
const LONGEST: u32 = 65_535;
/// How deep measuring may go, through the tree and through calls.
const DEEPEST: usize = 1_500;

/// `written` has the lookbehinds to measure, with the number of branches at the top of each.
pub fn measure(
    root: &mut Hir,
    table: &GroupTable,
    written: &Map<Span, usize>,
    has_branch_reset: bool,
    rules: &GroupRules,
    report: &mut Report,
) {
    let rule = rules.lookbehind;
    let mut measurer = Measurer {
        rule,
        has_branch_reset,
        references_followed: 0,
        bodies: root.bodies(table.groups.len()),
        table,
        lengths: vec![None; table.groups.len()],
        depth: 0,
    };
    let mut plans = Map::new();
    for node in root.descendants() {
        if let Hir::Around(around) = node
            && let Some(&branches) = written.get(&around.span)
        {
            let forbidden = first_forbidden(around, rules.not_in_lookbehind, table);
            match forbidden.map_or_else(
                || measurer.plan(around, branches),
                |what| Err(Fault::Holds(what)),
            ) {
                Ok(plan) => drop(plans.insert(around.span, plan)),
                Err(fault) => report.add(fault.explain(around.span, rule)),
            }
        }
    }
    let mut applied = Set::new();
    root.visit_mut(&mut |node| {
        if let Hir::Around(around) = node
            && let Some(plan) = plans.get(&around.span)
            && applied.insert(around.span)
        {
            plan.apply(around);
        }
    });
}

enum Plan {
    /// One step for each branch, or one for the whole body.
    Steps(Vec<StepBack>),
    Backward,
}

impl Plan {
    fn apply(&self, around: &mut Around) {
        let Self::Steps(steps) = self else {
            around.direction = Direction::Backward;
            return;
        };
        let branches = match std::mem::replace(&mut around.body, Hir::Empty) {
            Hir::Alternation(branches) if steps.len() > 1 => branches,
            whole => vec![whole],
        };
        let stepped = steps
            .iter()
            .zip(branches)
            .map(|(step, branch)| Hir::concat([Hir::StepBack(*step), branch]));
        around.body = Hir::alternation(stepped.collect());
    }
}

/// In characters.
#[derive(Clone, Copy)]
struct Length {
    min: u32,
    max: u32,
}

impl Length {
    const fn exactly(length: u32) -> Self {
        Self {
            min: length,
            max: length,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

#[derive(Clone, Copy)]
enum Fault {
    Unbounded,
    /// The reference at this place has no known length.
    Reference(Span),
    Varies,
    TooLong(u32),
    TooDeep,
    /// It holds this, which the flavor does not allow.
    Holds(&'static str),
    Unsupported,
}

impl Fault {
    fn explain(self, span: Span, rule: Lookbehind) -> Diagnostic {
        let needs_fixed = matches!(rule, Lookbehind::Fixed | Lookbehind::FixedBranches);
        match self {
            Self::Unbounded | Self::Varies if needs_fixed => Diagnostic::new("this flavor needs a lookbehind of one fixed length", span)
                .help("write one lookbehind for each length, as in `(?:(?<=a)|(?<=bc))`"),
            Self::Unbounded | Self::Varies => Diagnostic::new("this lookbehind has no longest length", span)
                .help(r"give each repeat a maximum, as in `{0,20}`, or match the text and drop it with `\K`"),
            Self::Reference(reference) => Diagnostic::new("the length of this lookbehind is not known", span)
                .also(reference, "this has no bounded length")
                .help("refer only to a single group that has a longest length and does not recurse"),
            Self::TooLong(limit) => Diagnostic::new(format!("this lookbehind is too long: the limit is {limit} characters"), span)
                .help(r"shorten it, or match the text and drop it with `\K`"),
            Self::Holds(what) => Diagnostic::new(format!("this flavor does not allow {what} in a lookbehind"), span).help("move it out of the lookbehind"),
Self::TooDeep => Diagnostic::new("this lookbehind goes through too many calls to be measured", span)
                .help("write out what the calls match"),
            Self::Unsupported => Diagnostic::unsupported("an unbounded lookbehind with groups or a second unbounded repeat", span)
                .help("give each repeat a maximum, as in `{0,20}`"),
        }
    }
}

/// Finds the lengths of lookbehinds, and of the groups that they refer to.
struct Measurer<'h> {
    rule: Lookbehind,
    bodies: Vec<Option<&'h Hir>>,
    table: &'h GroupTable,
    /// By group number. A group that is being measured reads as unbounded, which ends recursion.
    lengths: Vec<Option<Result<Length, Fault>>>,
    depth: usize,
    /// Then a number may mean several groups, and no backreference is measured.
    has_branch_reset: bool,
    references_followed: usize,
}

impl Measurer<'_> {
    fn plan(&mut self, around: &Around, branches: usize) -> Result<Plan, Fault> {
        let rule = self.rule;
        let is_by_branch = match rule {
            Lookbehind::BoundedBranches => branches > 1,
            // A group that does not capture is no obstacle here: `(?<=(?:a|bc))`.
            Lookbehind::FixedBranches => matches!(around.body, Hir::Alternation(_)),
            _ => false,
        };
        let parts = if is_by_branch {
            around.body.children()
        } else {
            vec![&around.body]
        };
        let lengths = match parts
            .into_iter()
            .map(|part| self.length(part))
            .collect::<Result<Vec<_>, _>>()
        {
            Err(Fault::Unbounded) if rule == Lookbehind::ShortestFirst => {
                return if reads_alike_backwards(&around.body) {
                    Ok(Plan::Backward)
                } else {
                    Err(Fault::Unsupported)
                };
            }
            lengths => lengths?,
        };
        let varies = lengths.iter().any(|length| length.min != length.max);
        let limit = match rule {
            Lookbehind::Fixed | Lookbehind::FixedBranches if varies => return Err(Fault::Varies),
            Lookbehind::BoundedBranches if varies => LONGEST_VARYING,
            Lookbehind::Bounded => LONGEST_VARYING,
            _ => LONGEST,
        };
        if lengths.iter().any(|length| length.max > limit) {
            return Err(Fault::TooLong(limit));
        }
        let greed = if rule == Lookbehind::ShortestFirst {
            Greed::Lazy
        } else {
            Greed::Greedy
        };
        Ok(Plan::Steps(
            lengths
                .into_iter()
                .map(|Length { min, max }| StepBack { min, max, greed })
                .collect(),
        ))
    }

    fn length(&mut self, node: &Hir) -> Result<Length, Fault> {
        if self.depth == DEEPEST {
            return Err(Fault::TooDeep);
        }
        self.depth += 1;
        let length = match node {
            Hir::Set(set) => Ok(Length::exactly(u32::from(!set.is_empty()))),
            Hir::Concat(items) => self.sum(items),
            Hir::Alternation(branches) => self.either(branches.iter()),
            Hir::Conditional(conditional) => {
                self.either([&conditional.yes, &conditional.no].into_iter())
            }
            Hir::Repeat(repeat) => self.repeated(&repeat.body, repeat.min, repeat.max),
            Hir::Capture(_, body) | Hir::Atomic(body) | Hir::ScriptRun(body, _) => {
                self.length(body)
            }
            Hir::Call(call) => self.group(call.group, call.span),
            Hir::Backreference(reference) => match reference.groups[..] {
                [group] if !self.has_branch_reset => self.group(group, reference.span),
                _ => Err(Fault::Reference(reference.span)),
            },
            Hir::Input(input) => Err(Fault::Reference(input.span)),
            Hir::Grapheme => Err(Fault::Unbounded),
            Hir::Around(_) if self.references_followed > 0 => self.inner_lookbehinds(node),
            _ => Ok(Length::exactly(0)),
        };
        self.depth -= 1;
        length
    }

    /// A group has no length when a lookbehind inside it leads back to it: `(\2)((?<=\1))`.
    fn inner_lookbehinds(&mut self, assertion: &Hir) -> Result<Length, Fault> {
        let mut pending = vec![assertion];
        while let Some(node) = pending.pop() {
            match node {
                Hir::Around(around) if around.direction == Direction::Behind => {
                    self.length(&around.body)?;
                }
                _ => pending.extend(node.children()),
            }
        }
        Ok(Length::exactly(0))
    }

    fn sum(&mut self, items: &[Hir]) -> Result<Length, Fault> {
        let mut total = Length::exactly(0);
        for item in items {
            if matches!(item, Hir::Verb(Verb::Accept, _))
                || matches!(item, Hir::Set(set) if set.is_empty())
            {
                break;
            }
            let length = self.length(item)?;
            total = Length {
                min: total.min.saturating_add(length.min),
                max: total.max.saturating_add(length.max),
            };
        }
        Ok(total)
    }

    fn either<'n>(&mut self, branches: impl Iterator<Item = &'n Hir>) -> Result<Length, Fault> {
        let mut total = Length {
            min: u32::MAX,
            max: 0,
        };
        for branch in branches {
            total = total.or(self.length(branch)?);
        }
        Ok(total)
    }

    fn repeated(&mut self, body: &Hir, min: u32, max: Option<u32>) -> Result<Length, Fault> {
        if max == Some(0)
            || matches!(body, Hir::Around(around) if around.direction == Direction::Ahead)
        {
            return Ok(Length::exactly(0));
        }
        let once = self.length(body)?;
        let is_harmless = once.max == 0 && self.rule != Lookbehind::BoundedBranches;
        let max = max.or(is_harmless.then_some(0)).ok_or(Fault::Unbounded)?;
        Ok(Length {
            min: once.min.saturating_mul(min),
            max: once.max.saturating_mul(max),
        })
    }

    fn group(&mut self, group: GroupNumber, reference: Span) -> Result<Length, Fault> {
        let index = group.index();
        let is_inside = |definition: &Span| definition.holds(reference);
        let body = self.bodies[index].filter(|_| {
            !self.table.groups[index]
                .definitions
                .first()
                .is_none_or(is_inside)
        });
        let length = match (body, self.lengths[index]) {
            (None, _) => Err(Fault::Unbounded),
            (_, Some(known)) => known,
            (Some(body), None) => {
                self.lengths[index] = Some(Err(Fault::Unbounded));
                self.references_followed += 1;
                let length = self.length(body);
                self.references_followed -= 1;
                self.lengths[index] = Some(length);
                length
            }
        };
        length.map_err(|fault| {
            if let Fault::TooDeep = fault {
                fault
            } else {
                Fault::Reference(reference)
            }
        })
    }
}

/// Whether only success matters, so that the order of trying cannot be seen. A second unbounded
/// repeat overflows Java's sum of the lengths, and then it finds nothing.
fn reads_alike_backwards(body: &Hir) -> bool {
    let is_unbounded = |node: &&Hir| matches!(node, Hir::Repeat(repeat) if repeat.max.is_none());
    body.descendants().filter(is_unbounded).count() == 1 && body.has_no_effects()
}
