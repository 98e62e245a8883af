use regex_typed::regex;

fn main() {
    regex!(r"((?1)a)");
}
