use regex_typed::regex;

fn main() {
    regex!(r"a(?(1)b)");
}
