use regex_typed::regex;

fn main() {
    regex!(include_str!("data/clash.re"));
    regex!(concat!("^\n", include_str!("data/unclosed.re")));
}
