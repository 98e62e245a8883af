//! Collects the groups, and checks our limits before the costlier translation.

use regex_syntax::ast::{self, Ast};

use super::errors;
use super::stand_ins::{Listed, StandIn};
use crate::diagnostic::Mistake;
use crate::groups::{Group, GroupName, GroupNumber, GroupTable, Lookup};
use crate::limits;
use crate::options::Options;
use crate::pieces::Placement;
use crate::span::Span;

/// What a capturing group of `regex-syntax` is.
#[derive(Clone, Copy)]
pub enum Meaning {
    Group(GroupNumber),
    /// An index into the placements.
    Piece(usize),
    /// An index into `inputs(...)`, and where its `\k<...>` stands.
    Input(usize, Span),
}

pub struct GroupCollector<'s> {
    options: &'s Options,
    /// In pattern order.
    expected: &'s [StandIn],
    /// Those of them that were parsed as groups.
    pub stand_ins: Vec<StandIn>,
    pub table: GroupTable,
    /// Indexed by the numbers that `regex-syntax` gives.
    pub meanings: Vec<Meaning>,
    pub placements: Vec<Placement<'s>>,
    depth: usize,
    pub deepest: usize,
    expansion: usize,
}

impl<'s> GroupCollector<'s> {
    pub fn of(ast: &Ast, expected: &'s [StandIn], options: &'s Options) -> Result<Self, Mistake> {
        let collector = Self {
            options,
            expected,
            stand_ins: Vec::new(),
            table: GroupTable::empty(),
            meanings: vec![Meaning::Group(GroupNumber::WHOLE)],
            placements: Vec::new(),
            depth: 0,
            deepest: 0,
            expansion: 0,
        };
        ast::visit(ast, collector)
    }

    fn capture(&mut self, group: &ast::Group) -> Result<Meaning, Mistake> {
        let span = errors::span(&group.span);
        if let Ok(index) = self.expected.binary_search_by(|one| one.span.cmp(&span)) {
            let stand_in = self.expected[index];
            self.stand_ins.push(stand_in);
            return match stand_in.listed {
                Listed::Piece(index) => self.placement(index, span),
                Listed::Input(index) => Ok(Meaning::Input(index, span)),
            };
        }
        let number = self.define(span)?;
        if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
            self.table.names.push(GroupName {
                name: name.name.clone(),
                span: errors::span(&name.span),
                numbers: vec![number],
                lookup: Lookup::FirstSet,
                is_from_piece: false,
            });
        }
        Ok(Meaning::Group(number))
    }

    fn placement(&mut self, index: usize, span: Span) -> Result<Meaning, Mistake> {
        let used = &self.options.pieces[index];
        self.deepest = self.deepest.max(self.depth + used.piece.traits.depth);
        if self.deepest > limits::DEEPEST_NESTING {
            return Err(limits::pieces_too_deep(span).into());
        }
        let mut numbers = Vec::new();
        for _ in 0..used.piece.named_groups {
            numbers.push(self.define(span)?);
        }
        self.placements.push(Placement {
            used,
            span,
            numbers,
            may_repeat_name: false,
        });
        Ok(Meaning::Piece(self.placements.len() - 1))
    }

    fn define(&mut self, span: Span) -> Result<GroupNumber, Mistake> {
        let number =
            u16::try_from(self.table.groups.len()).map_err(|_| limits::too_many_groups(span))?;
        self.table.groups.push(Group {
            definitions: vec![span],
        });
        Ok(GroupNumber(number))
    }

    fn charge(&mut self, class: &ast::Span) -> Result<(), Mistake> {
        const RANGES_OF_A_CLASS: usize = 200;
        self.expansion += RANGES_OF_A_CLASS;
        if self.expansion > limits::LARGEST_EXPANSION {
            Err(limits::too_large(errors::span(class)).into())
        } else {
            Ok(())
        }
    }
}

impl ast::Visitor for GroupCollector<'_> {
    type Output = Self;
    type Err = Mistake;

    fn finish(self) -> Result<Self, Mistake> {
        Ok(self)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Mistake> {
        match node {
            Ast::Group(group) => {
                self.depth += 1;
                self.deepest = self.deepest.max(self.depth);
                if group.is_capturing() {
                    let meaning = self.capture(group)?;
                    self.meanings.push(meaning);
                }
            }
            Ast::Repetition(repetition) => {
                use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
                if let ast::RepetitionKind::Range(
                    Exactly(count) | AtLeast(count) | Bounded(_, count),
                ) = repetition.op.kind
                    && count > limits::LARGEST_COUNT
                {
                    return Err(limits::count_too_large(
                        limits::LARGEST_COUNT,
                        errors::span(&repetition.op.span),
                    )
                    .into());
                }
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => self.charge(node.span())?,
            _ => {}
        }
        Ok(())
    }

    fn visit_post(&mut self, node: &Ast) -> Result<(), Mistake> {
        self.depth -= usize::from(matches!(node, Ast::Group(_)));
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Mistake> {
        match item {
            ast::ClassSetItem::Perl(_) | ast::ClassSetItem::Unicode(_) => self.charge(item.span()),
            _ => Ok(()),
        }
    }
}
