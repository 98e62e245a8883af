//! The meanings that a flavor's tables give to spellings.

use super::Flags;
use crate::hir::{AroundKind, Direction};

/// Spellings and their meanings, in layers that flavors share. The first row that fits wins.
#[derive(Clone, Copy)]
pub struct Table<T: 'static>(pub &'static [&'static [(&'static str, T)]]);

impl<T: Copy + PartialEq> Table<T> {
    pub const EMPTY: Self = Self(&[]);

    pub fn rows(self) -> impl Iterator<Item = (&'static str, T)> {
        self.0.iter().copied().flatten().copied()
    }

    /// The row whose spelling `text` starts with.
    pub fn find(self, text: &[u8]) -> Option<(&'static str, T)> {
        let first = *text.first()?;
        // Plain loops, since this runs for every escape and users build the macro unoptimised.
        for layer in self.0 {
            for row in *layer {
                let spelling = row.0.as_bytes();
                if spelling[0] == first && text.starts_with(spelling) {
                    return Some(*row);
                }
            }
        }
        None
    }

    /// The first spelling with this meaning that no earlier row hides.
    pub fn spelling_of(self, meaning: T) -> Option<&'static str> {
        self.rows()
            .find(|&row| row.1 == meaning && self.find(row.0.as_bytes()) == Some(row))
            .map(|row| row.0)
    }
}

/// What follows a backslash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Escape {
    Char(char),
    Code(CharCode),
    /// A code if it is well formed, and otherwise plain text.
    CodeOrLiteral(CharCode),
    /// This in a pattern that has a named group, and otherwise the letter itself.
    IfNames(&'static Escape),
    Class(Shorthand),
    NotClass(Shorthand),
    Property,
    NotProperty,
    Anchor(Anchor),
    NotNewline,
    Linebreak,
    Grapheme,
    ResetStart,
    CodeUnit,
    Reference(ReferenceSyntax),
    /// A backreference if a name and this closer follow, and otherwise the character itself.
    ReferenceOrLiteral(char),
    Quote,
    EndQuote,
    /// Valid in the engine, and not here. It holds the construct's name.
    Unsupported(&'static str),
    /// An error in the engine. It holds what to do.
    Invalid(&'static str),
}

/// A way to give a character by its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CharCode {
    /// Hexadecimal digits: at least and at most so many.
    Hex(u8, u8),
    /// Digits of this radix, then `}`.
    Braced(u32),
    /// Hexadecimal digits for one UTF-16 unit, then `}`.
    BracedUnit,
    /// Nothing, and no digit may follow.
    Null,
    /// Up to three octal digits, of which the spelling is the first.
    Octal,
    /// At least so many octal digits after the spelling, and at most three, up to 377.
    OctalAfterZero(u8),
    Control(Control),
}

/// Which characters can follow `\c`, and what they give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Control {
    /// Printable ASCII, in upper case, with bit 6 flipped.
    Printable,
    /// Anything, with bit 6 flipped.
    Flipped,
    /// ASCII, cut to its low five bits.
    Masked,
    /// A letter or one of `@[\]^_`.
    Caret,
    Letter,
    /// A letter, a digit or `_`, cut to its low five bits.
    Word,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shorthand {
    Digit,
    Word,
    Space,
    /// A class that no mode changes, in the syntax of `regex-syntax`.
    Fixed(&'static str),
    /// The letters of one case, and of both when case is ignored.
    Letters(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Caret,
    Dollar,
    Start,
    End,
    EndOrFinalNewline,
    EndOrFinalNewlines,
    SearchStart,
    Boundary,
    NotBoundary,
    /// As `NotBoundary`, but never in an empty text.
    NotBoundaryInText,
    /// As `NotBoundary`, but never at either end of the text.
    InnerNotBoundary,
    WordStart,
    WordEnd,
}

/// One spelling of a backreference or a call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ReferenceSyntax {
    pub action: Action,
    pub takes: Takes,
    pub closer: Option<char>,
}

impl ReferenceSyntax {
    pub const fn back(takes: Takes, closer: char) -> Self {
        Self {
            action: Action::Backreference,
            takes,
            closer: Some(closer),
        }
    }

    pub const fn call(style: CallStyle, takes: Takes, closer: char) -> Self {
        Self {
            action: Action::Call(style),
            takes,
            closer: Some(closer),
        }
    }

    /// `\g1`
    pub const BARE_NUMBER: Self = Self {
        action: Action::Backreference,
        takes: Takes::Number,
        closer: None,
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Backreference,
    Call(CallStyle),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CallStyle {
    Restoring,
    /// As `Restoring`, and never backtracked into.
    Atomic,
    Keeping,
}

/// How a reference may give its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Takes {
    Name,
    Number,
    Either,
}

/// What follows an opening parenthesis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opener {
    NonCapturing,
    /// A named group, with the character that ends the name.
    Named(char),
    /// `(?P<`, which JGsoft numbers apart from the other named groups.
    PythonNamed,
    BranchReset,
    Atomic,
    Around(Direction, AroundKind),
    ScriptRun,
    AtomicScriptRun,
    ScanSubstring,
    Conditional,
    Reference(ReferenceSyntax),
    /// `(?R)`
    Recursion,
    /// `(?[`
    SetExpression,
    Comment,
    Verb(VerbKind),
    /// Not in this flavor, though a later row is the start of it.
    Absent,
    /// Valid in the engine, and not here. It holds the construct's name.
    Unsupported(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum VerbKind {
    Accept,
    Fail,
    Commit,
    Prune,
    Skip,
    Then,
    Mark,
}

/// What follows `(?(`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// A group between delimiters, with the closing one.
    Group(Takes, char),
    /// `R` and `R1`
    Recursion,
    /// `R&name`
    NamedRecursion,
    Define,
    Version,
}

/// What a letter of `(?...)` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// Turns these modes on, or off after a hyphen.
    Switch(Flags),
    /// Turns the first modes on and the second off; after a hyphen, both off.
    Replace(Flags, Flags),
    /// Turns the first modes on and the second off. It cannot follow a hyphen, and excludes the
    /// other letters of its kind.
    Charset(Flags, Flags),
    /// Valid in the engine, and not here. It holds the mode's name.
    Unsupported(&'static str),
}
