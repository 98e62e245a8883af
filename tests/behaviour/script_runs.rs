//! Script runs.

use regex_typed::regex;

#[test]
fn a_run_gives_back_until_its_characters_share_a_script() {
    assert_eq!(
        all!(regex!(r"(*sr:\p{L}+)"), "pаypal мир déjà"),
        ["p", "а", "ypal", "мир", "déjà"]
    );
    assert_eq!(all!(regex!(r"(*sr:.+)"), "中あア한"), ["中あア", "한"]);
    assert_eq!(all!(regex!(r"(*sr:.+)"), "產ミㄨ"), ["產ミ", "ㄨ"]);
}

#[test]
fn an_atomic_run_gives_nothing_back() {
    assert_eq!(all!(regex!(r"(*asr:\p{L}+)"), "pаypal"), ["ypal"]);
}

#[test]
fn digits_share_a_zero() {
    assert_eq!(
        all!(regex!(r"(*sr:\d+)", unicode), "12٣٤𝟎𝟗𝟘"),
        ["12", "٣٤", "𝟎𝟗", "𝟘"]
    );
}

#[test]
fn a_character_of_no_script_is_a_run_only_alone() {
    assert_eq!(
        all!(regex!(r"(*sr:.+)"), "\u{378}\u{378}a"),
        ["\u{378}", "\u{378}", "a"]
    );
}

#[test]
fn each_iteration_and_each_call_is_a_run_of_its_own() {
    let regex = regex!(r"^(?:(*sr:(\p{L}+))-?)+я$");
    assert_eq!(groups!(regex, "abвг-deжзя")[1], Some("жз"));
    let nested = regex!(r"<(*sr:\p{L}*)(?R)?>");
    assert_eq!(all!(nested, "<ab<вг>> <aв<г>>"), ["<ab<вг>>", "<г>"]);
}

#[test]
fn accept_leaves_a_run_untested() {
    assert_eq!(all!(regex!(r"(*sr:aб(*ACCEPT))c"), "aб"), ["aб"]);
}

#[test]
fn bytes_are_all_of_one_script() {
    let every: Vec<u8> = (0..=u8::MAX).collect();
    assert!(regex!(br"(?s)(*sr:.+)").full_match(&every).is_some());
}
