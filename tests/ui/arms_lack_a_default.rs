fn main() {
    regex_typed::regex_match!("a", { "a" => 1, "b" => 2 });
}
