//! The walk over the syntax tree, one node at a time.

use super::anchor::{Assert, Lines};
use super::atomic_iteration::is_atomic;
use super::empty_iteration::early_exit_shows;
use super::expansion::Setting;
use crate::classes::Expansion;
use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::{Flags, Lookbehind, Rules, Unsets};
use crate::groups::{GroupNumber, Numbered, Resolved};
use crate::hir::{Around, Balance, CharSet, Direction, Hir, MarkId, Repeat, ScanSubstring};
use crate::limits;
use crate::ordered::Map;
use crate::parse::ast::{Ast, GroupKind, Kind, Node, PlacementId, Quantifier, Role};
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
    junctions: u32,
}

pub struct Lowering<'a> {
    pub(super) ast: &'a Ast,
    numbers: &'a [Option<GroupNumber>],
    placements: &'a [Placement<'a>],
    joiner: Joiner<'a>,
    /// Whether its own sets are of whole characters, beside a piece that matches UTF-16.
    pub keeps_characters_whole: bool,
    /// What surrounds the current node.
    site: Site,
    pub(super) references: &'a [Resolved],
    pub(super) rules: &'a Rules,
    pub(super) report: &'a mut Report,
    pub(super) findings: Findings,
    pub(super) mark_ids: Map<&'a str, MarkId>,
    /// The folded set of each caseless literal met so far.
    pub(super) literals: Map<(char, Flags), CharSet>,
    /// The groups met so far, in order.
    captured: Vec<GroupNumber>,
    pub(super) lookbehind_depth: usize,
    expansion: usize,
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
        }
    }

    pub fn finish(self) -> (Findings, Additions) {
        (self.findings, self.joiner.finish())
    }

    pub fn node(&mut self, node: &'a Node) -> Hir {
        match &node.kind {
            Kind::Sequence(items) => self.sequence(items),
            Kind::Alternation(branches) => Hir::Alternation(self.each(branches)),
            Kind::Repeat(quantifier, body) => self.repeat(*quantifier, body),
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
        let (marks, junctions) = (&mut findings.marks, &mut findings.junctions);
        let placed = self.joiner.place(placement, self.site, marks, junctions);
        self.report.check(placed).unwrap_or(Hir::Empty)
    }

    /// Finishes nodes that the pattern itself has written.
    fn own(&self, mut node: Hir) -> Hir {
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

    fn charge(&mut self, size: usize, span: Span) {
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
            Kind::Literal(_) if self.ast.settings.casing(flags).expansion() != Expansion::None => {
                self.expanding_literals(std::slice::from_ref(node))
            }
            Kind::Literal(c) => Hir::Set(self.literal(*c, flags)),
            Kind::Class(class) => self.class(class, node, Setting::Alone),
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

    fn repeat(&mut self, quantifier: Quantifier, body: &'a Node) -> Hir {
        let Quantifier {
            mut min,
            mut max,
            greed,
            is_possessive,
        } = quantifier;
        let counts = &self.rules.counts;
        let first_inner = self.captured.len();
        let span = body.span;
        if counts.bounds_lookaround
            && matches!(
                body.kind,
                Kind::Group(GroupKind::Around(..) | GroupKind::ScanSubstring(_), _)
            )
        {
            max = max.or(Some(min.saturating_add(1)));
        }
        let has_atomic_iterations = is_atomic(counts.atomic_iterations, quantifier, body);
        let outer = self.site;
        self.site.is_repeated |= max.is_none_or(|max| max > 1);
        self.site.is_counted |= max.unwrap_or(min) > 1;
        let mut body = match &body.kind {
            Kind::Class(class) if max.is_none() && !self.is_too_large() => {
                let run = self.class(class, body, Setting::Run);
                self.own(run)
            }
            _ => self.node(body),
        };
        self.site = outer;
        if counts.exits_early && early_exit_shows(&body, min, max) {
            self.report.add(Diagnostic::unsupported("this count of a group that can match nothing", span).help("the engine leaves such a loop early; make the group consume something, or write it out"));
        }
        if has_atomic_iterations && !matches!(body, Hir::Set(_)) {
            body = Hir::Atomic(Box::new(body));
        }
        let inner = &self.captured[first_inner..];
        if counts.unsets == Unsets::All && !inner.is_empty() && max != Some(1) {
            let unset = Hir::Unset(inner.to_vec());
            self.charge(inner.len(), span);
            body = Hir::concat(if self.site.is_backward {
                [body, unset]
            } else {
                [unset, body]
            });
        }
        // The body stays, since its groups can still be called.
        let is_impossible = max.is_some_and(|max| max < min);
        if is_impossible {
            (min, max) = (0, Some(0));
        }
        let repeat = Hir::Repeat(Box::new(Repeat {
            body,
            min,
            max,
            greed,
            on_empty: counts.on_empty,
        }));
        if is_impossible {
            Hir::concat([Hir::fail(), repeat])
        } else if is_possessive {
            Hir::Atomic(Box::new(repeat))
        } else {
            repeat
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
