#![deny(deprecated)]

use regex_typed::{FromRegex, regex, regex_match, replace_all, template};

regex! {
    const CONSONANT: Regex<Consonant> = "([a-z&&[^aeiou]])";
}

#[derive(FromRegex)]
#[regex(r"\b{start}(\d+)")]
struct Number(u8);

fn main() {
    regex!(r"\<word\>");
    regex!(r"\w+\b{end}");
    regex!(r"[\w&&\D]", flavor = python);
    template!(CONSONANT, r"<\1>");
    let java = regex!("(a)", flavor = java);
    template!(java, r"\1");
    replace_all!("(a)", "a", r"\1\1", flavor = rust);
    regex_match!("a", {
        "a" => 1,
        r"ing\>" => 2,
        r"a" => 3,
        _ => 4,
    });
}
