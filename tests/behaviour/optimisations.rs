//! Patterns at the edge of what an optimisation may assume.

use regex_typed::regex;

#[test]
fn a_large_class_can_have_all_some_or_none_of_the_ideographs() {
    let text = "\u{4DFF}\u{4E00}\u{4E01}\u{9FFF}é";
    assert_eq!(all!(regex!(r"\p{L}+"), text), [&text[3..]]);
    assert_eq!(all!(regex!(r"[\p{Ll}\x{4E01}]+"), text), ["\u{4E01}", "é"]);
    assert_eq!(all!(regex!(r"[\p{Ll}\p{So}]+"), text), ["\u{4DFF}", "é"]);
}

#[test]
fn a_count_gives_back_when_what_follows_needs_it() {
    assert_eq!(all!(regex!(r"\w+\B"), "abc d"), ["ab"]);
    assert_eq!(all!(regex!(r"\s+$"), "a \n"), [" \n"]);
    assert_eq!(all!(regex!(r"(?m)\s+$"), "a \n b"), [" "]);
    assert_eq!(all!(regex!(r"\d*(?>x?)\d"), "12"), ["12"]);
    assert_eq!(
        groups!(regex!(r"^(.+)(.)$"), "aé"),
        [Some("aé"), Some("a"), Some("é")]
    );
}

#[test]
fn a_whole_match_tries_what_a_search_would_not() {
    let regex = regex!(r"(a|ab)(c*)(?:cd)?");
    assert_eq!(regex.captures("abccd").unwrap().tuple(), ("a", ""));
    assert_eq!(regex.full_match("abccd").unwrap().tuple(), ("ab", "c"));
}

#[test]
fn factoring_keeps_the_order_of_branches() {
    assert_eq!(all!(regex!("ab|[ax]bc|abcd"), "abcd xbc"), ["ab", "xbc"]);
    assert_eq!(all!(regex!("ax|[ab]y|ayz"), "ayz"), ["ay"]);
}

#[test]
fn a_failed_path_leaves_no_capture() {
    assert_eq!(groups!(regex!(r".*(?:(a)|b)c"), "bcax"), [Some("bc"), None]);
    assert_eq!(
        groups!(regex!(r"(?:(a)x|(a)y)+"), "ayaz"),
        [Some("ay"), None, Some("a")]
    );
    assert_eq!(groups!(regex!(r"(?:(a)|b)c"), "axbc"), [Some("bc"), None]);
    assert_eq!(
        groups!(regex!(r"^(?:(\w)\w*?,)*z,"), "ab,cd,z,")[1],
        Some("c")
    );
}

#[test]
fn a_leading_run_is_skipped_only_if_nothing_reads_its_start() {
    assert_eq!(all!(regex!(r"(\w+)-\1"), "xab-ab"), ["ab-ab"]);
    assert_eq!(all!(regex!(r"\w{1,2}-"), "abcd-"), ["cd-"]);
}

#[test]
fn short_alternatives_keep_their_order_up_to_the_end_of_the_text() {
    let octet = regex!(r"25[0-5]|2[0-4]\d|1?\d?\d");
    assert_eq!(all!(octet, "256 199 249 7"), ["25", "6", "199", "249", "7"]);
    assert_eq!(all!(octet, ""), [""; 0]);
    assert_eq!(all!(regex!("(?>(?>a|ab)c|b|cd|d)"), "abc"), ["b"]);
}

#[test]
fn a_loop_over_a_captured_run_keeps_its_last_iteration() {
    assert_eq!(groups!(regex!(r"(\d*)*5"), "1256"), [Some("125"), Some("")]);
    assert_eq!(
        groups!(regex!(r"(\d+)+5"), "1256"),
        [Some("125"), Some("12")]
    );
    assert_eq!(groups!(regex!(r"(\d+)*5"), "56"), [Some("5"), None]);
    assert_eq!(
        groups!(regex!(r"(\d+)+-\1"), "12-2"),
        [Some("12-2"), Some("2")]
    );
    let every = regex!(r"(?<run>\d*)*5", repeated(run));
    assert_eq!(every.captures("1256").unwrap().run, ["12", ""]);
}

#[test]
fn a_run_gives_back_to_a_wider_one_where_that_shows() {
    assert_eq!(
        groups!(regex!(r"(\d+)(\w*)5"), "125a"),
        [Some("125"), Some("12"), Some("")]
    );
    assert_eq!(
        groups!(regex!(r"(\d+)(\w+);"), "12;"),
        [Some("12;"), Some("1"), Some("2")]
    );
    assert_eq!(all!(regex!(r"^(\d+)\w*;\1$"), "12a;1"), ["12a;1"]);
}

#[test]
fn a_run_retreats_from_the_end_of_the_text_to_what_follows() {
    let regex = regex!(r"(.*)(?:,|$)(?<!x)");
    assert_eq!(groups!(regex, "a,é,b")[1], Some("a,é,b"));
    assert_eq!(groups!(regex, "a,é,bx")[1], Some("a,é"));
    assert_eq!(groups!(regex, "a,é,bx\nc")[1], Some("a,é"));
    assert_eq!(groups!(regex!(r"^(.*)(?:,|$)(?<!x)"), "abx"), []);
}

#[test]
fn a_search_from_the_ends_of_lines_reaches_the_last_one() {
    let blanks = regex!(r"(?m)[ \t]+$");
    assert_eq!(
        spans!(blanks, " \na b\t \n\nc d "),
        [(0, 1), (5, 7), (12, 13)]
    );
    assert_eq!(spans!(blanks, "a \nb c"), [(1, 2)]);
    assert_eq!(
        all!(regex!(r"(?m)\w+\r?$"), "a b\r\nc d\ne f"),
        ["b\r", "d", "f"]
    );
    assert_eq!(all!(regex!(r"(?m)\s+$"), "a \n\nb\n"), [" \n", "\n"]);
}

#[test]
fn a_search_for_the_end_of_a_word_finds_one_that_ends_the_text() {
    for padding in 0..140 {
        let text = "-".repeat(padding) + "sss used sing is";
        assert_eq!(all!(regex!(r"\w+s\b"), &text), ["sss", "is"]);
        assert_eq!(
            all!(regex!(r"\w+(?:ed|ing|s)\b"), &text),
            ["sss", "used", "sing", "is"]
        );
        assert_eq!(all!(regex!(r"\b\w\w\b"), &text), ["is"]);
        assert_eq!(all!(regex!(r"[gs]\b"), &text), ["s", "g", "s"]);
    }
}

#[test]
fn a_retried_call_gives_its_ends_in_order() {
    let palindrome = regex!(r"((.)(?1)\2|.?)");
    assert_eq!(all!(palindrome, "aaaaab"), ["aaaaa", "b", ""]);
    assert_eq!(all!(palindrome, "abacabab"), ["abacaba", "b", ""]);
    let twice = regex!(r"^((?3))((?3))b(?(DEFINE)(a(?3)??))");
    assert_eq!(groups!(twice, "aaaab")[1..3], [Some("a"), Some("aaa")]);
    let twice = regex!(r"^((?3))((?3))ab(?(DEFINE)(a(?3)?))");
    assert_eq!(groups!(twice, "aaaaab")[1..3], [Some("aaa"), Some("a")]);
}

#[test]
fn a_routine_gives_back_what_any_caller_needs() {
    assert_eq!(
        all!(regex!(r"^(\w+(?:\.(?1))?);(?1)x"), "a.b;c.dx"),
        ["a.b;c.dx"]
    );
    assert_eq!(
        all!(regex!(r"(?>(?1))b(?(DEFINE)(a+?|<(?1)>))"), "aab"),
        ["ab"]
    );
    assert_eq!(
        all!(regex!(r"(?:(?1)){2};(?(DEFINE)(a+|<(?1)>))"), "aa;"),
        ["aa;"]
    );
}

#[test]
fn short_alternatives_set_their_groups_wherever_those_are_wanted() {
    let octet = regex!(r"(?:25[0-5]|(2[0-4]|1\d|[1-9]|)\d)\b");
    assert_eq!(all!(octet, "255 256 7"), ["255", "56", "7"]);
    assert_eq!(groups!(octet, "249"), [Some("249"), Some("24")]);
    assert_eq!(all!(regex!(r"(?>(a)b|cd)\1"), "cda aba"), ["aba"]);
}

#[test]
fn nested_runs_give_back_where_the_split_shows() {
    assert_eq!(all!(regex!(r"(?:\w+\s?){3,};"), "abc;"), ["abc;"]);
    assert_eq!(all!(regex!(r"(\w+\s?)+;\1"), "abc;c"), ["abc;c"]);
    assert_eq!(all!(regex!(r"a+(?:-?[ab]+)*;"), "aab;"), ["aab;"]);
}

#[test]
fn a_list_gives_back_an_item_that_what_follows_can_match() {
    assert_eq!(all!(regex!(r"(?:\w+\.)+\w+"), "a.b.c."), ["a.b.c"]);
    assert_eq!(all!(regex!(r"(?m)(?:\s+,)*\s+$"), " \n,x"), [" "]);
    assert_eq!(all!(regex!(r#""(?:[^"]|"")*""#), r#""a""b"#), [r#""a""#]);
}

#[test]
fn an_inner_literal_is_not_always_the_first_one() {
    assert_eq!(all!(regex!(r"[\w@]+@\d"), "a@b@1"), ["a@b@1"]);
    assert_eq!(all!(regex!(r".{1,3}Z"), "ééééZ"), ["éééZ"]);
}

#[test]
fn a_match_is_found_at_every_distance_from_either_end() {
    let (short, behind) = (
        regex!(r"7|monday|friday|april|other"),
        regex!(r"(?<=id=)\d"),
    );
    for before in 0..140 {
        for after in [0, 1, 2, 15, 33, 70] {
            let text = format!("{}id=7{}", "_".repeat(before), "_".repeat(after));
            let expected = [(before + 3, before + 4)];
            assert_eq!(spans!(short, &text), expected, "{text}");
            assert_eq!(spans!(behind, &text), expected, "{text}");
            assert_eq!(
                spans!(regex!(r"[^=]*="), &text),
                [(0, before + 3)],
                "{text}"
            );
        }
    }
}

#[test]
fn caseless_letters_keep_their_longer_forms() {
    assert_eq!(
        all!(regex!("(?i)task list"), "TAſ\u{212A} LIST"),
        ["TAſ\u{212A} LIST"]
    );
}

#[test]
fn a_table_of_words_prefers_the_first_listed_and_can_retry() {
    macro_rules! listed {
        ($($word:literal)*) => {
            regex!(concat!("(?i)(", $($word, "a|", $word, "ab|", $word, "é|", $word, "c|",)* "k)(b?!)"))
        };
    }
    let regex = listed!("a" "b" "c" "d" "e" "f" "g" "h" "i" "j" "k" "l" "m" "n" "o" "p");
    assert_eq!(regex.captures("-Pab!").unwrap().tuple(), ("Pa", "b!"));
    assert_eq!(regex.captures("-pabb!").unwrap().tuple(), ("pab", "b!"));
    assert_eq!(
        regex.captures("-\u{212A}É!").unwrap().tuple(),
        ("\u{212A}É", "!")
    );
}

#[test]
fn skipped_text_is_not_searched() {
    let regex = regex!(r"'(\w*)'(*SKIP)(*FAIL)|\d+");
    assert_eq!(all!(regex, "1 '22' '3 4"), ["1", "3", "4"]);
    assert_eq!(groups!(regex, "'22' 5"), [Some("5"), None]);
}

#[test]
fn handing_over_to_the_machine_loses_no_match() {
    let text = format!("() {}{} (a)", "(".repeat(200), ")".repeat(200));
    assert_eq!(
        spans!(regex!(r"\((?:[^()]|(?R))*\)"), &text),
        [(0, 2), (3, 403), (404, 407)]
    );
    assert_eq!(
        all!(regex!(r"\X"), "e\u{301}🇫🇷🇩🇪x"),
        ["e\u{301}", "🇫🇷", "🇩🇪", "x"]
    );
}

#[test]
fn the_machine_passes_over_no_attempt_that_a_verb_would_show() {
    let far = " ".repeat(200);
    let text = format!("{far}ab{far}ab#{far}");
    assert_eq!(spans!(regex!(r"ab(*PRUNE)#"), &text), [(402, 405)]);
    assert!(!regex!(r"ab(*COMMIT)#").is_match(&text));
    assert!(!regex!(r"(?s)a.{300}(*SKIP)#|b#").is_match(&text));
    assert_eq!(
        spans!(regex!(r"ab(*ACCEPT)#"), &text),
        [(200, 202), (402, 404)]
    );
}

#[test]
fn the_machine_starts_no_attempt_inside_a_character() {
    let text = format!("{}€€€@", " ".repeat(200));
    assert_eq!(spans!(regex!(r"(*PRUNE)[^ ]{0,1}@"), &text), [(206, 210)]);
    let bytes = [text.as_bytes(), b"\x80\x80\x80\x80@"].concat();
    assert_eq!(
        spans!(regex!(br"(*UTF)(*PRUNE)[a\x{100}]?@"), &bytes),
        [(209, 210), (214, 215)]
    );
}

#[test]
fn a_backreference_compares_every_byte_and_no_more() {
    let regex = regex!(r"^(a*),\1");
    for length in 0..20 {
        let word = "a".repeat(length);
        for tail in ["", ",", "bbbbbbbbb"] {
            let text = format!("{word},{word}{tail}");
            assert_eq!(regex.find(&text).unwrap().end(), 2 * length + 1);
            for wrong in length + 1..=2 * length {
                let mut text = text.clone();
                text.replace_range(wrong..=wrong, "b");
                assert!(!regex.is_match(&text), "{text}");
            }
        }
    }
}

#[test]
fn an_assertion_before_a_backreference_looks_from_its_start() {
    assert_eq!(all!(regex!(r"(\w)(?=a)\1"), "bba aab"), ["aa"]);
    assert_eq!(all!(regex!(r"(\w\w)(?<!b)\1"), "abab baba"), ["baba"]);
}

#[test]
fn a_scan_counts_as_an_iteration_only_if_it_takes_something() {
    let regex = regex!(r"<(?:[a-z]++|\d){2,}+>");
    assert_eq!(
        all!(regex, "<ab> <1> <a1> <1a> <11>"),
        ["<a1>", "<1a>", "<11>"]
    );
    assert_eq!(
        all!(regex!(r"<(?:[a-z]|\\.)+>"), r"<> <a> <\>>"),
        ["<a>", r"<\>>"]
    );
}

#[test]
fn a_search_that_fails_inside_a_word_goes_on_at_its_end() {
    assert_eq!(
        spans!(regex!(r"\b\W?"), "ab cd"),
        [(0, 0), (2, 3), (3, 3), (5, 5)]
    );
    assert_eq!(all!(regex!(r"(?<![a-z])."), "ab cd"), ["a", "c"]);
    assert_eq!(
        spans!(regex!(r"\b[a-z ]", unicode), "éя b語 c"),
        [(4, 5), (5, 6), (9, 10), (10, 11)]
    );
}

#[test]
fn a_caseless_reference_can_start_with_another_case_than_its_group() {
    assert_eq!(
        all!(regex!(r"(k+)-*(?i)\1"), "k-K k-\u{212A}"),
        ["k-K", "k-\u{212A}"]
    );
    assert_eq!(all!(regex!(r"(a)[A-Z]*(?i)\1"), "aBA"), ["aBA"]);
}

#[test]
fn a_large_class_is_found_in_every_script_and_at_the_end_of_the_text() {
    let text = "ооо ααα 的的的 ".repeat(20) + "Ж Ω Ａ 𝒜 Z";
    assert_eq!(all!(regex!(r"\p{Lu}"), &text), ["Ж", "Ω", "Ａ", "𝒜", "Z"]);
}
