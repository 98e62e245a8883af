//! The walk over the tree of `regex-syntax`.

use regex_syntax::hir::{self as syntax, Class, HirKind};

use super::collector::{GroupCollector, Meaning};
use super::{looks, stand_ins};
use crate::analysis::Emptiness;
use crate::classes::{from_unicode_class, utf8};
use crate::diagnostic::{Diagnostic, Mistake};
use crate::hir::{CharSet, Encoding, Fold, Greed, Hir, Input};
use crate::limits;
use crate::lower::anchor::Assert;
use crate::lower::nfa_loops::{Junctions, NfaLoop, Walk};
use crate::pieces::{Additions, Joiner, Site, keep_characters_whole};
use crate::span::Span;

pub struct Lowering<'a> {
    collector: &'a GroupCollector<'a>,
    joiner: Joiner<'a>,
    /// Whether its own sets are of whole characters, beside a piece that matches UTF-16.
    pub keeps_characters_whole: bool,
    /// What surrounds the current node.
    site: Site,
    /// Those of its pieces.
    marks: Vec<String>,
    encoding: Encoding,
    /// The whole pattern: that tree has no finer places.
    span: Span,
    junctions: Junctions,
    size: usize,
}

impl<'a> Lowering<'a> {
    pub fn new(
        encoding: Encoding,
        span: Span,
        collector: &'a GroupCollector<'a>,
        joiner: Joiner<'a>,
    ) -> Self {
        Self {
            collector,
            joiner,
            keeps_characters_whole: false,
            site: Site::default(),
            marks: Vec::new(),
            encoding,
            span,
            junctions: Junctions::default(),
            size: 0,
        }
    }

    pub fn finish(self) -> (Vec<String>, Additions) {
        (self.marks, self.joiner.finish())
    }

    pub fn node(&mut self, node: &syntax::Hir) -> Result<Hir, Mistake> {
        Ok(match node.kind() {
            HirKind::Repetition(repetition) => {
                let outer = self.site;
                self.site.is_repeated |= repetition.max != Some(1);
                let count = NfaLoop {
                    min: repetition.min,
                    max: repetition.max,
                    greed: greed(repetition),
                    body: emptiness(&repetition.sub),
                };
                let lowered = count.lower(self, &*repetition.sub)?;
                self.site = outer;
                lowered
            }
            HirKind::Capture(capture) => self.capture(capture)?,
            HirKind::Concat(items) => Hir::concat(self.each(items)?),
            HirKind::Alternation(branches) => {
                let branches = self.each(branches)?;
                self.junctions.alternation(branches)
            }
            leaf => self.leaf(leaf)?,
        })
    }

    fn capture(&mut self, capture: &syntax::Capture) -> Result<Hir, Mistake> {
        match self.collector.meanings[capture.index as usize] {
            Meaning::Group(number) => Ok(Hir::Capture(number, Box::new(self.node(&capture.sub)?))),
            Meaning::Piece(index) => {
                let placement = &self.collector.placements[index];
                (self.joiner).place(
                    placement,
                    self.site,
                    &mut self.marks,
                    &mut self.junctions.count,
                )
            }
            Meaning::Input(index, span) => match (stand_ins::fold(&capture.sub), self.encoding) {
                (Fold::Unicode, Encoding::Bytes) => {
                    let what = "a caseless input in a pattern that matches single bytes";
                    let help = r"write `(?-u:\k<name>)` to ignore the case of ASCII letters only";
                    Err(Diagnostic::unsupported(what, span).help(help).into())
                }
                (fold, _) => Ok(Hir::Input(Input { index, fold, span })),
            },
        }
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
        let mut lowered = match leaf {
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
        if self.keeps_characters_whole {
            keep_characters_whole(&mut lowered);
        }
        self.charge(lowered.descendants().count())?;
        Ok(lowered)
    }

    /// Counts nodes towards the pattern's limit.
    fn charge(&mut self, nodes: usize) -> Result<(), Mistake> {
        self.size += nodes;
        if self.size > limits::LARGEST_EXPANSION {
            Err(limits::too_large(self.span).into())
        } else {
            Ok(())
        }
    }
}

impl Walk<&syntax::Hir> for Lowering<'_> {
    type Error = Mistake;

    fn body(&mut self, body: &syntax::Hir) -> Result<Hir, Mistake> {
        self.node(body)
    }

    fn junctions(&mut self) -> &mut Junctions {
        &mut self.junctions
    }

    fn charge_copies(&mut self, _: &syntax::Hir, nodes: usize) -> Result<(), Mistake> {
        self.charge(nodes)
    }
}

fn greed(repetition: &syntax::Repetition) -> Greed {
    if repetition.greedy {
        Greed::Greedy
    } else {
        Greed::Lazy
    }
}

/// As the `regex` crate sees it. A node that holds a class with no members has no known length there,
/// and counts as possibly empty.
fn emptiness(node: &syntax::Hir) -> Emptiness {
    let lengths = node.properties();
    let can_be_empty = lengths.minimum_len().is_none_or(|length| length == 0);
    let parts = || Vec::from_iter(node.kind().subs().iter().map(emptiness));
    let by_parts = match node.kind() {
        _ if !can_be_empty => Emptiness::CHARACTER,
        HirKind::Repetition(count) => {
            emptiness(&count.sub).repeated(count.min, count.max, greed(count))
        }
        HirKind::Alternation(_) => Emptiness::alternation(&parts()),
        _ => Emptiness::concat(&parts()),
    };
    Emptiness::new(
        can_be_empty,
        lengths.maximum_len() != Some(0),
        by_parts.is_empty_last,
    )
}
