use regex_typed::regex;

fn main() {
    regex!("a", flavor = pyhton);
    regex!("a", flavor = "python");
    regex!("a", flavor = emacs);
}
