//! Patterns near the limits compile and match.

use crate::project::Project;

#[test]
fn large_patterns_compile_and_match() {
    let numbered = |each: fn(usize) -> String| (0..5000).map(each).collect::<Vec<_>>();
    let groups = "(a)".repeat(5000);
    let names = numbered(|n| format!("(?<g{n}>a)")).concat();
    let words = numbered(|n| format!("w{n}x")).join("|");
    let nested = format!("{}a{}", "(".repeat(250), ")*".repeat(250));
    let source = format!(
        r#"use regex_typed::regex;
        fn main() {{
            let text = "a".repeat(5000);
            assert!(!regex!("((a{{1000}}){{1000}}){{1000}}").is_match(&text));
            assert_eq!(regex!(r"\p{{L}}{{1,1000}}").find_iter(&text).count(), 5);
            assert_eq!(regex!("{groups}").captures(&text).unwrap().get(5000).unwrap().start(), 4999);
            assert_eq!(regex!("{names}").captures(&text).unwrap().g4999, "a");
            assert_eq!(regex!("{words}").find("w5000x w4999x").unwrap().start(), 7);
            assert_eq!(regex!("{nested}").find("aab").unwrap().end(), 2);
        }}"#
    );
    Project::program("large_patterns", &source).passes("run");
}

#[test]
fn large_sets_enums_and_matches_compile_and_match() {
    let joined = |count: usize, each: fn(usize) -> String| (0..count).map(each).collect::<String>();
    let rules = joined(5000, |n| match n % 4 {
        0 => format!("agent{n}/(\\d+)\n"),
        1 => format!("^/api/v{n}/(\\w+)$\n"),
        2 => format!("(?i)\\berror {n}\\b.*?(\\d+) ms\n"),
        _ => format!("(\\w+)-{n}-\\1\n"),
    });
    let variants = joined(200, |n| format!(r#"#[regex(r"op{n} (\d+)")] V{n}(u8),"#));
    let arms = joined(200, |n| format!(r#"r"\bop{n} (?<x>\d+)" => ({n}, x),"#));
    let source = format!(
        r#"use regex_typed::{{FromRegex, regex_match, regex_set}};
        #[derive(FromRegex, Debug, PartialEq)]
        enum Op {{ {variants} }}
        fn main() {{
            let set = regex_set!(include_str!("many.rules"));
            assert!(set.matches("x-4999-x agent4996/1 Error 2 in 3 ms").iter().eq([2, 4996, 4999]));
            assert_eq!(&set.first("/api/v2501/users").unwrap().1[1], "users");
            assert!(!set.is_match("agent1/1 x-3-y"));
            assert_eq!(Op::from_regex("op199 7"), Ok(Op::V199(7)));
            assert!(Op::find_iter("op200 1 op20 2").eq([Ok(Op::V20(2))]));
            assert_eq!(regex_match!("op199 1 op19 2", {{ {arms} _ => (0, "") }}), (19, "2"));
        }}"#
    );
    let project = Project::program("large_sets", &source);
    project.write("many.rules", &rules);
    project.passes("run");
}

#[test]
fn a_set_with_too_many_rules_is_refused() {
    let source = r#"fn main() { regex_typed::regex_set!(include_str!("many.rules")); }"#;
    let project = Project::program("too_many_rules", source);
    project.write("many.rules", &"a\n".repeat(20_001));
    let errors = String::from_utf8(project.cargo("check").stderr).unwrap();
    assert!(
        errors.contains("the set has 20001 rules, and the limit is 20000"),
        "{errors}"
    );
}
