const ID: &str = "7";

fn main() {
    regex_typed::regex_match!("42", { r"(?<ID>\d+)" => 1, _ => ID.len() });
}
