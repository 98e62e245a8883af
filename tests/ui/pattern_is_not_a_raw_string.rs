fn main() {
    regex_typed::regex!("\d+");
}
