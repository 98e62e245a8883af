use regex_typed::regex;

fn main() {
    regex!(r"(?P<word>\w+) \1", flavor = powergrep);
    regex!(r"(?<word>\w+) \1", flavor = ruby);
}
