//! Texts on which generated code backtracks so much that the automaton takes over.

use regex_typed::regex;

use crate::automaton_alone::automaton_alone;

/// The text of every match, once the automaton has been seen to find the same by itself.
macro_rules! agreed {
    ($regex:expr, $text:expr) => {{
        let regex = $regex;
        assert_eq!(spans!(automaton_alone(regex), $text), spans!(regex, $text));
        all!(regex, $text)
    }};
}

/// Exponential for `(?:a|aa)+` and its like, if what follows fails.
fn trap() -> String {
    "a".repeat(100)
}

#[test]
fn the_matches_after_a_trap_are_the_preferred_ones() {
    let text = trap() + " aab ab aabb";
    assert_eq!(
        agreed!(regex!(r"(?:a|aa)+b+?"), &text),
        ["aab", "ab", "aab"]
    );
    assert_eq!(
        agreed!(regex!(r"(?:a|aa)+(?:b|bb)\b"), &text),
        ["aab", "ab", "aabb"]
    );
    assert_eq!(agreed!(regex!(r"(?:a|aa)+c|b"), &text), ["b"; 4]);
    let anchored = regex!(r"^(?:a|aa)+b");
    assert!(!anchored.is_match(&text) && !automaton_alone(anchored).is_match(&text));
}

#[test]
fn groups_are_found_inside_the_match() {
    let text = trap() + " aaab";
    let regex = regex!(r"(aa|a)+(b)");
    assert_eq!(agreed!(regex, &text), ["aaab"]);
    assert_eq!(groups!(regex, &text), [Some("aaab"), Some("a"), Some("b")]);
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
    assert_eq!(spans!(automaton_alone(regex), "ab\nab\n"), [(3, 5)]);
    assert_eq!(spans!(automaton_alone(regex), "ab\n\n"), []);
}

#[test]
fn matches_start_and_end_between_characters() {
    let text = trap() + " 語éaЖ語 aжя 𝒜a𝒜";
    assert_eq!(
        agreed!(regex!(r"\p{Ll}?(?:a|aa)+\p{Lu}"), &text),
        ["éaЖ", "a𝒜"]
    );
    assert_eq!(
        agreed!(regex!(r"(?:a|aa)+\p{Cyrillic}+\b", unicode), &text),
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
        agreed!(regex!(r"(?:a|aa)+b.*?(?:XY|Z$)"), &text),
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

#[test]
#[should_panic(expected = "the automaton gave no answer")]
fn a_pattern_with_no_automaton_cannot_pass_for_one() {
    automaton_alone(regex!(r"(a|aa)+\1b")).is_match("aab");
}

#[test]
fn the_automaton_reads_pairs_and_marks() {
    let counted = regex!(r"(?:a|aa)+[ac]b.{2};", flavor = dotnet);
    let text = trap() + " aabé中;";
    assert_eq!(agreed!(counted, &text), ["aabé中;"]);
    let text = text + " aab😀😀; aab😀;";
    assert_eq!(agreed!(counted, &text), ["aabé中;", "aab😀;"]);

    let word = regex!(r"\b(?:a|aa)+[ac]b", flavor = java);
    let text = trap() + " aab";
    assert_eq!(agreed!(word, &text), ["aab"]);
    let text = text + " e\u{301}acb ✔\u{FE0F}aaab";
    assert_eq!(agreed!(word, &text), ["aab", "aaab"]);
}

/// After a few such texts, the DFA of an anchored pattern gets the next ones with no attempt before it.
#[test]
fn an_anchored_pattern_whose_code_keeps_giving_up_has_the_same_answers() {
    let regex = regex!(r"^(?:é|a|aa|b+c?)+(?:\d{1,3}\.){3}(?:x+y|x+z|\w+!)");
    for round in 0..200 {
        let start = "a".repeat(20 + round % 7);
        assert!(!regex.is_match(&format!("{start}1.2.3")));
        let text = format!("{start}é1.22.3.xxz?");
        assert_eq!(regex.find(&text).unwrap().range(), 0..text.len() - 1);
        assert!(regex.is_match(&text) && !regex.is_match_at(&text, 1));
    }
}
