//! Runs the stages that turn a pattern's text into its lowered tree.

use crate::diagnostic::{Diagnostic, Rejected, Report, one_of};
use crate::flavor::{BareWord, Digits, Flavor, Grammar, Rules};
use crate::hir::{EmptyMatches, Encoding, Pattern};
use crate::lower::Lowered;
use crate::options::Options;
use crate::pieces::{self, Piece};
use crate::source::Source;
use crate::{groups, limits, lower, parse};

/// A longer pattern is not tried in the other flavors, which would multiply the time to its error.
const LONGEST_TRIED_ELSEWHERE: usize = 4_096;

/// Parses a pattern, resolves its groups and lowers it.
pub fn read(source: Source<'_>, options: &Options) -> Result<Pattern, Rejected> {
    finish(read_characters(source, options)?, Report::default())
}

/// Reads a pattern both as a piece and as it would be by itself.
pub fn read_piece(source: Source<'_>, options: &Options) -> Result<(Piece, Pattern), Rejected> {
    let (lowered, mut report) = (read_characters(source, options)?, Report::default());
    if lowered.pattern.empty_matches != EmptyMatches::Allowed {
        report.add(pieces::rules_whole_match());
    }
    let traits = lowered.traits;
    let unsplit = traits.has_code_units.then(|| lowered.pattern.root.clone());
    let pattern = finish(lowered, report)?;
    // Where halves cannot matter, their pairs have been joined, which a host of bytes needs.
    let root = match (unsplit, pattern.encoding) {
        (Some(unsplit), Encoding::Utf16) => unsplit,
        _ => pattern.root.clone(),
    };
    let piece = Piece::new(root, &pattern, traits, &options.inputs);
    Ok((piece, pattern))
}

fn finish(mut lowered: Lowered, mut report: Report) -> Result<Pattern, Rejected> {
    lowered.choose_encoding(&mut report);
    match report.count() {
        0 => Ok(lowered.pattern),
        _ => Err(rejected(lowered.pattern, report)),
    }
}

fn rejected(pattern: Pattern, report: Report) -> Rejected {
    let names = pattern.groups.names.into_iter();
    Rejected {
        diagnostics: report.finish(),
        names: names.map(|name| name.name).collect(),
    }
}

fn read_characters(source: Source<'_>, options: &Options) -> Result<Lowered, Rejected> {
    let length = source.as_bytes().len();
    if length > limits::LONGEST_PATTERN {
        let mistake = Diagnostic::unplaced(format!(
            "the pattern is too long: it has {length} bytes, and the limit is 1 MiB"
        ));
        return Err(Rejected {
            diagnostics: vec![mistake.help("split it into several patterns")],
            names: Vec::new(),
        });
    }
    read_as(source, options).map_err(
        |Failure {
             mut rejected,
             blame,
         }| {
            let is_plain_slip = blame == Blame::Groups && options.flavor == Flavor::default();
            if !is_plain_slip
                && length <= LONGEST_TRIED_ELSEWHERE
                && let Some(first) = rejected.diagnostics.first_mut()
            {
                first.note = valid_elsewhere(source, options);
            }
            rejected
        },
    )
}

struct Failure {
    rejected: Rejected,
    blame: Blame,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Blame {
    /// Only names and numbers are at fault.
    Groups,
    Syntax,
}

fn read_as(source: Source<'_>, options: &Options) -> Result<Lowered, Failure> {
    let mut report = Report::default();
    let (mut lowered, is_complete, mut of_groups) = match options.rules(&mut report) {
        Some(rules) => {
            let ast = parse_fully(source, options, rules, &mut report);
            let of_syntax = report.count();
            let numbered = groups::number(&ast, &rules.groups, &options.pieces, &mut report);
            let references = groups::resolve(&ast, &numbered.table, rules, options, &mut report);
            let of_groups = report.count() - of_syntax;
            (
                lower::lower(&ast, numbered, &references, (rules, options), &mut report),
                ast.is_complete,
                of_groups,
            )
        }
        None => (
            lower::rust::read(source, options, &mut report),
            report.count() == 0,
            0,
        ),
    };
    if is_complete {
        let (before, pattern) = (report.count(), &mut lowered.pattern);
        pieces::check_uses(
            &options.pieces,
            &lowered.is_placed,
            &pattern.groups,
            &mut report,
        );
        groups::check_inputs(&options.inputs, &pattern.groups, &mut report);
        let repeated = groups::repeated_groups(&options.repeated, &pattern.groups, &mut report);
        pattern.repeat(repeated);
        of_groups += report.count() - before;
    }
    if report.count() == 0 {
        return Ok(lowered);
    }
    let blame = if of_groups == report.count() {
        Blame::Groups
    } else {
        Blame::Syntax
    };
    Err(Failure {
        blame,
        rejected: rejected(lowered.pattern, report),
    })
}

/// Parses twice where the meaning of `\10`, `\k` or `(?(word)` depends on groups that come later.
fn parse_fully(
    source: Source<'_>,
    options: &Options,
    rules: &'static Rules,
    report: &mut Report,
) -> parse::ast::Ast {
    let looks_ahead = matches!(
        rules.escapes.digits,
        Digits::ReferenceIfDefined | Digits::ReferenceOnlyIfDefined
    ) || rules.groups.conditions.bare_word == BareWord::GroupOrLookahead;
    let table = looks_ahead.then(|| {
        let ignored = &mut Report::default();
        let draft = parse::parse(source, options, rules, None, ignored);
        groups::number(&draft, &rules.groups, &options.pieces, ignored).table
    });
    parse::parse(source, options, rules, table.as_ref(), report)
}

/// The flavors that read the pattern with no mistake. One that warns of it does not count: it takes
/// `\p{L}`, say, for plain text.
fn valid_elsewhere(source: Source<'_>, options: &Options) -> Option<String> {
    let is_valid = |flavor, unicode, unicode_sets| {
        let other = Options {
            flavor,
            unicode,
            unicode_sets,
            ..options.clone()
        };
        other != *options
            && read_as(source, &other).is_ok_and(|read| read.pattern.warnings.is_empty())
    };
    let offer = |flavor: Flavor| {
        let spec = flavor.spec();
        if spec.is_variant || (options.unicode_sets && flavor != options.flavor) {
            return None;
        }
        let Grammar::ByOption { .. } = spec.grammar else {
            return is_valid(flavor, options.unicode, false).then(|| spec.name.to_owned());
        };
        let plain = match options.unicode || options.unicode_sets {
            true => " with neither `unicode` nor `unicode_sets`",
            false => "",
        };
        let with_unicode = if options.unicode {
            ""
        } else {
            " with `unicode`"
        };
        let mut choices = [
            (false, false, plain),
            (true, false, with_unicode),
            (false, true, " with `unicode_sets`"),
        ];
        // The options that were given come first.
        choices.swap(0, usize::from(options.unicode));
        let (.., words) =
            (choices.into_iter()).find(|choice| is_valid(flavor, choice.0, choice.1))?;
        Some(format!("{}{words}", spec.name))
    };
    let flavors: Vec<String> = Flavor::ALL.into_iter().filter_map(offer).collect();
    (!flavors.is_empty())
        .then(|| format!("the pattern is valid when `flavor` is {}", one_of(&flavors)))
}
