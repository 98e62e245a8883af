//! The `regexp` package of Go 1.26, whose syntax is RE2's.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;

pub const SPEC: FlavorSpec = FlavorSpec {
    known_as: &["golang", "re2"],
    ..FlavorSpec::new(
        "go",
        Grammar::Rules(&GO),
        Syntax::Go,
        AfterEmpty::SkipAdjacent,
    )
};

const ESCAPES: Rows<Escape> = &[
    ("a", Escape::Char('\x07')),
    ("A", Escape::Anchor(Anchor::Start)),
    ("z", Escape::Anchor(Anchor::End)),
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("x", Escape::Code(CharCode::Hex(2, 2))),
    ("p", Escape::Property),
    ("P", Escape::NotProperty),
    ("Q", Escape::Quote),
];

const CLASS_ESCAPES: Rows<Escape> = &[(
    "Q",
    Escape::Invalid("in a class, put a backslash before each special character"),
)];

const OPENERS: Rows<Opener> = &[
    ("?:", Opener::NonCapturing),
    ("?P<", Opener::PythonNamed),
    ("?<=", Opener::Absent),
    ("?<!", Opener::Absent),
];

const LETTERS: Rows<Letter> = &[
    ("i", Letter::Switch(Flags::CASELESS)),
    ("m", Letter::Switch(Flags::MULTI_LINE)),
    ("s", Letter::Switch(Flags::DOT_ALL)),
    ("U", Letter::Switch(Flags::SWAP_GREED)),
];

const GO: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[ESCAPES, BASIC_ESCAPES, VERTICAL_TAB]),
        in_class: Table(&[CLASS_ESCAPES]),
        unknown: UnknownEscape::AllButAsciiSymbols,
        digits: Digits::OctalIfTwo,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[OPENERS, ANGLE_NAME]),
        names: NameRule {
            first: ascii::WORD,
            rest: ascii::WORD,
            longest: usize::MAX,
            description: "ASCII letters, digits and underscores",
        },
        duplicates: Duplicates::Separate,
        ..PCRE.groups
    },
    references: NO_CALLS,
    modes: ModeRules {
        letters: Table(&[LETTERS]),
        omissions: Omissions::WithoutHyphen,
        ..PLAIN_MODES
    },
    counts: CountRules {
        zero_padded: false,
        largest: 1_000,
        limits_product: true,
        suffixes: Suffixes::Lazy,
        on_empty: OnEmpty::AsInNfa,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        space: NamedClass::fixed(r"[\t\n\f\r ]").or_unicode(r"\s"),
        posix: Posix::Classes(pcre::POSIX, PosixSlips::UnknownClassInvalid),
        properties: PropertyNames {
            spelling: Spelling::Loose,
            single_letter: true,
            caret: true,
            own: &[standard::SPECIAL_PROPERTIES],
            forms: &[("", Family::CategoryOrAlias), ("", Family::LongScript)],
            widened: &[],
        },
        caseless_properties: CaselessProperties::FoldedFirst,
        caseless_word: CaselessWord::Folded,
        loose_hyphen: LooseHyphen::AfterClass,
        ..PCRE.classes
    },
    text: TextRules {
        line_start: LineStart::AlsoAtEnd,
        dollar_before_newline: false,
        units: Units::LoneSurrogates,
        bytes_are_utf8: true,
        ..PCRE.text
    },
};
