use regex_typed::regex;

fn main() {
    regex!(r"(?<open>\()?a(?(<opne>)\))");
}
