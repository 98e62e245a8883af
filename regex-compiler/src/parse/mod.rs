//! Turns a pattern's text into a syntax tree, by the rules of its flavor.
//!
//! After a mistake the parser reads on, so that one build reports every independent one. Each
//! construct has its own file, which adds methods to [`Parser`].

pub mod ast;
mod class;
mod code;
mod condition;
mod cursor;
mod escape;
mod group;
mod habits;
mod listed;
mod modes;
mod name;
mod named_class;
mod quantifier;
mod range;
mod reference;
mod respell;
mod sequence;
mod set_expression;
mod settings;
mod unicode_set;
mod verb;

pub use settings::Settings;

use crate::diagnostic::{Diagnostic, Mistake, Report};
use crate::flavor::{Flags, Rules};
use crate::group_table::GroupTable;
use crate::hir::CharSet;
use crate::limits;
use crate::options::Options;
use crate::ordered::Map;
use crate::source::Source;
use crate::span::Span;
use ast::{Ast, Definition, Kind, Node, Placement, Reference};
use cursor::Cursor;

type Parsed<T> = Result<T, Mistake>;

/// Parses a pattern. `groups` is its group table from an earlier pass, for the flavors whose
/// syntax depends on groups that come later.
pub fn parse(
    source: Source<'_>,
    options: &Options,
    rules: &'static Rules,
    groups: Option<&GroupTable>,
    report: &mut Report,
) -> Ast {
    let (settings, cursor) = Settings::read(source, options, rules, report);
    let mut parser = Parser {
        cursor,
        rules,
        options,
        settings,
        known: groups.map(|table| reference::KnownGroups::new(table, &options.inputs)),
        report,
        flags: settings.flags,
        is_quoting: options.literal,
        is_at_start: true,
        is_abandoned: false,
        spells_newline: false,
        has_branch_reset: false,
        has_half_left: false,
        depth: 0,
        deepest: 0,
        opened: 0,
        expansion: 0,
        properties: Map::new(),
        definitions: Vec::new(),
        references: Vec::new(),
        placements: Vec::new(),
        habits: habits::Habits::default(),
    };
    let root = parser.pattern();
    Ast {
        root,
        settings,
        definitions: parser.definitions,
        references: parser.references,
        placements: parser.placements,
        depth: parser.deepest,
        is_complete: !parser.is_abandoned,
        spells_newline: parser.spells_newline,
        has_branch_reset: parser.has_branch_reset,
        warnings: parser.habits.into_warnings(),
    }
}

struct Parser<'p> {
    cursor: Cursor<'p>,
    rules: &'static Rules,
    options: &'p Options,
    settings: Settings,
    known: Option<reference::KnownGroups<'p>>,
    report: &'p mut Report,
    flags: Flags,
    /// Between `\Q` and `\E`, or anywhere under the `literal` option.
    is_quoting: bool,
    /// Nothing but modes and comments has been read.
    is_at_start: bool,
    /// The rest of the pattern was skipped, so what is missing from it is no further mistake.
    is_abandoned: bool,
    spells_newline: bool,
    has_branch_reset: bool,
    /// In a class of UTF-16 units, the first half of the next character has been read.
    has_half_left: bool,
    depth: usize,
    /// The greatest depth inside the current item.
    deepest: usize,
    /// The number of the latest group, counting from left to right with branch resets.
    opened: u32,
    /// The ranges that classes have taken so far.
    expansion: usize,
    /// The properties looked up so far, by name and by whether classes were Unicode.
    properties: Map<(String, bool), CharSet>,
    definitions: Vec<Definition>,
    references: Vec<Reference>,
    placements: Vec<Placement>,
    habits: habits::Habits,
}

impl Parser<'_> {
    fn node(&self, kind: Kind, start: usize) -> Node {
        Node {
            kind,
            span: self.cursor.since(start),
            flags: self.flags,
        }
    }

    /// Gives up on the rest of the pattern, because of a mistake after which it cannot be read.
    fn abandon(&mut self, mistake: Diagnostic) {
        if !self.is_abandoned {
            self.report.add(mistake);
        }
        self.is_abandoned = true;
        self.cursor.skip_to_end();
    }

    /// Runs `read` one level deeper, unless that is too deep.
    fn nested<T>(&mut self, opener: Span, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.depth >= limits::DEEPEST_NESTING {
            self.abandon(limits::too_deep(opener));
            return None;
        }
        self.depth += 1;
        let inner = read(self);
        self.depth -= 1;
        Some(inner)
    }

    /// Counts the work of building a set towards the pattern's limit.
    fn charge(&mut self, set: &CharSet, span: Span) {
        self.expansion += set.ranges().len();
        if self.expansion > limits::LARGEST_EXPANSION {
            self.abandon(limits::too_large(span));
        }
    }

    fn max_char(&self) -> u32 {
        self.settings.encoding.max_char()
    }
}
