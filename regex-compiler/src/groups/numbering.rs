//! Gives each capturing parenthesis its number, and each name its numbers.

use super::{Group, GroupName, GroupNumber, GroupTable};
use crate::diagnostic::{Diagnostic, Report, one_of, quote};
use crate::flavor::{Duplicates, Flags, Flavor, GroupRules, Numbering, Opener};
use crate::group_table::two_names;
use crate::limits;
use crate::ordered::{Map, Set};
use crate::parse::ast::{Ast, Definition, Kind, Name, Node};
use crate::pieces::{NameRules, Placement, Use, add_names};
use crate::span::Span;

pub struct Numbered<'u> {
    pub table: GroupTable,
    /// The number of each of the tree's definitions; `None` for one that does not capture.
    pub numbers: Vec<Option<GroupNumber>>,
    /// One for each of the tree's.
    pub placements: Vec<Placement<'u>>,
}

pub fn number<'u>(
    ast: &Ast,
    rules: &GroupRules,
    uses: &'u [Use],
    report: &mut Report,
) -> Numbered<'u> {
    let mut table = GroupTable::empty();
    let mut numbers = Vec::new();
    for (definition, number) in ast.definitions.iter().zip(assign(&ast.definitions, rules)) {
        let number = number.and_then(|number| {
            let number = u16::try_from(number)
                .map_err(|_| report.add(limits::too_many_groups(definition.span)));
            number.ok().map(GroupNumber)
        });
        if let Some(number) = number {
            if table.groups.len() <= number.index() {
                table.groups.resize_with(number.index() + 1, Group::default);
            }
            table.groups[number.index()]
                .definitions
                .push(definition.span);
        }
        numbers.push(number);
    }
    table.names = names(ast, &numbers, rules, report);
    let placements = ast.placements.iter().map(|placement| Placement {
        used: &uses[placement.used],
        span: placement.span,
        numbers: (numbers[placement.definitions.clone()].iter().flatten())
            .copied()
            .collect(),
        may_repeat_name: placement.may_repeat_name,
    });
    let placements: Vec<_> = placements.collect();
    let name_rules = NameRules {
        duplicates: rules.duplicates != Duplicates::OnRequest,
        aliases: rules.aliases,
    };
    add_names(&mut table, &placements, name_rules, report);
    if rules.duplicates == Duplicates::InAlternatives {
        check_alternatives(ast, &table, report);
    }
    Numbered {
        table,
        numbers,
        placements,
    }
}

fn assign(definitions: &[Definition], rules: &GroupRules) -> Vec<Option<u32>> {
    match rules.numbering {
        Numbering::NamedOnly if definitions.iter().any(Definition::is_named) => {
            let mut count = 0;
            let mut next = || {
                count += 1;
                count
            };
            definitions
                .iter()
                .map(|definition| definition.is_named().then(&mut next))
                .collect()
        }
        Numbering::LeftToRight | Numbering::NamedOnly => definitions
            .iter()
            .map(|definition| Some(definition.position))
            .collect(),
        Numbering::NamedLast | Numbering::PythonNamedFirst => {
            assign_in_two_rounds(definitions, rules)
        }
    }
}

/// Numbers the unnamed groups and those that count as such, and then the rest. Groups that share
/// a name, or a position in a branch reset, share a number.
fn assign_in_two_rounds(definitions: &[Definition], rules: &GroupRules) -> Vec<Option<u32>> {
    let mut numbers: Vec<_> = definitions
        .iter()
        .map(|definition| explicit_number(definition, rules))
        .collect();
    let explicit: Set<u32> = numbers.iter().flatten().copied().collect();
    let mut by_name = Map::new();
    let mut last = 0;
    for is_first_round in [true, false] {
        let mut by_position = Map::new();
        for (definition, number) in definitions.iter().zip(&mut numbers) {
            if number.is_some()
                || (is_first_round && definition.is_named() && !definition.is_python_style)
            {
                continue;
            }
            let mut fresh = || {
                last += 1;
                while !is_first_round && explicit.contains(&last) {
                    last += 1;
                }
                last
            };
            let mut at_position = || *by_position.get_or_insert(definition.position, &mut fresh);
            *number = Some(match &definition.name {
                Some(name) => *by_name.get_or_insert(&name.text, at_position),
                None => at_position(),
            });
        }
    }
    numbers
}

fn explicit_number(definition: &Definition, rules: &GroupRules) -> Option<u32> {
    let number = definition.name.as_ref()?.as_number()?;
    (rules.numbering == Numbering::NamedLast && number > 0 && !definition.is_from_piece)
        .then_some(number)
}

fn names(
    ast: &Ast,
    numbers: &[Option<GroupNumber>],
    rules: &GroupRules,
    report: &mut Report,
) -> Vec<GroupName> {
    let mut names: Vec<GroupName> = Vec::new();
    let mut index_of = Map::new();
    let mut name_of = Map::new();
    let mut pairs = Set::new();
    let definitions = ast.definitions.iter().zip(numbers);
    for (definition, number) in definitions.filter(|(definition, _)| !definition.is_from_piece) {
        let (Some(name), &Some(number), None) =
            (&definition.name, number, explicit_number(definition, rules))
        else {
            continue;
        };
        let index = *index_of.get_or_insert(&name.text, || {
            names.push(GroupName {
                name: name.text.clone(),
                span: name.span,
                numbers: Vec::new(),
                lookup: rules.lookup,
                is_from_piece: false,
            });
            names.len() - 1
        });
        if !pairs.insert((index, number)) {
            continue;
        }
        let entry = &mut names[index];
        let first_name: &Name = name_of.get_or_insert(number, || name);
        let may_repeat = rules.duplicates != Duplicates::OnRequest || definition.may_repeat_name;
        if first_name.text != name.text && !rules.aliases {
            let [first, second] = [first_name, name].map(|name| (name.text.as_str(), name.span));
            let mut mistake = two_names(number, first, second);
            mistake.note = allowed_in(|rules| rules.aliases);
            report.add(mistake);
        } else if !entry.numbers.is_empty() && !may_repeat && !report.is_full() {
            report.add(two_numbers(entry, number, name, &ast.root, rules));
        }
        entry.numbers.push(number);
    }
    names
}

/// Reports each group that could take part in one match with an earlier one of its name. It is enough
/// to compare neighbours: where two pairs part at alternations, the outer two part at one of those.
fn check_alternatives(ast: &Ast, table: &GroupTable, report: &mut Report) {
    if !ast.is_complete || ast.settings.flags.has(Flags::DUPLICATE_NAMES) {
        return;
    }
    let place = |number: GroupNumber| table.groups[number.index()].definitions[0];
    for name in &table.names {
        for pair in name.numbers.windows(2) {
            let (first, again) = (place(pair[0]), place(pair[1]));
            // Two groups of one piece have its place, and its own flavor has allowed them.
            if first != again && !are_alternatives(&ast.root, first, again) {
                let message = format!(
                    "two groups that can both match are named {}: group {} and group {}",
                    quote(&name.name),
                    pair[0].0,
                    pair[1].0
                );
                let mistake = Diagnostic::new(message, again).label("again here");
                report.add(mistake.also(first, "first here").help(
                    "rename one; only groups in different branches of a `|` can share a name",
                ));
            }
        }
    }
}

fn two_numbers(
    first: &GroupName,
    number: GroupNumber,
    again: &Name,
    root: &Node,
    rules: &GroupRules,
) -> Diagnostic {
    let message = format!(
        "two groups are named {}: group {} and group {}",
        quote(&again.text),
        first.numbers[0].0,
        number.0
    );
    let mistake = Diagnostic::new(message, again.span)
        .label("again here")
        .also(first.span, "first here");
    let has_branch_reset = rules.openers.spelling_of(Opener::BranchReset).is_some();
    if !has_branch_reset {
        mistake.help("rename one, or allow duplicate names with the `duplicate_names` option")
    } else if are_alternatives(root, first.span, again.span) {
        let mut mistake = mistake.help(
            "give both one number with a branch reset group, `(?|...)`, rename one, or allow duplicate names with `(?J)` or the `duplicate_names` option",
        );
        mistake.note = allowed_in(|rules| rules.duplicates != Duplicates::OnRequest);
        mistake
    } else {
        mistake.help(
            "rename one, or allow duplicate names with `(?J)` or the `duplicate_names` option",
        )
    }
}

fn allowed_in(allows: impl Fn(&GroupRules) -> bool) -> Option<String> {
    let flavors = Flavor::ALL.into_iter().filter(|flavor| {
        !flavor.spec().is_variant && flavor.rules().is_some_and(|rules| allows(&rules.groups))
    });
    let names: Vec<_> = flavors.map(|flavor| flavor.name().to_owned()).collect();
    (!names.is_empty()).then(|| format!("this is allowed when `flavor` is {}", one_of(&names)))
}

/// Whether the smallest node that holds both places is an alternation.
fn are_alternatives(mut node: &Node, first: Span, second: Span) -> bool {
    let holds_both =
        |node: &&Node| node.span.start <= first.start && first.end.max(second.end) <= node.span.end;
    loop {
        let inner = match &node.kind {
            Kind::Sequence(nodes) | Kind::Alternation(nodes) => nodes
                .get(nodes.partition_point(|node| node.span.end <= first.start))
                .filter(holds_both),
            _ => node.children().into_iter().find(holds_both),
        };
        match inner {
            Some(inner) => node = inner,
            None => return matches!(node.kind, Kind::Alternation(_)),
        }
    }
}
