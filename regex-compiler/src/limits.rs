//! The sizes past which a pattern is refused, so that no pattern stalls or crashes a build.

use crate::diagnostic::Diagnostic;
use crate::span::Span;

/// In bytes.
pub const LONGEST_PATTERN: usize = 1 << 20;
pub const DEEPEST_NESTING: usize = 250;
pub const MOST_GROUPS: u32 = 65_535;
/// rustc finds a struct's field by going through them all, so more would take it minutes.
pub const MOST_FIELDS: usize = 10_000;
/// The rules of one set. They take over half a minute to build.
pub const MOST_RULES: usize = 20_000;
pub const LARGEST_COUNT: u32 = 65_535;
/// How many ranges, group numbers or copied nodes one stage may produce. A short spelling such as
/// `[\pL_]` stands for hundreds, so the pattern's length alone does not bound the work.
pub const LARGEST_EXPANSION: usize = 2_000_000;
/// How many nodes and ranges the pieces of one pattern may add to it. A few dozen pieces, each of
/// which has the one before twice, would otherwise fill any memory.
pub const LARGEST_PIECES: usize = LONGEST_PATTERN;

pub fn pieces_too_large(span: Span) -> Diagnostic {
    Diagnostic::new(
        "the pattern is too large once its pieces are put in place: the limit is about 1 MiB",
        span,
    )
    .label("the limit is reached here")
    .help("split it into several patterns")
}

pub fn pieces_too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(
        format!("with this piece, groups and pieces are nested more than {DEEPEST_NESTING} deep"),
        span,
    )
    .help("flatten the pattern, or the pieces that it is built from")
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(
        format!("the pattern is nested more than {DEEPEST_NESTING} deep"),
        span,
    )
    .help("flatten it, or move an inner part into a group that is called")
}

pub fn too_many_groups(span: Span) -> Diagnostic {
    Diagnostic::new("the pattern has more than 65,535 groups", span)
        .help("use `(?:...)` for the groups whose text is not needed")
}

pub fn too_many_fields(span: Span) -> Diagnostic {
    Diagnostic::new(
        "the pattern has more than 10,000 names, each of which would be a field",
        span,
    )
    .label("the limit is reached here")
    .help("leave some groups unnamed, and read them by number with `get`")
}

pub fn count_too_large(largest: u32, span: Span) -> Diagnostic {
    Diagnostic::new(
        format!("this count is too large: the limit is {largest}"),
        span,
    )
    .help("nest two counts, as in `(?:a{1000}){1000}`")
}

pub fn too_large(span: Span) -> Diagnostic {
    Diagnostic::new(
        "the pattern is too large once its classes and references are spelt out",
        span,
    )
    .label("the limit is reached here")
    .help("split it into several patterns")
}
