//! How the work of each entry point grows with the text, in steps and bytes.

use regex_typed::__private::runtime::api::Captures;
use regex_typed::__private::runtime::api::pattern::{Compiled, Engine};
use regex_typed::__private::runtime::parse::variants::{Variant, leftmost};
use regex_typed::{Pattern, Regex, regex};

use crate::counted::{counted, work};

/// The steps for each byte that the parts may spend before the last of them takes over. A short
/// text may end before they have.
const STEPS_IN_HANDOVERS: usize = 100;

/// `search` is given `unit` repeated, then `tail`. Quadratic work would grow 16 times.
#[track_caller]
fn assert_linear(unit: &str, tail: &str, search: impl Fn(&str)) {
    let [short, long] = [6_000, 24_000].map(|bytes| {
        let text = unit.repeat(bytes / unit.len()) + tail;
        work(|| search(&text))
    });
    assert!(
        long <= 5 * short + 24_000 * STEPS_IN_HANDOVERS,
        "{short} steps, then {long}, on {unit:?} and {tail:?}"
    );
}

fn span<E: Engine>(groups: Captures<'_, E>) -> (usize, usize) {
    (groups.get_match().start(), groups.get_match().end())
}

/// The matches of a derived enum with these two variants.
fn as_variants<A, B>(first: Regex<A>, second: Regex<B>, text: &str) -> Vec<(usize, usize)>
where
    A: Pattern<Engine: Compiled<Text = str>>,
    B: Pattern<Engine: Compiled<Text = str>>,
{
    let first = Variant::new(counted(first).captures_iter(text), span);
    let second = Variant::new(counted(second).captures_iter(text), span);
    leftmost((first, second)).collect()
}

#[test]
fn the_measure_shows_quadratic_work() {
    let regex = counted(regex!("a+"));
    let [short, long] = [500, 2_000].map(|bytes| {
        let text = "a".repeat(bytes);
        work(|| assert!((0..bytes).all(|at| regex.find_at(&text, at).is_some())))
    });
    assert!(long > 15 * short);
}

#[test]
fn an_iteration_with_the_start_of_the_search_is_linear() {
    let (comment, word) = (
        regex!(r"\G(?:/\*.*?\*/|.)", linear),
        regex!(r"\w*\G", linear),
    );
    let count = |text: &str| counted(comment).find_iter(text).count();
    assert_linear("/* ", "", |text| assert_eq!(count(text), text.len()));
    // Each comment is read to the end of the text, which has to show in the count.
    let text = "/* ".repeat(2_000);
    assert!(work(|| assert_eq!(count(&text), text.len())) > 3 * text.len());
    assert_linear("a", "", |text| {
        assert_eq!(counted(word).find_iter(text).count(), text.len() + 1);
    });
}

#[test]
fn the_variants_of_an_enum_are_linear_together() {
    assert_linear("\"http://a.b/c\",", "", |text| {
        let found = as_variants(regex!(r#""[^"]*""#), regex!("//.*"), text);
        assert_eq!(found.len(), text.len() / 15);
    });
}

/// The second variant drops so much that it stops searching ahead. Each has another fallback.
#[test]
fn variants_that_no_longer_search_ahead_match_as_alternatives_do() {
    macro_rules! check {
        ($($second:literal $(, $option:ident = $value:ident)?;)*) => {$({
            let first = regex!(r#""[^"]*""#, $($option = $value)?);
            let second = regex!($second, $($option = $value)?);
            let both = regex!(concat!(r#""[^"]*"|"#, $second), $($option = $value)?);
            let tail = "é //x;\n\"//\"//😀;\"a\n//\n\"\" //aa;é\"//;";
            assert_linear("\"é//a;\",", tail, |text| {
                assert_eq!(as_variants(first, second, text), spans!(both, text), "{}", $second);
            });
        })*};
    }
    check! {
        "//.*";
        "(?://.*)?", flavor = rust;
        "//(?:.|aa)*;";
        "(?:/|é)(?:.|aa)*;";
        r"(/)\1.*;";
        r"/(?=/\w)(?:.|aa)*;";
        "/?[^,]{1,2}/.*", flavor = dotnet;
    }
}

#[test]
fn an_attempt_does_not_depend_on_text_that_it_never_reads() {
    macro_rules! check {
        ($($pattern:literal),*) => {$({
            let regex = counted(regex!($pattern));
            let [short, long] = [1_000, 2_000_000].map(|spaces| {
                let text = "a".repeat(40) + &" ".repeat(spaces);
                work(|| assert!(regex.match_at(&text, 0).is_none()))
            });
            assert!(long <= 2 * short && long < 500_000, "{}: {short}, then {long}", $pattern);
        })*};
    }
    check!(
        r"(\w|\w\w)*\d",
        r"(?:(?=\w\w)\w|\w\w?)*\d",
        r"(\w|\w\w)*\1\d"
    );
}

#[test]
fn a_large_count_is_not_a_factor_once_the_automaton_has_its_states() {
    let regex = counted(regex!("(?:a|ab|b){1000}c"));
    let text = "ab".repeat(40_000) + "!c";
    let steps = work(|| assert!(!regex.is_match(&text)));
    assert!(steps < 60 * text.len(), "{steps}");
}

#[test]
fn a_limit_bounds_the_work_of_a_pattern_that_is_not_linear() {
    macro_rules! check {
        ($($regex:expr, $unit:literal;)*) => {$({
            let (regex, text) = (counted($regex).with_limit(20_000), $unit.repeat(5_000) + "!)b");
            let most = 10 * (20_000 + text.len());
            assert!(work(|| drop(regex.captures(&text))) < most, "{regex:?}");
            assert!(work(|| drop(regex.full_match(&text))) < most, "{regex:?}");
            let steps = work(|| assert!(regex.captures_iter(&text).last().unwrap().is_err()));
            assert!(steps < most, "{regex:?}: {steps}");
        })*};
    }
    check! {
        regex!(r"(?<p>\((?:(?<x>a)|(?&p))*\))", repeated(x)), "(a";
        regex!(r"(?:(?=(?<x>a)*)a)*", repeated(x)), "a";
        regex!(r"(?<x>a(?&x)?(?&x)?)*b", repeated(x)), "a";
    }
}

#[test]
fn every_entry_point_of_a_linear_pattern_is_linear() {
    macro_rules! check {
        ($($pattern:literal,)*) => {$(
            for (unit, tail) in [("a", "!"), ("ab", ""), ("a ", "b"), ("é", "a")] {
                let typed = regex!($pattern, linear);
                let regex = counted(typed);
                assert_linear(unit, tail, |text| {
                    let count = regex.captures_iter(text).count();
                    let limited = regex.with_limit(1_000 * text.len() as u64);
                    assert_eq!(limited.find_iter(text).flatten().count(), count, "{}", $pattern);
                    let _ = (regex.match_at(text, 0), regex.full_match(text));
                    if !$pattern.contains(r"\G") {
                        as_variants(regex!("(?s).."), typed, text);
                    }
                });
            }
        )*};
    }
    check! {
        r"\G(?:.*?c|.)",
        r"\G\w*c|\w",
        r"(?<=\G.)(?:.*c)?",
        r"\G(?:(?=.*c)..|.)",
        r"(a|ab|b|é)*c|.",
        r".*[^a-zé! ]|\w",
        r"(?:(?=.*c)a|.)+?$",
        r"(?>.*)c|(.)+",
    }
}
