//! `erase` and `DynRegex`.

use regex_typed::{DynRegex, regex};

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
fn a_table_is_shared_between_threads() {
    assert!(
        std::thread::spawn(|| RULES[0].is_match("1"))
            .join()
            .unwrap()
    );
}
