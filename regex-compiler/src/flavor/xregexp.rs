//! XRegExp 5.1 with its Unicode add-ons: JavaScript without the `u` flag, and stricter.

use super::pcre::PCRE;
use super::rows::*;
use super::*;
use crate::classes::*;
use crate::hir::{EmptyIteration, Fold, WhenUnset};

const ESCAPES: Rows<Escape> = &[
    ("0", Escape::Code(Code::Null)),
    ("u{", Escape::Code(Code::BracedUnit)),
    ("c", Escape::Code(Code::Control(Control::Letter))),
    ("k<", backreference(Takes::Either, '>')),
    ("p", Escape::Property),
    ("P", Escape::NotProperty),
];

const SPACES: &str = " \t\n\x0B\x0C\r\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}";

/// Characters are equal when their upper case is one and the same character, and not ASCII
/// unless both are.
const FOLDING: Folding = Folding {
    loners: &[
        ('ſ', 'ſ'),
        ('ϴ', 'ϴ'),
        ('ẞ', 'ẞ'),
        ('ᾀ', 'ᾯ'),
        ('ᾳ', 'ᾳ'),
        ('ῃ', 'ῃ'),
        ('\u{1FD3}', '\u{1FD3}'),
        ('\u{1FE3}', '\u{1FE3}'),
        ('ῳ', 'ῳ'),
        ('\u{2126}', '\u{212B}'),
        ('ﬅ', 'ﬆ'),
        ('\u{10000}', char::MAX),
    ],
    at_run_time: Some(Fold::Restricted),
    ..Folding::SIMPLE
};

pub const XREGEXP: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[ESCAPES, BASIC_ESCAPES, FIXED_HEX_ESCAPES, VERTICAL_TAB]),
        in_class: Table(&[BACKSPACE]),
        digits: Digits::Whole,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[
            BASIC_OPENERS,
            ANGLE_NAME,
            &[("?P<", Opener::PythonNamed), ("?#", Opener::Comment)],
        ]),
        names: NameRule {
            first: NamedClass::fixed("[[:alpha:]_$]").or_unicode(r"\p{ID_Start}"),
            rest: NamedClass::fixed("[[:word:]$]").or_unicode(r"[\p{ID_Continue}\u200C\u200D]"),
            longest: usize::MAX,
            description: "letters, digits, `_` and `$`, and does not start with a digit",
        },
        lookbehind: Lookbehind::Backward,
        ..PCRE.groups
    },
    references: ReferenceRules {
        by_number: Reach::Opened,
        by_name: Reach::Opened,
        when_unset: WhenUnset::MatchesEmpty,
        ..NO_CALLS
    },
    modes: ModeRules {
        letters: Table(&[
            BASIC_LETTERS,
            EXPLICIT_CAPTURE_LETTER,
            &[
                ("u", Letter::Unsupported("JavaScript's `u` flag")),
                ("A", Letter::Unsupported("astral mode")),
            ],
        ]),
        scope: Scope::Start,
        omissions: Omissions::Nowhere,
        spaces: SPACES,
        ..PLAIN_MODES
    },
    counts: CountRules {
        suffixes: Suffixes::Lazy,
        detached_suffix: true,
        repeatable: Repeatable::Lookahead,
        on_empty: EmptyIteration::Fails,
        unsets: Unsets::All,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        space: NamedClass::fixed(r"[\pZ\t-\r\uFEFF]"),
        posix: Posix::Ordinary,
        properties: PropertyNames {
            spelling: Spelling::Loose,
            single_letter: true,
            caret: true,
            own: &[standard::SPECIAL_PROPERTIES],
            forms: &[
                ("", Family::Category),
                ("", Family::LongScript),
                (
                    "",
                    Family::BinaryAmong(&[
                        "Alphabetic",
                        "Default_Ignorable_Code_Point",
                        "Lowercase",
                        "Noncharacter_Code_Point",
                        "Uppercase",
                        "White_Space",
                    ]),
                ),
                ("script=", Family::LongScript),
            ],
            widened: &[],
        },
        caseless_properties: CaselessProperties::Folded,
        may_be_empty: true,
        loose_hyphen: LooseHyphen::EitherSide,
        ..PCRE.classes
    },
    text: TextRules {
        newline: Newline {
            chars: "\n\r\u{2028}\u{2029}",
            crlf: Crlf::Unknown,
        },
        line_start: LineStart::AlsoAtEnd,
        dollar_before_newline: false,
        folding: &FOLDING,
        units: Units::Utf16,
        ..PCRE.text
    },
};
