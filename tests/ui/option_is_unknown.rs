use regex_typed::regex;

fn main() {
    regex!("a", case_insensitve);
    regex!("a", dotall);
    regex!("a", python);
    regex!("a", quickly);
}
