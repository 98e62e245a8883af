//! `erase` and `DynRegex`.

use regex_typed::*;

static RULES: [DynRegex; 3] = [
    regex!(r"(?<whole>\d+)(?:\.(?<fraction>\d+))?").erase(),
    regex!(r"(\w)\1(*MARK:double)").erase(),
    regex!("x*", flavor = rust).erase(),
];

#[test]
fn an_erased_regex_has_the_untyped_methods() {
    let number = RULES[0];
    assert_eq!(all!(number, "1.5, 22"), ["1.5", "22"]);
    assert_eq!(groups!(number, "a 7"), [Some("7"), Some("7"), None]);
    assert_eq!(&number.match_at("a 1.5", 2).unwrap()["fraction"], "5");
    assert!(number.full_match("1.").is_none());
    assert!(number.split("a1b").eq(["a", "b"]));
    assert_eq!(
        number.replace_all("1.5", number.template("$fraction,$1").unwrap()),
        "5,1"
    );
    assert_eq!(number.replace_with("1.5", |c| c[1].repeat(2)), "11");
    assert_eq!(
        (number.captures_len(), number.group_numbers("fraction")),
        (3, &[2][..])
    );
}

#[test]
fn each_rule_keeps_its_own_behaviour() {
    assert_eq!(RULES.map(|rule| rule.is_linear()), [true, false, true]);
    assert_eq!(RULES[1].captures("book").unwrap().mark(), Some("double"));
    assert_eq!(RULES[2].replace_all("axb", "-"), "-a-b-");
    assert_eq!(RULES[2].as_str(), "x*");
}

#[test]
fn many_groups_survive() {
    let regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)?(r)").erase();
    let c = regex.captures("abcdefghijklmnopr").unwrap();
    assert_eq!(
        (&c[15], &c[16], c.get(17), &c[18], c.get(19)),
        ("o", "p", None, "r", None)
    );
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "no threads")]
fn a_table_is_shared_between_threads() {
    assert!(
        std::thread::spawn(|| RULES[0].is_match("1"))
            .join()
            .unwrap()
    );
}

#[test]
fn a_byte_pattern_can_be_erased() {
    let rules: [DynBytesRegex; 2] = [regex!(br"\xFF(?<n>.)").erase(), regex!(b"a+").into()];
    assert_eq!(&rules[0].captures(b"a\xFF\xFE").unwrap()["n"], b"\xFE");
    assert_eq!(*rules[1].replace_all(b"\xFFaab", b"-"), *b"\xFF-b");
    assert_eq!(
        rules.iter().map(Regex::as_str).collect::<Vec<_>>(),
        [r"\xFF(?<n>.)", "a+"]
    );
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "no threads")]
fn an_iterator_can_move_to_another_thread() {
    let erased = DynRegex::from(regex!(r"(?:a|ab)+c|(\w)\1"));
    let text = format!("{}c xx yy", "ab".repeat(500));
    let (mut matches, bytes) = (erased.find_iter(&text), regex!(b"x").erase().split(b"1x2"));
    assert_eq!(matches.next().unwrap().end(), 1001);
    std::thread::scope(|scope| {
        assert_eq!(
            scope
                .spawn(|| matches.count() + bytes.count())
                .join()
                .unwrap(),
            4
        );
    });
}

#[test]
fn generic_code_can_read_erase_and_describe_any_pattern() {
    fn summary<P: Pattern<Text = str>>(regex: Regex<P>, text: &str) -> (usize, [&str; 3], bool) {
        let c = regex.captures(text).unwrap();
        let texts = [c.get(1).unwrap(), c.name("b").unwrap(), c.get_match()].map(|m| m.as_str());
        assert_eq!(regex.erase().as_str(), regex.as_str());
        (c.len(), texts, regex.is_linear())
    }
    let regex = regex!("(a)(?<b>b)");
    assert_eq!(summary(regex, "cab"), (3, ["a", "b", "ab"], true));
    assert_eq!(summary(regex.erase(), "cab"), summary(regex, "cab"));
}
