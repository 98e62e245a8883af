//! The characters and the fixed pieces of syntax that patterns are made of.

/// A pattern keeps to one of these, so that its parts compete for the same text.
pub const SMALL_ALPHABETS: &[&str] = &["ab", "ab", "abc", "aab ", "ab\n", "aAé", "a1é中"];

/// Some of these share a high surrogate and some a low one. The last two end in the bytes of one.
pub const PAIR_ALPHABETS: &[&str] = &[
    "a😀",
    "a😀😁",
    "ab 😀🈀",
    "aé中😀🈀😁",
    "a,\n😀\u{600}\u{5600}",
];

/// U+2028 ends a line. `…` starts with the same byte, and `Ш` ends with the same.
pub const JAVASCRIPT_ALPHABETS: &[&str] =
    &["ab", "a😀😁🈀", "a\n\r\u{2028}…Ш", "aб \u{A0}\u{2029}😀"];

pub const MARK_ALPHABETS: &[&str] = &["a \u{301}", "a_ \u{301}", "ab1é ✔\u{FE0F}\u{301}"];

pub const ALPHABETS: &[&str] = &[
    "ab",
    "abc ",
    "abcde,= ",
    "etaoins ",
    "abxyzQZ_ -",
    "ab019.-:",
    "abc\"\\<>/ ",
    "ab@. \n",
    "ab\r\n \t",
    "aAbBkKsS ",
    "aéÉñÿ µ",
    "ksKS\u{212A}ſß ",
    "абвАБσςΣ ",
    "a中文😀é\u{301}1٣ ",
];

/// Each class with some members. Those of the pattern's alphabet are preferred.
pub const CLASSES: &[(&str, &str)] = &[
    (r"\w", "abcdexyzAQ019_"),
    (r"\w", "abcstk"),
    (r"\d", "019"),
    (r"\s", " \t\n\r"),
    (r"\S", "abcx1,=\"é中"),
    (r"\W", " ,-\n\"é😀"),
    (r"\D", "abc ,\né"),
    ("[a-z]", "abcekstxz"),
    ("[a-c]", "abc"),
    ("[A-Z]", "ABKQSZ"),
    ("[a-zA-Z_]", "abzAZ_"),
    ("[0-9a-f]", "09abf"),
    (r"[\w.-]", "ab1.-"),
    (r"[^\s,]", "ab1é"),
    (r"[^\n]", "ab ,é\r"),
    (r"[\s\S]", "ab \né😀"),
    ("[^a-z]", "A1 ,\né"),
    ("[à-ÿ]", "àéñÿ"),
    (r"[^\x00-\x7f]", "éÿб中😀"),
    (r"\p{L}", "abAéб中"),
    (r"\p{Lu}", "ABÉБΣ"),
    (r"\P{Ll}", "A1 中"),
    (r"[\p{Cyrillic}\d]", "абБ1"),
];

pub const PCRE_CLASSES: &[(&str, &str)] = &[
    (r"\h", " \t"),
    (r"\N", "ab é"),
    (r"\R", "\n\r"),
    (r"\X", "aé\u{301}😀\n"),
    ("[[:alpha:]]", "abZ"),
    ("[[:^punct:]]", "ab 1"),
];

pub const HALVES: &[(&str, &str)] = &[
    (r"\uD83D", "😀😁"),
    (r"\uDE00", "😀🈀"),
    (r"[\uD800-\uDBFF]", "😀🈀"),
    (r"[a\uDC00-\uDFFF]", "a😁"),
    (r"[^\uDE01]", "aб😀"),
    (r"(?:[\uD800-\uDBFF][\uDC00-\uDFFF])", "😀😁🈀"),
];

pub const LINE_ANCHORS: &[&str] = &["(?m:^)", "(?m:$)"];
pub const ANCHORS: &[&str] = &["^", "$", r"\b", r"\b", r"\B", "^", "$"];
pub const PCRE_ANCHORS: &[&str] = &[r"\A", r"\z", r"\Z", r"\G", r"\K", "(?m:^)", "(?m:$)"];
pub const RUST_ANCHORS: &[&str] = &[
    r"\A",
    r"\z",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
    "(?m:^)",
    "(?m:$)",
    r"(?-u:\b)",
];

pub const VERBS: &[&str] = &[
    "(*ACCEPT)",
    "(*COMMIT)",
    "(*PRUNE)",
    "(*SKIP)",
    "(*THEN)",
    "(*THEN)",
    "(*F)",
    "(*:m)",
    "(*:m)",
    "(*:n)",
    "(*SKIP:m)",
    "(*PRUNE:p)",
    "(*THEN:t)",
    "(*ACCEPT:q)",
];

pub const FLAGS: &[&str] = &[
    "(?i)", "(?i)", "(?i)", "(?s)", "(?m)", "(?m)", "(?is)", "(?U)",
];
pub const LEADING_OPTIONS: &[&str] = &[
    "(*UCP)",
    "(*UCP)",
    "(*UCP)",
    "(*UCP)",
    "(*ANYCRLF)",
    "(*CRLF)",
    "(*ANY)",
    "(*NOTEMPTY)",
    "(*NOTEMPTY_ATSTART)",
];

/// The tokens of programming languages, each with some examples and near misses.
pub const TOKENS: &[(&str, &[&str])] = &[
    (r"[a-z_]\w*", &["a", "ask_1", "kiss", "sé"]),
    (r"([a-zA-Z]+)", &["a", "Ask", "sKaSk"]),
    (r"[a-z]+\b", &["ask", "ask1", "kaſ"]),
    (r"(?i)[a-z][a-z0-9]*", &["A1", "aſ\u{212A}"]),
    (r"\p{L}[\p{L}\d]*", &["éб", "中a1", "ask"]),
    (r"(\d+)", &["1", "019"]),
    (r"\d+\.(\d+)(?:e-?\d+)?", &["1.5", "1.", "1.5e", "1.5e-9"]),
    (r"0x([0-9a-f]{1,4})", &["0x", "0xa1", "0xaaaaa"]),
    (r#""([^"]*)""#, &["\"\"", "\"a é\n\"", "\"a"]),
    (r#""((?:[^"\\]|\\.)*)""#, &[r#""a\"é""#, r#""\\"#]),
    (r"'(.)'", &["'a'", "'😀'", "'a"]),
    (r"'[a-z]+", &["'a", "'ask"]),
    (r#"r(#*)".*?"\1"#, &["r\"a\"", "r##\"a\"#\"##", "r#\"a\""]),
    ("//(.*)", &["//", "// a é\n"]),
    (r"(?s)/\*.*?\*/", &["/**/", "/* a * / */", "/* a"]),
    (r"\((?:[^()]|(?R))*\)", &["(a(b))", "((a)"]),
    (r"[a-z]+(?=\()", &["ask(", "a ("]),
    (r"(?<=\.)[a-z]+", &[".ask"]),
    (r"(?m)^#.*$", &["\n#a\n", " #a"]),
    (r"\s+", &[" ", " \t\r\n"]),
    (r"[ \t]*", &[" ", "\t "]),
    (r"\r?\n", &["\n", "\r\n", "\r"]),
    (r"a+$", &["aa", "aa\n"]),
    ("a+b", &["aaab", "aaaa"]),
    ("(?:ab)+c", &["ababc", "abab"]),
    ("[-+*/]", &["-", "+", "*", "/"]),
    ("<|<=|<<=", &["<", "<=", "<<", "<<="]),
    ("<<=|<=|<", &["<", "<=", "<<", "<<="]),
    (r"\.\.\.", &["..", "..."]),
    (r"\.", &["."]),
    ("→", &["→", "←"]),
    ("(?s).", &["?", "é", "\n"]),
];

/// What the keywords of one lexer are made of.
pub const KEYWORD_ALPHABETS: &[&str] = &["ask", "abcdeks", "ab_1", "aAkK", "aéб"];
