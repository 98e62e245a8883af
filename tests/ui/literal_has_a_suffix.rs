use regex_typed::{FromRegex, regex, regex_match, replace_all, template};

regex! {
    const WORD: Regex<Word> = r"(?<text>\w+)"u;
    const DIGIT: Regex<Digit> = r"(?<n>\d)";
}

#[derive(FromRegex)]
#[regex(r"(\d+)"x)]
struct Number(u8);

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct Parsed(#[regex(with = "str::parse"z)] u8);

fn main() {
    WORD.captures("").unwrap().text.len();
    regex!("abc"i);
    regex!(b"abc"gms);
    regex!(concat!("a", "b"q, 1u8));
    regex!("(?<n>a)", repeated("n"s));
    regex_match!("a", { "b" => 0, "(?<n>a)"i => n.len(), _ => 1 });
    replace_all!("a"i, "a", "b");
    template!(DIGIT, "$n"e);
}
