use regex_typed::regex;

fn main() {
    regex!(r"(?<first-name>a)");
}
