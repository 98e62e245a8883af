//! Finds the groups that each backreference, call and condition means.

use super::{GroupName, GroupNumber, GroupTable};
use crate::diagnostic::{Diagnostic, Mistake, Report, did_you_mean, one_of, quote};
use crate::flavor::{Numbering, Reach, Recursion, Rules};
use crate::hir::GroupChoice;
use crate::limits;
use crate::options::Options;
use crate::ordered::Map;
use crate::parse::ast::{Ast, Reference, Role, Target};
use crate::pieces::Use;
use crate::span::Span;

/// What a reference means.
pub enum Resolved {
    /// In the order in which they are tried. It is empty for a group that the flavor lets be missing.
    Groups(Vec<GroupNumber>),
    /// In a condition: the innermost call is to one of these.
    CallTo(Vec<GroupNumber>),
    /// In a condition: any call is in progress.
    AnyCall,
    /// An index into `inputs(...)`.
    Input(usize),
    /// Nothing; the mistake has been reported.
    Mistaken,
}

/// Resolves each of the tree's references.
pub fn resolve(
    ast: &Ast,
    table: &GroupTable,
    rules: &Rules,
    options: &Options,
    report: &mut Report,
) -> Vec<Resolved> {
    let resolver = Resolver {
        has_calls: ast
            .references
            .iter()
            .any(|reference| reference.role == Role::Call),
        table,
        rules,
        inputs: &options.inputs,
        uses: &options.pieces,
        by_name: table
            .names
            .iter()
            .map(|name| (name.name.as_str(), name))
            .collect(),
        by_number: table
            .names
            .iter()
            .flat_map(|name| name.numbers.iter().map(move |&number| (number, name)))
            .collect(),
    };
    let mut expansion = 0;
    let mut resolve = |reference: &Reference| {
        // The group may be in the part of the pattern that was not read.
        if !ast.is_complete || report.is_full() || expansion > limits::LARGEST_EXPANSION {
            return None;
        }
        if let Target::Name(name) = &reference.target {
            expansion += resolver
                .by_name
                .get(name.as_str())
                .map_or(0, |name| name.numbers.len());
            if expansion > limits::LARGEST_EXPANSION {
                report.add(limits::too_large(reference.span));
            }
        }
        report.check(
            resolver
                .resolve(reference)
                .and_then(|resolved| resolver.without_open_groups(resolved, reference)),
        )
    };
    ast.references
        .iter()
        .map(|reference| resolve(reference).unwrap_or(Resolved::Mistaken))
        .collect()
}

struct Resolver<'a> {
    has_calls: bool,
    table: &'a GroupTable,
    rules: &'a Rules,
    inputs: &'a [String],
    uses: &'a [Use],
    by_name: Map<&'a str, &'a GroupName>,
    by_number: Map<GroupNumber, &'a GroupName>,
}

impl Resolver<'_> {
    fn resolve(&self, reference: &Reference) -> Result<Resolved, Mistake> {
        let &Reference { role, span, .. } = reference;
        match &reference.target {
            Target::Number(number) => self.numbered(*number, role, span).map(Resolved::Groups),
            Target::Name(name) => match self.by_name.get(name.as_str()) {
                Some(name) if role == Role::CallCondition => {
                    Ok(Resolved::CallTo(name.numbers.clone()))
                }
                Some(name) => self.named(name, role, span).map(Resolved::Groups),
                None if role == Role::AmbiguousCondition => match &name["R".len()..] {
                    digits if digits.bytes().all(|digit| digit == b'0') => Ok(Resolved::AnyCall),
                    digits => self
                        .numbered(digits.parse().unwrap_or(u32::MAX), role, span)
                        .map(Resolved::CallTo),
                },
                None => self.input(name, role, span),
            },
        }
    }

    fn without_open_groups(
        &self,
        mut resolved: Resolved,
        reference: &Reference,
    ) -> Result<Resolved, Mistake> {
        if self.rules.references.unset_while_open
            && reference.role == Role::Backreference
            && let Resolved::Groups(groups) = &mut resolved
        {
            let count = groups.len();
            groups.retain(|group| {
                !self.table.groups[group.index()].definitions[0].holds(reference.span)
            });
            if groups.len() < count && self.has_calls {
                return Err(Diagnostic::unsupported(
                    "a backreference inside its own group, in a pattern with calls,",
                    reference.span,
                )
                .into());
            }
        }
        Ok(resolved)
    }

    fn numbered(&self, number: u32, role: Role, span: Span) -> Result<Vec<GroupNumber>, Mistake> {
        let rules = &self.rules.references;
        if number == 0 && role == Role::Call {
            return Ok(vec![GroupNumber::WHOLE]);
        }
        if self.rules.groups.numbering == Numbering::NamedOnly
            && let Some(name) = self.table.names.first()
        {
            return Err(Diagnostic::new(
                "this flavor cannot refer to a group by number once any group has a name",
                span,
            )
            .also(name.span, "a name")
            .help(r"name the group and refer to that, as in `\k<name>`")
            .into());
        }
        if !self.table.defines(number) {
            let may_be_missing = match role {
                Role::Backreference => rules.missing_backreference_fails,
                Role::Condition | Role::AmbiguousCondition => rules.missing_condition_is_false,
                _ => false,
            };
            return if may_be_missing && number > 0 {
                Ok(Vec::new())
            } else {
                Err(self.missing_number(number, span))
            };
        }
        let group = GroupNumber(number as u16);
        if !rules.named_by_number
            && let Some(name) = self.by_number.get(&group)
        {
            let message = format!(
                "group {number} is named {}, and this flavor refers to it only by that name",
                quote(&name.name)
            );
            return Err(Diagnostic::new(message, span)
                .also(name.span, "named here")
                .help(format!(r"write `\k<{}>`", name.name))
                .into());
        }
        self.within_reach(
            &[group],
            if role == Role::Backreference {
                rules.by_number
            } else {
                Reach::Any
            },
            span,
        )
    }

    fn named(&self, name: &GroupName, role: Role, span: Span) -> Result<Vec<GroupNumber>, Mistake> {
        let rules = &self.rules.references;
        if role == Role::Call && rules.recursion == Recursion::Doubtful && name.numbers.len() > 1 {
            let message = format!(
                "several groups are named {}, so this flavor cannot call it",
                quote(&name.name)
            );
            return Err(Diagnostic::new(message, span)
                .also(name.span, "the first")
                .help("give the group to call a name of its own")
                .into());
        }
        let reach = match role {
            Role::Backreference => rules.by_name,
            Role::Condition => rules.in_condition,
            _ => Reach::Any,
        };
        let mut groups = self.within_reach(&name.numbers, reach, span)?;
        if role == Role::Backreference && rules.choice == GroupChoice::FirstThatFits {
            groups.reverse();
        } else if role == Role::Condition && rules.condition_tests_first {
            groups.truncate(1);
        }
        Ok(groups)
    }

    /// Those of the groups that a reference at `span` can mean.
    fn within_reach(
        &self,
        groups: &[GroupNumber],
        reach: Reach,
        span: Span,
    ) -> Result<Vec<GroupNumber>, Mistake> {
        let definition = |group: GroupNumber| self.table.groups[group.index()].definitions[0];
        let is_reached = |&group: &GroupNumber| match reach {
            Reach::Any => true,
            Reach::Opened => definition(group).start < span.start,
            Reach::Closed | Reach::AnyIfOneClosed => definition(group).end <= span.start,
        };
        let reached: Vec<_> = groups.iter().copied().filter(is_reached).collect();
        match reach {
            _ if reached.is_empty() => {}
            Reach::AnyIfOneClosed => return Ok(groups.to_vec()),
            Reach::Any | Reach::Opened | Reach::Closed => return Ok(reached),
        }
        let group = definition(groups[0]);
        let fault = if group.start < span.start {
            "is still open"
        } else {
            "comes later"
        };
        Err(Diagnostic::new(
            format!("this flavor cannot refer to a group that {fault}"),
            span,
        )
        .also(group, "the group")
        .help("move the reference to after the group")
        .into())
    }

    fn input(&self, name: &str, role: Role, span: Span) -> Result<Resolved, Mistake> {
        match (self.inputs.iter().position(|input| input == name), role) {
            (Some(index), Role::Backreference | Role::Condition) => Ok(Resolved::Input(index)),
            (Some(_), _) => Err(Diagnostic::new(
                format!("{} is an input, not a group", quote(name)),
                span,
            )
            .help("an input is only text; match it with a backreference")
            .into()),
            (None, Role::Backreference)
                if self.rules.references.recursion_levels
                    && name
                        .rsplit_once(['+', '-'])
                        .is_some_and(|(_, level)| level.parse::<u32>().is_ok()) =>
            {
                Err(Diagnostic::unsupported("a backreference to a level of recursion", span).into())
            }
            (None, _) => Err(
                Diagnostic::new(format!("no group is named {}", quote(name)), span)
                    .help(self.help_for_unknown_name(name, role))
                    .into(),
            ),
        }
    }

    fn help_for_unknown_name(&self, name: &str, role: Role) -> String {
        let pieces = || self.uses.iter().map(|used| used.name.as_str());
        if pieces().any(|piece| piece == name) {
            return format!("that is a piece, which only `(?&{name})` can put in place");
        }
        let is_like_a_constant = name.len() > 1 && !name.contains(char::is_lowercase);
        match did_you_mean(name, pieces()) {
            Some(meant) if role == Role::Call => {
                format!("did you mean the piece {}?", quote(meant))
            }
            _ if role == Role::Call && is_like_a_constant => format!(
                "{}\nhelp: if it is a piece, list it after the pattern: `use({name})`",
                help_for_unknown_name(name, self.table, self.inputs)
            ),
            _ => help_for_unknown_name(name, self.table, self.inputs),
        }
    }

    fn missing_number(&self, number: u32, span: Span) -> Mistake {
        let groups = match self
            .table
            .groups
            .iter()
            .filter(|group| !group.definitions.is_empty())
            .count()
        {
            0 => "no groups".to_owned(),
            1 => "only 1 group".to_owned(),
            count => format!("only {count} groups"),
        };
        let (message, help) = match number {
            0 => (
                format!(
                    "group 0 is the whole match, which cannot be referred to here: the pattern has {groups}"
                ),
                "groups are numbered from 1",
            ),
            1..=limits::MOST_GROUPS => (
                format!("there is no group {number}: the pattern has {groups}"),
                "correct the number, or name the group and refer to that; `(?:...)` has no number",
            ),
            _ => (
                format!("this group number is too large: the pattern has {groups}"),
                "to follow a reference with a digit, put the digit in brackets, as in `\\1[0]`",
            ),
        };
        Diagnostic::new(message, span).help(help).into()
    }
}

pub(super) fn help_for_unknown_name(name: &str, table: &GroupTable, inputs: &[String]) -> String {
    const MOST_LISTED: usize = 8;
    let names = || {
        table
            .names
            .iter()
            .map(|name| &name.name)
            .chain(inputs)
            .map(String::as_str)
    };
    if let Some(meant) = did_you_mean(name, names()) {
        return format!("did you mean {}?", quote(meant));
    }
    match names().count() {
        0 => "the pattern has no named groups; give the group that name".to_owned(),
        1..=MOST_LISTED => format!(
            "use {}, or give a group that name",
            one_of(&names().map(quote).collect::<Vec<_>>())
        ),
        _ => "correct the name, or give a group that name".to_owned(),
    }
}
