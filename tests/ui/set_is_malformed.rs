use regex_typed::regex_set;

fn main() {
    regex_set!();
    regex_set!("a", "b");
    regex_set!(&["a", "b"]);
    regex_set!(["a" "b"]);
    regex_set!(["a", case_insensitive]);
    regex_set!(["a", b"b"]);
    regex_set!([(r"\k<word>", inputs(word))]);
    regex_set!(["a"], longest);
    regex_set!(include_str!("data/utf16.re"));
    regex_set!(include_str!("data/old_mac.re"));
}
