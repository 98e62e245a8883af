use regex_typed::regex;

fn main() {
    regex!(include_str!("data/missing.re"));
    regex!(include_str!("data"));
    regex!(include_str!("data/latin1.re"));
    regex!(include_str!("data/utf16.re"));
    regex!(include_str!("data/clash.re", "data/latin1.re"));
    regex!(include_str!("data/old_mac.re"), ignore_whitespace);
    regex!(env!("REGEX_TYPED_UNSET"));
}
