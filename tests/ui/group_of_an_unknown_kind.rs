use regex_typed::regex;

fn main() {
    regex!(r"(?z)a");
    regex!(r"(?P!a)");
}
