//! The engines that are compared with each other, behind one interface.

mod machine;
mod oracle;
#[expect(unsafe_code, reason = "PCRE2 is a C library")]
mod pcre2;
mod plain_loop;
mod report;
mod rust;
mod units;

pub use machine::Interpreter;
pub use oracle::Oracle;
#[cfg(test)]
pub use pcre2::Partial;
#[cfg(feature = "bench")]
pub use pcre2::jit::Jit;
pub use pcre2::{Optimisations, Pcre2};
pub use plain_loop::PlainLoop;
pub use report::{Report, offsets};
pub use rust::RustRegex;

use std::fmt;

use regex_typed_compiler::hir::{Encoding, Pattern};
use regex_typed_compiler::{Flavor, Options, Rejected, Source};
use regex_typed_runtime::search::{Anchor, EmptyMatch, Query};
use regex_typed_runtime::unicode::utf8;

/// A pattern as a user would write it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Literal {
    Text(String),
    Bytes(Vec<u8>),
}

impl Literal {
    /// A byte string with one byte for each character.
    pub fn latin1(text: &str) -> Self {
        Self::Bytes(text.chars().map(|c| c as u8).collect())
    }

    pub fn source(&self) -> Source<'_> {
        match self {
            Self::Text(text) => Source::Text(text),
            Self::Bytes(bytes) => Source::Bytes(bytes),
        }
    }

    pub fn as_bytes(&self) -> &[u8] {
        self.source().as_bytes()
    }

    pub fn read(&self, flavor: Flavor) -> Result<Pattern, Rejected> {
        regex_typed_compiler::read(
            self.source(),
            &Options {
                flavor,
                ..Options::default()
            },
        )
    }
}

/// As a Rust literal.
impl fmt::Display for Literal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "{text:?}"),
            Self::Bytes(bytes) => write!(f, "b\"{}\"", bytes.escape_ascii()),
        }
    }
}

pub type Span = (usize, usize);

/// One match.
#[derive(Clone, PartialEq, Eq)]
pub struct Found {
    /// By number, from the whole match up.
    pub groups: Vec<Option<Span>>,
    pub mark: Option<String>,
}

impl Found {
    pub fn span(&self) -> Span {
        self.groups[0].expect("a match has a span")
    }
}

/// As in `0..2 - 1..2;`, where `-` is an unset group.
impl fmt::Display for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let group =
            |span: &Option<Span>| span.map_or("-".into(), |(start, end)| format!("{start}..{end}"));
        write!(
            f,
            "{};",
            self.groups.iter().map(group).collect::<Vec<_>>().join(" ")
        )
    }
}

impl fmt::Debug for Found {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{self}{}>", self.mark.as_deref().unwrap_or_default())
    }
}

/// An engine reached one of its limits, so its answer is not known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GaveUp;

pub type Answer = Result<Option<Found>, GaveUp>;

pub trait Engine {
    fn find(&self, text: &[u8], start: usize, anchor: Anchor) -> Answer;
    fn find_all(&self, text: &[u8]) -> Result<Vec<Found>, GaveUp>;
}

/// Every match, as `pcre2_substitute` finds them: after an empty one it tries for a longer one in
/// the same place, and failing that searches again one character or newline on. If the empty one lay
/// past the start of its search, an ordinary search from there comes first.
fn walk(
    text: &[u8],
    encoding: Encoding,
    crlf_is_newline: bool,
    mut search: impl FnMut(Query<'static>, Anchor) -> Answer,
) -> Result<Vec<Found>, GaveUp> {
    let (mut all, mut next) = (Vec::new(), search(Query::at(0), Anchor::Anywhere)?);
    let mut searched_from = 0;
    while let Some(found) = next {
        let (start, end) = found.span();
        all.push(found);
        if std::mem::replace(&mut searched_from, end) < end {
            next = search(Query::at(end), Anchor::Anywhere)?;
            if start < end || next.as_ref().is_none_or(|next| next.span() != (end, end)) {
                continue;
            }
        }
        next = search(
            Query {
                empty: EmptyMatch::NotAtStart,
                ..Query::at(end)
            },
            Anchor::Start,
        )?;
        if next.is_none() && end < text.len() {
            let is_crlf = crlf_is_newline && text[end..].starts_with(b"\r\n");
            searched_from = if is_crlf {
                end + 2
            } else {
                after(text, end, encoding)
            };
            next = search(Query::at(searched_from), Anchor::Anywhere)?;
        }
    }
    Ok(all)
}

/// Every match, as .NET and Java find them: after an empty one the search moves on by a character,
/// and `\G` stays behind. In Ruby and JavaScript it moves too.
fn advance(
    text: &[u8],
    flavor: Flavor,
    mut search: impl FnMut(Query<'static>) -> Answer,
) -> Result<Vec<Found>, GaveUp> {
    let (mut all, mut query) = (Vec::new(), Query::at(0));
    while query.start <= text.len()
        && let Some(found) = search(query)?
    {
        let (start, end) = found.span();
        all.push(found);
        query = Query::at(end);
        if start == end {
            query.start = after(text, end, Encoding::Utf8);
            if matches!(flavor, Flavor::Ruby | Flavor::Xregexp | Flavor::Javascript) {
                query.origin = query.start;
            }
        }
    }
    Ok(all)
}

/// The position one character, or one invalid byte, after `at`.
fn after(text: &[u8], at: usize, encoding: Encoding) -> usize {
    let character = utf8::decode(text, at).filter(|_| encoding != Encoding::Bytes);
    character.map_or(at + 1, |(_, end)| end)
}
