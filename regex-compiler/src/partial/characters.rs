//! Which characters a part of a pattern can read, in any direction and by any path.

use crate::groups::GroupNumber;
use crate::hir::{Backreference, CharSet, Fold, Hir, Look, Pattern};
use crate::ordered::Map;

pub(super) struct Characters<'p> {
    pattern: &'p Pattern,
    of_pattern: Option<CharSet>,
    /// What the captures of each group can hold. Filled when a backreference first asks.
    of_groups: Map<GroupNumber, Vec<&'p Hir>>,
    of_references: Map<Vec<GroupNumber>, CharSet>,
}

impl<'p> Characters<'p> {
    pub fn new(pattern: &'p Pattern) -> Self {
        Self {
            pattern,
            of_pattern: None,
            of_groups: Map::new(),
            of_references: Map::new(),
        }
    }

    pub fn all(&self) -> CharSet {
        CharSet::range(0, self.pattern.encoding.max_char())
    }

    /// A call or a backreference among the nodes counts as the whole pattern.
    pub fn of(&mut self, nodes: &[&Hir]) -> CharSet {
        match self.gather(nodes) {
            (own, Refers::No) => own,
            (_, Refers::Yes) => self.of_pattern(),
        }
    }

    pub fn of_pattern(&mut self) -> CharSet {
        if self.of_pattern.is_none() {
            self.of_pattern = Some(self.gather(&[&self.pattern.root]).0);
        }
        self.of_pattern.clone().unwrap_or_default()
    }

    pub fn of_reference(&mut self, reference: &Backreference) -> CharSet {
        if self.of_groups.is_empty() {
            for node in self.pattern.root.descendants() {
                let group = match node {
                    Hir::Capture(group, _) => Some(*group),
                    Hir::Balance(balance) => balance.push,
                    _ => None,
                };
                if let Some(group) = group {
                    self.of_groups.get_or_insert(group, Vec::new).push(node);
                }
            }
        }
        if !self.of_references.contains_key(&reference.groups) {
            let mut nodes = Vec::new();
            for group in &reference.groups {
                nodes.extend_from_slice(self.of_groups.get(group).map_or(&[], |nodes| nodes));
            }
            let set = self.of(&nodes);
            self.of_references.insert(reference.groups.clone(), set);
        }
        let captured = &self.of_references[&reference.groups];
        match reference.fold {
            Fold::Exact => captured.clone(),
            Fold::Ascii | Fold::Unicode | Fold::Restricted => captured.union(&self.cased()),
        }
    }

    /// At least those that are another case of some character.
    fn cased(&self) -> CharSet {
        CharSet::new([
            (0x41, 0x5A),
            (0x61, 0x7A),
            (0x80, self.pattern.encoding.max_char()),
        ])
    }

    fn gather(&self, nodes: &[&Hir]) -> (CharSet, Refers) {
        let (mut ranges, mut refers) = (Vec::new(), Refers::No);
        for root in nodes {
            for node in root.descendants() {
                match node {
                    Hir::Set(set) => ranges.extend_from_slice(set.ranges()),
                    Hir::Look(Look::EndOrFinalNewline) => ranges.push((b'\n'.into(), b'\n'.into())),
                    Hir::Input(_) | Hir::Grapheme | Hir::Balance(_) => {
                        return (self.all(), Refers::No);
                    }
                    Hir::Backreference(reference) if reference.fold != Fold::Exact => {
                        ranges.extend_from_slice(self.cased().ranges());
                        refers = Refers::Yes;
                    }
                    Hir::Backreference(_) | Hir::Call(_) => refers = Refers::Yes,
                    _ => {}
                }
            }
        }
        (CharSet::new(ranges), refers)
    }
}

/// Whether some nodes read what others do.
#[derive(Clone, Copy)]
enum Refers {
    No,
    Yes,
}
