//! Which optimisations a pattern's structure earns. What the plans match is tested elsewhere.

use quote::quote;
use regex_typed_compiler::hir::{Encoding, Pattern};
use regex_typed_compiler::plan::{Choices, Layout, Plan, RunRole, Step, Time, all_steps};
use regex_typed_compiler::prefilter::Prefilter;
use regex_typed_compiler::rewrite::Unsupported;
use regex_typed_compiler::strategy::{Fallback, Strategy};
use regex_typed_compiler::{Checked, Flavor, Optimisation, Options, Source, emit, read};

fn pattern(text: &str) -> Pattern {
    read(Source::Text(text), &Options::default()).expect(text)
}

fn code(text: &str) -> Plan {
    Strategy::new(&pattern(text)).code.expect(text).plan
}

fn prefilter(text: &str) -> Prefilter {
    Strategy::new(&pattern(text)).candidates.prefilter
}

fn choices(text: &str) -> Choices {
    let code = code(text);
    let rows = code.routines.values().chain([&code.attempt.steps]);
    rows.flat_map(|row| all_steps(row))
        .map(|step| step.choices())
        .max()
        .expect(text)
}

/// `count` distinct words of six letters.
fn words(count: usize) -> String {
    let letter =
        |seed: usize, place: u32| char::from(b'a' + (seed / 26_usize.pow(place) % 26) as u8);
    let word = |index: usize| {
        (0..6)
            .map(|place| letter(index * 7_368_787, place))
            .collect()
    };
    (1..=count).map(word).collect::<Vec<String>>().join("|")
}

#[test]
fn useless_choice_points_are_dropped() {
    for text in [
        r"\w+=\d+;",
        r"\w+\b-",
        r"\d+(?!\d)x?;",
        r"\[.*?",
        r"\[[^\]]*?\]",
        r#""(?:[^"\\]|\\.)*""#,
        r"(?:GET|POST|PUT) /",
        r"(?:[A-Z][a-z]+ ?){3,9}",
        r"<!--(?:(?!-->).)*-->",
        r#"(["'])(?:(?!\1).)*\1"#,
        r"(\w+) +\1;",
        r"(?i)([a-z]+) +\1;",
        r"(\((?:[^()]|(?1))*\))",
        r"^(?:\w+\.)+\w+$",
        r"(?:\d+,)*\d+;",
        r"(\w+\s?)+;",
        r#""(?:[^"\\]+|\\.)*""#,
        r"^\w+([.-]?\w+)*@",
        r"(?:\d+\.\d|\w+;)x",
        r"(\d{2,8})(\w*);",
        r"^(\w+(?:\.(?1))?)$",
        r"^((?:\d+|\((?1)\))(?:[-+](?1))?);",
        r"^[a-z]+[^,]*?,",
    ] {
        assert_eq!(choices(text), Choices::None, "{text}");
    }
}

#[test]
fn choice_points_that_can_matter_are_kept() {
    for text in [
        r"\w*\b\w+",
        r"\W+\B",
        r"\s+$",
        r"a*(?>b?)(?:a|c)",
        r"(?:a|ab)b",
        r".*?x",
        r"^([\w/]*)*/?$",
        r"(\d+)+5",
        r"\d+\w+;",
        r"\d+[0-5]*;",
        r"(\d+)\w*;\1",
        r"^(?:\w(?:[\w-]{0,61}\w)?\.)+[a-z]{2,}$",
    ] {
        assert_eq!(choices(text), Choices::InLocals, "{text}");
    }
    for text in [
        r"(?:ab)*ac?b",
        r"(?:\d{2,3}){2}$",
        r"(?:.*a|b)c",
        r"(?:\w+\.)+\w+",
        r"(?:\w+\s?){3,};",
        r"(\w+\s?)+;\1",
        r"(?:\s+,)*\s+$",
        r"^(\w+(?:\.(?1))?)\.x",
        r"(\d+)+5\1",
    ] {
        assert_eq!(choices(text), Choices::OnStack, "{text}");
    }
}

#[test]
fn a_budget_is_kept_exactly_where_linear_time_is_not_proved() {
    for text in [
        r"\d{4}-\d\d",
        r"\w+=[^;]*",
        r#""[^"]*""#,
        r"^\w+(?:\.\w+)*$",
        r"[a-z]++[XY]",
    ] {
        assert!(!Strategy::new(&pattern(text)).needs_heap(), "{text}");
    }
    for text in [
        r"^(a|aa)+$",
        r"a.*b",
        r"(?:ab)+c",
        r"a\w+;",
        r"a(?=.*b)",
        r".*[^A-Z]|[A-Z]",
        r"(a)\1",
    ] {
        assert_eq!(code(text).attempt.time, Time::Budgeted, "{text}");
    }
}

fn fallback(text: &str) -> Fallback {
    Strategy::new(&pattern(text)).fallback
}

#[test]
fn a_regular_pattern_of_any_size_does_without_the_machine() {
    let has_tables = |text: &str| match fallback(text) {
        Fallback::Automaton(automaton) => automaton.states().is_some(),
        _ => panic!("{text:.40} has no exact automaton"),
    };
    for text in [
        r"^(a|aa)+$",
        r"(?:\w+\W+){7}end",
        r"(*UCP)\b(?:\w+ ?){2,};",
        r"a(?<!b)\w++\d*;",
        r"(?<=\s|^)a.*b",
    ] {
        assert!(has_tables(text), "{text}");
    }
    let branches = words(3_000).replace('|', ".*x|");
    for text in [
        r"a[ab]*a[ab]{20};",
        r"(?:a|ab|b){1000}c",
        r"\w*\G",
        &branches,
    ] {
        assert!(!has_tables(text), "{text:.40}");
    }
}

#[test]
fn any_other_pattern_has_a_widened_automaton_before_the_machine() {
    for text in [
        r"(a+)+\1b",
        r"a(?=.*b)",
        r"a.*\Kb",
        r"a(?>b+|c)+.*d",
        r"(?:(?:a.*){1000}){1000}b",
        r"(?!a(*COMMIT)b)",
    ] {
        assert!(
            matches!(fallback(text), Fallback::Machine(Some(_))),
            "{text}"
        );
    }
}

#[test]
fn linear_code_has_a_dfa_only_if_it_has_much_to_try() {
    assert!(matches!(
        fallback(r"(*UCP)\w{4}\s\w{7}\s\w{5}"),
        Fallback::Dfa(_)
    ));
    for text in [r"\w+=[^;]*", r"\w+", r"^\w{4}\s\w{7}\s\w{5}", r"\G\w+,"] {
        assert!(matches!(fallback(text), Fallback::None), "{text}");
    }
}

#[test]
fn branches_share_a_leading_run_only_if_each_takes_all_of_it_first() {
    let skips = |text| {
        all_steps(&code(text).attempt.steps)
            .any(|step| matches!(step, Step::Run(run) if run.role == RunRole::Leading))
    };
    assert!(skips(r".*a.*b|.*b.*a") && skips(r"(\w+)@|\w*:"));
    for text in [
        r".*a|\w*b",
        r".*a|.*?b",
        r".*a|b",
        r"(.*)a\1|.*b",
        r"(?>.*a|.*b)c",
    ] {
        assert!(!skips(text), "{text}");
    }
}

#[test]
fn only_a_run_that_completes_a_match_is_free() {
    let free = |text| {
        all_steps(&code(text).attempt.steps)
            .filter(|step| matches!(step, Step::Run(run) if run.role == RunRole::Closing))
            .count()
    };
    assert_eq!(free(r"a(\w+)\s*|ab.*;"), 2);
    for text in [
        r"a\w++;|ab.*;",
        r"a(?=\w+)|ab.*;",
        r"a\w{9,}|ab.*;",
        r"(?:a\w++|ab.*;)!",
    ] {
        assert_eq!(free(text), 0, "{text}");
    }
}

#[test]
fn the_search_starts_from_the_rarest_part() {
    for (text, starts) in [
        (r"^abc", "only where"),
        (r"\d{4}-\d\d-", "at the rarest bytes ('-' at +4, '-' at +7)"),
        (r"[a-z]{9}", "at a run of 9"),
        (r"\w+@\w+", "from the rarest bytes ('@'"),
        (r"(?:\w+\.)+\w", "from the rarest bytes ('.'"),
        (r"\w+(?=\()", "from the rarest bytes ('('"),
        (r"\w+\W+\w+", "at the rarest bytes"),
        (r"[^\s\w]+", "at the rarest bytes"),
        (r"(?m)[ \t]+$", "from the end of the text, or of a line"),
        (r"(?i)[а-я]{3,}ся", "from the hits of Teddy"),
        (
            r"\w+s\b",
            "from the rarest bytes ('s' at +0, [^0-9A-Z_a-z] at +1)",
        ),
        (r"(?<=id=|q=)\w+", "at +2 from"),
        (r"\.(?:jpg|png)$", "from the end of the text"),
        (r"Holmes|Watson|Adler|Lestrade", "at the hits of Teddy"),
        (
            r"(?i)Шерлок|Джон Уотсон|Адлер|профессор",
            "at the hits of Teddy",
        ),
        (
            r"\d|monday|tuesday|friday|april|other",
            "at the hits of Teddy",
        ),
        (&words(400), "at the hits of a hash"),
    ] {
        let prefilter = prefilter(text).to_string();
        assert!(prefilter.starts_with(starts), "{text:.40}: {prefilter}");
    }
}

#[test]
fn the_search_is_for_what_an_attempt_needs_before_a_verb_steers() {
    for (text, like) in [
        (r"\w+(*PRUNE)@(*MARK:m)\w+", r"\w+@\w+"),
        (r"(*sr:\w+)\.com", r"\w+\.com"),
        (r"the(*COMMIT) #", "the"),
        (r"the(?:(*ACCEPT)|x)#", "the"),
        (r"the(?=.(*SKIP))#", "the"),
        (r"the(?1)#(?(DEFINE)((*COMMIT)))", "the"),
    ] {
        assert_eq!(prefilter(text), prefilter(like), "{text}");
    }
    assert_eq!(prefilter("(*COMMIT)the"), Prefilter::Everywhere);
}

#[test]
fn a_large_class_is_searched_for_by_its_first_two_bytes_where_that_spares_a_script() {
    let by_two = |text| prefilter(text).to_string() == "at the hits of Teddy on offsets [0, 1]";
    assert!(by_two(r"\p{Lu}\p{Ll}+") && by_two(r"\p{P}") && by_two(r"(*UCP)\b\p{Lu}\w+"));
    assert!(!by_two(r"\p{L}+") && !by_two(r"\p{Lu}@@"));
}

#[test]
fn a_long_list_of_whole_words_is_hashed_only_where_a_word_can_start() {
    let list = words(1_000);
    let is_after_a_byte = |text: &str| prefilter(text).to_string().contains("6 bytes after");
    assert!(is_after_a_byte(&format!(r"\b(?:{list})\b")) && !is_after_a_byte(&list));
}

#[test]
fn an_anchor_is_looked_for_once_at_each_depth() {
    let nested = |first| format!("{}{first}{}", "(".repeat(100), ")b".repeat(100));
    let is_anchored = |text: String| Strategy::new(&pattern(&text)).candidates.is_anchored();
    assert!(is_anchored(nested("^a")) && !is_anchored(nested("a")));
}

#[test]
fn a_walk_back_goes_on_to_a_rare_first_byte() {
    let skips = |text| {
        matches!(
            prefilter(text),
            Prefilter::Before(.., Some(_)) | Prefilter::BeforeEnd(.., Some(_))
        )
    };
    assert!(skips(r#""\S+ HTTP/"#) && skips(r"\{.+:\d+\}$"));
    assert!(!skips(r"\w+ \S+ HTTP/"));
}

#[test]
fn a_loop_scans_where_it_has_no_choice() {
    let scans =
        |text| all_steps(&code(text).attempt.steps).any(|step| matches!(step, Step::Run(_)));
    assert!(scans(r#""(?:[^"]|"")*""#) && scans(r#""(?:\\.|.)*?""#));
    assert!(!scans(r"(?:..|.)*x") && !scans(r"(?:ab|.)*.x"));
}

#[test]
fn a_long_list_of_words_is_one_step() {
    assert_eq!(code(&words(3_000)).attempt.steps.len(), 1);
}

#[test]
fn a_tokenizer_keeps_one_group() {
    assert_eq!(
        Strategy::new(&pattern("(a)|(b)|(c)|(d)|(e)|(f)")).layout,
        Layout::OneGroup
    );
    assert_eq!(
        Strategy::new(&pattern("(?:(a)|(b)|(c)|(d)|(e)|(f))+")).layout,
        Layout::Groups
    );
}

#[test]
fn what_is_rare_or_huge_gets_no_code() {
    let reason = |text: &str| Strategy::new(&pattern(text)).code.err();
    for text in [
        "(?!a(*COMMIT)b)",
        "(a(*PRUNE)b)(?1)",
        "(*:m)a(*SKIP:m)b",
        "(?=a)a(*THEN)b|c",
    ] {
        assert!(
            matches!(reason(text), Some(Unsupported::Construct(_))),
            "{text}"
        );
    }
    for text in [
        "a(*COMMIT)b",
        "(a(*ACCEPT)|b)+c",
        "a+(*THEN)b|c(*:m)",
        "(?>a(*SKIP)b)+(*PRUNE)c",
    ] {
        assert_eq!(reason(text), None, "{text}");
    }
    assert_eq!(reason(&"(.*?)x".repeat(1_000)), Some(Unsupported::TooLarge));
    assert_eq!(reason(r"'.*?'(*SKIP)(*FAIL)|\X"), None);
    for text in ["|(?R)b", "(a|(?2)b)(c?(?1))", "a(?<=(?=(?R)?)a)"] {
        assert_eq!(
            reason(text),
            Some(Unsupported::Construct(
                "a call that may recurse without consuming"
            )),
            "{text}"
        );
    }
    for text in [r"\((?R)*\)", r"(\[(?2)?\]|x)((?1)(?2)?)"] {
        assert_eq!(reason(text), None, "{text}");
    }
}

#[test]
fn each_optimisation_can_be_switched_off() {
    let options = Options::default();
    let checked = Checked::read(Source::Text(r"\w+=(?:ab|ac)\d*;.*!"), &options).unwrap();
    let emitted = |disabled: &[Optimisation]| {
        let checked = Checked {
            disabled,
            ..checked.clone()
        };
        emit::engine(&checked, &quote!(runtime)).to_string()
    };
    for optimisation in Optimisation::ALL {
        assert_ne!(emitted(&[optimisation]), emitted(&[]), "{optimisation:?}");
    }
    let unfiltered = Strategy::without(&checked.pattern, &[Optimisation::Prefilter]).candidates;
    assert_eq!(unfiltered.prefilter, Prefilter::Everywhere);
}

#[test]
fn a_pattern_reads_utf16_units_only_if_it_can_tell_them_from_characters() {
    let options = Options {
        flavor: Flavor::Dotnet,
        ..Options::default()
    };
    let encoding = |text| read(Source::Text(text), &options).expect(text).encoding;
    for text in [
        r"\w{8}😀",
        r#""[^"]*""#,
        r"(\S+)@(\S+)",
        r"^(.*?),(.*)$",
        r"\S+(?=,)",
        "x*",
    ] {
        assert_eq!(encoding(text), Encoding::Utf8, "{text}");
    }
    for text in [
        "a.b",
        ".{2,}",
        "(.*)(.+)",
        "a.+?",
        r"(.+),.*\1",
        r"\B",
        r"\B.+",
        "(?<=.+)a",
    ] {
        assert_eq!(encoding(text), Encoding::Utf16, "{text}");
    }
}
