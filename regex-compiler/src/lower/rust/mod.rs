//! The `rust` flavor: `regex-syntax` parses it, and its tree is lowered with the `regex` crate's
//! meaning.

mod collector;
mod errors;
mod looks;
mod stand_ins;
mod tree;

use std::borrow::Cow;
use std::fmt::Write;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self as syntax, HirKind, translate::TranslatorBuilder};

use self::collector::{GroupCollector, Meaning};
use super::{Lowered, are_placed, uses_code_units};
use crate::diagnostic::{Diagnostic, Mistake, Report, checked_utf8};
use crate::groups::{GroupNumber, GroupTable};
use crate::hir::{Bumpalong, EmptyMatches, Encoding, Fold, Hir, Pattern};
use crate::limits;
use crate::options::Options;
use crate::pieces::{Joiner, NameRules, PieceProperties, add_names};
use crate::source::Source;
use crate::span::Span;

/// After a mistake, the pattern is empty.
pub fn read(source: Source<'_>, options: &Options, report: &mut Report) -> Lowered {
    for (is_given, option) in [
        (options.duplicate_names, "duplicate_names"),
        (options.explicit_capture, "explicit_capture"),
    ] {
        if is_given {
            report.add(
                Diagnostic::unplaced(format!("the rust flavor has no `{option}` option"))
                    .help("remove it, or use another flavor"),
            );
        }
    }
    let pattern = Pattern {
        root: Hir::Empty,
        groups: GroupTable::empty(),
        encoding: Encoding::Utf8,
        bumpalong: Bumpalong::EveryCharacter,
        crlf_is_newline: false,
        empty_matches: EmptyMatches::Allowed,
        repeated: Vec::new(),
        marks: Vec::new(),
        warnings: Vec::new(),
    };
    let mut lowered = Lowered {
        pattern,
        traits: PieceProperties::default(),
        is_placed: Vec::new(),
    };
    let filled = fill(&mut lowered, source, options, report);
    if report.check(filled).is_none() {
        lowered.pattern.groups.names = errors::names_in(source, options);
    }
    lowered
}

fn fill(
    lowered: &mut Lowered,
    source: Source<'_>,
    options: &Options,
    report: &mut Report,
) -> Result<(), Mistake> {
    let written = match options.literal {
        true => Cow::Owned(escaped(source.as_bytes())),
        false => Cow::Borrowed(checked_utf8(source)?),
    };
    let is_text = matches!(source, Source::Text(_));
    let mut stand_ins = stand_ins::find(&written, options);
    let mut text = stand_ins::overwrite(&written, &stand_ins, options);
    let mut ast = parse(&text, options)?;
    let mut collector = GroupCollector::of(&ast, &stand_ins, options)?;
    if collector.stand_ins.len() < stand_ins.len() {
        // The others are in a class or a comment, and must stay as they were written.
        stand_ins = collector.stand_ins;
        text = stand_ins::overwrite(&written, &stand_ins, options);
        ast = parse(&text, options)?;
        collector = GroupCollector::of(&ast, &stand_ins, options)?;
    }
    let hir = TranslatorBuilder::new()
        .utf8(is_text)
        .case_insensitive(options.case_insensitive)
        .multi_line(options.multi_line)
        .dot_matches_new_line(options.dot_matches_new_line)
        .swap_greed(options.swap_greed)
        .crlf(options.crlf)
        .build()
        .translate(&text, &ast)
        .map_err(|error| errors::of_translating(&error))?;

    let encoding = if is_text {
        Encoding::Utf8
    } else if needs_single_bytes(&hir, &collector) {
        Encoding::Bytes
    } else {
        encoding_of_bytes(&hir, &text)
    };
    let (table, placements) = (&mut collector.table, &collector.placements);
    add_names(table, placements, NameRules::default(), report);
    let has_code_units = is_text && uses_code_units(options);
    let whole = Span {
        start: 0,
        end: source.as_bytes().len(),
    };
    let joiner = Joiner::new(encoding, has_code_units, &options.inputs, &collector.table);
    let mut lowering = tree::Lowering::new(encoding, whole, &collector, joiner);
    lowering.keeps_characters_whole = has_code_units;
    let root = lowering.node(&hir)?;
    let (marks, additions) = lowering.finish();

    let is_newline =
        |node: &Hir| matches!(node, Hir::Set(set) if matches!(set.as_single(), Some(0xA | 0xD)));
    lowered.traits = PieceProperties {
        depth: collector.deepest,
        spells_newline: root.descendants().any(is_newline),
        has_code_units,
    };
    lowered.is_placed = are_placed(options, &collector.placements);
    let pattern = &mut lowered.pattern;
    (pattern.root, pattern.encoding, pattern.marks) = (root, encoding, marks);
    pattern.groups = collector.table;
    additions.add_to(pattern);
    if collector.placements.is_empty() {
        drop_trailing_groups(pattern);
    }
    Ok(())
}

fn parse(text: &str, options: &Options) -> Result<Ast, Mistake> {
    ast::parse::ParserBuilder::new()
        .nest_limit(limits::DEEPEST_NESTING as u32)
        .ignore_whitespace(options.ignore_whitespace && !options.literal)
        .build()
        .parse(text)
        .map_err(|error| errors::of_parsing(&error))
}

/// The pattern that matches this text, for the `literal` option.
fn escaped(text: &[u8]) -> String {
    let mut pattern = String::new();
    for chunk in text.utf8_chunks() {
        regex_syntax::escape_into(chunk.valid(), &mut pattern);
        for byte in chunk.invalid() {
            let _ = write!(pattern, r"(?-u:\x{byte:02X})");
        }
    }
    pattern
}

/// Whether a piece or an input of a byte pattern can match a part of a character.
fn needs_single_bytes(node: &syntax::Hir, collector: &GroupCollector<'_>) -> bool {
    if let HirKind::Capture(capture) = node.kind() {
        match collector.meanings[capture.index as usize] {
            Meaning::Piece(index) => {
                return collector.placements[index].used.piece.encoding == Encoding::Bytes;
            }
            Meaning::Input(..) => return stand_ins::fold(&capture.sub) != Fold::Unicode,
            Meaning::Group(_) => {}
        }
    }
    (node.kind().subs().iter()).any(|inner| needs_single_bytes(inner, collector))
}

/// Bytes can be read as UTF-8, which keeps Unicode classes small, if every match is whole
/// characters and nothing tests whether its neighbours are valid.
fn encoding_of_bytes(hir: &syntax::Hir, text: &str) -> Encoding {
    use syntax::Look::{WordEndHalfUnicode, WordStartHalfUnicode, WordUnicodeNegate};
    let properties = hir.properties();
    let tests_validity = [WordUnicodeNegate, WordStartHalfUnicode, WordEndHalfUnicode]
        .into_iter()
        .any(|look| properties.look_set().contains(look));
    let is_whole_characters =
        properties.is_utf8() && properties.minimum_len().is_some_and(|length| length > 0);
    let is_plain_bytes =
        text.starts_with("(?-u)") && !properties.look_set().contains_word_unicode();
    if is_whole_characters && !tests_validity && !is_plain_bytes {
        Encoding::Utf8Bytes
    } else {
        Encoding::Bytes
    }
}

/// The `regex` crate does not count a group under `{0}` unless another follows it.
fn drop_trailing_groups(pattern: &mut Pattern) {
    let captured = pattern.root.descendants().filter_map(|node| match node {
        Hir::Capture(number, _) => Some(*number),
        _ => None,
    });
    let last = captured.max().unwrap_or(GroupNumber::WHOLE);
    pattern.groups.groups.truncate(last.index() + 1);
    pattern.groups.names.retain(|name| name.numbers[0] <= last);
}
