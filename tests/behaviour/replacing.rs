//! The `replace` methods and the checked macros.

use std::borrow::Cow;

use regex_typed::{NoExpand, regex, replace, replace_all, template};

regex! { const DATE: Regex<Date> = r"(?<year>\d{4})-(?<month>\d\d)"; }

#[test]
fn the_limit_counts_matches() {
    let regex = regex!(r"(\d)");
    assert_eq!(regex.replace("123", "<$1>"), "<1>23");
    assert_eq!(regex.replacen("123", 2, "<$1>"), "<1><2>3");
    assert_eq!(regex.replacen("123", 0, "x"), "xxx");
}

#[test]
fn a_text_with_no_match_is_borrowed() {
    assert!(matches!(
        DATE.replace_all("never", "$year"),
        Cow::Borrowed("never")
    ));
}

#[test]
fn any_kind_of_string_is_a_template() {
    let owned = String::from("$year");
    assert_eq!(DATE.replace("2026-12", &owned), "2026");
    assert_eq!(DATE.replace("2026-12", Cow::from(&owned)), "2026");
    assert_eq!(DATE.replace("2026-12", NoExpand(&owned)), "$year");
    assert_eq!(DATE.replace("2026-12", owned), "2026");
}

#[test]
fn a_closure_returns_any_kind_of_string() {
    let text = "2026-12 1999-01";
    assert_eq!(DATE.replace_all_with(text, |c| c.month), "12 01");
    assert_eq!(
        DATE.replace_with(text, |c| format!("${}", c.year)),
        "$2026 1999-01"
    );
    assert_eq!(
        DATE.replace_all_with(text, |c| regex!("9+").replace(c.year, "x")),
        "2026 1x"
    );
    assert_eq!(
        DATE.replace_all(text, |c: &Date<'_>| c[2].to_owned()),
        "12 01"
    );
}

#[test]
fn a_rejected_reference_stays_as_typed() {
    assert_eq!(
        DATE.replace("2026-12", "$year_x $3 ${day} $ $month ${"),
        "$year_x $3 ${day} $ 12 ${"
    );
}

#[test]
fn captured_text_is_not_expanded_again() {
    assert_eq!(
        replace_all!("(?<all>.+)", "$0 ${all}", "[$all]"),
        "[$0 ${all}]"
    );
}

#[test]
fn checked_templates() {
    assert_eq!(
        DATE.replace_all("2026-12", template!(DATE, "${month}/${year}")),
        "12/2026"
    );
    assert_eq!(
        DATE.replace("2026-12", template!(self::DATE, concat!("$", 2))),
        "12"
    );
    let local = regex!(r"(?<n>\d)");
    assert_eq!(local.replace("7", template!(local, "$n$n")), "77");
}

#[test]
fn replace_macros() {
    let text = String::from("a=1 B=2");
    assert_eq!(
        replace_all!(r"(?<key>\w+)=(?<value>\w+)", text, "$value=$key"),
        "1=a 2=B"
    );
    assert_eq!(replace!("(?<key>[ab])", &text, "${key}_x"), "a_x=1 B=2");
    assert_eq!(
        replace_all!("([ab])", text.as_str(), "$1$1", case_insensitive,),
        "aa=1 BB=2"
    );
    assert_eq!(replace_all!(b"(a)", b"ba", b"$1$1").as_ref(), b"baa");
    assert_eq!(
        replace_all!("(?P<n>a)", "a", r"\g<n>$n", flavor = python),
        "a$n"
    );
}

#[test]
fn a_template_error_names_the_reference_and_the_cure() {
    let message = |template| DATE.template(template).unwrap_err().to_string();
    assert_eq!(
        message("$year_end"),
        "the template's `$year_end` refers to no group: none is named `year_end`\n\
         help: write `${year}_end` for the group `year` and then `_end`"
    );
    assert!(message("${yaer}").ends_with("did you mean `year`?"));
    assert!(message("$day").ends_with("the names are `year`, `month`"));
    assert!(message("$3").ends_with("the pattern's last group is number 2"));
    assert!(message("5$").ends_with("for a dollar sign, write `$$`"));
    assert!(message("${year").contains("`${year` is not a well-formed reference"));
}

#[test]
fn a_fallible_closure_stops_at_its_first_error() {
    let (number, mut calls) = (regex!(r"(?<n>\d+)"), 0);
    let mut hex = |n: &str| {
        calls += 1;
        n.parse::<u8>()
            .map(|n| format!("{n:x}"))
            .map_err(|_| n.to_owned())
    };
    assert_eq!(
        number.try_replace_all_with("10 11", |c| hex(c.n)).unwrap(),
        "a b"
    );
    assert_eq!(
        number.try_replace_with("10 300", |c| hex(c.n)).unwrap(),
        "a 300"
    );
    assert_eq!(
        number.try_replace_all_with("1 300 400", |c| hex(c.n)),
        Err("300".into())
    );
    let unchanged = number.try_replace_all_with("none", |c| hex(c.n));
    assert!(matches!(unchanged, Ok(std::borrow::Cow::Borrowed("none"))));
    assert_eq!(calls, 5);
}
