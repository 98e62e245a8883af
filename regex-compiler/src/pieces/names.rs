//! The names that pieces bring to a host, and their conflicts.

use super::{Placement, Use};
use crate::diagnostic::{Diagnostic, Report, quote};
use crate::group_table::{GroupName, GroupTable, two_names};
use crate::ordered::{Map, sort_by};

/// What the host's flavor allows.
#[derive(Clone, Copy, Default)]
pub struct NameRules {
    /// One name for several groups.
    pub duplicates: bool,
    /// Several names for one group.
    pub aliases: bool,
}

/// Adds the names of each placement's groups to those that the host has written.
pub fn add_names(
    table: &mut GroupTable,
    placements: &[Placement<'_>],
    rules: NameRules,
    report: &mut Report,
) {
    if placements.is_empty() {
        return;
    }
    let names = &mut table.names;
    let mut index_of: Map<String, usize> = Map::new();
    let mut name_of = Map::new();
    for (index, name) in names.iter().enumerate() {
        index_of.insert(name.name.clone(), index);
        for &number in &name.numbers {
            name_of.insert(number, index);
        }
    }
    for placement in placements {
        let piece = &*placement.used.piece;
        if placement.numbers.len() < piece.named_groups {
            continue;
        }
        let (first_added, mut conflict) = (names.len(), None);
        for (own, name) in piece.names.iter().zip(placement.used.names()) {
            let index = *index_of.get_or_insert(name.clone(), || {
                names.push(GroupName {
                    name,
                    span: placement.span,
                    numbers: Vec::new(),
                    lookup: own.lookup,
                    is_from_piece: true,
                });
                names.len() - 1
            });
            let may_repeat = index >= first_added || rules.duplicates || placement.may_repeat_name;
            for local in &own.numbers {
                let number = placement.numbers[local.index() - 1];
                if names[index].numbers.contains(&number) {
                    continue;
                }
                let other = *name_of.get_or_insert(number, || index);
                if !may_repeat {
                    conflict.get_or_insert_with(|| two_groups(&names[index], placement));
                } else if other != index && other < first_added && !rules.aliases {
                    let [first, second] =
                        [other, index].map(|at| (names[at].name.as_str(), names[at].span));
                    conflict
                        .get_or_insert_with(|| two_names(names[other].numbers[0], first, second));
                }
                names[index].numbers.push(number);
            }
        }
        if let Some(conflict) = conflict {
            report.add(conflict);
        }
    }
    let groups = &table.groups;
    for name in names.iter_mut() {
        let place = |number: &super::GroupNumber| groups[number.index()].definitions[0].start;
        sort_by(&mut name.numbers, |a, b| place(a).cmp(&place(b)));
    }
    sort_by(names, |a, b| a.span.start.cmp(&b.span.start));
}

fn two_groups(other: &GroupName, placement: &Placement<'_>) -> Diagnostic {
    let Use { name, prefix, .. } = placement.used;
    let message = format!(
        "two groups are named {}, of which one is in the piece {}",
        quote(&other.name),
        quote(name)
    );
    let (first, again) = match other.span.start < placement.span.start {
        true => (other.span, placement.span),
        false => (placement.span, other.span),
    };
    let help = match prefix.is_empty() {
        true => format!(
            "give the piece's fields a prefix: with `use({name} as first)`, `(?&first)` has the field `first_{}`",
            other.name
        ),
        false => {
            "list the piece under another name too, with `as`, or rename the other group".into()
        }
    };
    let mistake = Diagnostic::new(message, again).label("again here");
    mistake.also(first, "first here").help(help)
}

/// Checks the entries of `use(...)` against a pattern. `is_placed` tells which of them it calls.
pub fn check_uses(uses: &[Use], is_placed: &[bool], table: &GroupTable, report: &mut Report) {
    // A mistake may have hidden a piece's `(?&NAME)`, or be a slip in it.
    let has_mistakes = report.count() > 0;
    for (index, used) in uses.iter().enumerate() {
        let name = quote(&used.name);
        if uses[..index].iter().any(|other| other.name == used.name) {
            report.add(
                Diagnostic::unplaced(format!("`use` lists two pieces as {name}"))
                    .help("remove one, or give it another name with `as`"),
            );
        } else if let Some(group) = table.names.iter().find(|group| group.name == used.name) {
            report.add(
                Diagnostic::new(format!("{name} is both a piece and a group"), group.span)
                    .help("rename the group, or give the piece another name with `as`"),
            );
        } else if !is_placed[index] && !has_mistakes {
            report.add(
                Diagnostic::unplaced(format!("the piece {name} is listed but never used")).help(
                    format!("write `{}` in the pattern, outside any `[...]`, or remove it from `use(...)`", used.call()),
                ),
            );
        }
    }
}
