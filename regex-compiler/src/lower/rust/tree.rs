//! The walk over the tree of `regex-syntax`.

use regex_syntax::hir::{self as syntax, Class, HirKind};

use super::{looks, utf8};
use crate::classes::from_unicode_class;
use crate::diagnostic::Mistake;
use crate::groups::GroupNumber;
use crate::hir::{CharSet, Encoding, Hir, JunctionId};
use crate::limits;
use crate::lower::anchor::Assert;
use crate::span::Span;

pub struct Lowering {
    encoding: Encoding,
    /// The whole pattern: that tree has no finer places.
    span: Span,
    pub junctions: u32,
    /// Inside a loop that needs a junction wherever two paths meet.
    pub marks_junctions: bool,
    /// How deep the unrolled counts around the current node go.
    pub unrolled: u32,
    size: usize,
}

impl Lowering {
    pub fn new(encoding: Encoding, span: Span) -> Self {
        Self {
            encoding,
            span,
            junctions: 0,
            marks_junctions: false,
            unrolled: 0,
            size: 0,
        }
    }

    pub fn node(&mut self, node: &syntax::Hir) -> Result<Hir, Mistake> {
        Ok(match node.kind() {
            HirKind::Repetition(repetition) => self.repetition(repetition)?,
            HirKind::Capture(capture) => Hir::Capture(
                GroupNumber(capture.index as u16),
                Box::new(self.node(&capture.sub)?),
            ),
            HirKind::Concat(items) => Hir::concat(self.each(items)?),
            HirKind::Alternation(branches) => {
                let branches = Hir::Alternation(self.each(branches)?);
                Hir::concat([branches, self.junction()])
            }
            leaf => self.leaf(leaf)?,
        })
    }

    fn each(&mut self, nodes: &[syntax::Hir]) -> Result<Vec<Hir>, Mistake> {
        let mut lowered = Vec::new();
        for node in nodes {
            lowered.push(self.node(node)?);
        }
        Ok(lowered)
    }

    fn leaf(&mut self, leaf: &HirKind) -> Result<Hir, Mistake> {
        let single = |code: u32| Hir::Set(CharSet::single(code));
        let lowered = match leaf {
            HirKind::Literal(literal) if self.encoding == Encoding::Bytes => {
                Hir::concat(literal.0.iter().map(|&byte| single(byte.into())))
            }
            HirKind::Literal(literal) => Hir::concat(
                String::from_utf8_lossy(&literal.0)
                    .chars()
                    .map(|c| single(c.into())),
            ),
            HirKind::Class(Class::Unicode(class)) => {
                utf8::one_of(from_unicode_class(class), self.encoding)
            }
            HirKind::Class(Class::Bytes(class)) => Hir::Set(CharSet::new(
                class
                    .iter()
                    .map(|range| (range.start().into(), range.end().into())),
            )),
            HirKind::Look(look) => looks::lower(*look, self.encoding, Assert(self.span)),
            _ => Hir::Empty,
        };
        self.charge(lowered.descendants().count())?;
        Ok(lowered)
    }

    /// Counts nodes towards the pattern's limit.
    pub fn charge(&mut self, nodes: usize) -> Result<(), Mistake> {
        self.size += nodes;
        if self.size > limits::LARGEST_EXPANSION {
            Err(self.too_large())
        } else {
            Ok(())
        }
    }

    pub fn too_large(&self) -> Mistake {
        limits::too_large(self.span).into()
    }

    /// A new junction where they are needed, and otherwise nothing.
    pub fn junction(&mut self) -> Hir {
        if !self.marks_junctions {
            return Hir::Empty;
        }
        self.junctions += 1;
        Hir::Junction(JunctionId(self.junctions - 1))
    }
}
