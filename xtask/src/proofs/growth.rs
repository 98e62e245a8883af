//! How the machine's work grows with the text. It is counted in steps, so no clock is involved.

use regex_typed_compiler::Flavor;
use regex_typed_compiler::program::nonlinear_cause;
use regex_typed_runtime::machine::Memoisation;

use super::{Verdict, interpreter, prove};
use crate::engines::{Interpreter, Literal};
use crate::random::Mix;

/// The steps of a whole `find_iter`.
fn steps(machine: &Interpreter, text: &[u8]) -> Option<u64> {
    let mut session = machine.session(text);
    session.find_all().ok()?;
    Some(session.budget.spent() as u64)
}

/// How many times as many steps it takes with ten times as many copies of `unit` before `tail`.
fn growth(machine: &Interpreter, copies: usize, unit: &str, tail: &str) -> u64 {
    let [short, long] = [copies, 10 * copies]
        .map(|n| steps(machine, (unit.repeat(n) + tail).as_bytes()).expect("it finishes"));
    long / short.max(1)
}

#[track_caller]
fn assert_linear(flavor: Flavor, pattern: &str, unit: &str, tail: &str) {
    let machine = interpreter(pattern, flavor);
    assert_eq!(nonlinear_cause(&machine.pattern), None, "{pattern}");
    let growth = growth(&machine, 500, unit, tail);
    assert!(
        growth <= 11,
        "{pattern} takes {growth} times the steps on 10 times the text"
    );
}

#[test]
fn the_measure_shows_quadratic_work() {
    let mut machine = interpreter(r"\s+$", Flavor::Pcre);
    machine.memoisation = Memoisation::Never;
    assert!(growth(&machine, 100, " ", "x") > 80);
}

#[test]
fn loops_are_linear() {
    for (pattern, unit, tail) in [
        (r"^(a+)+$", "a", "!"),
        (r"(\w+\s?)+;", "ab ", ""),
        (r"\s+$", " ", "x"),
        (r"(.*),(.*),(.*),(.*);", ",", ""),
        (r".*?.*?.*?x", "é", ""),
        (r"(a|aa|a*)*b", "a", ""),
        (r"((a*)*|(b?)+)+c", "ab", ""),
        (r"(?:a{1,3}|a){2,}b", "a", ""),
        (r"(?:ab)*c", "ab", ""),
        (r"(?:a?){12}a{12}b", "a", ""),
        (r"[a-z]{1,65535}X", "a", ""),
    ] {
        assert_linear(Flavor::Pcre, pattern, unit, tail);
    }
}

#[test]
fn a_large_count_of_single_bytes_is_not_a_factor() {
    for pattern in ["a{5000}b", "[a-z]{1,5000}X"] {
        let steps = steps(&interpreter(pattern, Flavor::Pcre), &[b'a'; 10_000]).unwrap();
        assert!(steps < 100 * 10_000, "{pattern} takes {steps} steps");
    }
}

#[test]
fn a_whole_iteration_is_linear() {
    for pattern in [
        r".*[^A-Z]|[A-Z]",
        r"(?:A*B)?",
        r"(?=(A*))A",
        r"\GA*B|A",
        r"(?<=\G.)A*B|A",
        r"A*\KB|",
        r"(*NOTEMPTY)A*B|A?",
    ] {
        assert_linear(Flavor::Pcre, pattern, "A", "");
    }
}

#[test]
fn assertions_and_atomic_groups_are_linear() {
    for (pattern, unit, tail) in [
        (r"[a-z]++[XY]", "a", ""),
        (r"(?:\w*+-)?\pL++X", "é", ""),
        (r"(?:(?=a*b)a)*c", "a", "b"),
        (r"(?:(?!a*b)a)*c", "a", ""),
        (r"(?>(a|b)*)c", "ab", ""),
        (r"(?:(?=(?:(?=(a*)b)(a))*)a)*c", "a", "b"),
        (r"(?:(?<=a{1,9}(?=a*b))a|a)*c", "a", "b"),
        (r"\Xb", "\u{301}", ""),
        (r"\X", "\u{1F1E6}", ""),
    ] {
        assert_linear(Flavor::Pcre, pattern, unit, tail);
    }
    assert_linear(Flavor::Dotnet, r"(?<=^(a|aa)*)b|(?<!b.*)c", "a", "");
}

#[test]
fn conditions_calls_and_verbs_are_linear() {
    for pattern in [
        r"(?:(a)|(a)|a)*(?(1)b|c)(?(2)d)",
        r"(?&many)+b(?(DEFINE)(?<many>(?&some)+)(?<some>a+))",
        r"(?:(?=(?1)*$)(a))*b",
        r"(a+)+(*PRUNE)b",
        r"(?:(a|a)*(*THEN)b|a)*c",
        r"(?:(?!a*(*COMMIT)b)a)*c",
        r"(*:m)(a+)+(*SKIP:m)b",
        r"(?:(?=(?>a*(*ACCEPT)))a)*b",
    ] {
        assert_linear(Flavor::Pcre, pattern, "a", "");
    }
}

#[test]
fn the_parts_that_do_not_depend_on_a_capture_are_linear() {
    for pattern in [r"(a+)+b(c)\2", r"^(.)\1(a+)+b"] {
        assert!(
            growth(&interpreter(pattern, Flavor::Pcre), 500, "a", "") <= 11,
            "{pattern}"
        );
    }
}

#[test]
fn other_patterns_are_not_exponential() {
    for (flavor, pattern) in [
        (Flavor::Pcre, r"^(a+)+\1b"),
        (Flavor::Pcre, r"(*sr:(a+)+)b"),
        (Flavor::Pcre, r"(*napla:(a+)+)b"),
        (Flavor::Pcre, r"^(a(?:a+|b(?1))*c)"),
        (Flavor::Dotnet, r"^(?:(?<o>a)|(?<-o>a))*b"),
    ] {
        assert!(
            growth(&interpreter(pattern, flavor), 12, "a", "") <= 1100,
            "{pattern}"
        );
    }
}

/// A state is worked out once, so each further copy of a text adds the same number of steps.
#[test]
fn random_patterns_that_are_called_linear_are() {
    for mix in [Mix::Tangled, Mix::Dotnet, Mix::Rust, Mix::Go] {
        prove(mix, 25, |literal, flavor| {
            let mut machine = Interpreter::new(literal.read(flavor).ok()?, flavor);
            if nonlinear_cause(&machine.pattern).is_some() {
                let verdict = move |_: &[u8]| {
                    if matches!(flavor, Flavor::Rust | Flavor::Go) {
                        Verdict::Broken("not linear".into())
                    } else {
                        Verdict::Unknown
                    }
                };
                return Some(Box::new(verdict));
            }
            (machine.memoisation, machine.limit) = (Memoisation::Always, 5_000_000);
            Some(Box::new(move |text| {
                let unit: String = String::from_utf8_lossy(text).chars().take(3).collect();
                match [150, 600].map(|copies| steps(&machine, unit.repeat(copies).as_bytes())) {
                    [Some(short), Some(long)] if long > 8 * short + 10_000 => {
                        Verdict::Broken(format!("{short} steps, then {long}"))
                    }
                    [Some(_), Some(_)] => Verdict::Holds,
                    _ => Verdict::Unknown,
                }
            }))
        });
    }
}

#[test]
fn the_construct_that_costs_the_guarantee_is_blamed() {
    for (flavor, pattern, blamed, message) in [
        (Flavor::Pcre, r"(a)b\1", r"\1", "a backreference"),
        (Flavor::Pcre, r"(?2)(a(?1)?)(b)", "(?1)", "recursion"),
        (Flavor::Pcre, r"a(*sr:\w+)", "(*sr:", "a script run"),
        (
            Flavor::Pcre,
            r"a(*napla:b*)",
            "(*napla:",
            "a non-atomic assertion",
        ),
        (Flavor::Pcre, r"(a)(*scs:(1)a)", "(*scs:", "a scan"),
        (
            Flavor::Pcre,
            r"(a(*ACCEPT))(?1)",
            "(*ACCEPT)",
            "`(*ACCEPT)`",
        ),
        (Flavor::Pcre, r"(a)?(?(1)b)(?1)", "(?1)", "a call whose"),
        (
            Flavor::Dotnet,
            r"(?<o>a)(?<-o>b)",
            "(?<-o>",
            "a balancing group",
        ),
        (Flavor::Dotnet, r"(?<=\Ga*)b", "(?<=", r"`\G`"),
    ] {
        let cause =
            nonlinear_cause(&Literal::Text(pattern.into()).read(flavor).unwrap()).expect(pattern);
        assert!(
            cause.message.starts_with(message),
            "{pattern}: {}",
            cause.message
        );
        assert!(
            pattern[cause.primary.unwrap().span.start..].starts_with(blamed),
            "{pattern}"
        );
    }
}
