//! The POSIX classes as the C locale has them.

use super::NamedClass;

pub const ALL: NamedClass = NamedClass::fixed("[[:ascii:]]");
pub const ALNUM: NamedClass = NamedClass::fixed("[[:alnum:]]");
pub const ALPHA: NamedClass = NamedClass::fixed("[[:alpha:]]");
pub const BLANK: NamedClass = NamedClass::fixed("[[:blank:]]");
pub const CNTRL: NamedClass = NamedClass::fixed("[[:cntrl:]]");
pub const DIGIT: NamedClass = NamedClass::fixed("[[:digit:]]");
pub const GRAPH: NamedClass = NamedClass::fixed("[[:graph:]]");
pub const LOWER: NamedClass = NamedClass::fixed("[[:lower:]]");
pub const PRINT: NamedClass = NamedClass::fixed("[[:print:]]");
pub const PUNCT: NamedClass = NamedClass::fixed("[[:punct:]]");
pub const SPACE: NamedClass = NamedClass::fixed("[[:space:]]");
pub const UPPER: NamedClass = NamedClass::fixed("[[:upper:]]");
pub const WORD: NamedClass = NamedClass::fixed("[[:word:]]");
pub const XDIGIT: NamedClass = NamedClass::fixed("[[:xdigit:]]");
/// A word character that is not a digit.
pub const WORD_START: NamedClass = NamedClass::fixed("[[:alpha:]_]");
