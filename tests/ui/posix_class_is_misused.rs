use regex_typed::regex;

fn main() {
    regex!(r"[[:alhpa:]]");
    regex!(r"[:alpha:]");
}
