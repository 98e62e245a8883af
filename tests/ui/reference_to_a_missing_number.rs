use regex_typed::regex;

fn main() {
    regex!(r"(a)(b)\3");
    regex!(r"(a)\g{-2}");
}
