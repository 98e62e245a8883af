//! Classes that the flavor tables spell in the syntax of `regex-syntax`.

use std::sync::{Mutex, PoisonError};

use regex_syntax::hir::{Class, ClassUnicode, HirKind};

use crate::hir::CharSet;
use crate::ordered::Map;

/// A class with an ASCII and a Unicode reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NamedClass {
    ascii: &'static str,
    unicode: &'static str,
}

impl NamedClass {
    /// A class that reads the same in both modes.
    pub const fn fixed(members: &'static str) -> Self {
        Self {
            ascii: members,
            unicode: members,
        }
    }

    pub const fn or_unicode(self, unicode: &'static str) -> Self {
        Self { unicode, ..self }
    }

    pub fn members(self, unicode: bool) -> CharSet {
        class(if unicode { self.unicode } else { self.ascii })
    }

    /// Asks the ASCII reading about an ASCII character, which spares loading Unicode tables.
    pub fn admits(self, c: char) -> bool {
        self.members(!c.is_ascii()).contains(c.into())
    }
}

/// The members of a class from our own tables.
pub fn class(spelling: &str) -> CharSet {
    lookup(spelling).unwrap_or_else(|| unreachable!("`{spelling}` is not a class"))
}

/// The members of a class, if `regex-syntax` knows it. Each is worked out once for all the
/// patterns of a crate, since a large one takes milliseconds in an unoptimised macro.
pub(super) fn lookup(spelling: &str) -> Option<CharSet> {
    static KNOWN: Mutex<Map<String, CharSet>> = Mutex::new(Map::new());
    let mut known = KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(set) = known.get(spelling) {
        return Some(set.clone());
    }
    let set = match regex_syntax::parse(spelling).ok()?.kind() {
        HirKind::Class(Class::Unicode(class)) => from_unicode_class(class),
        HirKind::Literal(literal) => CharSet::of_chars(str::from_utf8(&literal.0).ok()?),
        _ => CharSet::default(),
    };
    known.insert(spelling.to_owned(), set.clone());
    Some(set)
}

pub fn from_unicode_class(class: &ClassUnicode) -> CharSet {
    CharSet::new(
        class
            .iter()
            .map(|range| (range.start().into(), range.end().into())),
    )
}

/// The characters of `\p{name}`, for a name that is known to be good.
pub fn known_property(name: &str) -> CharSet {
    class(&format!(r"\p{{{name}}}"))
}
