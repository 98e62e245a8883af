use regex_typed::{RegexSet, regex_set};

static LIST: RegexSet = regex_set!(["fine", "a)", (r"\p{Nope}", unicode), ("b", caseless)]);
static FILE: RegexSet = regex_set!(include_str!("data/bad.rules"));

fn main() {
    assert!(LIST.is_match("") || FILE.is_match(""));
}
