use regex_typed::regex;

fn main() {
    regex!("a", unicode = true);
    regex!("a", unicode, unicode);
    regex!("a" unicode);
    regex!("(?<n>a)", repeated = n);
    regex!("a", "i");
}
