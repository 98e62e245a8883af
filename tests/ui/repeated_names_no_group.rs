use regex_typed::regex;

fn main() {
    regex!("(?<item>a)+", repeated(items));
}
