//! No text overflows the stack, and limits hold.

use regex_typed::regex;

fn on_a_small_stack(test: fn()) {
    // WebAssembly has no threads, so there the test has the program's stack.
    if cfg!(target_family = "wasm") {
        return test();
    }
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(test).unwrap().join().unwrap();
}

#[test]
fn ten_megabytes_pass_through_a_loop_of_alternatives() {
    on_a_small_stack(|| {
        let text = "x".repeat(10_000_000);
        let c = regex!("^([^A]|B)*$").captures(&text).unwrap();
        assert_eq!(c.get(1).unwrap().range(), 9_999_999..10_000_000);
    });
}

#[test]
fn a_quarter_of_a_million_parentheses_nest() {
    on_a_small_stack(|| {
        let text = "(".repeat(250_000) + &")".repeat(250_000);
        let regex = regex!(r"^(\((?1)*\))$");
        assert!(regex.is_match(&text));
        assert!(!regex.is_match(&text[..text.len() - 1]));
    });
}

#[test]
fn a_recursion_with_large_frames_nests_less_deep_on_the_native_stack() {
    on_a_small_stack(|| {
        let regex = regex!(concat!(
            r"(<(\w)>(?1)?</\2>)",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
            "()()()()()()()()()()()()()()()()()()()",
        ));
        assert_eq!(regex.captures_len(), 193);
        let text = "<a>".repeat(3_000) + &"</a>".repeat(3_000);
        assert_eq!(
            regex.captures(&text).unwrap().get(1).unwrap().len(),
            text.len()
        );
    });
}

#[test]
fn a_linear_pattern_fails_within_a_linear_allowance() {
    let text = "a".repeat(20_000) + "!";
    let steps = 1_000 * text.len() as u64;
    assert_eq!(
        regex!("^(a+)+$", linear).with_limit(steps).is_match(&text),
        Ok(false)
    );
    assert_eq!(
        regex!("^(a|aa)+$", linear)
            .with_limit(steps)
            .is_match(&text),
        Ok(false)
    );
    assert_eq!(
        regex!(r"(\w+\s?)+;", linear)
            .with_limit(steps)
            .is_match(&text),
        Ok(false)
    );
}

#[test]
fn a_whole_iteration_fits_in_a_linear_allowance() {
    let text = "A".repeat(20_000);
    let regex = regex!(".*[^A-Z]|[A-Z]");
    let steps = 1_000 * text.len() as u64;
    assert_eq!(
        regex.with_limit(steps).find_iter(&text).flatten().count(),
        text.len()
    );
    assert_eq!(
        regex
            .erase()
            .with_limit(steps)
            .find_iter(&text)
            .flatten()
            .count(),
        text.len()
    );
}

#[test]
fn a_recursion_that_is_retried_at_every_level_takes_few_steps() {
    let palindrome = regex!(r"^((.)(?1)\2|.?)$").with_limit(2_000);
    assert_eq!(palindrome.is_match("abcdefghijklmnopqrstuvwx"), Ok(false));
    assert_eq!(palindrome.is_match("abcdefghijkllkjihgfedcba"), Ok(true));
}

#[test]
fn a_limit_stops_a_search_that_is_not_linear() {
    let regex = regex!(r"b|(a*)*\1\1c");
    assert!(!regex.is_linear());
    let text = format!("b{}-c", "a".repeat(2_000));
    let limited = regex.with_limit(50_000);
    assert!(limited.is_match(&text[1..]).is_err());
    assert!(limited.find(&text[1..]).is_err());
    assert!(limited.captures(&text[1..]).is_err());
    assert!(limited.full_match(&text[1..]).is_err());
    assert!(
        limited
            .find_iter(&text)
            .map(|found| found.is_ok())
            .eq([true, false])
    );
    assert!(
        limited
            .captures_iter(&text)
            .map(|found| found.is_ok())
            .eq([true, false])
    );
    assert!(limited.split(&text).map(Result::ok).eq([Some(""), None]));
    assert_eq!(limited.find("aac").unwrap().unwrap().as_str(), "aac");
}

#[test]
fn a_call_fails_where_one_to_its_group_is_in_progress() {
    let regex = regex!("|(?R)b");
    assert!(regex.full_match("b").is_some());
    assert!(regex.full_match("bb").is_none());
}
