//! Perl 5.36, matching Unicode strings.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;
use crate::hir::EmptyIteration;

const BLANK: Shorthand = Shorthand::Fixed(r"[\t\p{Zs}]");
const CASE_CHANGE: Escape = Escape::Unsupported("changing the case of a part of the pattern");
const BOUNDARY_KIND: Escape = Escape::Unsupported("a Unicode segmentation boundary");

const ESCAPES: Rows<Escape> = &[
    ("h", Escape::Class(BLANK)),
    ("H", Escape::NotClass(BLANK)),
    ("b{", BOUNDARY_KIND),
    ("B{", BOUNDARY_KIND),
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("x", Escape::Code(CharCode::Hex(0, 2))),
    (
        "g<",
        Escape::Invalid(
            "write `(?&name)` or `(?1)` for a call, or `\\g{name}` for a backreference",
        ),
    ),
    (
        "g'",
        Escape::Invalid(
            "write `(?&name)` or `(?1)` for a call, or `\\g{name}` for a backreference",
        ),
    ),
    ("C", Escape::Invalid("write `(?s:.)` for any character")),
    ("l", CASE_CHANGE),
    ("u", CASE_CHANGE),
    ("L", CASE_CHANGE),
    ("U", CASE_CHANGE),
    ("F", CASE_CHANGE),
];

const CLASS_ESCAPES: Rows<Escape> = &[
    ("N{U+", Escape::Code(CharCode::Braced(16))),
    ("N", Escape::Invalid(r"write `[^\n]`, outside the class")),
    ("g", Escape::Char('g')),
    ("k", Escape::Char('k')),
    ("B", Escape::Char('B')),
    ("C", Escape::Char('C')),
];

const OPENERS: Rows<Opener> = &[
    ("?{", Opener::Unsupported("embedded code")),
    ("??{", Opener::Unsupported("embedded code")),
];

const CHARSETS: Flags = Flags::ASCII_CLASSES.with(Flags::RESTRICTED_CASE);

const LETTERS: Rows<Letter> = &[
    ("aa", Letter::Charset(CHARSETS, Flags::NONE)),
    ("a", Letter::Charset(Flags::ASCII_CLASSES, CHARSETS)),
    ("u", Letter::Charset(Flags::UNICODE, CHARSETS)),
    ("d", Letter::Charset(Flags::NONE, CHARSETS)),
    ("l", Letter::Unsupported("matching by the locale")),
    ("p", Letter::Switch(Flags::NONE)),
    ("o", Letter::Switch(Flags::NONE)),
    ("g", Letter::Switch(Flags::NONE)),
    ("c", Letter::Switch(Flags::NONE)),
];

const POSIX: PosixClasses = &standard::posix(standard::WORD, standard::XDIGIT);

const PROPERTIES: PropertyNames = PropertyNames {
    spelling: Spelling::Loose,
    single_letter: true,
    caret: true,
    own: &[
        standard::SPECIAL_PROPERTIES,
        &[
            ("All", NamedClass::fixed(r"\p{Any}")),
            ("L&", NamedClass::fixed(r"\p{LC}")),
            ("Punct", NamedClass::fixed(r"\pP")),
            ("IsPunct", NamedClass::fixed(r"\pP")),
            ("Title", NamedClass::fixed(r"\p{Lt}")),
            ("Titlecase", NamedClass::fixed(r"\p{Lt}")),
            ("HorizSpace", NamedClass::fixed(r"[\t\p{Zs}]")),
            ("VertSpace", NamedClass::fixed(r"[\n-\r\x85\u2028\u2029]")),
            ("SpacePerl", NamedClass::fixed(r"\s")),
            ("XPerlSpace", NamedClass::fixed(r"\s")),
            ("PerlSpace", ascii::SPACE),
            ("PerlWord", ascii::WORD),
        ],
    ],
    forms: &[
        ("", Family::Category),
        ("", Family::UnicodePosix(POSIX)),
        ("", Family::ScriptExtensions),
        ("", Family::Binary),
        ("is", Family::Category),
        ("is", Family::UnicodePosix(POSIX)),
        ("is", Family::ScriptExtensions),
        ("is", Family::Binary),
        ("posix", Family::AsciiPosix(POSIX)),
        ("xposix", Family::UnicodePosix(POSIX)),
        ("gc=", Family::Category),
        ("category=", Family::Category),
        ("generalcategory=", Family::Category),
        ("sc=", Family::Script),
        ("script=", Family::Script),
        ("scx=", Family::ScriptExtensions),
        ("scriptextensions=", Family::ScriptExtensions),
        ("in", Family::Block),
        ("is", Family::Block),
        ("", Family::Block),
        ("blk=", Family::Block),
        ("block=", Family::Block),
        ("", Family::OtherKeys),
    ],
    widened: &[
        ASCII_CASES,
        (&[r"\p{Lt}"], BINARY_CASES.1),
        CATEGORY_CASES,
        BINARY_CASES,
    ],
};

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "perl",
    Grammar::Rules(&PERL),
    Syntax::Perl,
    AfterEmpty::Retry,
);

const PERL: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            ESCAPES,
            BASIC_ESCAPES,
            PERL_ESCAPES,
            pcre::ESCAPES,
            SPACE_ESCAPES,
            CLUSTER_ESCAPES,
            QUOTE_ESCAPES,
        ]),
        in_class: Table(&[BACKSPACE_AND_OCTAL, CLASS_ESCAPES]),
        unknown: UnknownEscape::None,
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
            VERBS,
            WORDED_OPENERS,
        ]),
        names: NameRule {
            first: ascii::WORD_START.or_unicode(r"[\p{XID_Start}&&\w]"),
            rest: standard::WORD,
            longest: usize::MAX,
            ..PCRE.groups.names
        },
        duplicates: Duplicates::Separate,
        aliases: true,
        lookbehind: Lookbehind::Bounded,
        not_in_lookbehind: &[Construct::Backreference],
        conditions: ConditionRules {
            tests: Table(&[pcre::TESTS]),
            bare_word: BareWord::Invalid,
            assertions: true,
        },
        ..PCRE.groups
    },
    references: ReferenceRules {
        relative: Relative::BackOrCall,
        missing_condition_is_false: true,
        leading_zeros: false,
        ..PCRE.references
    },
    modes: ModeRules {
        initial: Flags::UNICODE,
        letters: Table(&[
            DOUBLE_X_LETTERS,
            BASIC_LETTERS,
            EXPLICIT_CAPTURE_LETTER,
            LETTERS,
        ]),
        caret: Some(pcre::CARET.with(CHARSETS)),
        settings: false,
        ..PCRE.modes
    },
    counts: CountRules {
        reversed_fails: true,
        largest: 65_534,
        stray: StrayCount::Literal,
        repeatable: Repeatable::LookaroundAndAnchors,
        on_empty: OnEmpty::Rule(EmptyIteration::EndsLoop),
        bounds_lookaround: false,
        unsets: Unsets::Skipped,
        ..PCRE.counts
    },
    classes: ClassRules {
        digit: standard::DIGIT,
        word: standard::WORD,
        space: standard::SPACE,
        boundary: standard::WORD,
        posix: Posix::Classes(POSIX, PosixSlips::UnknownInvalid),
        properties: PROPERTIES,
        loose_hyphen: LooseHyphen::EitherSide,
        ..PCRE.classes
    },
    text: TextRules {
        units: Units::LoneSurrogates,
        folding: &Folding {
            expansion: MultiCharFold::Singles,
            ..Folding::SIMPLE
        },
        ..PCRE.text
    },
};
