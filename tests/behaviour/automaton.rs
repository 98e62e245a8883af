//! Texts on which generated code backtracks so much that the automaton takes over.

use regex_typed::regex;

/// Exponential for `(?:a|aa)+` and its like, if what follows fails.
fn trap() -> String {
    "a".repeat(100)
}

#[test]
fn the_matches_after_a_trap_are_the_preferred_ones() {
    let text = trap() + " aab ab aabb";
    assert_eq!(all!(regex!(r"(?:a|aa)+b+?"), &text), ["aab", "ab", "aab"]);
    assert_eq!(
        all!(regex!(r"(?:a|aa)+(?:b|bb)\b"), &text),
        ["aab", "ab", "aabb"]
    );
    assert_eq!(all!(regex!(r"(?:a|aa)+c|b"), &text), ["b"; 4]);
    assert!(!regex!(r"^(?:a|aa)+b").is_match(&text));
}

#[test]
fn groups_are_found_inside_the_match() {
    let text = trap() + " aaab";
    assert_eq!(
        groups!(regex!(r"(aa|a)+(b)"), &text),
        [Some("aaab"), Some("a"), Some("b")]
    );
    // Here the match itself lies behind the trap.
    assert_eq!(
        regex!(r"(?:a|aa)+c|(a+) ")
            .captures(&text)
            .unwrap()
            .get(1)
            .unwrap()
            .range(),
        0..100
    );
}

#[test]
fn a_dollar_matches_before_a_final_newline_only() {
    let regex = regex!(r"(?:a|aa)+b$");
    assert_eq!(spans!(regex, &(trap() + " ab\n")), [(101, 103)]);
    assert_eq!(spans!(regex, &(trap() + " ab\n\n")), []);
}

#[test]
fn matches_start_and_end_between_characters() {
    let text = trap() + " 語éaЖ語 aжя 𝒜a𝒜";
    assert_eq!(
        all!(regex!(r"\p{Ll}?(?:a|aa)+\p{Lu}"), &text),
        ["éaЖ", "a𝒜"]
    );
    assert_eq!(
        all!(regex!(r"(?:a|aa)+\p{Cyrillic}+\b", unicode), &text),
        ["aжя"]
    );
}

#[test]
fn a_wait_for_rare_bytes_stops_at_each_of_them() {
    let wait = "é ".repeat(40);
    let text = format!(
        "{} ab{wait}X{wait}XY{wait}\nab{wait}X\nY ab{wait}Z\n",
        trap()
    );
    assert_eq!(
        all!(regex!(r"(?:a|aa)+b.*?(?:XY|Z$)"), &text),
        [format!("ab{wait}X{wait}XY"), format!("ab{wait}Z")]
    );
}

#[test]
fn empty_matches_go_on_as_they_did() {
    let text = trap() + " ab";
    let found = spans!(regex!(r"(?:a|aa)+b|\b"), &text);
    assert_eq!(found, [(0, 0), (100, 100), (101, 103), (103, 103)]);
}

#[test]
fn no_match_is_lost_when_the_automaton_has_read_too_far_too_often() {
    let text = "a".repeat(3_000);
    assert_eq!(regex!(r"(?:a|aa)+b|a").find_iter(&text).count(), 3_000);
    let text = "begin ".repeat(300) + "\n".repeat(2).as_str() + &"x\n".repeat(11) + "begin x end";
    let near = regex!(r"begin(?:\s*.+\s*){0,10}end|end(?:\s*.+\s*){0,10}begin");
    assert_eq!(all!(near, &text), ["begin x end"]);
}
