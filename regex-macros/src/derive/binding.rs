//! Pairs each field with its group, and reports every mismatch.

use regex_typed_compiler::diagnostic::did_you_mean;
use regex_typed_compiler::fields::{Presence, field_identifier};
use regex_typed_compiler::groups::{GroupNumber, GroupTable};
use regex_typed_compiler::hir::Pattern;
use regex_typed_compiler::lexer::{Edge, edges_of};
use regex_typed_compiler::{Checked, Diagnostic, Source};
use syn::Member;
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::field::{Conversion, Field, Selection};
use super::input::Case;
use crate::arguments::Arguments;
use crate::errors::Errors;
use crate::literal::Literal;

/// A case whose fields and groups agree.
pub struct Bound<'c> {
    pub case: &'c Case<'c>,
    pub checked: Checked<'c>,
    /// The group of each field; `None` for one that is skipped.
    pub groups: Vec<Option<Group>>,
    /// Where each of those lies in every match, if none takes a search to find.
    pub edges: Option<Vec<Option<[Edge; 2]>>>,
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
    refuse_bytes(literal, errors);
    if !case.arguments.options().inputs.is_empty() {
        let message = "`FromRegex` has no way to give `inputs(...)` their texts\n\
                       help: use `regex!` and its `with` method";
        errors.add(literal.span, message);
    }
    let mut groups = Vec::new();
    let checked = case.arguments.check_adjusted(errors, |pattern| {
        groups = find_groups(&case.fields, &pattern.groups);
        let mut repeated = Vec::new();
        for (field, group) in case.fields.iter().zip(&groups) {
            if let (Presence::Repeated, Some(group)) = (field.presence, group) {
                repeated.extend(group.numbers(&pattern.groups));
            }
        }
        repeated.retain(|&group| group != GroupNumber::WHOLE);
        pattern.repeat(repeated);
    });
    let checked = checked.ok()?;
    let bound = Bound {
        case,
        edges: edges(&groups, &checked.pattern),
        checked,
        groups,
    };
    bound.check(literal, errors);
    Some(bound)
}

fn edges(groups: &[Option<Group>], pattern: &Pattern) -> Option<Vec<Option<[Edge; 2]>>> {
    let edges = |group: &Option<Group>| {
        let numbers = group.map(|group| group.numbers(&pattern.groups));
        match numbers.as_deref() {
            None => Some(None),
            Some([only]) if !pattern.repeated.contains(only) => edges_of(pattern, *only).map(Some),
            Some(_) => None,
        }
    };
    groups.iter().map(edges).collect()
}

pub fn check_skip<'c>(skip: &'c Arguments, errors: &mut Errors) -> Option<Checked<'c>> {
    let mut own_errors = Errors::default();
    refuse_bytes(skip.literal.as_ref()?, &mut own_errors);
    let checked = skip.check(&mut own_errors).ok();
    errors.append(own_errors);
    checked
}

fn refuse_bytes(literal: &Literal, errors: &mut Errors) {
    if let Source::Bytes(_) = literal.source() {
        errors.add(
            literal.span,
            "`FromRegex` parses `&str`\nhelp: remove the `b` before the pattern",
        );
    }
}

fn find_groups(fields: &[Field<'_>], table: &GroupTable) -> Vec<Option<Group>> {
    let mut numbers = (1..table.visible().len())
        .filter(|&number| !table.groups[number].definitions.is_empty())
        .map(|number| Group::Numbered(GroupNumber(number as u16)));
    let identifiers: Vec<_> = table
        .names
        .iter()
        .map(|name| field_identifier(&name.name))
        .collect();
    let group_of = |field: &Field<'_>| match (&field.group, &field.member) {
        _ if matches!(field.conversion, Conversion::Skip) => None,
        (Some((Selection::Name(name), _)), _) => {
            let mut names = table.names.iter();
            names.position(|own| own.name == *name).map(Group::Named)
        }
        (&Some((Selection::Number(number), _)), _) => (number == 0 || table.defines(number))
            .then_some(Group::Numbered(GroupNumber(number as u16))),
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

    fn check(&self, literal: &Literal, errors: &mut Errors) {
        if self.case.fields.iter().any(|field| field.is_unclear) {
            return;
        }
        let mut spare = self.spare_names();
        for (field, group) in self.case.fields.iter().zip(&self.groups) {
            let mismatch = match (group, &field.conversion) {
                (_, Conversion::Skip) => None,
                (Some(group), _) => self.check_presence(field, *group),
                (None, _) => Some(self.missing_group(field, &mut spare)),
            };
            let span = match (&field.member, &field.group) {
                (_, Some((_, span))) if group.is_none() => *span,
                (Member::Named(name), _) => name.span(),
                (Member::Unnamed(_), _) => field.ty.span(),
            };
            if let Some(mismatch) = mismatch {
                errors.add(span, literal.render(&mismatch));
            }
        }
        let referenced = self.checked.pattern.root.referenced_groups();
        for name in spare
            .iter()
            .map(|&index| &self.checked.pattern.groups.names[index])
        {
            // A piece may well have more fields than this user of it wants.
            if !name.is_from_piece
                && !name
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
                errors.add(literal.span, literal.render(&unused));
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
        let (label, table) = (self.label(field), &self.checked.pattern.groups);
        let lacks = |group: String| {
            Diagnostic::unplaced(format!(
                "the field `{label}` takes {group}, which the pattern lacks"
            ))
        };
        let names = &table.names;
        let count = (table.visible().iter())
            .filter(|group| !group.definitions.is_empty())
            .count();
        let missing =
            Diagnostic::unplaced(format!("the field `{label}` has no group in the pattern"));
        let (missing, wanted) = match (&field.group, &field.member) {
            (Some((Selection::Number(number), _)), _) => {
                return lacks(format!("group {number}")).help(format!(
                    "the pattern has {count}, and group 0 is the whole match"
                ));
            }
            (Some((Selection::Name(name), _)), _) => (lacks(format!("the group `{name}`")), name),
            (None, Member::Unnamed(_)) => {
                return missing.help(format!(
                    "the fields of a tuple take the groups in order, and the pattern has {count}"
                ));
            }
            (None, Member::Named(_)) => (missing, &label),
        };
        match did_you_mean(
            wanted,
            spare.iter().map(|&index| names[index].name.as_str()),
        ) {
            Some(meant) => {
                // That group lacks a field through the same slip, which is reported once.
                spare.retain(|&index| names[index].name != meant);
                missing.help(format!("did you mean `{meant}`?"))
            }
            None if field.group.is_some() => {
                missing.help(format!("give a group that name, as in `(?<{wanted}>...)`"))
            }
            None => missing.help(format!(
                "name a group after it, as in `(?<{label}>...)`, or give the field `#[regex(skip)]`"
            )),
        }
    }

    fn check_presence(&self, field: &Field<'_>, group: Group) -> Option<Diagnostic> {
        let (fields, table) = (&self.checked.fields, &self.checked.pattern.groups);
        let (presence, span) = match group {
            _ if matches!(field.conversion, Conversion::Flag) => return None,
            Group::Numbered(GroupNumber::WHOLE) => {
                let message = format!(
                    "the field `{}` is a `Vec`, but there is only one whole match",
                    self.label(field)
                );
                let mistake = Diagnostic::unplaced(message).help("give it the type of one element");
                return (field.presence == Presence::Repeated).then_some(mistake);
            }
            Group::Named(index) => (fields.named[index].presence, table.names[index].span),
            Group::Numbered(number) => (
                fields.numbered[number.index()],
                table.groups[number.index()].definitions[0],
            ),
        };
        let (problem, help) = match (presence, field.presence) {
            (Presence::Optional, Presence::Always) if field.default.is_none() => (
                "can be left unset",
                "make it an `Option`, or give it `#[regex(default)]`",
            ),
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
