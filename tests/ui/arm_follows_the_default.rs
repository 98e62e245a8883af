fn main() {
    regex_typed::regex_match!("a", { _ => 1, "b" => 2 });
}
