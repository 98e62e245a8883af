//! The walk over the syntax tree, one node at a time.

use super::anchor::{Assert, Lines};
use super::expansion::ClassContext;
use super::nfa_loops::Junctions;
use crate::classes::MultiCharFold;
use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::{Flags, Lookbehind, OnEmpty, Rules};
use crate::groups::{GroupNumber, Numbered, Resolved};
use crate::hir::{Around, Balance, CharSet, Direction, Hir, MarkId, ScanSubstring};
use crate::limits;
use crate::ordered::Map;
use crate::parse::ast::{Ast, GroupKind, Kind, Node, PlacementId, Role};
use crate::pieces::{Additions, Joiner, Placement, Site, keep_characters_whole};
use crate::span::Span;

/// What the walk met that later checks need.
#[derive(Default)]
pub struct Findings {
    pub marks: Vec<String>,
    /// The lookbehinds that the user wrote, which are yet to be measured, with the number of
    /// branches that each has at its top.
    pub lookbehinds: Map<Span, usize>,
    pub has_calls: bool,
}

pub struct Lowering<'a> {
    pub(super) ast: &'a Ast,
    numbers: &'a [Option<GroupNumber>],
    pub(super) placements: &'a [Placement<'a>],
    joiner: Joiner<'a>,
    /// Whether its own sets are of whole characters, beside a piece that matches UTF-16.
    pub keeps_characters_whole: bool,
    /// What surrounds the current node.
    pub(super) site: Site,
    pub(super) references: &'a [Resolved],
    pub(super) rules: &'a Rules,
    pub(super) report: &'a mut Report,
    pub(super) findings: Findings,
    pub(super) mark_ids: Map<&'a str, MarkId>,
    /// The folded set of each caseless literal met so far.
    pub(super) literals: Map<(char, Flags), CharSet>,
    /// The groups met so far, in order.
    pub(super) captured: Vec<GroupNumber>,
    pub(super) lookbehind_depth: usize,
    expansion: usize,
    pub(super) junctions: Junctions,
}

impl<'a> Lowering<'a> {
    pub fn new(
        ast: &'a Ast,
        groups: &'a Numbered<'a>,
        references: &'a [Resolved],
        rules: &'a Rules,
        joiner: Joiner<'a>,
        report: &'a mut Report,
    ) -> Self {
        Self {
            ast,
            numbers: &groups.numbers,
            placements: &groups.placements,
            joiner,
            keeps_characters_whole: false,
            site: Site {
                is_repeated: (ast.references.iter()).any(|reference| reference.role == Role::Call),
                ..Site::default()
            },
            references,
            rules,
            report,
            findings: Findings::default(),
            mark_ids: Map::new(),
            literals: Map::new(),
            captured: Vec::new(),
            lookbehind_depth: 0,
            expansion: 0,
            junctions: Junctions::default(),
        }
    }

    pub fn finish(self) -> (Findings, Additions) {
        (self.findings, self.joiner.finish())
    }

    pub fn node(&mut self, node: &'a Node) -> Hir {
        match &node.kind {
            Kind::Sequence(items) => self.sequence(items),
            Kind::Alternation(branches) => {
                let branches = self.each(branches);
                self.junctions.alternation(branches)
            }
            Kind::Repeat(quantifier, body) => match self.rules.counts.on_empty {
                OnEmpty::Rule(on_empty) => self.repeat(*quantifier, body, on_empty),
                OnEmpty::AsInNfa => self.nfa_repeat(*quantifier, body),
            },
            Kind::Group(kind, body) => self.group(kind, body, node.span),
            Kind::Conditional(conditional) => self.conditional(conditional, node.span),
            Kind::Piece(id) => self.piece(*id),
            _ => {
                let leaf = self.leaf(node);
                self.own(leaf)
            }
        }
    }

    fn piece(&mut self, id: PlacementId) -> Hir {
        let (placement, findings) = (&self.placements[id.0], &mut self.findings);
        self.captured.extend(&placement.numbers);
        let (marks, junctions) = (&mut findings.marks, &mut self.junctions.count);
        let placed = self.joiner.place(placement, self.site, marks, junctions);
        self.report.check(placed).unwrap_or(Hir::Empty)
    }

    /// Finishes nodes that the pattern itself has written.
    pub(super) fn own(&self, mut node: Hir) -> Hir {
        if self.keeps_characters_whole {
            keep_characters_whole(&mut node);
        }
        node
    }

    /// Counts nodes that stand for few characters of the pattern towards its limit.
    pub(super) fn charged(&mut self, node: Hir, span: Span) -> Hir {
        self.charge(node.descendants().count(), span);
        node
    }

    pub(super) fn is_too_large(&self) -> bool {
        self.expansion > limits::LARGEST_EXPANSION
    }

    pub(super) fn charge(&mut self, size: usize, span: Span) {
        let was_within = !self.is_too_large();
        self.expansion += size;
        if was_within && self.is_too_large() {
            self.report.add(limits::too_large(span));
        }
    }

    pub(super) fn each(&mut self, nodes: &'a [Node]) -> Vec<Hir> {
        let mut lowered = Vec::with_capacity(nodes.len());
        for node in nodes {
            lowered.push(self.node(node));
        }
        lowered
    }

    fn leaf(&mut self, node: &'a Node) -> Hir {
        let &Node { span, flags, .. } = node;
        let lines = Lines {
            rules: self.rules,
            settings: &self.ast.settings,
            flags,
            assert: Assert(span),
        };
        match &node.kind {
            _ if self.is_too_large() => Hir::Empty,
            Kind::Literal(_)
                if self.ast.settings.casing(flags).expansion() != MultiCharFold::None =>
            {
                self.expanding_literals(std::slice::from_ref(node))
            }
            Kind::Literal(c) => Hir::Set(self.literal(*c, flags)),
            Kind::Class(class) => self.class(class, node, ClassContext::Alone),
            Kind::Dot => lines.dot(),
            Kind::NotNewline => lines.not_newline(),
            Kind::Linebreak => self.charged(lines.linebreak(), span),
            Kind::Anchor(anchor) => self.charged(lines.anchor(*anchor), span),
            Kind::Grapheme => Hir::Grapheme,
            Kind::ResetStart => self.reset_start(span),
            Kind::Backreference(id) => self.backreference(*id, flags, span),
            Kind::Call(id, style) => self.call(*id, *style, span),
            Kind::Verb(verb, name) => self.verb(*verb, name.as_deref(), span),
            _ => Hir::Empty,
        }
    }

    fn group(&mut self, kind: &GroupKind, inside: &'a Node, span: Span) -> Hir {
        let is_lookaround = matches!(kind, GroupKind::Around(..) | GroupKind::ScanSubstring(_));
        let is_lookbehind = matches!(kind, GroupKind::Around(Direction::Behind, _));
        self.lookbehind_depth += usize::from(is_lookbehind);
        let outer = self.site;
        self.site.is_in_lookaround |= is_lookaround;
        if let GroupKind::Around(direction, _) = kind {
            self.site.is_backward = *direction == Direction::Behind
                && self.rules.groups.lookbehind == Lookbehind::Backward;
        }
        let body = self.node(inside);
        self.site = outer;
        self.lookbehind_depth -= usize::from(is_lookbehind);
        self.wrap(kind, body, inside, span)
    }

    fn wrap(&mut self, kind: &GroupKind, body: Hir, inside: &Node, span: Span) -> Hir {
        match *kind {
            GroupKind::NonCapturing => body,
            GroupKind::Capture(id) => match self.numbers[id.0] {
                Some(number) => {
                    self.captured.push(number);
                    Hir::Capture(number, Box::new(body))
                }
                None => body,
            },
            GroupKind::Balance { push, pop } => match self.groups(pop).first() {
                Some(&pop) => {
                    let push = push.and_then(|id| self.numbers[id.0]);
                    Hir::Balance(Box::new(Balance {
                        push,
                        pop,
                        body,
                        span,
                    }))
                }
                None => body,
            },
            GroupKind::Atomic => Hir::Atomic(Box::new(body)),
            GroupKind::Around(mut direction, kind) => {
                if direction == Direction::Behind
                    && self.rules.groups.lookbehind == Lookbehind::Backward
                {
                    direction = Direction::Backward;
                } else if direction == Direction::Behind {
                    let branches = if let Kind::Alternation(branches) = &inside.kind {
                        branches.len()
                    } else {
                        1
                    };
                    self.findings.lookbehinds.insert(span, branches);
                }
                Hir::Around(Box::new(Around {
                    direction,
                    kind,
                    body,
                    span,
                }))
            }
            GroupKind::ScriptRun => Hir::ScriptRun(Box::new(body), span),
            GroupKind::AtomicScriptRun => {
                Hir::ScriptRun(Box::new(Hir::Atomic(Box::new(body))), span)
            }
            GroupKind::ScanSubstring(ref ids) => {
                let groups = ids
                    .iter()
                    .flat_map(|&id| self.groups(id))
                    .copied()
                    .collect();
                Hir::ScanSubstring(Box::new(ScanSubstring { groups, body, span }))
            }
        }
    }

    fn reset_start(&mut self, span: Span) -> Hir {
        if self.site.is_in_lookaround {
            let mistake = if self.rules.text.reset_in_lookaround {
                Diagnostic::unsupported(r"`\K` in a lookaround", span)
            } else {
                Diagnostic::new(r"`\K` cannot stand in a lookaround", span)
            };
            self.report.add(
                mistake
                    .help("it could start the match after its end; move it out of the assertion"),
            );
        }
        Hir::ResetStart
    }
}
