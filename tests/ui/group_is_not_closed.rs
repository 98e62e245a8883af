use regex_typed::regex;

fn main() {
    regex!(r"a(b(c)");
    regex!(r"a(?#note");
}
