//! Patterns that are parts of others.
//!
//! A piece is read by itself, in its own flavor. The pattern that uses it, its host, gives numbers to
//! the piece's named groups and then puts a copy of its tree in the place of each `(?&NAME)`.

mod joiner;
mod names;
mod recode;
mod stale;

use std::rc::Rc;

pub(crate) use joiner::{Additions, Joiner, Site};
pub(crate) use names::{NameRules, add_names, check_uses};
pub(crate) use recode::{keep_characters_whole, prepare_for_code_units};

use crate::analysis::Emptiness;
use crate::diagnostic::Diagnostic;
use crate::group_table::{GroupName, GroupNumber, Lookup};
use crate::hir::{Condition, Encoding, Hir, Pattern};
use crate::ordered::Set;
use crate::span::Span;

/// An entry of the `use(...)` option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Use {
    /// What `(?&...)` calls it.
    pub name: String,
    /// What goes before the names of its groups: nothing, or `name_` under `as name`.
    pub prefix: String,
    pub piece: Rc<Piece>,
}

impl Use {
    /// The text that puts it in place.
    pub(crate) fn call(&self) -> String {
        format!("(?&{})", self.name)
    }

    /// The names that its groups have in a host.
    pub(crate) fn names(&self) -> Vec<String> {
        let names = self.piece.names.iter();
        (names.map(|own| format!("{}{}", self.prefix, own.name))).collect()
    }
}

/// One `(?&NAME)` in a host.
#[derive(Clone, Debug)]
pub(crate) struct Placement<'u> {
    pub used: &'u Use,
    pub span: Span,
    /// The host's number for each of the piece's named groups.
    pub numbers: Vec<GroupNumber>,
    /// Whether the host allows a duplicate name here.
    pub may_repeat_name: bool,
}

/// What joining needs to know of a pattern, beside its tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct PieceProperties {
    /// How deep its groups nest.
    pub depth: usize,
    /// Whether a `\r` or `\n` is spelt out, which lets a match start between the two.
    pub spells_newline: bool,
    /// Whether some part of it is in a flavor that matches UTF-16.
    pub has_code_units: bool,
}

/// A pattern that is ready to be put in others.
///
/// Its groups are numbered from 1: first the named ones, and then the unnamed ones that it refers to.
/// The others are gone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Piece {
    root: Hir,
    pub(crate) named_groups: usize,
    hidden_groups: usize,
    names: Vec<GroupName>,
    repeated: Vec<GroupNumber>,
    /// The groups whose text from an earlier pass through the piece a reference could see.
    stale: Vec<GroupNumber>,
    marks: Vec<String>,
    inputs: Vec<String>,
    junctions: u32,
    /// That of the piece as a pattern by itself. Its sets hold characters, even for UTF-16.
    pub(crate) encoding: Encoding,
    pub(crate) traits: PieceProperties,
    /// Its nodes and the ranges of its sets.
    size: usize,
}

impl Piece {
    /// `root` is the tree of `pattern` from before its sets were split into code units.
    pub(crate) fn new(
        mut root: Hir,
        pattern: &Pattern,
        traits: PieceProperties,
        inputs: &[String],
    ) -> Self {
        let table = &pattern.groups;
        let named: Set<_> = (table.names.iter())
            .flat_map(|name| name.numbers.iter().copied())
            .collect();
        let named_groups = named.len();
        let mut numbers = vec![None; table.groups.len()];
        let mut count = 0;
        for group in named.iter().chain(root.referenced_groups().iter()) {
            numbers[group.index()].get_or_insert_with(|| {
                count += 1;
                GroupNumber(count as u16)
            });
        }
        root.renumber(&|group| numbers[group.index()]);
        if let Some(whole) = numbers[GroupNumber::WHOLE.index()] {
            root = Hir::Capture(whole, Box::new(root));
        }
        see_only_own_calls(&mut root);

        let renumbered = |groups: &[GroupNumber]| -> Vec<_> {
            (groups.iter().filter_map(|group| numbers[group.index()])).collect()
        };
        let names = table.names.iter().map(|name| GroupName {
            numbers: renumbered(&name.numbers),
            ..name.clone()
        });
        let mut repeated = renumbered(&pattern.repeated);
        repeated.retain(|group| group.index() <= named_groups);
        let size_of = |node: &Hir| match node {
            Hir::Set(set) => set.ranges().len().max(1),
            _ => 1,
        };
        Self {
            named_groups,
            hidden_groups: count - named_groups,
            names: names.collect(),
            repeated,
            stale: stale::groups(&root),
            marks: pattern.marks.clone(),
            inputs: inputs.to_vec(),
            junctions: pattern.junctions(),
            encoding: pattern.encoding,
            traits,
            size: root.descendants().map(size_of).sum(),
            root,
        }
    }

    /// Stands in for a piece with mistakes, so that no mention of its groups is a further one.
    pub fn stand_in(names: &[String]) -> Self {
        let numbers = (1..=u16::MAX).map(GroupNumber);
        let names = names.iter().zip(numbers).map(|(name, number)| GroupName {
            name: name.clone(),
            span: Span::default(),
            numbers: vec![number],
            lookup: Lookup::First,
            is_from_piece: true,
        });
        let names: Vec<_> = names.collect();
        let group = |name: &GroupName| Hir::Capture(name.numbers[0], Box::new(Hir::Empty));
        Self {
            root: Hir::concat(names.iter().map(group).chain([Hir::fail()])),
            named_groups: names.len(),
            hidden_groups: 0,
            names,
            repeated: Vec::new(),
            stale: Vec::new(),
            marks: Vec::new(),
            inputs: Vec::new(),
            junctions: 0,
            encoding: Encoding::Utf8,
            traits: PieceProperties::default(),
            size: 1,
        }
    }

    /// The name of each named group, where no other group bears it.
    pub(crate) fn sole_names(&self) -> Vec<Option<&str>> {
        let mut names = vec![None; self.named_groups];
        for name in &self.names {
            if let [only] = name.numbers[..] {
                names[only.index() - 1] = Some(name.name.as_str());
            }
        }
        names
    }

    pub(crate) fn emptiness(&self) -> Emptiness {
        Emptiness::of(&self.root)
    }
}

/// The mistake of a piece that has `(*NOTEMPTY)` or its like.
pub(crate) fn rules_whole_match() -> Diagnostic {
    Diagnostic::unplaced("a piece cannot rule out empty matches, since it is only a part of one")
        .help("move `(*NOTEMPTY)` or `(*NOTEMPTY_ATSTART)` to the pattern that uses the piece")
}

/// `(?(R)` must not hold just because the host has called a group around the piece.
fn see_only_own_calls(root: &mut Hir) {
    let called = root.descendants().filter_map(|node| match node {
        Hir::Call(call) => Some(call.group),
        _ => None,
    });
    let called: Set<_> = called.collect();
    root.visit_mut(&mut |node| {
        let Hir::Conditional(choice) = node else {
            return;
        };
        if choice.condition == Condition::InAnyCall && called.is_empty() {
            *node = Hir::concat([Hir::only_called(choice.yes.clone()), choice.no.clone()]);
        } else if choice.condition == Condition::InAnyCall {
            choice.condition = Condition::InCallTo(called.iter().copied().collect());
        }
    });
}
