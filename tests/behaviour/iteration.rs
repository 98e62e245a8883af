//! How iteration goes on after an empty match.

use regex_typed::regex;

macro_rules! dashes {
    ($pattern:literal, $text:literal, $expected:literal for $($flavor:ident)*) => {$(
        let regex = regex!($pattern, flavor = $flavor);
        assert_eq!(regex.replace_all($text, "-"), $expected, stringify!($flavor));
        assert_eq!(regex.replace_all_with($text, |_| "-"), $expected, stringify!($flavor));
    )*};
}

#[test]
fn some_engines_try_for_a_longer_match_at_the_same_place() {
    dashes!("x??", "xy", "---y-" for pcre perl python boost php delphi);
    dashes!("x??", "xy", "-x-y-" for dotnet java ruby xregexp jgsoft rust javascript go);
}

#[test]
fn some_engines_skip_an_empty_match_just_after_another_match() {
    dashes!("x*", "axb", "-a--b-" for pcre java javascript);
    dashes!("x*", "axb", "-a-b-" for jgsoft powergrep rust go);
}

#[test]
fn engines_differ_on_where_the_next_search_starts() {
    dashes!(r"\Gx?", "xaxa", "--a--a-" for pcre php ruby);
    dashes!(r"\Gx?", "xaxa", "--axa" for perl dotnet java);
}

#[test]
fn pcre2_searches_again_from_an_empty_match_that_lay_ahead() {
    dashes!(r"(?<=\G..)", "a1b2c3d4", "a1-b2-c3-d4-" for pcre delphi perl java dotnet);
    dashes!(r"(?<=\G..)", "a1b2c3d4", "a1-b2c-3d4-" for php);
    dashes!(r"\Gz|(?=b)|b", "abb", "a----" for pcre);
}

#[test]
fn a_step_is_a_whole_character() {
    dashes!("", "é𝄞", "-é-𝄞-" for pcre ruby rust);
}

#[test]
fn a_step_passes_over_crlf_where_that_is_a_newline() {
    assert_eq!(spans!(regex!("", crlf), "\r\n"), [(0, 0), (2, 2)]);
    assert_eq!(spans!(regex!(r"(*CRLF)\n*"), "\r\n"), [(0, 0), (2, 2)]);
    assert_eq!(spans!(regex!(r"|\r\r", crlf), "\r\n"), [(0, 0), (2, 2)]);
    assert_eq!(spans!(regex!(""), "\r\n"), [(0, 0), (1, 1), (2, 2)]);
}

#[test]
fn a_match_whose_start_was_reset_can_be_empty() {
    assert_eq!(spans!(regex!(r"a\K"), "aab"), [(1, 1), (2, 2)]);
}

#[test]
fn an_iterator_moves_on_when_an_assertion_resets_the_start_outside_the_match() {
    // The recursions leave both patterns to the machine.
    let ahead = regex!(r"(?=(?1))(?(DEFINE)(.\K(?1)?))|").find_iter("ab");
    let found: Vec<_> = ahead.take(9).map(|m| m.range()).collect();
    assert_eq!(found, [0..0, 1..1, 2..2]);
    let behind = regex!(r"(?<=(?1))(?(DEFINE)(\K.))|(x\K(?2)?)|").find_iter("ab");
    let found: Vec<_> = behind.take(9).map(|m| m.range()).collect();
    assert_eq!(found, [0..0, 0..1, 1..1, 1..2, 2..2]);
}

#[test]
fn an_iterator_stays_finished() {
    let mut matches = regex!("a?").find_iter("a");
    assert_eq!(matches.by_ref().count(), 2);
    assert_eq!((matches.next(), matches.next()), (None, None));
}
