use regex_typed::regex;

fn main() {
    regex!(
        r"(?<key>\w+)
          =
          (?<key>\w+)",
        ignore_whitespace
    );
}
