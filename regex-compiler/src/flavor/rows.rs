//! The rows of syntax tables, and the rules, that most flavors share.
//!
//! A row pairs a spelling with its meaning, as `\R` with a line break.

use super::pcre::PCRE;
use super::*;
use crate::hir::AroundKind::{Negative, Positive};
use crate::hir::Direction::{Ahead, Behind};
use crate::hir::EmptyIteration;

pub type Rows<T> = &'static [(&'static str, T)];

pub const BASIC_ESCAPES: Rows<Escape> = &[
    ("d", Escape::Class(Shorthand::Digit)),
    ("w", Escape::Class(Shorthand::Word)),
    ("s", Escape::Class(Shorthand::Space)),
    ("b", Escape::Anchor(Anchor::Boundary)),
    ("D", Escape::NotClass(Shorthand::Digit)),
    ("W", Escape::NotClass(Shorthand::Word)),
    ("S", Escape::NotClass(Shorthand::Space)),
    ("B", Escape::Anchor(Anchor::NotBoundary)),
    ("n", Escape::Char('\n')),
    ("r", Escape::Char('\r')),
    ("t", Escape::Char('\t')),
    ("f", Escape::Char('\x0C')),
    ("0", Escape::Code(CharCode::Octal)),
];

/// What the flavors that descend from Perl 5.6 kept of it.
pub const PERL_ESCAPES: Rows<Escape> = &[
    ("a", Escape::Char('\x07')),
    ("e", Escape::Char('\x1B')),
    ("A", Escape::Anchor(Anchor::Start)),
    ("z", Escape::Anchor(Anchor::End)),
    ("Z", Escape::Anchor(Anchor::EndOrFinalNewline)),
    ("G", Escape::Anchor(Anchor::SearchStart)),
    ("p", Escape::Property),
    ("P", Escape::NotProperty),
];

const HORIZONTAL: Shorthand =
    Shorthand::Fixed(r"[\t \xA0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000]");
const VERTICAL: Shorthand = Shorthand::Fixed(r"[\n-\r\x85\u2028\u2029]");

pub const SPACE_ESCAPES: Rows<Escape> = &[
    ("h", Escape::Class(HORIZONTAL)),
    ("H", Escape::NotClass(HORIZONTAL)),
    ("v", Escape::Class(VERTICAL)),
    ("V", Escape::NotClass(VERTICAL)),
];

pub const CLUSTER_ESCAPES: Rows<Escape> = &[("R", Escape::Linebreak), ("X", Escape::Grapheme)];

pub const QUOTE_ESCAPES: Rows<Escape> = &[("Q", Escape::Quote), ("E", Escape::EndQuote)];

pub const BACKSPACE_AND_OCTAL: Rows<Escape> = &[
    ("b", Escape::Char('\x08')),
    ("1", Escape::Code(CharCode::Octal)),
    ("2", Escape::Code(CharCode::Octal)),
    ("3", Escape::Code(CharCode::Octal)),
    ("4", Escape::Code(CharCode::Octal)),
    ("5", Escape::Code(CharCode::Octal)),
    ("6", Escape::Code(CharCode::Octal)),
    ("7", Escape::Code(CharCode::Octal)),
];

pub const fn backreference(takes: Takes, closer: char) -> Escape {
    Escape::Reference(ReferenceSyntax::back(takes, closer))
}

pub const fn call(style: CallStyle, closer: char) -> Escape {
    Escape::Reference(ReferenceSyntax::call(style, Takes::Either, closer))
}

pub const BASIC_OPENERS: Rows<Opener> = &[
    ("?:", Opener::NonCapturing),
    ("?=", Opener::Around(Ahead, Positive)),
    ("?!", Opener::Around(Ahead, Negative)),
    ("?<=", Opener::Around(Behind, Positive)),
    ("?<!", Opener::Around(Behind, Negative)),
];

/// It goes after every other row that starts with `?<`.
pub const ANGLE_NAME: Rows<Opener> = &[("?<", Opener::Named('>'))];
pub const QUOTE_NAME: Rows<Opener> = &[("?'", Opener::Named('\''))];

pub const PYTHON_NAME: Rows<Opener> = &[
    ("?P<", Opener::PythonNamed),
    (
        "?P=",
        Opener::Reference(ReferenceSyntax::back(Takes::Name, ')')),
    ),
];

pub const ATOMIC_COMMENT_CONDITIONAL: Rows<Opener> = &[
    ("?>", Opener::Atomic),
    ("?#", Opener::Comment),
    ("?(", Opener::Conditional),
];

const NAMED_CALL: Opener = Opener::Reference(ReferenceSyntax::call(
    CallStyle::Restoring,
    Takes::Name,
    ')',
));

pub const CALLS_AND_BRANCH_RESET: Rows<Opener> = &[
    ("?|", Opener::BranchReset),
    ("?R)", Opener::Recursion),
    ("?&", NAMED_CALL),
    ("?P>", NAMED_CALL),
];

pub const VERBS: Rows<Opener> = &[
    ("*ACCEPT", Opener::Verb(VerbKind::Accept)),
    ("*FAIL", Opener::Verb(VerbKind::Fail)),
    ("*F", Opener::Verb(VerbKind::Fail)),
    ("*COMMIT", Opener::Verb(VerbKind::Commit)),
    ("*PRUNE", Opener::Verb(VerbKind::Prune)),
    ("*SKIP", Opener::Verb(VerbKind::Skip)),
    ("*THEN", Opener::Verb(VerbKind::Then)),
];

/// What Perl and PCRE2 alone share.
pub const WORDED_OPENERS: Rows<Opener> = &[
    ("*MARK", Opener::Verb(VerbKind::Mark)),
    ("*:", Opener::Verb(VerbKind::Mark)),
    ("*atomic:", Opener::Atomic),
    ("*pla:", Opener::Around(Ahead, Positive)),
    ("*positive_lookahead:", Opener::Around(Ahead, Positive)),
    ("*nla:", Opener::Around(Ahead, Negative)),
    ("*negative_lookahead:", Opener::Around(Ahead, Negative)),
    ("*plb:", Opener::Around(Behind, Positive)),
    ("*positive_lookbehind:", Opener::Around(Behind, Positive)),
    ("*nlb:", Opener::Around(Behind, Negative)),
    ("*negative_lookbehind:", Opener::Around(Behind, Negative)),
    ("*sr:", Opener::ScriptRun),
    ("*script_run:", Opener::ScriptRun),
    ("*asr:", Opener::AtomicScriptRun),
    ("*atomic_script_run:", Opener::AtomicScriptRun),
    ("?[", Opener::SetExpression),
];

pub const BASIC_LETTERS: Rows<Letter> = &[
    ("i", Letter::Switch(Flags::CASELESS)),
    ("m", Letter::Switch(Flags::MULTI_LINE)),
    ("s", Letter::Switch(Flags::DOT_ALL)),
    ("x", Letter::Switch(Flags::SPACED)),
];

pub const EXPLICIT_CAPTURE_LETTER: Rows<Letter> = &[("n", Letter::Switch(Flags::EXPLICIT_CAPTURE))];

pub const DOUBLE_X_LETTERS: Rows<Letter> = &[
    (
        "xx",
        Letter::Switch(Flags::SPACED.with(Flags::SPACED_CLASSES)),
    ),
    ("x", Letter::Replace(Flags::SPACED, Flags::SPACED_CLASSES)),
];

pub const FIXED_HEX_ESCAPES: Rows<Escape> = &[
    ("x", Escape::Code(CharCode::Hex(2, 2))),
    ("u", Escape::Code(CharCode::Hex(4, 4))),
];

pub const VERTICAL_TAB: Rows<Escape> = &[("v", Escape::Char('\x0B'))];

pub const NO_CALLS: ReferenceRules = ReferenceRules {
    numbered_calls: false,
    relative: Relative::Nowhere,
    ..PCRE.references
};

pub const PLAIN_MODES: ModeRules = ModeRules {
    caret: None,
    settings: false,
    spaces: " \t\n\x0B\x0C\r",
    ..PCRE.modes
};

pub const PLAIN_COUNTS: CountRules = CountRules {
    omitted_minimum: OmittedMinimum::NotACount,
    padded: false,
    detached_suffix: false,
    repeatable: Repeatable::LookaroundAndAnchors,
    on_empty: OnEmpty::Rule(EmptyIteration::EndsLoop),
    bounds_lookaround: false,
    ..PCRE.counts
};

pub const BACKSPACE: Rows<Escape> = &[("b", Escape::Char('\x08'))];
