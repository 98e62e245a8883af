use regex_typed::replace;

fn main() {
    replace!(r"(\d+)", "5", "$1 US$");
    replace!(r"(\d+)", "5", "${1");
}
