//! The errors of `regex-syntax`, as our diagnostics.

use regex_syntax::{ast, hir};

use crate::diagnostic::{Diagnostic, Mistake};
use crate::groups::{GroupName, Lookup};
use crate::limits;
use crate::options::Options;
use crate::ordered::Set;
use crate::source::Source;
use crate::span::Span;

pub fn span(span: &ast::Span) -> Span {
    Span {
        start: span.start.offset,
        end: span.end.offset,
    }
}

pub fn of_parsing(error: &ast::Error) -> Mistake {
    use ast::ErrorKind as Kind;
    let place = span(error.span());
    let rest = &error.pattern()[place.start..];
    let help = match error.kind() {
        Kind::NestLimitExceeded(_) => return limits::too_deep(place).into(),
        Kind::UnsupportedBackreference | Kind::UnsupportedLookAround => {
            "the `regex` crate has no such thing; remove `flavor = rust` to use it"
        }
        Kind::GroupNameDuplicate { .. } => "rename one",
        Kind::GroupNameEmpty | Kind::GroupNameInvalid | Kind::GroupNameUnexpectedEof => {
            "write `(?<name>...)`, with a name that starts with a letter or an underscore"
        }
        Kind::GroupUnclosed => r"end it with `)`, or write `\(` for the character",
        Kind::GroupUnopened => r"remove it, or write `\)` for the character",
        Kind::ClassUnclosed => r"end it with `]`, or write `\[` for the character",
        Kind::ClassRangeInvalid | Kind::ClassRangeLiteral => {
            r"put the lower character first, or write `\-` for a hyphen"
        }
        Kind::RepetitionMissing => {
            "put what should repeat before it, or a backslash to match the character"
        }
        Kind::RepetitionCountInvalid
        | Kind::RepetitionCountDecimalEmpty
        | Kind::RepetitionCountUnclosed => {
            r"write a count such as `{2}` or `{0,5}`, or `\{` for the character"
        }
        Kind::FlagUnrecognized if rest.starts_with('\'') => "here write `(?<name>...)`",
        Kind::FlagUnrecognized if rest.starts_with('&') => {
            "this flavor has no calls; to put a piece here, list it in `use(...)`"
        }
        Kind::EscapeUnrecognized if rest.starts_with(r"\k<") => {
            "this flavor has no backreferences; to match text given at run time, list it in `inputs(...)`"
        }
        Kind::FlagUnrecognized => {
            "the modes are i, m, s, x, u, R and U, and the groups are `(...)`, `(?:...)` and `(?<name>...)`"
        }
        Kind::EscapeUnrecognized if rest.starts_with(r"\Z") => {
            r"here write `\z`, or `\n?\z` to take in a final newline"
        }
        Kind::EscapeUnrecognized if rest.starts_with(r"\h") => r"here write `[\t\p{Zs}]`",
        _ => "see the syntax of the `regex` crate",
    };
    let mut mistake = Diagnostic::new(error.kind().to_string(), place).help(help);
    if let Some(first) = error.auxiliary_span() {
        mistake = mistake.label("again here").also(span(first), "first here");
    }
    mistake.into()
}

pub fn of_translating(error: &hir::Error) -> Mistake {
    let help = match error.kind() {
        hir::ErrorKind::InvalidUtf8 => r#"remove `(?-u)`, or search bytes with `br"..."`"#,
        hir::ErrorKind::UnicodeNotAllowed => "remove `(?-u)`, or put this in `(?u:...)`",
        _ => {
            "use a general category such as `Lu`, a script such as `Greek`, or a property such as `Alphabetic`"
        }
    };
    Diagnostic::new(error.kind().to_string(), span(error.span()))
        .help(help)
        .into()
}

/// What looks like the group names of a pattern that `regex-syntax` gave up on.
pub fn names_in(source: Source<'_>, options: &Options) -> Vec<GroupName> {
    let text = String::from_utf8_lossy(source.as_bytes());
    let names = text.split("(?").skip(1).filter_map(|group| {
        let (name, _) = group
            .trim_start_matches('P')
            .strip_prefix('<')?
            .split_once('>')?;
        name.starts_with(|c: char| c.is_alphabetic() || c == '_')
            .then(|| name.to_owned())
    });
    let of_pieces = options.pieces.iter().flat_map(|used| used.names());
    let names: Set<String> = names.chain(of_pieces).collect();
    let stub = |name: &String| GroupName {
        name: name.clone(),
        span: Span::default(),
        numbers: Vec::new(),
        lookup: Lookup::FirstSet,
        is_from_piece: false,
    };
    names.iter().map(stub).collect()
}
