use regex_typed::regex;

fn main() {
    regex!(r"(\w+) \1", linear);
    regex!(r"\((?R)*\)", linear);
}
