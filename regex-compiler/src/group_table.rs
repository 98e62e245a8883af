//! The group table: what every later stage knows about numbers and names.

use crate::diagnostic::{Diagnostic, quote};
use crate::span::Span;

/// The number of a capture group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GroupNumber(pub u16);

impl GroupNumber {
    /// The whole match.
    pub const WHOLE: Self = Self(0);

    pub fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// The groups of a pattern.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct GroupTable {
    /// Indexed by number, from the whole match up.
    pub groups: Vec<Group>,
    /// In order of first appearance.
    pub names: Vec<GroupName>,
    /// How many of the last groups are unnamed ones of pieces, which only those pieces can see.
    pub hidden: usize,
}

impl GroupTable {
    /// The table of a pattern with no groups.
    pub(crate) fn empty() -> Self {
        Self {
            groups: vec![Group::default()],
            ..Self::default()
        }
    }

    /// The groups that users see, from the whole match up.
    pub fn visible(&self) -> &[Group] {
        &self.groups[..self.groups.len() - self.hidden]
    }

    /// Whether some parenthesis captures into this number.
    pub fn defines(&self, number: u32) -> bool {
        self.visible()
            .get(number as usize)
            .is_some_and(|group| !group.definitions.is_empty())
    }
}

/// One group number.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Group {
    /// Each parenthesis that captures into this number: several in a branch reset, and none for
    /// a number that explicit numbering skips.
    pub definitions: Vec<Span>,
}

/// One name, with the numbers that bear it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupName {
    pub name: String,
    /// Where the name is first given.
    pub span: Span,
    /// In pattern order.
    pub numbers: Vec<GroupNumber>,
    pub lookup: Lookup,
    pub is_from_piece: bool,
}

/// Which of a name's groups its field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup {
    FirstSet,
    LastSet,
    /// The first, whether it is set or not.
    First,
}

/// The mistake of a group with a second name. Each name comes with its place.
pub(crate) fn two_names(
    number: GroupNumber,
    first: (&str, Span),
    second: (&str, Span),
) -> Diagnostic {
    let message = format!(
        "group {} has two names: {} and {}",
        number.0,
        quote(first.0),
        quote(second.0)
    );
    Diagnostic::new(message, second.1)
        .label("another name here")
        .also(first.1, "first name here")
        .help("the branches of `(?|...)` share their numbers; use one name in both, or write `(?:...)`")
}
