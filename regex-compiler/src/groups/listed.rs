//! The names that the `inputs(...)` and `repeated(...)` options list.

use super::references::help_for_unknown_name;
use super::{GroupNumber, GroupTable};
use crate::diagnostic::{Diagnostic, Report, quote};

pub fn check_inputs(inputs: &[String], table: &GroupTable, report: &mut Report) {
    for (index, input) in inputs.iter().enumerate() {
        if inputs[..index].contains(input) {
            report.add(
                Diagnostic::unplaced(format!("`inputs` lists {} twice", quote(input)))
                    .help("remove one"),
            );
        } else if let Some(group) = table.names.iter().find(|name| name.name == *input) {
            report.add(
                Diagnostic::new(
                    format!("{} is both an input and a group", quote(input)),
                    group.span,
                )
                .help("rename one; the pattern matches an input's text with a backreference to it"),
            );
        }
    }
}

/// The groups that `repeated(...)` lists by name or number.
pub fn repeated_groups(
    listed: &[String],
    table: &GroupTable,
    report: &mut Report,
) -> Vec<GroupNumber> {
    let mut groups = Vec::new();
    for wanted in listed {
        if let Some(name) = table.names.iter().find(|name| name.name == *wanted) {
            groups.extend(&name.numbers);
        } else if let Ok(number) = wanted.parse::<u16>()
            && table.defines(number.into())
        {
            groups.push(GroupNumber(number));
        } else {
            let message = format!(
                "`repeated` lists {}, but no group has that name",
                quote(wanted)
            );
            report.add(Diagnostic::unplaced(message).help(help_for_unknown_name(
                wanted,
                table,
                &[],
            )));
        }
    }
    groups
}
