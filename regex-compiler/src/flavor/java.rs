//! `java.util.regex` of Java 17.

use super::pcre::PCRE;
use super::rows::*;
use super::*;
use crate::classes::*;

const ESCAPES: Rows<Escape> = &[
    ("0", Escape::Code(CharCode::OctalAfterZero(1))),
    ("x{", Escape::Code(CharCode::Braced(16))),
    ("c", Escape::Code(CharCode::Control(Control::Flipped))),
    ("k<", backreference(Takes::Name, '>')),
    ("Q", Escape::Quote),
    ("N{", Escape::Unsupported("giving a character by its name")),
    (
        "b{g}",
        Escape::Unsupported("a Unicode segmentation boundary"),
    ),
];

const LETTERS: Rows<Letter> = &[
    ("d", Letter::Switch(Flags::UNIX_LINES)),
    ("u", Letter::Switch(Flags::UNICODE_CASE)),
    ("U", Letter::Switch(Flags::UNICODE)),
    ("c", Letter::Unsupported("canonical equivalence")),
];

const fn fixed(name: &'static str, members: &'static str) -> (&'static str, NamedClass) {
    (name, NamedClass::fixed(members))
}

const PROPERTIES: PropertyNames = PropertyNames {
    spelling: Spelling::Exact,
    single_letter: true,
    caret: false,
    own: &[&[
        ("ASCII", ascii::ALL),
        ("Alnum", standard::ALNUM),
        ("Alpha", standard::ALPHA),
        ("Blank", standard::BLANK),
        ("Cntrl", standard::CNTRL),
        ("Digit", standard::DIGIT),
        ("Graph", standard::GRAPH),
        ("Lower", standard::LOWER),
        ("Print", standard::PRINT),
        ("Punct", ascii::PUNCT.or_unicode(r"\pP")),
        ("Space", standard::SPACE),
        ("Upper", standard::UPPER),
        ("XDigit", ascii::XDIGIT.or_unicode(r"[\p{Nd}\p{Hex_Digit}]")),
        fixed("all", r"\p{Any}"),
        fixed("L1", r"[\x00-\xFF]"),
        fixed("LC", r"\p{LC}"),
        fixed("LD", r"[\pL\p{Nd}]"),
        fixed("IsASCII", "[[:ascii:]]"),
        fixed("IsAlnum", r"[\p{Alphabetic}\p{Nd}]"),
        fixed("IsAlpha", r"\p{Alphabetic}"),
        fixed("IsAssigned", r"\P{Cn}"),
        fixed("IsBlank", r"[\t\p{Zs}]"),
        fixed("IsControl", r"\p{Cc}"),
        fixed("IsDigit", r"\p{Nd}"),
        fixed("IsHexDigit", r"[\p{Nd}\p{Hex_Digit}]"),
        fixed("IsHex_Digit", r"[\p{Nd}\p{Hex_Digit}]"),
        fixed("IsLetter", r"\pL"),
        fixed("IsLower", r"\p{Lowercase}"),
        fixed("IsPunct", r"\pP"),
        fixed("IsPunctuation", r"\pP"),
        fixed("IsSpace", r"\s"),
        fixed("IsTitlecase", r"\p{Lt}"),
        fixed("IsUpper", r"\p{Uppercase}"),
        fixed("IsWord", r"\w"),
        fixed("javaAlphabetic", r"\p{Alphabetic}"),
        fixed("javaDefined", r"\P{Cn}"),
        fixed("javaDigit", r"\p{Nd}"),
        fixed("javaIdeographic", r"\p{Ideographic}"),
        fixed("javaISOControl", r"\p{Cc}"),
        fixed("javaJavaIdentifierStart", r"[\pL\p{Nl}\p{Sc}\p{Pc}]"),
        fixed(
            "javaJavaIdentifierPart",
            r"[\pL\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mc}\p{Mn}\p{Cf}\x00-\x08\x0E-\x1B\x7F-\x9F]",
        ),
        fixed("javaLetter", r"\pL"),
        fixed("javaLetterOrDigit", r"[\pL\p{Nd}]"),
        fixed("javaLowerCase", r"\p{Lowercase}"),
        fixed("javaMirrored", r"\p{Bidi_Mirrored}"),
        fixed("javaSpaceChar", r"\pZ"),
        fixed("javaTitleCase", r"\p{Lt}"),
        fixed("javaUpperCase", r"\p{Uppercase}"),
        fixed("javaWhitespace", r"[\pZ\t-\r\x1C-\x1F--[\xA0\u2007\u202F]]"),
    ]],
    forms: &[
        ("", Family::ShortCategory),
        ("Is", Family::ShortCategory),
        (
            "Is",
            Family::BinaryAmong(&[
                "Alphabetic",
                "Ideographic",
                "Join_Control",
                "Lowercase",
                "Noncharacter_Code_Point",
                "Uppercase",
                "White_Space",
            ]),
        ),
        ("Is", Family::Script),
        ("In", Family::Block),
        ("gc=", Family::ShortCategory),
        ("general_category=", Family::ShortCategory),
        ("sc=", Family::Script),
        ("script=", Family::Script),
        ("Script=", Family::Script),
        ("blk=", Family::Block),
        ("block=", Family::Block),
        ("Block=", Family::Block),
    ],
    widened: &[ASCII_CASES, CATEGORY_CASES, BINARY_CASES],
};

pub const SPEC: FlavorSpec = FlavorSpec::new(
    "java",
    Grammar::Rules(&JAVA),
    Syntax::Java,
    AfterEmpty::AdvanceKeepingOrigin,
);

const JAVA: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            ESCAPES,
            BASIC_ESCAPES,
            PERL_ESCAPES,
            FIXED_HEX_ESCAPES,
            SPACE_ESCAPES,
            CLUSTER_ESCAPES,
        ]),
        in_class: Table::EMPTY,
        digits: Digits::LongestOpened,
        padded_braces: false,
        ..PCRE.escapes
    },
    groups: GroupRules {
        openers: Table(&[BASIC_OPENERS, ANGLE_NAME, &[("?>", Opener::Atomic)]]),
        names: NameRule {
            first: ascii::ALPHA,
            rest: ascii::ALNUM,
            longest: usize::MAX,
            description: "ASCII letters and digits, and starts with a letter",
        },
        lookbehind: Lookbehind::ShortestFirst,
        not_in_lookbehind: &[Construct::Backreference, Construct::OpenRepeatedGroup],
        ..PCRE.groups
    },
    references: ReferenceRules {
        by_name: Reach::Opened,
        missing_backreference_fails: true,
        ..NO_CALLS
    },
    modes: ModeRules {
        initial: Flags::NONE,
        letters: Table(&[BASIC_LETTERS, LETTERS]),
        ..PLAIN_MODES
    },
    counts: CountRules {
        literal_brace: false,
        exits_early: true,
        stray: StrayCount::Ignored,
        detached_suffix: true,
        atomic_iterations: AtomicIterations::PossessiveOrLinebreak,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        digit: standard::DIGIT,
        word: standard::WORD,
        space: standard::SPACE,
        boundary: NamedClass::fixed(r"[\pL\p{Nd}\p{Mn}_]").or_unicode(r"\w"),
        boundary_marks: Some(r"\p{Mn}"),
        caseless_ranges: CaselessRanges::CasesOfText,
        posix: Posix::Ordinary,
        properties: PROPERTIES,
        operators: Operators::NestingAndIntersection,
        skips_empty_operand: true,
        loose_hyphen: LooseHyphen::AfterClass,
        always_spaced: true,
        ..PCRE.classes
    },
    text: TextRules {
        newline: Newline {
            chars: "\n\r\u{85}\u{2028}\u{2029}",
            crlf: Crlf::Indivisible,
        },
        line_start: LineStart::NeverAtEnd,
        linebreak_backtracks: true,
        folding: &Folding::ANY_I,
        units: Units::PairedEscapes(Halves::Refused),
        ..PCRE.text
    },
};
