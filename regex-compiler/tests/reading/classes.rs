use regex_typed_compiler::Flavor::Pcre;

use crate::harness::members;

#[test]
fn brackets() {
    members(
        Pcre,
        &[
            ("[]x]", "]x", "["),
            ("[^]x]", "[\n", "]x"),
            ("[b-d-x]", "bcd-x", "e"),
            (r"[\d-]", "5-", "."),
            (r"[\b\g]", "\x08g", "b"),
            ("[[:^alpha:]x]", "1éx", "y"),
            ("[[:alpha]", "[:a", "b"),
        ],
    );
}

#[test]
fn shorthands_are_ascii_until_ucp() {
    members(
        Pcre,
        &[
            (r"\w", "a_7", "é٣"),
            (r"(*UCP)\w", "aé٣\u{301}‿", "-€"),
            (r"(*UCP)(?aD)[\d\s]", "7\u{A0}", "٣"),
            (r"(*UCP)(?aT)[[:digit:][:alpha:]]", "7é", "٣"),
            (r"(*UCP)[[:punct:]]", "$¡", "€"),
            (r"\h", " \t\u{A0}", "\n"),
        ],
    );
}

#[test]
fn properties() {
    members(
        Pcre,
        &[
            (r"\pN", "7½", "x"),
            (r"\p{ l_u }", "AÉ", "a"),
            (r"\P{^L&}", "aǅ", "名"),
            (r"\p{Hiragana}", "あー", "ア"),
            (r"\p{sc:Hira}", "あ", "ー"),
            (r"\p{White Space}", " \u{85}", "x"),
            (r"\p{Xuc}", "$é", "x"),
        ],
    );
}

#[test]
fn ignoring_case() {
    members(
        Pcre,
        &[
            ("(?i)k", "kK\u{212A}", "x"),
            ("(?ir)k", "kK", "\u{212A}"),
            ("(?i)[^σ]", "x", "Σσς"),
            ("(?i)[à-é]", "ÀÉ", "Ê"),
            (r"(?i)\p{Lu}", "aǅ", "名"),
            (r"(?i)\w", "k", "\u{212A}"),
            ("(?i)[[:upper:]]", "a", "é"),
            ("(*UCP)(?i)[[:upper:]]", "É", "a"),
            ("(*TURKISH_CASING)(?i)i", "iİ", "Iı"),
        ],
    );
}

#[test]
fn set_expressions() {
    members(
        Pcre,
        &[
            (r"(?[ [a-f] - [bc] + \d ])", "ad7", "bc"),
            (r"(?[ [a] + [b-d] & [c-e] ])", "acd", "be"),
            (r"(?[ !([a-c] ^ [b-d]) ])", "bcx", "ad"),
            (r"(?i)(?[ \x61 | [:digit:] ])", "aA7", "b"),
        ],
    );
}
