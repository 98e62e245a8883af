//! XRegExp 5.1 with its Unicode add-ons: JavaScript without the `u` flag, and stricter.

use super::javascript::{JAVASCRIPT, STRICT_ESCAPES};
use super::pcre::PCRE;
use super::rows::*;
use super::*;
use crate::classes::*;

const ESCAPES: Rows<Escape> = &[
    ("u{", Escape::Code(CharCode::BracedUnit)),
    ("k<", backreference(Takes::Either, '>')),
];

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "xregexp",
    Grammar::Rules(&XREGEXP),
    Syntax::Xregexp,
    AfterEmpty::Advance,
);

const XREGEXP: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            ESCAPES,
            STRICT_ESCAPES,
            BASIC_ESCAPES,
            FIXED_HEX_ESCAPES,
            VERTICAL_TAB,
        ]),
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
        duplicates: Duplicates::OnRequest,
        ..JAVASCRIPT.groups
    },
    references: ReferenceRules {
        by_number: Reach::Opened,
        by_name: Reach::Opened,
        ..JAVASCRIPT.references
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
        spaces: JAVASCRIPT.modes.spaces,
        ..PLAIN_MODES
    },
    counts: CountRules {
        detached_suffix: true,
        ..JAVASCRIPT.counts
    },
    classes: ClassRules {
        space: JAVASCRIPT.classes.space,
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
        loose_hyphen: LooseHyphen::AsFalseRange,
        ..PCRE.classes
    },
    text: TextRules {
        units: Units::Utf16(Halves::Refused),
        ..JAVASCRIPT.text
    },
};
