use regex_typed::regex;

fn main() {
    regex!(r"(?|(?<left>a)|(?<right>b))");
}
