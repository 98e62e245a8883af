//! Decides what a user sees of each group: the name of its field, and its type.

mod always_set;
mod count;
mod identifier;

use crate::diagnostic::Diagnostic;
use crate::groups::GroupName;
use crate::hir::Pattern;
use crate::ordered::{Map, Set};
use always_set::AlwaysSet;
pub use count::groups_in_every_match;
pub use identifier::{distinct_identifiers, field_identifier};

/// How many captures a match has for a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    /// `&str`
    Always,
    /// `Option<&str>`
    Optional,
    /// `Vec<&str>`
    Repeated,
}

/// What a name gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// `None` when no Rust identifier can spell the name.
    pub identifier: Option<String>,
    pub presence: Presence,
}

/// The typed view of a pattern's groups.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fields {
    /// One for each name of the group table, in its order.
    pub named: Vec<Field>,
    /// Indexed by group number, from the whole match up.
    pub numbered: Vec<Presence>,
}

impl Fields {
    /// The fields of a pattern, or every pair of names that would share one.
    pub fn of(pattern: &Pattern) -> Result<Self, Vec<Diagnostic>> {
        let always_set = AlwaysSet::of(pattern);
        let repeated: Set<_> = pattern.repeated.iter().map(|group| group.index()).collect();
        let presence = |is_repeated, is_always_set| match (is_repeated, is_always_set) {
            (true, _) => Presence::Repeated,
            (false, true) => Presence::Always,
            (false, false) => Presence::Optional,
        };

        let names = &pattern.groups.names;
        let named = names.iter().enumerate().map(|(index, name)| {
            let is_repeated = name
                .numbers
                .iter()
                .all(|group| repeated.contains(&group.index()));
            Field {
                identifier: field_identifier(&name.name),
                presence: presence(is_repeated, always_set.has_name(index)),
            }
        });
        let numbered = (0..pattern.groups.visible().len())
            .map(|group| presence(repeated.contains(&group), always_set.has_group(group)));
        let fields = Self {
            named: named.collect(),
            numbered: numbered.collect(),
        };

        let clashes = fields.clashes(names);
        if clashes.is_empty() {
            Ok(fields)
        } else {
            Err(clashes)
        }
    }

    fn clashes(&self, names: &[GroupName]) -> Vec<Diagnostic> {
        let mut owners: Map<&str, &GroupName> = Map::new();
        let mut clashes = Vec::new();
        for (field, name) in self.named.iter().zip(names) {
            let Some(identifier) = &field.identifier else {
                continue;
            };
            let first = *owners.get_or_insert(identifier, || name);
            if first.name != name.name {
                let message = format!(
                    "the groups `{}` and `{}` would both be the field `{identifier}`",
                    first.name, name.name
                );
                let clash = Diagnostic::new(message, name.span).label("again here");
                clashes.push(
                    clash
                        .also(first.span, "first here")
                        .help("rename one of them"),
                );
            }
        }
        clashes
    }
}
