fn main() {
    let template = "$1";
    regex_typed::replace!(r"(\d+)", "5", template);
}
