#![deny(deprecated)]

fn main() {
    regex_typed::regex_set!(include_str!("data/blank.rules"));
}
