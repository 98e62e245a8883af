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
mod nfa_loops;
mod recursion;
mod references;
mod repeat;
pub mod rust;
mod skipped_group;
mod tree;

use crate::diagnostic::{Diagnostic, Report};
use crate::flavor::{Crlf, Rules, Unsets};
use crate::groups::{Numbered, Resolved};
use crate::hir::{Bumpalong, Encoding, Pattern};
use crate::options::Options;
use crate::parse::ast::Ast;
use crate::pieces::{Joiner, PieceProperties, Placement, Use, prepare_for_code_units};

/// A pattern whose sets still hold whole characters, as those of a piece must.
pub struct Lowered {
    pub pattern: Pattern,
    pub traits: PieceProperties,
    /// For each entry of `use(...)`, whether the pattern puts it in place.
    pub is_placed: Vec<bool>,
}

impl Lowered {
    /// Splits the sets into code units, if the pattern can tell those from characters.
    pub fn choose_encoding(&mut self, report: &mut Report) {
        let Pattern { root, encoding, .. } = &mut self.pattern;
        if *encoding != Encoding::Utf8
            || !self.traits.has_code_units
            || code_units::join_into_characters(root)
        {
            return;
        }
        if !self.is_placed.is_empty()
            && let Err(what) = prepare_for_code_units(root)
        {
            let message = format!(
                "{what} is unsupported in a pattern of which a part counts UTF-16 code units"
            );
            return report.add(Diagnostic::unplaced(message).help(
                "in `dotnet`, `javascript` and `xregexp`, `.` and `[^a]` can match half of a character; write that part in another flavor",
            ));
        }
        code_units::split_into_units(root);
        *encoding = Encoding::Utf16;
    }
}

fn are_placed(options: &Options, placements: &[Placement<'_>]) -> Vec<bool> {
    let is_placed =
        |used: &Use| (placements.iter()).any(|placement| std::ptr::eq(placement.used, used));
    options.pieces.iter().map(is_placed).collect()
}

fn uses_code_units(options: &Options) -> bool {
    (options.pieces.iter()).any(|used| used.piece.traits.has_code_units)
}

pub fn lower(
    ast: &Ast,
    groups: Numbered<'_>,
    references: &[Resolved],
    (rules, options): (&Rules, &Options),
    report: &mut Report,
) -> Lowered {
    let encoding = ast.settings.encoding;
    let has_code_units =
        encoding == Encoding::Utf8 && (rules.text.units.is_utf16() || uses_code_units(options));
    let joiner = Joiner::new(encoding, has_code_units, &options.inputs, &groups.table);
    let mut lowering = tree::Lowering::new(ast, &groups, references, rules, joiner, report);
    lowering.keeps_characters_whole = has_code_units && !rules.text.units.is_utf16();
    let root = lowering.node(&ast.root);
    let (findings, additions) = lowering.finish();
    let tree::Findings {
        marks,
        lookbehinds,
        has_calls,
        ..
    } = findings;

    let crlf_is_newline = ast.settings.newline(ast.settings.flags).crlf == Crlf::Divisible;
    let mut pattern = Pattern {
        root,
        groups: groups.table,
        encoding,
        crlf_is_newline,
        bumpalong: if crlf_is_newline && !ast.spells_newline {
            Bumpalong::NotInsideCrlf
        } else {
            Bumpalong::EveryCharacter
        },
        empty_matches: ast.settings.empty_matches,
        repeated: Vec::new(),
        marks,
        warnings: ast.warnings.clone(),
    };
    additions.add_to(&mut pattern);
    let (root, table) = (&mut pattern.root, &pattern.groups);

    if has_calls {
        recursion::check(
            &root.bodies(table.groups.len()),
            rules.references.recursion,
            report,
        );
    }
    if !lookbehinds.is_empty() {
        lookbehind::measure(
            root,
            table,
            &lookbehinds,
            ast.has_branch_reset,
            &rules.groups,
            report,
        );
    }
    if rules.counts.unsets == Unsets::Skipped {
        let written = (ast.definitions.iter().zip(&groups.numbers))
            .filter_map(|(definition, number)| number.filter(|_| !definition.is_from_piece));
        skipped_group::unset_when_skipped(root, &written.collect());
    }
    Lowered {
        pattern,
        traits: PieceProperties {
            depth: ast.depth,
            spells_newline: ast.spells_newline,
            has_code_units,
        },
        is_placed: are_placed(options, &groups.placements),
    }
}
