//! The nodes that refer to a group or a mark.

use super::tree::Lowering;
use crate::diagnostic::Diagnostic;
use crate::flavor::{CallStyle, Flags, VerbKind};
use crate::groups::{GroupNumber, Resolved};
use crate::hir::{self, Backreference, Call, CallCaptures, Hir, Input, MarkId, Verb};
use crate::parse::ast::{self, Condition, ReferenceId};
use crate::span::Span;

impl<'a> Lowering<'a> {
    pub(super) fn groups(&self, id: ReferenceId) -> &'a [GroupNumber] {
        match &self.references[id.0] {
            Resolved::Groups(groups) => groups,
            _ => &[],
        }
    }

    pub(super) fn conditional(&mut self, conditional: &'a ast::Conditional, span: Span) -> Hir {
        let condition = match &conditional.condition {
            Condition::Holds(test) => Ok(hir::Condition::Holds(self.node(test))),
            Condition::Define => Err(false),
            Condition::Known(holds) => Err(*holds),
            Condition::Group(id) => match &self.references[id.0] {
                Resolved::Groups(groups) | Resolved::CallTo(groups) if groups.is_empty() => {
                    Err(false)
                }
                Resolved::Groups(groups) => Ok(hir::Condition::AnySet(groups.clone())),
                Resolved::CallTo(groups) => Ok(hir::Condition::InCallTo(groups.clone())),
                Resolved::AnyCall => Ok(hir::Condition::InAnyCall),
                Resolved::Input(_) | Resolved::Mistaken => Err(true),
            },
        };
        let yes = self.node(&conditional.yes);
        let no = conditional
            .no
            .as_ref()
            .map_or(Hir::Empty, |no| self.node(no));
        match condition {
            Ok(condition) => Hir::Conditional(Box::new(hir::Conditional {
                condition,
                yes,
                no,
                span,
            })),
            Err(true) => Hir::concat([yes, Hir::only_called(no)]),
            Err(false) => Hir::concat([Hir::only_called(yes), no]),
        }
    }

    pub(super) fn backreference(&mut self, id: ReferenceId, flags: Flags, span: Span) -> Hir {
        let Some(fold) = self.ast.settings.casing(flags).at_run_time() else {
            self.report.add(Diagnostic::unsupported(
                "a caseless backreference with Turkish casing",
                span,
            ));
            return Hir::Empty;
        };
        let rules = &self.rules.references;
        match &self.references[id.0] {
            Resolved::Groups(groups) if groups.is_empty() => Hir::fail(),
            Resolved::Groups(groups) => Hir::Backreference(Backreference {
                groups: groups.clone(),
                choice: rules.choice,
                fold,
                when_unset: rules.when_unset,
                span,
            }),
            &Resolved::Input(index) => Hir::Input(Input { index, fold, span }),
            _ => Hir::fail(),
        }
    }

    pub(super) fn call(&mut self, id: ReferenceId, style: CallStyle, span: Span) -> Hir {
        let Some(&group) = self.groups(id).first() else {
            return Hir::fail();
        };
        self.findings.has_calls = true;
        let captures = if style == CallStyle::Keeping {
            CallCaptures::Kept
        } else {
            CallCaptures::Restored
        };
        let call = Hir::Call(Call {
            group,
            captures,
            span,
        });
        if style == CallStyle::Atomic {
            Hir::Atomic(Box::new(call))
        } else {
            call
        }
    }

    pub(super) fn verb(&mut self, verb: VerbKind, name: Option<&'a str>, span: Span) -> Hir {
        let marks = &mut self.findings.marks;
        let mark = name.map(|name| {
            *self.mark_ids.get_or_insert(name, || {
                marks.push(name.to_owned());
                MarkId(marks.len() as u32 - 1)
            })
        });
        let node = |verb| Hir::Verb(verb, span);
        let labelled = |then| {
            Hir::concat(
                mark.map(|mark| node(Verb::Label(mark)))
                    .into_iter()
                    .chain([then]),
            )
        };
        let marked = |then| {
            Hir::concat(
                mark.map(|mark| node(Verb::Mark(mark)))
                    .into_iter()
                    .chain([then]),
            )
        };
        match verb {
            VerbKind::Mark => marked(Hir::Empty),
            VerbKind::Accept => marked(node(Verb::Accept)),
            VerbKind::Fail => marked(Hir::fail()),
            VerbKind::Commit => labelled(node(Verb::Commit)),
            VerbKind::Prune => labelled(node(Verb::Prune)),
            VerbKind::Then => labelled(node(Verb::Then)),
            VerbKind::Skip => node(mark.map_or(Verb::Skip, Verb::SkipTo)),
        }
    }
}
