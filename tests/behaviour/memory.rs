//! How much heap a search takes.

use allocation_counter::measure;
use regex_typed::regex;

/// What the manual allows a small pattern's cache.
const CACHE: u64 = 6 << 20;

#[test]
fn the_groups_of_a_regular_pattern_take_four_bytes_for_each_at_most() {
    let regex = regex!(r#""(\\.|[^"])*""#);
    for unit in ["x", "\\n", "é\\\""] {
        let text = format!("\"{}\"", unit.repeat(1_000_000 / unit.len()));
        let heap = measure(|| {
            let last = regex.captures(&text).unwrap().get(1).unwrap();
            assert_eq!(last.end(), text.len() - 1);
        });
        assert!(heap.bytes_max <= 4 * text.len() as u64, "{heap:?}");
    }
}

#[test]
fn a_cache_stays_within_its_size_on_a_text_that_needs_ever_more_states() {
    let regex = regex!("(?:a|b|ab)*a(?:a|b|ab){24}c");
    // The binary digits of squares, which hardly repeat.
    let digits: String = (1..6_000_u64)
        .map(|n| format!("{:b}", n * n * 40_503))
        .collect();
    let text = digits.replace('0', "a").replace('1', "b") + "!c";
    let heap = measure(|| assert!(!regex.is_match(&text)));
    assert!((1 << 20..CACHE).contains(&heap.bytes_max), "{heap:?}");
}

#[test]
fn a_provably_linear_pattern_allocates_nothing() {
    let text = "key=value; ".repeat(1_000);
    let heap = measure(|| {
        assert_eq!(regex!(r"(\w+)=([^;]*)").captures_iter(&text).count(), 1_000);
        assert_eq!(regex!(r"[a-q][^u-z]{20}x").find_iter(&text).count(), 0);
    });
    assert_eq!(heap.count_total, 0);
}

#[test]
fn a_regex_with_a_cache_is_still_a_shareable_value_of_no_size() {
    fn size<T: Copy + Send + Sync>(_: T) -> usize {
        size_of::<T>()
    }
    assert_eq!(size(regex!("(?:a|ab|b){1000}c")), 0);
}
