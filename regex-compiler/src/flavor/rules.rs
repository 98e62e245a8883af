//! Everything in which flavors differ. The parser and the lowering ask these, never the flavor.

use super::{ClassRules, CountRules, Escape, Flags, Letter, Opener, Table, Test, TextRules};
use crate::classes::NamedClass;
use crate::groups::Lookup;
use crate::hir::{GroupChoice, WhenUnset};

pub struct Rules {
    pub escapes: EscapeRules,
    pub groups: GroupRules,
    pub references: ReferenceRules,
    pub modes: ModeRules,
    pub counts: CountRules,
    pub classes: ClassRules,
    pub text: TextRules,
}

pub struct EscapeRules {
    pub table: Table<Escape>,
    /// Tried first inside a class, where only the characters and classes of `table` apply.
    pub in_class: Table<Escape>,
    pub unknown: UnknownEscape,
    pub digits: Digits,
    pub high_codes: HighCodes,
    /// Whether blanks may pad what stands in the braces of an escape.
    pub padded_braces: bool,
    /// Whether a group's name can spell a character as `\u0041` or `\u{41}`.
    pub in_names: bool,
    /// Whether a `]` or `}` that closes nothing needs no backslash.
    pub literal_closers: bool,
}

/// Which characters are an error after a backslash when no table has them. The rest are literal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum UnknownEscape {
    None,
    /// None, but a letter or a digit gets a warning.
    NoneButWarned,
    AsciiAlphanumeric,
    WordCharacter,
    AllButAsciiSymbols,
    AllBut {
        anywhere: &'static str,
        in_class: &'static str,
    },
}

/// What a backslash and a number that starts with 1 to 9 mean outside a class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Digits {
    /// A backreference if it is below 10, that many groups have opened, or it cannot be octal.
    ReferenceIfOpened,
    /// As `ReferenceIfOpened`, but what cannot be octal is literal.
    ReferenceIfOpenedElseLiteral,
    /// A backreference if it is below 10 or the pattern has that group anywhere; otherwise octal.
    ReferenceIfDefined,
    /// A backreference if the pattern has that group anywhere; otherwise octal, or else literal.
    ReferenceOnlyIfDefined,
    /// Octal if it has two octal digits, also in a class; otherwise an error.
    OctalIfTwo,
    /// Octal if it has three octal digits; otherwise a backreference of one or two digits.
    OctalIfThree,
    /// A backreference, of as many digits as name a group that has opened.
    LongestOpened,
    /// A backreference of the first digit alone.
    First,
    /// A backreference of all the digits.
    Whole,
}

/// What an octal or two-digit hexadecimal escape above ASCII means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum HighCodes {
    CodePoint,
    /// A code point, and an error above `\377`.
    Latin1,
    /// A code point, cut to its low eight bits.
    Wrapped,
    /// A code point, which ends before a digit that would take it above `\377`.
    Shortened,
    /// One byte of a character's UTF-8.
    Utf8Byte,
}

pub struct GroupRules {
    pub openers: Table<Opener>,
    pub names: NameRule,
    pub numbering: Numbering,
    pub duplicates: Duplicates,
    pub lookup: Lookup,
    /// Whether a branch reset may give one number several names.
    pub aliases: bool,
    /// Whether `(?<a-b>...)` balances.
    pub balancing: bool,
    pub empty_groups: EmptyGroups,
    pub lookbehind: Lookbehind,
    pub not_in_lookbehind: &'static [Construct],
    pub conditions: ConditionRules,
}

/// Which groups may hold nothing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum EmptyGroups {
    All,
    /// All but `(?=)` and `(?>)`.
    NotLookaheadOrAtomic,
}

pub struct NameRule {
    pub first: NamedClass,
    pub rest: NamedClass,
    pub longest: usize,
    /// Completes "a name is ...".
    pub description: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbering {
    LeftToRight,
    /// Unnamed groups, then named ones in the numbers still free. A name of digits is a number.
    NamedLast,
    /// Unnamed and `(?P<n>...)` groups, then the other named ones.
    PythonNamedFirst,
    /// Once any group has a name, the others do not capture and numbers cannot be referred to.
    NamedOnly,
}

/// What a second group of the same name is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Duplicates {
    /// An error, unless [`Flags::DUPLICATE_NAMES`] is on.
    OnRequest,
    /// As `OnRequest`, except that groups in different branches of an alternation may share one.
    InAlternatives,
    Separate,
    /// The same group again.
    Shared,
}

/// What a lookbehind may hold, and how it is matched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lookbehind {
    /// Each branch has its own length, which may vary up to 255; the longest is tried first.
    BoundedBranches,
    /// The whole is at most 255 long; the longest is tried first.
    Bounded,
    /// The whole has any length; the shortest is tried first.
    ShortestFirst,
    FixedBranches,
    Fixed,
    /// Anything, matched from right to left.
    Backward,
}

/// Something that a flavor may keep out of lookbehinds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construct {
    Backreference,
    /// A backreference to a group of the same lookbehind.
    InnerBackreference,
    Call,
    Lookahead,
    Atomic,
    Conditional,
    EndOfText,
    /// A capturing group, if the lookbehind is negative.
    NegatedCapture,
    RepeatedGroup,
    /// A group that is repeated without bound, or that is repeated and can match in several ways.
    OpenRepeatedGroup,
}

pub struct ConditionRules {
    pub tests: Table<Test>,
    pub bare_word: BareWord,
    /// Whether a lookaround can be the condition.
    pub assertions: bool,
}

/// What `(?(word)...)` tests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BareWord {
    Invalid,
    Group,
    /// The group if there is one; anything else is a pattern to look ahead for.
    GroupOrLookahead,
}

pub struct ReferenceRules {
    /// Whether `(?1)` is a call.
    pub numbered_calls: bool,
    pub relative: Relative,
    pub by_number: Reach,
    pub by_name: Reach,
    /// For a condition on a name.
    pub in_condition: Reach,
    /// Whether a condition on a name of several groups tests only the first.
    pub condition_tests_first: bool,
    /// Whether entering a group unsets it, so that a backreference inside it fails.
    pub unset_while_open: bool,
    /// Whether a group's number, or a count, may start with a zero.
    pub leading_zeros: bool,
    /// Whether a backreference to a number that no group has merely fails to match.
    pub missing_backreference_fails: bool,
    /// Whether a condition on a number that no group has is merely false.
    pub missing_condition_is_false: bool,
    /// Whether a named group can also be referred to by its number.
    pub named_by_number: bool,
    pub choice: GroupChoice,
    pub when_unset: WhenUnset,
    pub recursion: Recursion,
    /// Whether the engine has `\k<name+1>`, which we refuse.
    pub recursion_levels: bool,
}

/// Where a number may have a sign.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relative {
    Nowhere,
    /// A minus in backreferences, and either sign in calls.
    BackOrCall,
    Everywhere,
}

/// Which groups a backreference can mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reach {
    Any,
    /// Those that open before it.
    Opened,
    /// Those that close before it.
    Closed,
    /// All that bear the name, provided that one of them closes before it.
    AnyIfOneClosed,
}

/// Which recursion is a compile error.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Recursion {
    /// That which must go on for ever without consuming.
    Stuck,
    /// That which might not consume, or has no way out; and a call to a name of several groups.
    Doubtful,
}

pub struct ModeRules {
    pub initial: Flags,
    pub letters: Table<Letter>,
    pub scope: Scope,
    /// The modes that `(?^)` turns off, if the flavor has it.
    pub caret: Option<Flags>,
    pub omissions: Omissions,
    /// Whether a second hyphen is harmless.
    pub many_hyphens: bool,
    /// Whether one group may name a mode twice, as `(?i-i:` does.
    pub repeated_letters: bool,
    /// Whether `\)` leaves a `(?#` comment open.
    pub escapes_in_comments: bool,
    /// Whether the pattern can open with settings such as `(*UCP)`.
    pub settings: bool,
    /// What [`Flags::SPACED`] ignores.
    pub spaces: &'static str,
}

/// Where `(?...)` may have no letters.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Omissions {
    Nowhere,
    /// `(?)`
    WithoutHyphen,
    /// `(?i-)`
    OneSide,
    /// `(?-)` and `(?i-)`
    BesideHyphen,
    /// All three.
    Anywhere,
}

/// Where `(?i)` may stand, and how far it reaches.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// To the end of the enclosing group, through later branches.
    RestOfGroup,
    /// It opens a group that takes in the later branches: `a(?i)b|c` is `a(?i:b|c)`.
    OpensGroup,
    /// Only at the start of the pattern; `(?i:...)` anywhere.
    StartOrGroup,
    /// Only once, at the start of the pattern.
    Start,
    /// Only as `(?i:...)`.
    Group,
}
