//! Pairs each field with its group, and reports every mismatch.

use proc_macro2::Span;
use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::fields::{Presence, field_identifier, referenced_groups};
use regex_typed_compiler::groups::{GroupNumber, GroupTable};
use regex_typed_compiler::{Checked, Diagnostic, Source};
use syn::Member;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::input::{Case, Conversion, Field};
use crate::errors::Errors;

/// A case whose fields and groups agree.
pub struct Bound<'c> {
    pub case: &'c Case<'c>,
    pub checked: Checked<'c>,
    /// The group of each field; `None` for a marker.
    pub groups: Vec<Option<Group>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// An index into the table's names.
    Named(usize),
    Numbered(GroupNumber),
}

impl Group {
    fn numbers(self, table: &GroupTable) -> Vec<GroupNumber> {
        match self {
            Self::Named(index) => table.names[index].numbers.clone(),
            Self::Numbered(number) => vec![number],
        }
    }
}

pub fn bind<'c>(case: &'c Case<'c>, errors: &mut Errors) -> Option<Bound<'c>> {
    let literal = case.arguments.literal.as_ref()?;
    if let Source::Bytes(_) = literal.source() {
        errors.add(
            literal.span,
            "`FromRegex` parses `&str`\nhelp: remove the `b` before the pattern",
        );
    }
    if !case.arguments.options.inputs.is_empty() {
        let message = "`FromRegex` has no way to give `inputs(...)` their texts\n\
                       help: use `regex!` and its `with` method";
        errors.add(literal.span, message);
    }
    let mut groups = Vec::new();
    let checked = case.arguments.check_adjusted(errors, |pattern| {
        groups = find_groups(&case.fields, &pattern.groups);
        for (field, group) in case.fields.iter().zip(&groups) {
            if let (Presence::Repeated, Some(group)) = (field.presence, group) {
                pattern.repeated.extend(group.numbers(&pattern.groups));
            }
        }
        regex_typed_compiler::ordered::sort(&mut pattern.repeated);
        pattern.repeated.dedup();
    });
    let bound = Bound {
        case,
        checked: checked.ok()?,
        groups,
    };
    bound.check(literal.span, errors);
    Some(bound)
}

fn find_groups(fields: &[Field<'_>], table: &GroupTable) -> Vec<Option<Group>> {
    let mut numbers = (1..table.groups.len())
        .filter(|&number| !table.groups[number].definitions.is_empty())
        .map(|number| Group::Numbered(GroupNumber(number as u16)));
    let identifiers: Vec<_> = table
        .names
        .iter()
        .map(|name| field_identifier(&name.name))
        .collect();
    let group_of = |field: &Field<'_>| match (&field.conversion, &field.member) {
        (Conversion::Marker, _) => None,
        (_, Member::Unnamed(_)) => numbers.next(),
        (_, Member::Named(name)) => {
            let name = Some(name.unraw().to_string());
            identifiers
                .iter()
                .position(|identifier| *identifier == name)
                .map(Group::Named)
        }
    };
    fields.iter().map(group_of).collect()
}

impl Bound<'_> {
    /// The field's name in messages.
    pub fn label(&self, field: &Field<'_>) -> String {
        match &field.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(index) => format!("{}.{}", self.case.name, index.index),
        }
    }

    fn check(&self, pattern_span: Span, errors: &mut Errors) {
        let mut spare = self.spare_names();
        for (field, group) in self.case.fields.iter().zip(&self.groups) {
            let mismatch = match (group, &field.conversion) {
                (_, Conversion::Marker) => None,
                (Some(group), _) => self.check_presence(field, *group),
                (None, _) => Some(self.missing_group(field, &mut spare)),
            };
            let span = match &field.member {
                Member::Named(name) => name.span(),
                Member::Unnamed(_) => field.ty.span(),
            };
            if let Some(mismatch) = mismatch {
                errors.add(span, mismatch.render(self.checked.source));
            }
        }
        let referenced = referenced_groups(&self.checked.pattern);
        for name in spare
            .iter()
            .map(|&index| &self.checked.pattern.groups.names[index])
        {
            if !name
                .numbers
                .iter()
                .any(|number| referenced.contains(number))
            {
                let message = format!(
                    "no field of `{}` takes the group `{}`",
                    self.case.name, name.name
                );
                let unused = Diagnostic::new(message, name.span)
                    .help("add a field for it, or make it a plain `(?:...)`");
                errors.add(pattern_span, unused.render(self.checked.source));
            }
        }
    }

    /// The names that no field takes.
    fn spare_names(&self) -> Vec<usize> {
        let table = &self.checked.pattern.groups;
        let taken: Vec<_> = self
            .groups
            .iter()
            .flatten()
            .flat_map(|group| group.numbers(table))
            .collect();
        let is_spare =
            |&index: &usize| !table.names[index].numbers.iter().any(|n| taken.contains(n));
        (0..table.names.len()).filter(is_spare).collect()
    }

    fn missing_group(&self, field: &Field<'_>, spare: &mut Vec<usize>) -> Diagnostic {
        let (label, names) = (self.label(field), &self.checked.pattern.groups.names);
        let missing =
            Diagnostic::unplaced(format!("the field `{label}` has no group in the pattern"));
        if let Member::Unnamed(_) = field.member {
            let count = self.groups.iter().flatten().count();
            return missing.help(format!(
                "the fields of a tuple take the groups in order, and the pattern has {count}"
            ));
        }
        match did_you_mean(
            &label,
            spare.iter().map(|&index| names[index].name.as_str()),
        ) {
            Some(meant) => {
                // That group lacks a field through the same slip, which is reported once.
                spare.retain(|&index| names[index].name != meant);
                missing.help(format!("did you mean `{meant}`?"))
            }
            None => missing.help(format!("name a group after it, as in `(?<{label}>...)`")),
        }
    }

    fn check_presence(&self, field: &Field<'_>, group: Group) -> Option<Diagnostic> {
        let (fields, table) = (&self.checked.fields, &self.checked.pattern.groups);
        let (presence, span) = match group {
            Group::Named(index) => (fields.named[index].presence, table.names[index].span),
            Group::Numbered(number) => (
                fields.numbered[number.index()],
                table.groups[number.index()].definitions[0],
            ),
        };
        let (problem, help) = match (presence, field.presence) {
            (Presence::Optional, Presence::Always) => ("can be left unset", "make it an `Option`"),
            (Presence::Repeated, Presence::Always | Presence::Optional) => {
                ("is `repeated`", "make it a `Vec`")
            }
            _ => return None,
        };
        let message = format!(
            "the field `{}` needs one value, but its group {problem}",
            self.label(field)
        );
        Some(Diagnostic::new(message, span).help(help))
    }
}
