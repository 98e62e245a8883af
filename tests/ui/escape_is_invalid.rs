use regex_typed::regex;

fn main() {
    regex!(r"\y");
    regex!(r"a\");
    regex!(r"\x{110000}");
    regex!(r"\o{8}");
    regex!(r"\c");
}
