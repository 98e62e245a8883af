//! The POSIX classes as Unicode Technical Standard #18 recommends them.

use super::{NamedClass, ascii};

pub const ALNUM: NamedClass = ascii::ALNUM.or_unicode(r"[\p{Alphabetic}\p{Nd}]");
pub const ALPHA: NamedClass = ascii::ALPHA.or_unicode(r"\p{Alphabetic}");
pub const BLANK: NamedClass = ascii::BLANK.or_unicode(r"[\t\p{Zs}]");
pub const CNTRL: NamedClass = ascii::CNTRL.or_unicode(r"\p{Cc}");
pub const DIGIT: NamedClass = ascii::DIGIT.or_unicode(r"\p{Nd}");
pub const GRAPH: NamedClass = ascii::GRAPH.or_unicode(r"[^\s\p{Cc}\p{Cn}]");
pub const LOWER: NamedClass = ascii::LOWER.or_unicode(r"\p{Lowercase}");
pub const PRINT: NamedClass = ascii::PRINT.or_unicode(r"[^\p{Cc}\p{Cn}\p{Zl}\p{Zp}]");
pub const PUNCT: NamedClass = ascii::PUNCT.or_unicode(r"[\pP[:punct:]]");
pub const SPACE: NamedClass = ascii::SPACE.or_unicode(r"\s");
pub const UPPER: NamedClass = ascii::UPPER.or_unicode(r"\p{Uppercase}");
pub const WORD: NamedClass = ascii::WORD.or_unicode(r"\w");
pub const XDIGIT: NamedClass = ascii::XDIGIT.or_unicode(r"\p{Hex_Digit}");

/// The three that the standard asks for beside Unicode's own properties.
pub const SPECIAL_PROPERTIES: &[(&str, NamedClass)] = &[
    ("Any", NamedClass::fixed(r"\p{Any}")),
    ("ASCII", ascii::ALL),
    ("Assigned", NamedClass::fixed(r"\P{Cn}")),
];

/// The classes by name, with the two on which engines disagree.
pub const fn posix(word: NamedClass, xdigit: NamedClass) -> [(&'static str, NamedClass); 14] {
    [
        ("alnum", ALNUM),
        ("alpha", ALPHA),
        ("ascii", ascii::ALL),
        ("blank", BLANK),
        ("cntrl", CNTRL),
        ("digit", DIGIT),
        ("graph", GRAPH),
        ("lower", LOWER),
        ("print", PRINT),
        ("punct", PUNCT),
        ("space", SPACE),
        ("upper", UPPER),
        ("word", word),
        ("xdigit", xdigit),
    ]
}
