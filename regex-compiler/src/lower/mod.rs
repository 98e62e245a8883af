//! Turns the syntax tree into one with no flags and no flavor.

mod anchor;
mod atomic_iteration;
mod code_units;
mod doubtful_recursion;
mod empty_iteration;
mod expansion;
mod literals;
mod lookbehind;
mod lookbehind_contents;
mod recursion;
mod references;
pub mod rust;
mod skipped_group;
mod tree;

use crate::diagnostic::Report;
use crate::flavor::{Crlf, Rules, Units, Unsets};
use crate::groups::{Numbered, Resolved};
use crate::hir::{Encoding, Pattern, Starts};
use crate::parse::ast::Ast;

pub fn lower(
    ast: &Ast,
    groups: Numbered,
    references: &[Resolved],
    rules: &Rules,
    report: &mut Report,
) -> Pattern {
    let mut lowering = tree::Lowering::new(ast, &groups.numbers, references, rules, report);
    let mut root = lowering.node(&ast.root);
    let tree::Findings {
        marks,
        lookbehinds,
        has_calls,
    } = lowering.finish();

    if has_calls {
        recursion::check(
            &root.bodies(groups.table.groups.len()),
            rules.references.recursion,
            report,
        );
    }
    if !lookbehinds.is_empty() {
        lookbehind::measure(
            &mut root,
            &groups.table,
            &lookbehinds,
            ast.has_branch_reset,
            &rules.groups,
            report,
        );
    }
    if rules.counts.unsets == Unsets::Skipped {
        skipped_group::unset_when_skipped(&mut root);
    }
    let encoding = match (ast.settings.encoding, rules.text.units) {
        (Encoding::Utf8, Units::Utf16) => code_units::choose_encoding(&mut root),
        (encoding, _) => encoding,
    };
    let crlf_is_newline = ast.settings.newline(ast.settings.flags).crlf == Crlf::Divisible;
    Pattern {
        root,
        groups: groups.table,
        encoding,
        crlf_is_newline,
        starts: if crlf_is_newline && !ast.spells_newline {
            Starts::NotInsideCrlf
        } else {
            Starts::EveryCharacter
        },
        empty_matches: ast.settings.empty_matches,
        repeated: Vec::new(),
        marks,
        warnings: ast.warnings.clone(),
    }
}
