//! The `re` module of Python 3.11.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;

const ESCAPES: Rows<Escape> = &[
    ("a", Escape::Char('\x07')),
    ("A", Escape::Anchor(Anchor::Start)),
    ("Z", Escape::Anchor(Anchor::End)),
    ("B", Escape::Anchor(Anchor::NotBoundaryInText)),
    ("U", Escape::Code(CharCode::Hex(8, 8))),
    ("N{", Escape::Unsupported("giving a character by its name")),
];

const LETTERS: Rows<Letter> = &[
    ("a", Letter::Charset(Flags::NONE, Flags::UNICODE)),
    ("u", Letter::Charset(Flags::UNICODE, Flags::NONE)),
    ("L", Letter::Unsupported("matching by the locale")),
];

const WORD: NamedClass = ascii::WORD.or_unicode(r"[\pL\pN_]");

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "python",
    Grammar::Rules(&PYTHON),
    Syntax::Python,
    AfterEmpty::Retry,
);

const PYTHON: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[ESCAPES, BASIC_ESCAPES, FIXED_HEX_ESCAPES, VERTICAL_TAB]),
        in_class: Table(&[BACKSPACE_AND_OCTAL]),
        unknown: UnknownEscape::AsciiAlphanumeric,
        digits: Digits::OctalIfThree,
        high_codes: HighCodes::Latin1,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[BASIC_OPENERS, PYTHON_NAME, ATOMIC_COMMENT_CONDITIONAL]),
        names: NameRule {
            first: ascii::WORD_START.or_unicode(r"\p{XID_Start}"),
            rest: ascii::WORD.or_unicode(r"\p{XID_Continue}"),
            longest: usize::MAX,
            ..PCRE.groups.names
        },
        lookbehind: Lookbehind::Fixed,
        not_in_lookbehind: &[Construct::InnerBackreference],
        conditions: ConditionRules {
            tests: Table::EMPTY,
            bare_word: BareWord::Group,
            assertions: false,
        },
        ..PCRE.groups
    },
    references: ReferenceRules {
        by_number: Reach::Closed,
        by_name: Reach::Closed,
        in_condition: Reach::Opened,
        ..NO_CALLS
    },
    modes: ModeRules {
        initial: Flags::UNICODE,
        letters: Table(&[BASIC_LETTERS, LETTERS]),
        scope: Scope::StartOrGroup,
        omissions: Omissions::Nowhere,
        escapes_in_comments: true,
        ..PLAIN_MODES
    },
    counts: CountRules {
        omitted_minimum: OmittedMinimum::Always,
        repeatable: Repeatable::Lookaround,
        atomic_iterations: AtomicIterations::Possessive,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        digit: pcre::DIGIT,
        word: WORD,
        space: ascii::SPACE.or_unicode(r"[\s\x1C-\x1F]"),
        boundary: WORD,
        posix: Posix::Ordinary,
        ..PCRE.classes
    },
    text: TextRules {
        line_start: LineStart::AlsoAtEnd,
        folding: &Folding::ANY_I,
        units: Units::LoneSurrogates,
        ..PCRE.text
    },
};
