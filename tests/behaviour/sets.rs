//! `regex_set!`.

use regex_typed::{BytesRegexSet, DynCaptures, RegexSet, pattern, regex_set};

static RULES: RegexSet = regex_set!([
    r"Firefox/(\d+)",
    (r"chrome/(?<major>\d+)", case_insensitive),
    r"\w+bot\b"
]);
static FROM_FILE: RegexSet = regex_set!(include_str!("data/agents.rules"), flavor = python);

fn matching(set: RegexSet, text: &str) -> Vec<usize> {
    set.matches(text).iter().collect()
}

fn found(set: RegexSet, text: &str) -> Vec<(usize, &str)> {
    let all = set.captures_iter(text);
    all.map(|(rule, c)| (rule, c.get_match().as_str()))
        .collect()
}

#[test]
fn a_set_says_which_rules_match() {
    let text = "Googlebot Chrome/131 Firefox/9";
    assert!(RULES.is_match(text) && !RULES.is_match("firefox/9 robots"));
    let all: Vec<usize> = RULES.matches("a robot in CHROME/1").iter().collect();
    assert_eq!(all, [1, 2]);
    let matches = RULES.matches("Firefox/1");
    assert_eq!(
        [0, 1, 2].map(|rule| matches.matched(rule)),
        [true, false, false]
    );
    assert!(matches.matched_any() && !matches.matched_all());
    assert_eq!(format!("{:?}", RULES.matches(text)), "SetMatches[0, 1, 2]");
}

#[test]
#[should_panic = "there is no rule 3 in a set of 3"]
fn asking_for_a_rule_that_is_not_there_panics() {
    RULES.matches("").matched(3);
}

#[test]
fn first_goes_by_the_list_and_not_by_the_text() {
    let (rule, c): (usize, DynCaptures) = RULES.first("Googlebot Chrome/131 Chrome/2").unwrap();
    assert_eq!((rule, &c["major"], &c[0]), (1, "131", "Chrome/131"));
    assert!(RULES.first("Safari").is_none());
}

#[test]
fn captures_iter_goes_by_the_text_and_then_by_the_list() {
    assert_eq!(
        found(RULES, "Googlebot Chrome/131 Firefox/9bot"),
        [(2, "Googlebot"), (1, "Chrome/131"), (0, "Firefox/9")]
    );
    let set = regex_set!(["ab", "abc", "bc+", "c"]);
    assert_eq!(
        found(set, "abcc bcc"),
        [(0, "ab"), (3, "c"), (3, "c"), (2, "bcc")]
    );
}

#[test]
fn empty_matches_come_as_they_do_from_alternatives() {
    assert_eq!(
        found(regex_set!(["a*", "b"]), "ba"),
        [(0, ""), (1, "b"), (0, "a"), (0, "")]
    );
}

#[test]
fn a_set_describes_itself() {
    assert_eq!((RULES.len(), RULES.patterns()[2]), (3, r"\w+bot\b"));
    assert_eq!(
        format!("{:?}", regex_set!(["a", "b"])),
        r#"RegexSet(["a", "b"])"#
    );
    const NOTHING: RegexSet = regex_set!([]);
    assert!(
        NOTHING.is_empty() && !NOTHING.is_match("") && NOTHING.captures_iter("a").next().is_none()
    );
}

#[test]
fn a_file_has_a_rule_on_each_line() {
    assert_eq!(
        FROM_FILE.patterns(),
        [r"Firefox/(?P<major>\d+)", r"[Cc]hrome/(\d+) ", r"^curl\Z"]
    );
    assert_eq!(&FROM_FILE.first("Firefox/7").unwrap().1["major"], "7");
    // In Python, `\Z` is the very end.
    assert!(FROM_FILE.is_match("curl") && !FROM_FILE.is_match("curl\n"));
}

#[test]
fn the_way_a_file_was_saved_does_not_change_the_set() {
    let on_windows = regex_set!(
        include_str!("data/agents_on_windows.rules"),
        flavor = python
    );
    let with_gaps = regex_set!(include_str!("data/agents_with_gaps.rules"), flavor = python);
    for set in [on_windows, with_gaps] {
        assert_eq!(set.patterns(), FROM_FILE.patterns());
        assert_eq!(matching(set, "chrome/1 Firefox/2"), [0, 1]);
    }
}

#[test]
fn files_and_strings_can_be_joined() {
    let set = regex_set!(
        concat!(include_str!("data/agents_with_gaps.rules"), "Wget\nLynx"),
        flavor = python
    );
    assert_eq!(set.patterns()[2..], [r"^curl\Z", "Wget", "Lynx"]);
}

#[test]
fn options_after_the_list_are_for_every_rule() {
    let set = regex_set!(
        ["a.b", ("c.d", literal), (r"(?P<x>e)\Z", flavor = python)],
        case_insensitive
    );
    assert_eq!(matching(set, "A-B C-D E\n"), [0]);
    assert_eq!(matching(set, "C.D E"), [1, 2]);
}

#[test]
fn a_rule_can_use_pieces() {
    pattern! { VERSION = r"(?<major>\d+)\.\d+"; }
    let set = regex_set!(["rustc (?&VERSION)", "cargo (?&VERSION)"], use(VERSION));
    let (rule, c) = set.first("cargo 1.95").unwrap();
    assert_eq!((rule, &c["major"]), (1, "1"));
}

#[test]
fn byte_strings_make_a_set_for_bytes() {
    static MAGIC: BytesRegexSet = regex_set!([br"^\x89PNG", b"\xFF\xD8(.)", b"(?i)gif8[79]a"]);
    let (rule, c) = MAGIC.first(b"\0\xFF\xD8\xE0").unwrap();
    assert_eq!((rule, &c[1]), (1, &b"\xE0"[..]));
    assert!(MAGIC.matches(b"\x89PNG GIF87a").iter().eq([0, 2]));
    let from_file: BytesRegexSet = regex_set!(include_bytes!("data/latin1.re"));
    assert!(from_file.is_match(b"caf\xE9"));
}

#[test]
fn a_rule_is_any_pattern() {
    let set = regex_set!([
        r"\b(\w+) \1\b",
        r"(?<=\$)\d+(?!%)",
        r"(\((?:[^()]|(?1))*\))$",
        r"key=\K\w+",
        r#""[^"]*"(*SKIP)(*FAIL)|x(*MARK:bare)"#,
        r"\Gab",
    ]);
    assert_eq!(matching(set, r#"it is is $5% "x" ((a) ab"#), [0]);
    assert_eq!(matching(set, "ab $50 x key=v ((a))"), [1, 2, 3, 4, 5]);
    assert_eq!(set.first("x").unwrap().1.mark(), Some("bare"));
    assert_eq!(
        found(set, r#"abab"x"key=v x"#),
        [(5, "ab"), (5, "ab"), (3, "v"), (4, "x")]
    );
}

#[test]
fn a_caseless_literal_is_found_in_its_rare_spellings() {
    let set = regex_set!(["kiosk", "desktop", "tablet"], case_insensitive, unicode);
    assert_eq!(matching(set, "\u{212A}IOſK"), [0]);
    assert_eq!(
        found(set, "deſktop, Tablet"),
        [(1, "deſktop"), (2, "Tablet")]
    );
}

#[test]
fn a_rule_matches_utf_16_units_as_it_does_alone() {
    let set = regex_set!([r"\w", ".😀", "😀"], flavor = dotnet);
    assert_eq!(found(set, "a😀😀"), [(0, "a"), (1, "😀😀")]);
    let set = regex_set!([".xyz", "😀x"], flavor = dotnet);
    assert_eq!(found(set, "😀xyz"), [(0, "😀xyz")]);
    let set = regex_set!([r"(a\1)|\?."], flavor = dotnet);
    assert!(!set.is_match(&format!("aa\n{}", "😀".repeat(17))));
}

/// Each would take hours if its time were quadratic.
#[test]
fn a_set_of_linear_rules_is_linear() {
    let text = "ab".repeat(150_000);
    let set = regex_set!([
        "(?:a|b|ab)*c",
        r"ab\w*!",
        r"\w+ba\d",
        "^(?:ab|a|b)*$x",
        "b(?=.*d)"
    ]);
    assert!(!set.is_match(&text) && !set.is_match(&format!("{text} c").replace('c', "ba !")));
    let set = regex_set!(["a", r"ba\w*", r"ab\w*!", r"b\w*\d"]);
    assert_eq!(set.captures_iter(&text).count(), 2);
    let set = regex_set!([r"ab\w*!", "ab", r"b\w*", r"[b-z]\w*"]);
    assert_eq!(set.captures_iter(&text).count(), 150_000);
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "no threads")]
fn threads_share_a_set() {
    std::thread::scope(|scope| {
        let mut all = RULES.captures_iter("Firefox/1");
        let first = scope.spawn(move || all.next().map(|found| found.0));
        assert!(scope.spawn(|| RULES.is_match("a robot")).join().unwrap());
        assert_eq!(first.join().unwrap(), Some(0));
    });
}

/// The machine passes over eight bytes at a time, so each byte that ends a run is put in each place.
#[test]
fn long_runs_end_where_they_do_in_generated_code() {
    macro_rules! check {
        ($($pattern:literal),*) => {$(
            for (length, stop) in (0..20).flat_map(|length| ["x", "\n", "é", "\"", "y"].map(|stop| (length, stop))) {
                let text = format!("key={}{stop}{}x{}", "a".repeat(length), "b".repeat(19 - length), "c".repeat(length));
                let in_set = regex_set!([$pattern]).first(&text).map(|(_, c)| c.get(1).unwrap().range());
                let alone = regex_typed::regex!($pattern).captures(&text).map(|c| c.get(1).unwrap().range());
                assert_eq!(in_set, alone, "{} on {text:?}", $pattern);
            }
        )*};
    }
    check!(
        "key=(.*)x",
        "key=(.*?)x",
        "key=([^\"]*)",
        "(?s)key=(.*)[xy]",
        "key=(.{0,12}?)[xé]",
        "key=(.{3,17})x"
    );
}
