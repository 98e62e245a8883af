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
