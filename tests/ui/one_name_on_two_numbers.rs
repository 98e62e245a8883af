use regex_typed::regex;

fn main() {
    regex!(r"(?<year>\d{4})-(?<month>\d\d)-(?<year>\d\d)");
}
