//! `(?&piece)` and `\k<input>`, which mean the same in every flavor when an option lists the name.

use super::Parser;
use super::ast::{Kind, Name, Placement, PlacementId, Role, Target};
use crate::flavor::Flags;
use crate::limits;

impl Parser<'_> {
    /// Reads the rest of a `(?&piece)` whose `(` is at `start`, if that is next.
    pub(super) fn placement(&mut self, start: usize) -> Option<Kind> {
        let uses = &self.options.pieces;
        let index = (uses.iter()).position(|used| self.sees_name("?&", &used.name, b')'))?;
        let (used, first_definition) = (&uses[index], self.definitions.len());
        self.cursor.at += "?&)".len() + used.name.len();
        let (span, traits) = (self.cursor.since(start), used.piece.traits);
        let depth = self.depth + 1 + traits.depth;
        if depth > limits::DEEPEST_NESTING {
            self.abandon(limits::pieces_too_deep(span));
            return Some(Kind::Empty);
        }
        self.deepest = self.deepest.max(depth);
        self.spells_newline |= traits.spells_newline;
        for name in used.piece.sole_names() {
            let text = name.map(|name| format!("{}{name}", used.prefix));
            let id = self.define(text.map(|text| Name { text, span }), start);
            self.definitions[id.0].is_from_piece = true;
        }
        self.placements.push(Placement {
            used: index,
            span,
            definitions: first_definition..self.definitions.len(),
            may_repeat_name: self.flags.has(Flags::DUPLICATE_NAMES),
        });
        Some(Kind::Piece(PlacementId(self.placements.len() - 1)))
    }

    /// Reads the rest of a `\k<input>`, if that is next.
    pub(super) fn input(&mut self) -> Option<Kind> {
        let mut inputs = self.options.inputs.iter();
        let name = inputs.find(|name| self.sees_name("k<", name, b'>'))?;
        let start = self.cursor.at + "k<".len();
        self.cursor.at = start + name.len();
        let span = self.cursor.since(start);
        self.cursor.eat('>');
        let target = Target::Name(name.clone());
        Some(Kind::Backreference(self.refer(
            Role::Backreference,
            target,
            span,
        )))
    }

    fn sees_name(&self, opener: &str, name: &str, closer: u8) -> bool {
        let rest = self.cursor.rest().strip_prefix(opener.as_bytes());
        let rest = rest.and_then(|rest| rest.strip_prefix(name.as_bytes()));
        rest.is_some_and(|rest| rest.first() == Some(&closer))
    }
}
