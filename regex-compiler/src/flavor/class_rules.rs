//! The rules in which flavors differ on classes, in brackets and by name.

use crate::classes::{NamedClass, PropertyNames};

pub struct ClassRules {
    pub digit: NamedClass,
    pub word: NamedClass,
    pub space: NamedClass,
    /// The word characters of `\b`.
    pub boundary: NamedClass,
    /// The marks that `\b` takes for word characters only after a letter or a digit. They are among
    /// `boundary`, and with Unicode classes they always count.
    pub boundary_marks: Option<&'static str>,
    pub posix: Posix,
    pub properties: PropertyNames,
    pub caseless_properties: CaselessProperties,
    pub caseless_word: CaselessWord,
    pub caseless_ranges: CaselessRanges,
    /// Whether ignoring case adds U+0080 to U+00FF to a class: Ruby's `(?i)[éa]` misses `É`.
    pub folds_into_latin1: bool,
    pub operators: Operators,
    /// Whether `[a&&]` is `[a]`, rather than empty.
    pub skips_empty_operand: bool,
    /// Whether `[]` and `[^]` are whole classes, rather than opening with a literal `]`.
    pub may_be_empty: bool,
    pub loose_hyphen: LooseHyphen,
    /// Whether [`Flags::SPACED`](super::Flags::SPACED) applies inside classes.
    pub always_spaced: bool,
}

pub type PosixClasses = &'static [(&'static str, NamedClass)];

/// What `[:alpha:]` is inside a class.
#[derive(Clone, Copy)]
pub enum Posix {
    Ordinary,
    /// A literal `[`; the rest is skipped.
    Skipped,
    Classes(PosixClasses, PosixSlips),
}

/// What becomes of a POSIX class that is misspelt or stands outside a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PosixSlips {
    Invalid,
    /// An unknown name is an error; outside a class it is an ordinary class.
    UnknownInvalid,
    /// As `UnknownInvalid`, and `[.a.]` and `[=a=]` are nothing special.
    UnknownClassInvalid,
}

/// What ignoring case does to `\p{...}` and POSIX classes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CaselessProperties {
    /// Those of one case become those of any case.
    Widened,
    /// Their members are folded like literals: before a `\P` negates them, but after it in brackets.
    Folded,
    /// As `Folded`, but always before a `\P` negates them.
    FoldedFirst,
    /// As `Folded`, but always after a `\P` has negated them, so that `\P{Lu}` takes `A`.
    FoldedLast,
}

/// What ignoring case does to an ASCII `\w`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CaselessWord {
    Unchanged,
    /// It gains the long s and the Kelvin sign.
    Folded,
    /// So it does, and they count for `\b` too.
    FoldedWithBoundary,
}

/// What a range such as `[A-z]` matches when case is ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CaselessRanges {
    /// What its members would, listed one by one.
    Members,
    /// That, and for each of these characters that it holds, some more.
    MembersAnd(&'static [(char, &'static str)]),
    /// A character that is in it as it stands, in upper case, or in the lower case of that.
    CasesOfText,
    /// A character whose lower case lies between the lower cases of its ends.
    LowerCase,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operators {
    None,
    /// `[a-z-[aeiou]]`
    Subtraction,
    /// `[a[b]]` and `[a-z&&[^b]]`
    NestingAndIntersection,
    /// `[a-z-[aeiou]]` and `[a-z&&[^b]]`
    SubtractionAndIntersection,
    /// `[a[b]]`, `[\w--a]`, `[\w&&a]` and `[\q{ab|c}]`, in a stricter syntax.
    UnicodeSets,
}

/// Where a hyphen in the middle of a class is a literal, rather than an error. Each takes in the last.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum LooseHyphen {
    Nowhere,
    /// `[a-c-e]`
    AfterRange,
    /// `[\d-z]`
    AfterClass,
    /// `[\d-z]` and `[a-\d]`
    EitherSide,
    /// Those, where both sides are used up as by a range: `[\d-a-z]` does not take `b`.
    AsFalseRange,
}
