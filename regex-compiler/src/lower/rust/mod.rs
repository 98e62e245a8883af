//! The `rust` flavor: `regex-syntax` parses it, and its tree is lowered with the `regex` crate's
//! meaning.

mod errors;
mod looks;
mod loops;
mod tree;
mod utf8;

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self as syntax, translate::TranslatorBuilder};

use crate::diagnostic::{Diagnostic, Mistake, Report, checked_utf8};
use crate::groups::{Group, GroupName, GroupNumber, GroupTable, Lookup};
use crate::hir::{EmptyMatches, Encoding, Hir, Pattern, Starts};
use crate::limits;
use crate::options::Options;
use crate::source::Source;
use crate::span::Span;

/// After a mistake, the pattern is empty.
pub fn read(source: Source<'_>, options: &Options, report: &mut Report) -> Pattern {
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
    let mut pattern = Pattern {
        root: Hir::Empty,
        groups: GroupTable {
            groups: vec![Group::default()],
            names: Vec::new(),
        },
        encoding: Encoding::Utf8,
        starts: Starts::EveryCharacter,
        crlf_is_newline: false,
        empty_matches: EmptyMatches::Allowed,
        repeated: Vec::new(),
        marks: Vec::new(),
        warnings: Vec::new(),
    };
    if report.check(fill(&mut pattern, source, options)).is_none() {
        pattern.groups.names = errors::names_in(source);
    }
    pattern
}

fn fill(pattern: &mut Pattern, source: Source<'_>, options: &Options) -> Result<(), Mistake> {
    let text = checked_utf8(source)?;
    let is_text = matches!(source, Source::Text(_));
    let ast = ast::parse::ParserBuilder::new()
        .nest_limit(limits::DEEPEST_NESTING as u32)
        .ignore_whitespace(options.ignore_whitespace)
        .build()
        .parse(text)
        .map_err(|error| errors::of_parsing(&error))?;
    pattern.groups = ast::visit(
        &ast,
        Survey {
            table: std::mem::take(&mut pattern.groups),
            expansion: 0,
        },
    )?;
    let hir = TranslatorBuilder::new()
        .utf8(is_text)
        .case_insensitive(options.case_insensitive)
        .multi_line(options.multi_line)
        .dot_matches_new_line(options.dot_matches_new_line)
        .swap_greed(options.swap_greed)
        .crlf(options.crlf)
        .build()
        .translate(text, &ast)
        .map_err(|error| errors::of_translating(&error))?;

    pattern.encoding = if is_text {
        Encoding::Utf8
    } else {
        encoding_of_bytes(&hir, text)
    };
    let whole = Span {
        start: 0,
        end: text.len(),
    };
    pattern.root = tree::Lowering::new(pattern.encoding, whole).node(&hir)?;
    drop_trailing_groups(pattern);
    Ok(())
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

/// Collects the groups, and checks our limits before the costlier translation.
struct Survey {
    table: GroupTable,
    expansion: usize,
}

impl ast::Visitor for Survey {
    type Output = GroupTable;
    type Err = Mistake;

    fn finish(self) -> Result<GroupTable, Mistake> {
        Ok(self.table)
    }

    fn visit_pre(&mut self, node: &Ast) -> Result<(), Mistake> {
        match node {
            Ast::Group(group) if group.is_capturing() => {
                let span = errors::span(&group.span);
                let number = u16::try_from(self.table.groups.len())
                    .map_err(|_| limits::too_many_groups(span))?;
                self.table.groups.push(Group {
                    definitions: vec![span],
                });
                if let ast::GroupKind::CaptureName { name, .. } = &group.kind {
                    self.table.names.push(GroupName {
                        name: name.name.clone(),
                        span: errors::span(&name.span),
                        numbers: vec![GroupNumber(number)],
                        lookup: Lookup::FirstSet,
                    });
                }
            }
            Ast::Repetition(repetition) => {
                use ast::RepetitionRange::{AtLeast, Bounded, Exactly};
                if let ast::RepetitionKind::Range(
                    Exactly(count) | AtLeast(count) | Bounded(_, count),
                ) = repetition.op.kind
                    && count > limits::LARGEST_COUNT
                {
                    return Err(limits::count_too_large(
                        limits::LARGEST_COUNT,
                        errors::span(&repetition.op.span),
                    )
                    .into());
                }
            }
            Ast::ClassPerl(_) | Ast::ClassUnicode(_) => self.charge(node.span())?,
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ast::ClassSetItem) -> Result<(), Mistake> {
        match item {
            ast::ClassSetItem::Perl(_) | ast::ClassSetItem::Unicode(_) => self.charge(item.span()),
            _ => Ok(()),
        }
    }
}

impl Survey {
    fn charge(&mut self, class: &ast::Span) -> Result<(), Mistake> {
        const RANGES_OF_A_CLASS: usize = 200;
        self.expansion += RANGES_OF_A_CLASS;
        if self.expansion > limits::LARGEST_EXPANSION {
            Err(limits::too_large(errors::span(class)).into())
        } else {
            Ok(())
        }
    }
}
