//! PCRE2 10.46, and the languages that embed it.

use super::rows::*;
use super::*;
use crate::classes::*;
use crate::groups::Lookup;
use crate::hir::{AroundKind::NonAtomic, Direction, EmptyIteration, GroupChoice, WhenUnset};

const NO_CASE_CHANGE: Escape = Escape::Invalid(
    "PCRE2 does not change the case of a pattern; write the letters as they should match",
);

pub const ESCAPES: Rows<Escape> = &[
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("x", Escape::Code(CharCode::Hex(1, 2))),
    ("o{", Escape::Code(CharCode::Braced(8))),
    (
        "o",
        Escape::Invalid(r"put the octal digits in braces, as in `\o{101}`"),
    ),
    ("c", Escape::Code(CharCode::Control(Control::Printable))),
    ("N{U+", Escape::Code(CharCode::Braced(16))),
    ("N{ U+", Escape::Code(CharCode::Braced(16))),
    ("N", Escape::NotNewline),
    ("K", Escape::ResetStart),
    ("C", Escape::CodeUnit),
    ("k<", backreference(Takes::Name, '>')),
    ("k'", backreference(Takes::Name, '\'')),
    ("k{", backreference(Takes::Name, '}')),
    (
        "k",
        Escape::Invalid(r"give the group's name, as in `\k<name>`"),
    ),
    ("g{", backreference(Takes::Either, '}')),
    ("g<", call(CallStyle::Restoring, '>')),
    ("g'", call(CallStyle::Restoring, '\'')),
    ("g", Escape::Reference(ReferenceSyntax::BARE_NUMBER)),
    ("l", NO_CASE_CHANGE),
    ("L", NO_CASE_CHANGE),
    ("F", NO_CASE_CHANGE),
];

const CLASS_ESCAPES: Rows<Escape> = &[
    ("8", Escape::Char('8')),
    ("9", Escape::Char('9')),
    ("g", Escape::Char('g')),
    ("k", Escape::Char('k')),
];

const OPENERS: Rows<Opener> = &[
    ("?*", Opener::Around(Direction::Ahead, NonAtomic)),
    ("*napla:", Opener::Around(Direction::Ahead, NonAtomic)),
    (
        "*non_atomic_positive_lookahead:",
        Opener::Around(Direction::Ahead, NonAtomic),
    ),
    ("?<*", Opener::Around(Direction::Behind, NonAtomic)),
    ("*naplb:", Opener::Around(Direction::Behind, NonAtomic)),
    (
        "*non_atomic_positive_lookbehind:",
        Opener::Around(Direction::Behind, NonAtomic),
    ),
    ("*scs:", Opener::ScanSubstring),
    ("*scan_substring:", Opener::ScanSubstring),
    ("?C", Opener::Unsupported("a callout")),
];

pub const TESTS: Rows<Test> = &[
    ("<", Test::Group(Takes::Name, '>')),
    ("'", Test::Group(Takes::Name, '\'')),
    ("R&", Test::NamedRecursion),
    ("R", Test::Recursion),
    ("DEFINE)", Test::Define),
];

const LETTERS: Rows<Letter> = &[
    ("J", Letter::Switch(Flags::DUPLICATE_NAMES)),
    ("U", Letter::Switch(Flags::SWAP_GREED)),
    ("r", Letter::Switch(Flags::RESTRICTED_CASE)),
    ("aD", Letter::Switch(Flags::ASCII_DIGIT)),
    ("aS", Letter::Switch(Flags::ASCII_SPACE)),
    (
        "aW",
        Letter::Switch(Flags::ASCII_WORD.with(Flags::ASCII_BOUNDARY)),
    ),
    (
        "aP",
        Letter::Switch(Flags::ASCII_POSIX.with(Flags::ASCII_POSIX_DIGIT)),
    ),
    ("aT", Letter::Switch(Flags::ASCII_POSIX_DIGIT)),
    ("a", Letter::Switch(Flags::ASCII_CLASSES)),
];

/// What `(?^)` turns off.
pub const CARET: Flags = Flags::CASELESS
    .with(Flags::MULTI_LINE)
    .with(Flags::DOT_ALL)
    .with(Flags::SPACED)
    .with(Flags::SPACED_CLASSES)
    .with(Flags::EXPLICIT_CAPTURE)
    .with(Flags::RESTRICTED_CASE);

pub const DIGIT: NamedClass = ascii::DIGIT.or_unicode(r"\p{Nd}");
pub const WORD: NamedClass = ascii::WORD.or_unicode(r"[\pL\pN\p{Mn}\p{Pc}]");
pub const SPACE: NamedClass = ascii::SPACE.or_unicode(r"[\pZ\t-\r\x85\u180E]");
pub const ALNUM: NamedClass = ascii::ALNUM.or_unicode(r"[\pL\pN]");

pub const POSIX: PosixClasses = &[
    ("alnum", ALNUM),
    ("alpha", ascii::ALPHA.or_unicode(r"\pL")),
    ("ascii", ascii::ALL),
    ("blank", ascii::BLANK.or_unicode(r"[\t\p{Zs}\u180E]")),
    ("cntrl", ascii::CNTRL.or_unicode(r"\p{Cc}")),
    ("digit", DIGIT),
    (
        "graph",
        ascii::GRAPH.or_unicode(r"[[^\pZ\pC][\p{Cf}--[\u061C\u180E\u2066-\u2069]]]"),
    ),
    ("lower", ascii::LOWER.or_unicode(r"\p{Ll}")),
    (
        "print",
        ascii::PRINT.or_unicode(r"[[^\p{Zl}\p{Zp}\pC][\p{Cf}--[\u061C\u2066-\u2069]]]"),
    ),
    ("punct", ascii::PUNCT.or_unicode(r"[\pP[:punct:]]")),
    ("space", SPACE),
    ("upper", ascii::UPPER.or_unicode(r"\p{Lu}")),
    ("word", WORD),
    ("xdigit", ascii::XDIGIT.or_unicode(r"\p{Hex_Digit}")),
];

const PROPERTIES: PropertyNames = PropertyNames {
    spelling: Spelling::Loose,
    single_letter: true,
    caret: true,
    own: &[&[
        ("Any", NamedClass::fixed(r"\p{Any}")),
        ("ASCII", ascii::ALL),
        ("L&", NamedClass::fixed(r"\p{LC}")),
        ("Lc", NamedClass::fixed(r"\p{LC}")),
        ("Xan", NamedClass::fixed(r"[\pL\pN]")),
        ("Xps", NamedClass::fixed(r"[\pZ\t-\r\x85\u180E]")),
        ("Xsp", NamedClass::fixed(r"[\pZ\t-\r\x85\u180E]")),
        ("Xuc", NamedClass::fixed(r"[$@`\xA0-\x{10FFFF}]")),
        ("Xwd", NamedClass::fixed(r"[\pL\pN\p{Mn}\p{Pc}]")),
    ]],
    forms: &[
        ("", Family::ShortCategory),
        ("", Family::ScriptExtensions),
        ("", Family::Binary),
        ("sc=", Family::Script),
        ("script=", Family::Script),
        ("scx=", Family::ScriptExtensions),
        ("scriptextensions=", Family::ScriptExtensions),
        ("bc=", Family::Unsupported("the Bidi_Class property")),
        ("bidi", Family::Unsupported("the Bidi_Class property")),
    ],
    widened: &[ASCII_CASES, CATEGORY_CASES],
};

pub const SPEC: FlavorSpec = FlavorSpec {
    steps_over_crlf: true,
    ..FlavorSpec::new(
        "pcre",
        Grammar::Rules(&PCRE),
        Syntax::Pcre,
        AfterEmpty::SearchThenRetryAnchored,
    )
};

pub const DELPHI_SPEC: FlavorSpec = FlavorSpec {
    name: "delphi",
    is_variant: true,
    ..SPEC
};

pub const PHP_SPEC: FlavorSpec = FlavorSpec {
    is_variant: true,
    ..FlavorSpec::new(
        "php",
        Grammar::Rules(&PHP),
        Syntax::Php,
        AfterEmpty::RetryAnchored,
    )
};

pub const R_SPEC: FlavorSpec = FlavorSpec {
    is_variant: true,
    ..FlavorSpec::new("r", Grammar::Rules(&R), Syntax::R, AfterEmpty::SkipAdjacent)
};

pub const PCRE: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            BASIC_ESCAPES,
            PERL_ESCAPES,
            ESCAPES,
            SPACE_ESCAPES,
            CLUSTER_ESCAPES,
            QUOTE_ESCAPES,
        ]),
        in_class: Table(&[BACKSPACE_AND_OCTAL, CLASS_ESCAPES]),
        unknown: UnknownEscape::AsciiAlphanumeric,
        digits: Digits::ReferenceIfOpened,
        high_codes: HighCodes::CodePoint,
        padded_braces: true,
        in_names: false,
        literal_closers: true,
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
            VERBS,
            WORDED_OPENERS,
        ]),
        names: NameRule {
            first: ascii::WORD_START.or_unicode(r"\pL"),
            rest: ascii::WORD.or_unicode(r"[\pL\p{Nd}]"),
            longest: 32,
            description: "letters, digits and underscores, and does not start with a digit",
        },
        numbering: Numbering::LeftToRight,
        duplicates: Duplicates::OnRequest,
        lookup: Lookup::FirstSet,
        aliases: false,
        balancing: false,
        empty_groups: EmptyGroups::All,
        lookbehind: Lookbehind::BoundedBranches,
        not_in_lookbehind: &[],
        conditions: ConditionRules {
            tests: Table(&[TESTS, &[("VERSION", Test::Version)]]),
            bare_word: BareWord::Group,
            assertions: true,
        },
    },
    references: ReferenceRules {
        numbered_calls: true,
        relative: Relative::Everywhere,
        by_number: Reach::Any,
        by_name: Reach::Any,
        in_condition: Reach::Any,
        condition_tests_first: false,
        unset_while_open: false,
        leading_zeros: true,
        missing_backreference_fails: false,
        missing_condition_is_false: false,
        named_by_number: true,
        choice: GroupChoice::FirstSet,
        when_unset: WhenUnset::Fails,
        recursion: Recursion::Stuck,
        recursion_levels: false,
    },
    modes: ModeRules {
        initial: Flags::UNICODE_CASE,
        letters: Table(&[
            DOUBLE_X_LETTERS,
            BASIC_LETTERS,
            EXPLICIT_CAPTURE_LETTER,
            LETTERS,
        ]),
        scope: Scope::RestOfGroup,
        caret: Some(CARET),
        omissions: Omissions::Anywhere,
        many_hyphens: false,
        repeated_letters: true,
        escapes_in_comments: false,
        settings: true,
        spaces: " \t\n\x0B\x0C\r\u{85}\u{200E}\u{200F}\u{2028}\u{2029}",
    },
    counts: CountRules {
        omitted_minimum: OmittedMinimum::WithMaximum,
        padded: true,
        zero_padded: true,
        literal_brace: true,
        reversed_fails: false,
        largest: crate::limits::LARGEST_COUNT,
        limits_product: false,
        suffixes: Suffixes::LazyOrPossessive,
        detached_suffix: true,
        stray: StrayCount::Invalid,
        repeatable: Repeatable::Lookaround,
        on_empty: OnEmpty::Rule(EmptyIteration::EndsUnboundedLoop),
        exits_early: false,
        bounds_lookaround: true,
        unsets: Unsets::None,
        atomic_iterations: AtomicIterations::None,
    },
    classes: ClassRules {
        digit: DIGIT,
        word: WORD,
        space: SPACE,
        boundary: WORD,
        boundary_marks: None,
        posix: Posix::Classes(POSIX, PosixSlips::Invalid),
        properties: PROPERTIES,
        caseless_properties: CaselessProperties::Widened,
        caseless_word: CaselessWord::Unchanged,
        caseless_ranges: CaselessRanges::Members,
        folds_into_latin1: true,
        operators: Operators::None,
        skips_empty_operand: false,
        may_be_empty: false,
        loose_hyphen: LooseHyphen::AfterRange,
        always_spaced: false,
    },
    text: TextRules {
        newline: Newline::LF,
        line_start: LineStart::NotAfterFinalNewline,
        dollar_before_newline: true,
        linebreak_backtracks: false,
        reset_in_lookaround: false,
        folding: &Folding::SIMPLE,
        units: Units::CodePoints,
        bytes_are_utf8: false,
    },
};

/// `preg` with the `u` modifier.
const PHP: Rules = Rules {
    groups: GroupRules {
        lookup: Lookup::LastSet,
        ..PCRE.groups
    },
    modes: ModeRules {
        initial: Flags::UNICODE,
        ..PCRE.modes
    },
    ..PCRE
};

/// R with `perl = TRUE`.
const R: Rules = Rules {
    groups: GroupRules {
        lookup: Lookup::First,
        ..PCRE.groups
    },
    ..PCRE
};
