use regex_typed::regex;

fn main() {
    regex!(r"a(?C1)");
    regex!(r"\C");
    regex!(r"(*LIMIT_MATCH=10)a");
    regex!(r"\p{Bidi_Class=L}");
}
