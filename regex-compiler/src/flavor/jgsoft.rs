//! The JGsoft V2 engine, from its published description.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;

const ESCAPES: Rows<Escape> = &[
    ("0", Escape::Code(CharCode::OctalAfterZero(1))),
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("u{", Escape::Code(CharCode::Braced(16))),
    ("o{", Escape::Code(CharCode::Braced(8))),
    ("c", Escape::Code(CharCode::Control(Control::Letter))),
    ("`", Escape::Anchor(Anchor::Start)),
    ("'", Escape::Anchor(Anchor::End)),
    ("y", Escape::Anchor(Anchor::Boundary)),
    ("Y", Escape::Anchor(Anchor::NotBoundary)),
    ("m", Escape::Anchor(Anchor::WordStart)),
    ("M", Escape::Anchor(Anchor::WordEnd)),
    ("K", Escape::ResetStart),
    ("N", Escape::NotNewline),
    ("k<", backreference(Takes::Either, '>')),
    ("k'", backreference(Takes::Either, '\'')),
    ("g<", call(CallStyle::Keeping, '>')),
    ("g'", call(CallStyle::Keeping, '\'')),
];

/// Each spelling of a call behaves as in the engine that it came from.
const OPENERS: Rows<Opener> = &[
    (
        "?P>",
        Opener::Reference(ReferenceSyntax::call(CallStyle::Atomic, Takes::Either, ')')),
    ),
    (
        "?P=",
        Opener::Reference(ReferenceSyntax::back(Takes::Either, ')')),
    ),
];

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "jgsoft",
    Grammar::Rules(&JGSOFT),
    Syntax::Jgsoft,
    AfterEmpty::SkipAdjacent,
);

pub const POWERGREP_SPEC: FlavorSpec = FlavorSpec {
    is_variant: true,
    ..FlavorSpec::new(
        "powergrep",
        Grammar::Rules(&POWERGREP),
        Syntax::Powergrep,
        AfterEmpty::SkipAdjacent,
    )
};

const JGSOFT: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            ESCAPES,
            BASIC_ESCAPES,
            PERL_ESCAPES,
            FIXED_HEX_ESCAPES,
            SPACE_ESCAPES,
            CLUSTER_ESCAPES,
            QUOTE_ESCAPES,
        ]),
        in_class: Table(&[BACKSPACE]),
        digits: Digits::LongestOpened,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[
            BASIC_OPENERS,
            OPENERS,
            ANGLE_NAME,
            QUOTE_NAME,
            PYTHON_NAME,
            ATOMIC_COMMENT_CONDITIONAL,
            CALLS_AND_BRANCH_RESET,
        ]),
        numbering: Numbering::PythonNamedFirst,
        duplicates: Duplicates::Shared,
        balancing: true,
        lookbehind: Lookbehind::Backward,
        conditions: ConditionRules {
            tests: Table(&[pcre::TESTS]),
            ..PCRE.groups.conditions
        },
        ..PCRE.groups
    },
    references: PCRE.references,
    modes: ModeRules {
        initial: Flags::UNICODE,
        letters: Table(&[BASIC_LETTERS, EXPLICIT_CAPTURE_LETTER]),
        ..PLAIN_MODES
    },
    counts: CountRules {
        omitted_minimum: OmittedMinimum::WithMaximum,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        properties: PropertyNames {
            own: &[&[("L&", NamedClass::fixed(r"\p{LC}"))]],
            forms: &[
                ("", Family::Category),
                ("", Family::Script),
                ("", Family::UnicodePosix(pcre::POSIX)),
                ("is", Family::Category),
                ("is", Family::Script),
                ("is", Family::UnicodePosix(pcre::POSIX)),
                ("is", Family::Block),
                ("in", Family::Block),
            ],
            ..PCRE.classes.properties
        },
        posix: Posix::Classes(pcre::POSIX, PosixSlips::UnknownInvalid),
        operators: Operators::SubtractionAndIntersection,
        ..PCRE.classes
    },
    text: TextRules {
        newline: Newline {
            crlf: Crlf::Indivisible,
            ..Newline::ANY
        },
        line_start: LineStart::AlsoAtEnd,
        reset_in_lookaround: true,
        ..PCRE.text
    },
};

const POWERGREP: Rules = Rules {
    references: ReferenceRules {
        named_by_number: false,
        ..JGSOFT.references
    },
    ..JGSOFT
};
