use regex_typed::regex;

fn main() {
    regex!(r"(?<2nd>a)");
}
