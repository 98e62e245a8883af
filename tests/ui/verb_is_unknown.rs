use regex_typed::regex;

fn main() {
    regex!(r"a(*COMIT)");
}
