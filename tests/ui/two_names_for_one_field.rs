use regex_typed::regex;

fn main() {
    regex!(r"(?<self>a)(?<self_>b)");
}
