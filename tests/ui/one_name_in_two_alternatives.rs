use regex_typed::regex;

fn main() {
    regex!(r"a(?<digit>\d)|b(?<digit>\d)");
}
