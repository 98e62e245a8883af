use regex_typed::regex;

fn main() {
    regex!(r"(?<a_name_of_more_than_32_characters>a)");
}
