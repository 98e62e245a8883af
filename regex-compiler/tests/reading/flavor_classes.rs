use regex_typed_compiler::Flavor::{
    self, Boost, Dotnet, Java, Jgsoft, Perl, Php, Python, Ruby, Xregexp,
};

use crate::harness::{NONE, finds, holds_at, members, rejects};

#[test]
fn word_characters() {
    for (flavor, inside, outside) in [
        (Perl, "xé\u{301}ः", "²"),
        (Python, "xé²", "\u{301}"),
        (Dotnet, "xé\u{301}", "²ः𝐀"),
        (Php, "xé²\u{301}", "ः"),
        (Java, "x", "é"),
        (Ruby, "x", "é"),
        (Boost, "x", "é"),
        (Xregexp, "x", "é"),
    ] {
        members(flavor, &[(r"\w", inside, outside)]);
    }
    members(Java, &[(r"(?U)\w", "é", "²")]);
    members(Python, &[(r"(?a)\w", "x", "é")]);
}

#[test]
fn other_shorthands() {
    members(Ruby, &[(r"\h", "7fF", " g")]);
    members(Perl, &[(r"\h", " \u{A0}", "\u{180E}")]);
    members(Xregexp, &[(r"\s", " \u{FEFF}", "\u{85}")]);
    members(
        Python,
        &[
            (r"\s", " \x1C", "\u{FEFF}"),
            (r"[^\ud800-\udfff]", "x😀", ""),
        ],
    );
}

#[test]
fn operators() {
    members(
        Java,
        &[
            ("[a-e&&[^c]]", "ad", "c&"),
            ("[^a[b]]", "c[", "ab"),
            ("[ab&&]", "ab", "&"),
            ("(?x)[ ^a]", "^a", " b"),
        ],
    );
    members(
        Ruby,
        &[("[a-e&&b-x&&[^c]]", "bd", "acx"), ("[ab&&]", "", "ab&")],
    );
    members(Dotnet, &[("[a-e-[b-d-[c]]]", "ace", "bd-")]);
    members(
        Jgsoft,
        &[("[a-e-[c]]", "ad", "c"), ("[a-e&&[c-x]]", "cd", "ax")],
    );
    members(Python, &[("[a&&b]", "a&b", "")]);
    rejects(Dotnet, &[("[a-e-[c]x]", "must come last")]);
}

#[test]
fn brackets_and_hyphens() {
    members(
        Xregexp,
        &[
            ("[^]", "x\n", ""),
            ("[]", "", "x]"),
            (r"[x-\d]", "x-7", "y"),
        ],
    );
    members(Dotnet, &[(r"[\d-x]", "7-x", "w")]);
    rejects(Boost, &[("[a-c-e]", "straight after a range")]);
    rejects(
        Ruby,
        &[
            (r"[\d-x]", "one end is a class"),
            ("[[:nope:]]", "unknown POSIX class"),
        ],
    );
}

#[test]
fn properties() {
    members(
        Perl,
        &[
            (r"\p{IsAlpha}", "éⅧ", "7"),
            (r"\p{PosixAlpha}", "x", "é"),
            (r"\p{Block: Basic Latin}", "x", "é"),
        ],
    );
    members(Dotnet, &[(r"\p{IsCyrillic}", "я", "x")]);
    members(
        Java,
        &[
            (r"\p{Lower}", "x", "é"),
            (r"\p{IsLatin}", "é", "я"),
            (r"\p{InArrows}", "→", "x"),
        ],
    );
    members(
        Ruby,
        &[(r"\p{^Hiragana}", "ー", "あ"), ("[[:upper:]]", "É", "é")],
    );
    members(Xregexp, &[(r"\p{Uppercase Letter}", "É", "é")]);
    members(Xregexp, &[(r"[\p{Greek}\p{Thai}]", "αก", "a")]);
    rejects(
        Xregexp,
        &[(r"\p{Grek}", "unknown"), (r"\p{Unknown}", "unknown")],
    );
    rejects(
        Dotnet,
        &[
            (r"\p{Greek}", "did you mean `IsGreek`?"),
            (r"\p{lu}", "did you mean `Lu`?"),
        ],
    );
    rejects(Perl, &[(r"\p{Age=6.0}", "is unsupported")]);
}

#[test]
fn ignoring_case() {
    members(Python, &[("(?i)i", "Iıİ", "")]);
    members(Java, &[("(?i)é", "é", "É"), ("(?iu)é", "éÉ", "")]);
    members(Dotnet, &[("(?i)σ", "Σ", "ς"), ("(?i)ǆ", "Ǆ", "ǅ")]);
    members(
        Xregexp,
        &[
            ("(?i)σ", "Σς", ""),
            ("(?i)k", "K", "\u{212A}"),
            (r"(?i)\P{Lu}", "7", "xX"),
            (r"(?i)[\P{Lu}]", "7xX", ""),
        ],
    );
    members(Ruby, &[("(?i)[é]", "éÉ", ""), ("(?i)[éя]", "éЯ", "É")]);
    members(Perl, &[(r"(?i)\p{Lt}", "xⅧ", "7")]);
}

#[test]
fn every_posix_class_of_every_flavor_has_its_ascii_members() {
    let classes = [
        ("alnum", "x7", "_"),
        ("alpha", "x", "7"),
        ("blank", " \t", "\n"),
        ("cntrl", "\0", " "),
        ("digit", "7", "x"),
        ("graph", "!", " "),
        ("lower", "x", "X"),
        ("print", " ", "\n"),
        ("punct", "!$", "x"),
        ("space", " \n", "x"),
        ("upper", "X", "x"),
        ("word", "x_", "-"),
        ("xdigit", "f7", "g"),
    ];
    for flavor in [Flavor::Pcre, Php, Perl, Ruby, Boost, Jgsoft, Flavor::Rust] {
        for (name, inside, outside) in classes {
            members(flavor, &[(&format!("[[:{name}:]]"), inside, outside)]);
        }
    }
}

#[test]
fn each_engine_has_its_own_caseless_ranges() {
    members(
        Java,
        &[
            ("(?iu)[ą-ſ]", "Ąſ", "sSiI"),
            ("(?iu)[A-Z]", "aıſ", "İ"),
            ("(?iu)[a-z]", "Aİ\u{212A}", ""),
            ("(?iu)[ᾈ-ᾏ]", "ᾀ", ""),
        ],
    );
    members(
        Dotnet,
        &[
            ("(?i)[Ā-ž]", "iI", "s"),
            ("(?i)[İx]", "İ", "i"),
            ("(?i)[Ρ-Τ]", "σς", ""),
            ("(?i)[À-Þ]", "é÷", ""),
        ],
    );
    members(
        Boost,
        &[
            ("(?i)[A-z]", "aZ", "_["),
            ("(?i)[!-_]", "1[", "aA"),
            ("(?i)[9-B]", "ab_A", "cC"),
            ("(?i)[a-Z]", "mM", "_"),
            (r"(?i)\u", "aA", "1"),
            (r"(?i)[\L]", "1", "aA"),
        ],
    );
    rejects(Boost, &[("(?i)[Z-a]", "runs backwards")]);
}

#[test]
fn a_caseless_name_in_ruby_takes_the_texts_that_its_members_equal() {
    finds(
        Ruby,
        &[
            (r"(?i)^\p{Lu}+$", "Maße", "[Maße]"),
            (r"(?i)^[[:alpha:]]{2}$", "off", "[off]"),
            (r"(?i)^(\p{L})i?$", "ffi", "[ffi] [ff]"),
            (r"(?i)^\p{Lu}$", "st", NONE),
            (r"(?i)^[^\p{N}]$", "ss", NONE),
            (r"(?i)(?<=^\p{L})s", "ss", "[s]"),
        ],
    );
}

#[test]
fn a_mark_is_part_of_a_word_in_java_only_after_a_letter_or_a_digit() {
    holds_at(
        Java,
        &[
            (r"\b", "e\u{301}\u{301} x", &[0, 5, 6, 7]),
            (r"\b", "✔\u{FE0F}ok", &[6, 8]),
            (r"\b", "\u{301}_\u{301}a", &[2, 3, 5, 6]),
            (r"\B", " \u{301}a", &[0, 1]),
            (r"(?U)\b", "✔\u{FE0F}ok", &[3, 8]),
        ],
    );
}
