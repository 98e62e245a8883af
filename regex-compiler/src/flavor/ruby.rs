//! Ruby 3.1, whose engine is Onigmo.

use super::pcre::PCRE;
use super::rows::*;
use super::*;
use crate::classes::*;
use crate::groups::Lookup;
use crate::hir::GroupChoice;

const HEX_DIGIT: Shorthand = Shorthand::Fixed("[[:xdigit:]]");

const ESCAPES: Rows<Escape> = &[
    ("h", Escape::Class(HEX_DIGIT)),
    ("H", Escape::NotClass(HEX_DIGIT)),
    ("x", Escape::Code(CharCode::Hex(1, 2))),
    ("u{", Escape::Code(CharCode::Braced(16))),
    ("u", Escape::Code(CharCode::Hex(4, 4))),
    ("c", Escape::Code(CharCode::Control(Control::Masked))),
    ("C-", Escape::Code(CharCode::Control(Control::Masked))),
    (
        "C",
        Escape::Invalid(r"write a control character as in `\C-m`"),
    ),
    ("M", Escape::Unsupported("a meta character")),
    ("K", Escape::ResetStart),
    ("k<", backreference(Takes::Either, '>')),
    ("k'", backreference(Takes::Either, '\'')),
    ("g<", call(CallStyle::Keeping, '>')),
    ("g'", call(CallStyle::Keeping, '\'')),
    ("p{", Escape::Property),
    ("P{", Escape::NotProperty),
    ("p", Escape::Char('p')),
    ("P", Escape::Char('P')),
];

const LETTERS: Rows<Letter> = &[
    ("i", Letter::Switch(Flags::CASELESS)),
    ("m", Letter::Switch(Flags::DOT_ALL)),
    ("x", Letter::Switch(Flags::SPACED)),
    ("a", Letter::Charset(Flags::ASCII_CLASSES, Flags::NONE)),
    (
        "d",
        Letter::Charset(Flags::ASCII_SHORTHANDS, Flags::ASCII_CLASSES),
    ),
    ("u", Letter::Charset(Flags::NONE, Flags::ASCII_CLASSES)),
];

const WORD: NamedClass = ascii::WORD.or_unicode(r"[\p{Alphabetic}\pM\p{Nd}\p{Pc}]");

/// Outside brackets, Onigmo looks up Latin-1 in a table of its own.
const BARE_WORD: NamedClass = ascii::WORD.or_unicode(r"[\p{Alphabetic}\pM\p{Nd}\p{Pc}²³¹¼½¾]");

const POSIX: PosixClasses = &standard::posix(WORD, ascii::XDIGIT);

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "ruby",
    Grammar::Rules(&RUBY),
    Syntax::Ruby,
    AfterEmpty::Advance,
);

const RUBY: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            BASIC_ESCAPES,
            ESCAPES,
            PERL_ESCAPES,
            CLUSTER_ESCAPES,
            VERTICAL_TAB,
        ]),
        in_class: Table(&[BACKSPACE_AND_OCTAL]),
        unknown: UnknownEscape::None,
        digits: Digits::ReferenceIfOpenedElseLiteral,
        high_codes: HighCodes::Utf8Byte,
        padded_braces: true,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[
            BASIC_OPENERS,
            ANGLE_NAME,
            QUOTE_NAME,
            ATOMIC_COMMENT_CONDITIONAL,
            &[("?~", Opener::Unsupported("the absence operator"))],
        ]),
        names: NameRule {
            first: NamedClass::fixed(r"[^\-0-9)]").or_unicode(r"\D"),
            rest: NamedClass::fixed("[^)]"),
            longest: usize::MAX,
            description: "anything that does not start with a digit or a hyphen",
        },
        numbering: Numbering::NamedOnly,
        duplicates: Duplicates::Separate,
        lookup: Lookup::LastSet,
        lookbehind: Lookbehind::FixedBranches,
        not_in_lookbehind: &[
            Construct::Backreference,
            Construct::Lookahead,
            Construct::Atomic,
            Construct::Conditional,
            Construct::EndOfText,
            Construct::NegatedCapture,
        ],
        conditions: ConditionRules {
            tests: Table(&[&[
                ("<", Test::Group(Takes::Either, '>')),
                ("'", Test::Group(Takes::Either, '\'')),
            ]]),
            bare_word: BareWord::Invalid,
            assertions: false,
        },
        ..PCRE.groups
    },
    references: ReferenceRules {
        relative: Relative::BackOrCall,
        by_name: Reach::Opened,
        in_condition: Reach::Opened,
        condition_tests_first: true,
        unset_while_open: true,
        choice: GroupChoice::FirstThatFits,
        recursion: Recursion::Doubtful,
        recursion_levels: true,
        ..NO_CALLS
    },
    modes: ModeRules {
        initial: Flags::UNICODE
            .with(Flags::ASCII_SHORTHANDS)
            .with(Flags::MULTI_LINE),
        letters: Table(&[LETTERS]),
        scope: Scope::OpensGroup,
        omissions: Omissions::BesideHyphen,
        many_hyphens: true,
        escapes_in_comments: true,
        spaces: " \t\n\x0C\r",
        ..PLAIN_MODES
    },
    counts: CountRules {
        omitted_minimum: OmittedMinimum::WithMaximum,
        suffixes: Suffixes::Stacking,
        exits_early: true,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        digit: standard::DIGIT,
        word: BARE_WORD,
        space: standard::SPACE,
        boundary: BARE_WORD,
        posix: Posix::Classes(POSIX, PosixSlips::UnknownClassInvalid),
        properties: PropertyNames {
            spelling: Spelling::Loose,
            single_letter: false,
            caret: true,
            own: &[
                standard::SPECIAL_PROPERTIES,
                &[
                    ("Punct", NamedClass::fixed(r"\pP")),
                    ("XPosixPunct", NamedClass::fixed(r"[\pP[:punct:]]")),
                ],
            ],
            forms: &[
                ("", Family::Category),
                ("", Family::UnicodePosix(POSIX)),
                ("", Family::Script),
                ("", Family::Binary),
                ("in", Family::Block),
                ("", Family::OtherKeys),
            ],
            widened: &[],
        },
        caseless_properties: CaselessProperties::Folded,
        folds_into_latin1: false,
        operators: Operators::NestingAndIntersection,
        ..PCRE.classes
    },
    text: TextRules {
        reset_in_lookaround: true,
        folding: &Folding {
            expansion: MultiCharFold::Ranges,
            ..Folding::SIMPLE
        },
        ..PCRE.text
    },
};
