//! ECMAScript 2025's `RegExp`: with the web's lenient syntax (Annex B), with the `u` flag, and with
//! the `v` flag.

use super::pcre::PCRE;
use super::rows::*;
use super::*;
use crate::classes::*;
use crate::hir::{EmptyIteration, Fold, WhenUnset};

pub const SPEC: FlavorSpec = FlavorSpec {
    known_as: &["js", "ecmascript", "typescript", "ts", "node"],
    ..FlavorSpec::new(
        "javascript",
        Grammar::ByOption {
            plain: &JAVASCRIPT,
            unicode: &UNICODE,
            unicode_sets: &UNICODE_SETS,
        },
        Syntax::Javascript,
        AfterEmpty::Advance,
    )
};

const NAMED_REFERENCE: ReferenceSyntax = ReferenceSyntax::back(Takes::Name, '>');
const NEEDS_NAME: &str = r"give the group's name, as in `\k<name>`";

const LENIENT_ESCAPES: Rows<Escape> = &[
    ("x", Escape::CodeOrLiteral(CharCode::Hex(2, 2))),
    ("u", Escape::CodeOrLiteral(CharCode::Hex(4, 4))),
    (
        "c",
        Escape::CodeOrLiteral(CharCode::Control(Control::Letter)),
    ),
    ("k<", Escape::IfNames(&Escape::Reference(NAMED_REFERENCE))),
    ("k", Escape::IfNames(&Escape::Invalid(NEEDS_NAME))),
];

const LENIENT_CLASS_ESCAPES: Rows<Escape> = &[
    ("c", Escape::CodeOrLiteral(CharCode::Control(Control::Word))),
    (
        "k",
        Escape::IfNames(&Escape::Invalid("write `k` for the letter")),
    ),
];

pub const STRICT_ESCAPES: Rows<Escape> = &[
    ("0", Escape::Code(CharCode::Null)),
    ("c", Escape::Code(CharCode::Control(Control::Letter))),
    ("p", Escape::Property),
    ("P", Escape::NotProperty),
];

const UNICODE_ESCAPES: Rows<Escape> = &[
    ("u{", Escape::Code(CharCode::Braced(16))),
    ("k<", Escape::Reference(NAMED_REFERENCE)),
    ("k", Escape::Invalid(NEEDS_NAME)),
];

/// The characters that can always have a backslash.
const SYNTAX_CHARACTERS: &str = r"^$\.*+?()[]{}|/";

const LETTERS: Rows<Letter> = &[
    ("i", Letter::Switch(Flags::CASELESS)),
    ("m", Letter::Switch(Flags::MULTI_LINE)),
    ("s", Letter::Switch(Flags::DOT_ALL)),
];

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

const PROPERTY_FORMS: [(&str, Family); 13] = [
    ("Basic_Emoji", OF_STRINGS),
    ("Emoji_Keycap_Sequence", OF_STRINGS),
    ("RGI_Emoji", OF_STRINGS),
    ("CWKCF", NFKC),
    ("Changes_When_NFKC_Casefolded", NFKC),
    ("", Family::CategoryOrAlias),
    ("", Family::Binary),
    ("gc=", Family::CategoryOrAlias),
    ("General_Category=", Family::CategoryOrAlias),
    ("sc=", Family::Script),
    ("Script=", Family::Script),
    ("scx=", Family::ExtensionsAlone),
    ("Script_Extensions=", Family::ExtensionsAlone),
];
const OF_STRINGS: Family = Family::Unsupported("a property of strings");
const NFKC: Family = Family::Unsupported("the Changes_When_NFKC_Casefolded property");

pub const JAVASCRIPT: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[LENIENT_ESCAPES, BASIC_ESCAPES, VERTICAL_TAB]),
        in_class: Table(&[LENIENT_CLASS_ESCAPES, BACKSPACE_AND_OCTAL]),
        unknown: UnknownEscape::NoneButWarned,
        digits: Digits::ReferenceOnlyIfDefined,
        high_codes: HighCodes::Shortened,
        padded_braces: false,
        in_names: true,
        literal_closers: true,
    },
    groups: GroupRules {
        openers: Table(&[BASIC_OPENERS, ANGLE_NAME]),
        names: NameRule {
            first: NamedClass::fixed("[[:alpha:]_$]").or_unicode(r"\p{ID_Start}"),
            rest: NamedClass::fixed("[[:word:]$]").or_unicode(r"[\p{ID_Continue}\u200C\u200D]"),
            longest: usize::MAX,
            description: "letters, digits, `_` and `$`, and does not start with a digit",
        },
        duplicates: Duplicates::InAlternatives,
        lookbehind: Lookbehind::Backward,
        ..PCRE.groups
    },
    references: ReferenceRules {
        when_unset: WhenUnset::MatchesEmpty,
        ..NO_CALLS
    },
    modes: ModeRules {
        letters: Table(&[LETTERS]),
        scope: Scope::Group,
        omissions: Omissions::OneSide,
        repeated_letters: false,
        spaces: " \t\n\x0B\x0C\r\u{A0}\u{1680}\u{2000}\u{2001}\u{2002}\u{2003}\u{2004}\u{2005}\u{2006}\u{2007}\u{2008}\u{2009}\u{200A}\u{2028}\u{2029}\u{202F}\u{205F}\u{3000}\u{FEFF}",
        ..PLAIN_MODES
    },
    counts: CountRules {
        suffixes: Suffixes::Lazy,
        repeatable: Repeatable::Lookahead,
        on_empty: OnEmpty::Rule(EmptyIteration::Fails),
        unsets: Unsets::All,
        ..PLAIN_COUNTS
    },
    classes: ClassRules {
        digit: ascii::DIGIT,
        word: ascii::WORD,
        space: NamedClass::fixed(r"[\pZ\t-\r\uFEFF]"),
        boundary: ascii::WORD,
        posix: Posix::Ordinary,
        may_be_empty: true,
        loose_hyphen: LooseHyphen::AsFalseRange,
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
        units: Units::Utf16(Halves::Allowed),
        ..PCRE.text
    },
};

const UNICODE: Rules = Rules {
    escapes: EscapeRules {
        table: Table(&[
            UNICODE_ESCAPES,
            STRICT_ESCAPES,
            BASIC_ESCAPES,
            FIXED_HEX_ESCAPES,
            VERTICAL_TAB,
        ]),
        in_class: Table(&[BACKSPACE]),
        unknown: UnknownEscape::AllBut {
            anywhere: SYNTAX_CHARACTERS,
            in_class: "-",
        },
        digits: Digits::Whole,
        literal_closers: false,
        ..JAVASCRIPT.escapes
    },
    counts: CountRules {
        literal_brace: false,
        repeatable: Repeatable::Nothing,
        ..JAVASCRIPT.counts
    },
    classes: ClassRules {
        properties: PropertyNames {
            spelling: Spelling::Canonical,
            single_letter: false,
            caret: false,
            own: &[standard::SPECIAL_PROPERTIES],
            forms: &PROPERTY_FORMS,
            widened: &[],
        },
        caseless_properties: CaselessProperties::FoldedLast,
        caseless_word: CaselessWord::FoldedWithBoundary,
        loose_hyphen: LooseHyphen::AfterRange,
        ..JAVASCRIPT.classes
    },
    text: TextRules {
        folding: &Folding::SIMPLE,
        units: Units::PairedEscapes(Halves::Allowed),
        ..JAVASCRIPT.text
    },
    ..JAVASCRIPT
};

const UNICODE_SETS: Rules = Rules {
    escapes: EscapeRules {
        unknown: UnknownEscape::AllBut {
            anywhere: SYNTAX_CHARACTERS,
            in_class: "&-!#%,:;<=>@`~",
        },
        ..UNICODE.escapes
    },
    classes: ClassRules {
        caseless_properties: CaselessProperties::FoldedFirst,
        operators: Operators::UnicodeSets,
        ..UNICODE.classes
    },
    ..UNICODE
};
