use regex_typed::regex;

fn main() {
    regex!(r"(?<tag>a)\k<tag>", inputs(tag));
}
