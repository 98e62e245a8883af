use regex_typed::regex;

pub const PATTERN: &str = "a";

fn main() {
    regex!(PATTERN);
    regex!(&format!("a{}", 1));
    regex!(concat!("^", PATTERN));
    regex!();
}
