use regex_typed::regex;

fn main() {
    regex!(r"(?<word>\w+) \k<wrod>");
}
