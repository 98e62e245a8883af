//! Backtracking verbs.

use regex_typed::regex;

#[test]
fn a_verb_steers_the_search_when_what_follows_it_fails() {
    let text = "aaac aab";
    assert_eq!(all!(regex!(r"a+(*PRUNE)b|a"), text), ["aab"]);
    assert_eq!(all!(regex!(r"aa(*PRUNE)b|ac"), text), ["ac", "aab"]);
    assert_eq!(all!(regex!(r"a+(*SKIP)b|c"), text), ["c", "aab"]);
    assert_eq!(all!(regex!(r"aa(*SKIP)b|aa?c"), text), ["ac", "aab"]);
    assert_eq!(all!(regex!(r"a+(*COMMIT)b|c"), text), [""; 0]);
}

#[test]
fn a_verb_lapses_when_its_atomic_group_ends() {
    assert_eq!(all!(regex!(r"(?>a(*COMMIT))b"), "ac ab"), ["ab"]);
}

#[test]
fn then_goes_on_to_the_next_branch() {
    assert_eq!(all!(regex!(r"(?:a+(*THEN)|x)ab|a"), "aab"), ["a", "a"]);
}

#[test]
fn an_assertion_stops_a_later_then() {
    assert_eq!(all!(regex!(r"(?:é(?=)|)(*THEN)é|x"), "é"), ["é"]);
}

#[test]
fn accept_closes_the_open_groups_and_leaves_the_later_ones_unset() {
    let regex = regex!(r"^(a(?:b|(b)(*ACCEPT)))(c)d");
    assert_eq!(
        groups!(regex, "abce"),
        [Some("ab"), Some("ab"), Some("b"), None]
    );
}

#[test]
fn a_whole_match_backtracks_out_of_an_early_accept() {
    assert!(regex!(r"a*?(*ACCEPT)b").full_match("aaa").is_some());
    assert!(regex!(r"a*?(*ACCEPT)b").full_match("aab").is_none());
}

#[test]
fn a_mark_on_a_failed_path_is_forgotten() {
    let regex = regex!(r"(*:first)a(?:(*:second)x|b)|a(?:(*:third)x|c)");
    assert_eq!(regex.captures("ab").unwrap().mark(), Some("first"));
    assert_eq!(regex.captures("ac").unwrap().mark(), None);
}
