//! Everything that starts with `(`.

use super::ast::{Definition, DefinitionId, GroupKind, Kind, Name, ReferenceId, Role, Target};
use super::sequence::Branches;
use super::{Parsed, Parser};
use crate::diagnostic::{Diagnostic, one_of};
use crate::flavor::{
    CallStyle, EmptyGroups, Flags, Numbering, Opener, ReferenceSyntax, Scope, Takes,
};
use crate::hir::{AroundKind, Direction};
use crate::limits;
use crate::span::Span;

/// What an opening parenthesis turned out to begin.
pub(super) enum Head {
    /// A group whose body is next.
    Body(GroupKind, Branches),
    /// A conditional whose condition is next.
    Conditional,
    /// Something that is now read to its end, such as a call.
    Whole(Kind),
    /// `(?i)`, which is now in force.
    Modes,
}

impl Head {
    pub(super) fn body(kind: GroupKind) -> Self {
        Self::Body(kind, Branches::Consecutive)
    }
}

impl Parser<'_> {
    /// Reads what follows the `(` at `start`; `None` if it only changed the modes.
    pub(super) fn group(&mut self, start: usize) -> Parsed<Option<Kind>> {
        let outer = self.flags;
        let head = self.head(start)?;
        let opener = self.cursor.since(start);
        let kind = match head {
            Head::Whole(kind) => return Ok(Some(kind)),
            Head::Modes if self.rules.modes.scope == Scope::OpensGroup => {
                let rest = self.nested(opener, |parser| parser.alternation(Branches::Consecutive));
                return Ok(rest.map(|rest| Kind::Group(GroupKind::NonCapturing, Box::new(rest))));
            }
            Head::Modes => return Ok(None),
            Head::Conditional => self.nested(opener, |parser| parser.conditional()),
            Head::Body(kind, branches) => {
                self.is_at_start = false;
                self.nested(opener, |parser| {
                    Kind::Group(kind, Box::new(parser.alternation(branches)))
                })
            }
        };
        // An option setting is something to hold.
        if self.flags == outer && kind.as_ref().is_some_and(|kind| self.is_too_empty(kind)) {
            self.report.add(
                Diagnostic::new("this kind of group cannot be empty", opener)
                    .help("it would always match, so remove it"),
            );
        }
        self.flags = outer;
        self.close(opener, kind.as_ref());
        Ok(Some(kind.unwrap_or(Kind::Empty)))
    }

    fn is_too_empty(&self, group: &Kind) -> bool {
        let Kind::Group(
            GroupKind::Atomic | GroupKind::Around(Direction::Ahead, AroundKind::Positive),
            body,
        ) = group
        else {
            return false;
        };
        self.rules.groups.empty_groups == EmptyGroups::NotLookaheadOrAtomic
            && matches!(&body.kind, Kind::Sequence(items) if items.is_empty())
            && self.cursor.peek() == Some(')')
    }

    pub(super) fn close(&mut self, opener: Span, kind: Option<&Kind>) {
        if !self.cursor.eat(')') && !self.is_abandoned {
            self.report.add(
                Diagnostic::new("this group is never closed", opener)
                    .help(r"end it with `)`, or write `\(` for the character"),
            );
        }
        if let Some(Kind::Group(
            GroupKind::Capture(id) | GroupKind::Balance { push: Some(id), .. },
            _,
        )) = kind
        {
            self.definitions[id.0].span.end = self.cursor.at;
        }
    }

    fn head(&mut self, start: usize) -> Parsed<Head> {
        if !matches!(self.cursor.peek(), Some('?' | '*')) {
            return Ok(Head::body(if self.flags.has(Flags::EXPLICIT_CAPTURE) {
                GroupKind::NonCapturing
            } else {
                GroupKind::Capture(self.define(None, start))
            }));
        }
        if let Some(piece) = self.placement(start) {
            return Ok(Head::Whole(piece));
        }
        let Some((spelling, opener)) = self.rules.groups.openers.find(self.cursor.rest()) else {
            return self.unlisted_head(start);
        };
        if opener != Opener::Absent {
            self.cursor.eat_str(spelling);
        }
        Ok(match opener {
            Opener::Absent => self.unlisted_head(start)?,
            Opener::NonCapturing | Opener::Comment => Head::body(GroupKind::NonCapturing),
            Opener::Named(closer) => Head::body(self.named_group(closer, start)),
            Opener::PythonNamed => {
                let kind = self.named_group('>', start);
                if let GroupKind::Capture(id) = kind {
                    self.definitions[id.0].is_python_style = true;
                }
                Head::body(kind)
            }
            Opener::BranchReset => Head::Body(GroupKind::NonCapturing, Branches::Reset),
            Opener::Atomic => Head::body(GroupKind::Atomic),
            Opener::Around(direction, kind) => Head::body(GroupKind::Around(direction, kind)),
            Opener::ScriptRun => Head::body(GroupKind::ScriptRun),
            Opener::AtomicScriptRun => Head::body(GroupKind::AtomicScriptRun),
            Opener::ScanSubstring => Head::body(self.scanned_groups()),
            Opener::Conditional => Head::Conditional,
            Opener::Reference(syntax) => Head::Whole(self.reference(syntax, start)?),
            Opener::Recursion => {
                let whole = self.refer(Role::Call, Target::Number(0), self.cursor.since(start));
                Head::Whole(Kind::Call(whole, CallStyle::Restoring))
            }
            Opener::SetExpression => Head::Whole(self.set_expression(start)?),
            Opener::Verb(verb) => Head::Whole(self.verb(verb, start)?),
            Opener::Unsupported(what) => {
                let mistake = Diagnostic::unsupported(what, self.cursor.since(start));
                self.skip_group();
                return Err(mistake.into());
            }
        })
    }

    /// Moves past the `)` that ends a group whose contents cannot be read.
    pub(super) fn skip_group(&mut self) {
        self.cursor.skip_nested('(', ')');
    }

    /// Reads what starts with `(?` or `(*` and is in no row of the flavor's openers.
    fn unlisted_head(&mut self, start: usize) -> Parsed<Head> {
        let is_numbered_call = matches!(
            self.cursor.rest(),
            [b'?', b'0'..=b'9', ..] | [b'?', b'+' | b'-', b'0'..=b'9', ..]
        );
        if is_numbered_call && self.rules.references.numbered_calls {
            self.cursor.bump();
            let syntax = ReferenceSyntax::call(CallStyle::Restoring, Takes::Number, ')');
            return self.reference(syntax, start).map(Head::Whole);
        }
        if let Some(head) = self.foreign_head(start, is_numbered_call) {
            return head;
        }
        if self.cursor.eat('*') {
            return Err(self.unknown_verb(start));
        }
        if let Some(mistake) = self.unfinished_opener(start) {
            self.skip_group();
            return Err(mistake.into());
        }
        self.cursor.bump();
        self.modes(start)
    }

    /// The error for `(?P` or `(?R` with the wrong character after it.
    fn unfinished_opener(&self, start: usize) -> Option<Diagnostic> {
        let lead = ["?P", "?R"]
            .into_iter()
            .find(|lead| self.cursor.sees(lead))?;
        let rows = self
            .rules
            .groups
            .openers
            .rows()
            .filter(|row| row.0.starts_with(lead));
        let spellings: Vec<_> = rows.map(|row| format!("`({}`", row.0)).collect();
        let span = Span {
            start,
            end: self.cursor.at + lead.len(),
        };
        let mistake = Diagnostic::new(
            format!("`({lead}` must go on as one of this flavor's groups"),
            span,
        );
        (!spellings.is_empty()).then(|| mistake.help(format!("write {}", one_of(&spellings))))
    }

    /// Reads a name and its closer. A group with a bad name still counts, so that the mistake
    /// causes no others.
    pub(super) fn named_group(&mut self, closer: char, start: usize) -> GroupKind {
        let name = self.delimited_name(closer);
        let Some(name) = self.report.check(name) else {
            return GroupKind::Capture(self.define(None, start));
        };
        if self.rules.groups.balancing
            && let Some((push, pop)) = name.split_at_hyphen()
        {
            let push = (!push.text.is_empty()).then(|| self.define_named(push, start));
            let pop = self.refer_to(pop, Takes::Either, Role::Balance);
            return match (self.report.check(pop), push) {
                (Some(pop), _) => GroupKind::Balance { push, pop },
                (None, Some(push)) => GroupKind::Capture(push),
                (None, None) => GroupKind::NonCapturing,
            };
        }
        if name.text.starts_with('-') && self.check_name(&name).is_err() {
            let mistake = Diagnostic::new("this flavor has no balancing groups", name.span);
            self.report.add(mistake.help("that is dotnet syntax; match nested text with a recursive call, where the flavor has them"));
            return GroupKind::NonCapturing;
        }
        GroupKind::Capture(self.define_named(name, start))
    }

    fn define_named(&mut self, name: Name, start: usize) -> DefinitionId {
        let is_number = self.rules.groups.numbering == Numbering::NamedLast
            && !name.text.starts_with('0')
            && name.as_number().is_some();
        if !is_number {
            let checked = self.check_name(&name);
            self.report.check(checked);
        }
        self.define((!name.text.is_empty()).then_some(name), start)
    }

    pub(super) fn define(&mut self, name: Option<Name>, start: usize) -> DefinitionId {
        let span = self.cursor.since(start);
        if self.opened == limits::MOST_GROUPS {
            self.abandon(limits::too_many_groups(span));
        } else {
            self.opened += 1;
        }
        self.definitions.push(Definition {
            span,
            name,
            position: self.opened,
            is_python_style: false,
            may_repeat_name: self.flags.has(Flags::DUPLICATE_NAMES),
            is_from_piece: false,
        });
        DefinitionId(self.definitions.len() - 1)
    }

    /// Reads the `(1,<name>)` of `(*scs:`.
    fn scanned_groups(&mut self) -> GroupKind {
        let has_list = self.cursor.eat('(');
        let mut groups = Vec::new();
        while has_list && let Some(group) = self.scanned_group() {
            groups.extend(self.report.check(group));
            if self.cursor.eat(')') {
                return GroupKind::ScanSubstring(groups);
            } else if !self.cursor.eat(',') {
                break;
            }
        }
        self.report.add(
            Diagnostic::new(
                "expected the list of groups to scan",
                self.cursor.next_span(),
            )
            .help("write it as in `(*scs:(1,<name>)...)`"),
        );
        if has_list {
            self.skip_group();
        }
        GroupKind::NonCapturing
    }

    fn scanned_group(&mut self) -> Option<Parsed<ReferenceId>> {
        if let Some(number) = self.signed_digits() {
            return Some(self.refer_to(number, Takes::Number, Role::Scan));
        }
        let (_, closer) = [('<', '>'), ('\'', '\'')]
            .into_iter()
            .find(|&(opener, _)| self.cursor.eat(opener))?;
        Some(
            self.delimited_name(closer)
                .and_then(|name| self.refer_to(name, Takes::Name, Role::Scan)),
        )
    }
}
