//! .NET's `System.Text.RegularExpressions`, in the invariant culture.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;
use crate::hir::Fold;

const ESCAPES: Rows<Escape> = &[
    ("c", Escape::Code(CharCode::Control(Control::Caret))),
    ("k<", backreference(Takes::Either, '>')),
    ("k'", backreference(Takes::Either, '\'')),
    ("<", Escape::ReferenceOrLiteral('>')),
    ("'", Escape::ReferenceOrLiteral('\'')),
];

/// .NET takes the letters in either case.
const CAPITAL_LETTERS: Rows<Letter> = &[
    ("I", Letter::Switch(Flags::CASELESS)),
    ("M", Letter::Switch(Flags::MULTI_LINE)),
    ("S", Letter::Switch(Flags::DOT_ALL)),
    ("X", Letter::Switch(Flags::SPACED)),
    ("N", Letter::Switch(Flags::EXPLICIT_CAPTURE)),
];

const BOUNDARY: NamedClass =
    ascii::WORD.or_unicode(r"[\pL\p{Mn}\p{Nd}\p{Pc}\u200C\u200D&&\x00-\uFFFF]");

/// Characters are equal when their lower case is, so the variants of a small letter stand alone.
const FOLDING: Folding = Folding {
    loners: &[
        ('µ', 'µ'),
        ('ſ', 'ſ'),
        ('ǅ', 'ǅ'),
        ('ǈ', 'ǈ'),
        ('ǋ', 'ǋ'),
        ('ǲ', 'ǲ'),
        ('\u{345}', '\u{345}'),
        ('ς', 'ς'),
        ('ϐ', 'ϑ'),
        ('ϕ', 'ϖ'),
        ('ϰ', 'ϱ'),
        ('ϴ', 'ϵ'),
        ('\u{1C80}', '\u{1C88}'),
        ('ẛ', 'ẞ'),
        ('\u{1FBE}', '\u{1FBE}'),
        ('\u{1FD3}', '\u{1FD3}'),
        ('\u{1FE3}', '\u{1FE3}'),
        ('\u{2126}', '\u{212B}'),
        ('ﬅ', 'ﬆ'),
        ('\u{10000}', char::MAX),
    ],
    at_run_time: Some(Fold::Restricted),
    ..Folding::SIMPLE
};

pub const SPEC: FlavorSpec = FlavorSpec {
    known_as: &["csharp", "net"],
    ..FlavorSpec::new(
        "dotnet",
        Grammar::Rules(&DOTNET),
        Syntax::Dotnet,
        AfterEmpty::AdvanceKeepingOrigin,
    )
};

const DOTNET: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            BASIC_ESCAPES,
            PERL_ESCAPES,
            ESCAPES,
            FIXED_HEX_ESCAPES,
            VERTICAL_TAB,
        ]),
        in_class: Table(&[BACKSPACE_AND_OCTAL]),
        unknown: UnknownEscape::WordCharacter,
        digits: Digits::ReferenceIfDefined,
        high_codes: HighCodes::Wrapped,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[
            BASIC_OPENERS,
            ANGLE_NAME,
            QUOTE_NAME,
            ATOMIC_COMMENT_CONDITIONAL,
        ]),
        names: NameRule {
            first: ascii::WORD_START.or_unicode(r"[\pL\p{Mn}\p{Nd}\p{Pc}\u200C\u200D]"),
            rest: BOUNDARY,
            longest: usize::MAX,
            description: "letters, digits and underscores, and does not start with a digit unless it is a number above 0",
        },
        numbering: Numbering::NamedLast,
        duplicates: Duplicates::Shared,
        aliases: true,
        balancing: true,
        lookbehind: Lookbehind::Backward,
        conditions: ConditionRules {
            tests: Table::EMPTY,
            bare_word: BareWord::GroupOrLookahead,
            assertions: true,
        },
        ..PCRE.groups
    },
    references: NO_CALLS,
    modes: ModeRules {
        initial: Flags::UNICODE,
        letters: Table(&[BASIC_LETTERS, EXPLICIT_CAPTURE_LETTER, CAPITAL_LETTERS]),
        omissions: Omissions::BesideHyphen,
        many_hyphens: true,
        spaces: " \t\n\x0C\r",
        ..PLAIN_MODES
    },
    counts: CountRules {
        suffixes: Suffixes::Lazy,
        detached_suffix: true,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        digit: pcre::DIGIT,
        word: ascii::WORD.or_unicode(r"[\pL\p{Mn}\p{Nd}\p{Pc}]"),
        space: standard::SPACE,
        boundary: BOUNDARY,
        posix: Posix::Skipped,
        properties: PropertyNames {
            spelling: Spelling::Exact,
            single_letter: false,
            caret: false,
            own: &[],
            forms: &[("", Family::ShortCategory), ("Is", Family::DotnetBlock)],
            widened: &[CATEGORY_CASES],
        },
        // A table shifts whole parts of a range, with the gaps in them.
        caseless_ranges: CaselessRanges::MembersAnd(&[('×', "÷"), ('İ', "iI"), ('\u{3A2}', "ς")]),
        operators: Operators::Subtraction,
        loose_hyphen: LooseHyphen::AfterClass,
        ..PCRE.classes
    },
    text: TextRules {
        line_start: LineStart::AlsoAtEnd,
        folding: &FOLDING,
        units: Units::Utf16(Halves::Refused),
        ..PCRE.text
    },
};
