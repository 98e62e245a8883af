//! The constructs of PCRE2 other than groups.

use regex_typed::regex;

#[test]
fn classes() {
    assert_eq!(all!(regex!(r"[]a-c\d]+"), "x]b7y"), ["]b7"]);
    assert_eq!(all!(regex!("[[:upper:][:punct:]]+"), "aB!c"), ["B!"]);
    assert_eq!(
        all!(regex!(r"\p{Greek}+|\p{Lu}"), "λόγος aÉ"),
        ["λόγος", "É"]
    );
    assert_eq!(all!(regex!("[^a]"), "a€\n"), ["€", "\n"]);
    assert_eq!(all!(regex!("(?[ [a-f] - [bd] ])"), "abcd"), ["a", "c"]);
}

#[test]
fn case_folding_is_unicode() {
    assert_eq!(all!(regex!("(?i)ks"), "KS \u{212A}ſ"), ["KS", "\u{212A}ſ"]);
    assert_eq!(all!(regex!("(?ir)ks"), "KS \u{212A}ſ"), ["KS"]);
}

#[test]
fn escapes_and_quoting() {
    assert!(regex!(r"^\x41\x{20AC}\101\t\cA\Q.*\E(?#note)$").is_match("A€A\t\x01.*"));
    assert_eq!(all!(regex!(r"\R"), "\r\n\n\r"), ["\r\n", "\n", "\r"]);
    assert_eq!(all!(regex!(r"\X"), "e\u{301}x"), ["e\u{301}", "x"]);
}

#[test]
fn anchors() {
    assert!(regex!("a$").is_match("a\n"));
    assert!(!regex!(r"a\z").is_match("a\n"));
    assert_eq!(all!(regex!(r"\b\w\B"), "ab c de"), ["a", "d"]);
    assert_eq!(all!(regex!(r"\G\d"), "12 3"), ["1", "2"]);
}

#[test]
fn counts() {
    assert_eq!(all!(regex!("a{2,3}"), "aaaaa"), ["aaa", "aa"]);
    assert_eq!(all!(regex!("<.+?>"), "<a><b>"), ["<a>", "<b>"]);
    assert!(!regex!("a++a").is_match("aaa"));
    assert!(!regex!("(?>ab|a)bc").is_match("abc"));
}

#[test]
fn lookaround() {
    assert_eq!(all!(regex!(r"\d+(?=px)"), "1em 20px"), ["20"]);
    assert_eq!(
        all!(regex!(r"(?<=\$|EUR )\d|(?<!\w)x"), "$1 EUR 2 3 ax x"),
        ["1", "2", "x"]
    );
    assert_eq!(all!(regex!(r"id=\K\d+"), "id=7 8"), ["7"]);
}

#[test]
fn verbs() {
    assert!(!regex!("a(*COMMIT)b").is_match("ac ab"));
    assert_eq!(spans!(regex!("aa(*SKIP)b|ac"), "aac ac"), [(4, 6)]);
    assert!(!regex!("^(?:a(*PRUNE)b|ac)").is_match("ac"));
}
