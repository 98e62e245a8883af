//! Boost.Regex 1.74 in its Perl syntax, with the C locale.

use super::pcre::{self, PCRE};
use super::rows::*;
use super::*;
use crate::classes::*;

const BLANK: Shorthand = Shorthand::Fixed(r"[\t ]");
const VERTICAL: Shorthand = Shorthand::Fixed(r"[\n-\r]");
const LOWER: Shorthand = Shorthand::Letters("[a-z]");
const UPPER: Shorthand = Shorthand::Letters("[A-Z]");

const ESCAPES: Rows<Escape> = &[
    ("0", Escape::Code(CharCode::OctalAfterZero(0))),
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("x", Escape::Code(CharCode::Hex(1, 2))),
    ("c", Escape::Code(CharCode::Control(Control::Masked))),
    ("h", Escape::Class(BLANK)),
    ("H", Escape::NotClass(BLANK)),
    ("v", Escape::Class(VERTICAL)),
    ("V", Escape::NotClass(VERTICAL)),
    ("l", Escape::Class(LOWER)),
    ("L", Escape::NotClass(LOWER)),
    ("u", Escape::Class(UPPER)),
    ("U", Escape::NotClass(UPPER)),
    ("B", Escape::Anchor(Anchor::InnerNotBoundary)),
    ("Z", Escape::Anchor(Anchor::EndOrFinalNewlines)),
    ("<", Escape::Anchor(Anchor::WordStart)),
    (">", Escape::Anchor(Anchor::WordEnd)),
    ("`", Escape::Anchor(Anchor::Start)),
    ("'", Escape::Anchor(Anchor::End)),
    ("K", Escape::ResetStart),
    ("R", Escape::Linebreak),
    ("Q", Escape::Quote),
    ("C", Escape::Class(Shorthand::Fixed(r"\p{Any}"))),
    ("X", Escape::Unsupported("a combining sequence")),
    ("N", Escape::Unsupported("giving a character by its name")),
    ("k<", backreference(Takes::Either, '>')),
    ("k'", backreference(Takes::Either, '\'')),
    ("k{", backreference(Takes::Either, '}')),
    ("k", Escape::Reference(ReferenceSyntax::BARE_NUMBER)),
    ("g<", backreference(Takes::Either, '>')),
    ("g'", backreference(Takes::Either, '\'')),
    ("g{", backreference(Takes::Either, '}')),
    ("g", Escape::Reference(ReferenceSyntax::BARE_NUMBER)),
];

const NO_DIGIT: Escape = Escape::Invalid(r"start an octal escape with a zero, as in `\0101`");

const CLASS_ESCAPES: Rows<Escape> = &[
    ("b", Escape::Char('\x08')),
    ("v", Escape::Char('\x0B')),
    ("Q", Escape::Char('Q')),
    ("1", NO_DIGIT),
    ("2", NO_DIGIT),
    ("3", NO_DIGIT),
    ("4", NO_DIGIT),
    ("5", NO_DIGIT),
    ("6", NO_DIGIT),
    ("7", NO_DIGIT),
    ("8", NO_DIGIT),
    ("9", NO_DIGIT),
    ("p", Escape::Char('p')),
    ("P", Escape::Char('P')),
    ("C", Escape::Char('C')),
    ("X", Escape::Char('X')),
];

const POSIX: PosixClasses = &[
    ("alnum", ascii::ALNUM),
    ("alpha", ascii::ALPHA),
    ("blank", NamedClass::fixed(r"[\t\x0B ]")),
    ("cntrl", ascii::CNTRL),
    ("digit", ascii::DIGIT),
    ("graph", ascii::GRAPH),
    ("lower", ascii::LOWER),
    ("print", ascii::PRINT),
    ("punct", ascii::PUNCT),
    ("space", ascii::SPACE),
    ("upper", ascii::UPPER),
    ("word", ascii::WORD),
    ("xdigit", ascii::XDIGIT),
    ("d", ascii::DIGIT),
    ("h", ascii::BLANK),
    ("l", ascii::LOWER),
    ("s", ascii::SPACE),
    ("u", ascii::UPPER),
    ("v", NamedClass::fixed(r"[\n-\r]")),
    ("w", ascii::WORD),
];

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "boost",
    Grammar::Rules(&BOOST),
    Syntax::Boost,
    AfterEmpty::Retry,
);

const BOOST: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[ESCAPES, BASIC_ESCAPES, PERL_ESCAPES]),
        in_class: Table(&[CLASS_ESCAPES]),
        unknown: UnknownEscape::None,
        digits: Digits::First,
        high_codes: HighCodes::CodePoint,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[
            BASIC_OPENERS,
            ANGLE_NAME,
            QUOTE_NAME,
            ATOMIC_COMMENT_CONDITIONAL,
            CALLS_AND_BRANCH_RESET,
            VERBS,
        ]),
        names: NameRule {
            first: NamedClass::fixed(r"\p{Any}"),
            rest: NamedClass::fixed(r"\p{Any}"),
            longest: usize::MAX,
            description: "any text",
        },
        duplicates: Duplicates::Separate,
        aliases: true,
        empty_groups: EmptyGroups::NotLookaheadOrAtomic,
        lookbehind: Lookbehind::Fixed,
        not_in_lookbehind: &[
            Construct::Backreference,
            Construct::Call,
            Construct::RepeatedGroup,
        ],
        conditions: ConditionRules {
            tests: Table(&[pcre::TESTS]),
            bare_word: BareWord::Invalid,
            assertions: true,
        },
        ..PCRE.groups
    },
    references: ReferenceRules {
        relative: Relative::BackOrCall,
        by_number: Reach::Closed,
        by_name: Reach::AnyIfOneClosed,
        missing_condition_is_false: true,
        ..PCRE.references
    },
    modes: ModeRules {
        initial: Flags::MULTI_LINE.with(Flags::DOT_ALL),
        omissions: Omissions::BesideHyphen,
        letters: Table(&[BASIC_LETTERS]),
        ..PLAIN_MODES
    },
    counts: CountRules {
        padded: true,
        exits_early: true,
        repeatable: Repeatable::Lookaround,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        caseless_ranges: CaselessRanges::LowerCase,
        loose_hyphen: LooseHyphen::Nowhere,
        posix: Posix::Classes(POSIX, PosixSlips::UnknownInvalid),
        properties: PropertyNames {
            spelling: Spelling::Loose,
            single_letter: true,
            caret: false,
            own: &[POSIX],
            forms: &[],
            widened: &[ASCII_CASES],
        },
        ..PCRE.classes
    },
    text: TextRules {
        newline: Newline {
            chars: "\n\r\x0C",
            crlf: Crlf::Indivisible,
        },
        line_start: LineStart::AlsoAtEnd,
        dollar_before_newline: false,
        reset_in_lookaround: true,
        units: Units::Narrow,
        ..PCRE.text
    },
};
