//! Literals and classes, with their case folded.

use super::expansion::{self, ClassContext};
use super::tree::Lowering;
use crate::classes::MultiCharFold;
use crate::diagnostic::Diagnostic;
use crate::flavor::Flags;
use crate::hir::{CharSet, Hir};
use crate::parse::ast::{self, Kind, Node};

impl<'a> Lowering<'a> {
    pub(super) fn sequence(&mut self, items: &'a [Node]) -> Hir {
        if self.rules.text.folding.expansion == MultiCharFold::None {
            return Hir::concat(self.each(items));
        }
        let settings = &self.ast.settings;
        let expands = |node: &Node| {
            matches!(node.kind, Kind::Literal(_))
                && settings.casing(node.flags).expansion() != MultiCharFold::None
        };
        let mut lowered = Vec::new();
        for run in items.chunk_by(|left, right| expands(left) && expands(right)) {
            lowered.push(if expands(&run[0]) && !self.is_too_large() {
                self.expanding_literals(run)
            } else {
                self.node(&run[0])
            });
        }
        Hir::concat(lowered)
    }

    pub(super) fn expanding_literals(&mut self, run: &[Node]) -> Hir {
        let Node { span, flags, .. } = run[0];
        let chars = run.iter().filter_map(|node| {
            if let Kind::Literal(c) = node.kind {
                Some(c)
            } else {
                None
            }
        });
        let sets: Vec<_> = chars
            .flat_map(expansion::spell_out)
            .map(|c| self.literal(c, flags))
            .collect();
        let text = expansion::text(&sets).unwrap_or_else(|| {
            let what =
                "ignoring case in so long a run of letters that `ß` or a ligature could match";
            self.report.add(
                Diagnostic::unsupported(what, span)
                    .help("write the run with a count, as in `s{20}`"),
            );
            Hir::Empty
        });
        self.charged(text, span)
    }

    pub(super) fn class(
        &mut self,
        class: &ast::Class,
        node: &Node,
        mut setting: ClassContext,
    ) -> Hir {
        if class.expanding.is_empty() && class.expanding_by_name.is_empty() {
            return Hir::Set(class.members.clone());
        }
        if self.lookbehind_depth > 0 {
            setting = ClassContext::Lookbehind;
        }
        let rule = self.rules.text.folding.expansion;
        let class = expansion::class(class, rule, setting, |c| self.literal(c, node.flags));
        self.charged(class, node.span)
    }

    pub(super) fn literal(&mut self, c: char, flags: Flags) -> CharSet {
        let settings = &self.ast.settings;
        let single = CharSet::single(c.into());
        if !flags.has(Flags::CASELESS) {
            return single;
        }
        let fold = || {
            settings
                .casing(flags)
                .apply(&single)
                .up_to(settings.encoding.max_char())
        };
        self.literals.get_or_insert((c, flags), fold).clone()
    }
}
