//! The Unicode rules that are applied at run time.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_typed_compiler::Flavor;
use regex_typed_runtime::unicode::{Folding, fold, match_folded, sets, utf8};

use super::interpreter;
use crate::engines::{Engine, Literal, Optimisations, Pcre2};

#[test]
fn the_fold_table_gives_each_character_its_lowest_case() {
    // No later plane has cased letters.
    for c in '\0'..='\u{1FFFF}' {
        let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        cases.case_fold_simple();
        assert_eq!(
            fold(c.into()),
            u32::from(cases.ranges()[0].start()),
            "{c:?}"
        );
    }
}

fn class(spelling: &str) -> ClassUnicode {
    match regex_syntax::parse(spelling).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        other => panic!("{other:?}"),
    }
}

/// When this fails, the runtime's tables and the manual must move to the new version too.
#[test]
fn the_classes_are_those_of_unicode_16() {
    assert_eq!(class(r"\p{Age=16.0}"), class(r"[\p{Assigned}\p{NChar}]"));
    assert_ne!(class(r"\p{Age=16.0}"), class(r"\p{Age=15.1}"));
    let manifest = include_str!("../../../regex-compiler/Cargo.toml");
    assert!(
        manifest.contains("regex-syntax = \"="),
        "users could resolve other tables"
    );
}

#[test]
fn the_sets_of_templates_are_the_classes_that_they_stand_for() {
    let quoted = r"[[[:ascii:]--\w]\p{Cc}\s\p{Pattern_Syntax}\p{Pattern_White_Space}\p{DI}]";
    for (set, spelling) in [
        (sets::LETTERS_AND_DIGITS, r"[\pL\p{Nd}]"),
        (sets::QUOTED, quoted),
    ] {
        let mut expected = class(spelling);
        for is_member in [true, false] {
            for range in expected.iter() {
                let (first, last) = (u32::from(range.start()), u32::from(range.end()));
                for code in (first..last).step_by(1 + range.len() / 300).chain([last]) {
                    assert_eq!(set.contains(code), is_member, "{code:X} in {spelling}");
                }
            }
            expected.negate();
        }
    }
}

#[test]
fn folded_texts_can_differ_in_length() {
    let kelvin = "-\u{212A}é".as_bytes();
    assert_eq!(
        match_folded(kelvin, 1, "kÉ".as_bytes(), Folding::Unicode),
        Some(6)
    );
    assert_eq!(
        match_folded(kelvin, 1, "kÉ".as_bytes(), Folding::Restricted),
        None
    );
    assert_eq!(
        match_folded(kelvin, 4, "ÉÉ".as_bytes(), Folding::Unicode),
        None
    );
}

#[test]
fn decoding_agrees_with_the_standard_library() {
    let edges = [
        0x00, 0x7F, 0x80, 0x8F, 0x90, 0x9F, 0xA0, 0xBF, 0xC0, 0xC2, 0xDF, 0xE0, 0xED, 0xF0, 0xF4,
        0xF5,
    ];
    for number in 0..1 << 16 {
        let bytes = [0, 4, 8, 12].map(|shift| edges[number >> shift & 15]);
        let first = bytes
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        assert_eq!(
            utf8::decode(&bytes, 0),
            first.map(|c| (c.into(), c.len_utf8())),
            "{bytes:x?}"
        );
        let last = bytes
            .utf8_chunks()
            .last()
            .filter(|chunk| chunk.invalid().is_empty())
            .and_then(|chunk| chunk.valid().chars().last());
        assert_eq!(
            utf8::decode_last(&bytes, 4),
            last.map(|c| (c.into(), 4 - c.len_utf8())),
            "{bytes:x?}"
        );
    }
}

fn agrees_with_pcre2(pattern: &str, alphabet: &str) {
    let machine = interpreter(pattern, Flavor::Pcre);
    let pcre2 = Pcre2::new(&Literal::Text(pattern.into()), Optimisations::Off).unwrap();
    let (alphabet, mut rng): (Vec<char>, _) =
        (alphabet.chars().collect(), fastrand::Rng::with_seed(1));
    for _ in 0..3000 {
        let few: Vec<char> = (0..4)
            .filter_map(|_| rng.choice(&alphabet).copied())
            .collect();
        let text: String = (0..6).filter_map(|_| rng.choice(&few)).collect();
        assert_eq!(
            machine.find_all(text.as_bytes()),
            pcre2.find_all(text.as_bytes()),
            "{}",
            text.escape_unicode()
        );
    }
}

#[test]
fn graphemes_are_pcre2s() {
    let one_of_each_kind = "a\r\n\0\u{301}\u{200D}\u{600}\u{903}\u{1100}\u{1160}\u{11A8}\u{AC00}\u{AC01}\u{1F1E6}\u{1F600}";
    agrees_with_pcre2(r"\X", one_of_each_kind);
    agrees_with_pcre2(r"(?s).\K\X", one_of_each_kind);
}

#[test]
fn script_runs_are_pcre2s() {
    for companions in ["あア", "한", "ㄅ"] {
        agrees_with_pcre2(
            "(*sr:.+)",
            &format!("aбα1٣۳१ .\u{301}\u{640}بܐ中\u{378}𝟎𝟘{companions}"),
        );
    }
}

/// Generated code tests neither ASCII nor bytes.
#[test]
fn the_first_256_characters_are_one_script_run() {
    let text: String = ('\0'..='\u{FF}').collect();
    let found = interpreter("(?s)(*sr:.+)", Flavor::Pcre)
        .find_all(text.as_bytes())
        .unwrap();
    assert_eq!(found[0].span(), (0, text.len()));
}

/// PCRE2 10.46 takes this whole text, though its manual allows Han with only one of the two.
#[test]
fn han_does_not_join_japanese_to_korean() {
    let found = interpreter("(*sr:.+)", Flavor::Pcre)
        .find_all("中あ한".as_bytes())
        .unwrap();
    assert_eq!(found[0].span(), (0, 6));
}
