use regex_typed::regex_match;

fn main() {
    regex_match!("a", "a" => 1, _ => 2);
    regex_match!("a", { "a" | "b" => 1, _ => 2 });
}
