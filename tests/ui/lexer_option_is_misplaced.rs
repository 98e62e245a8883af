use regex_typed::{FromRegex, regex};

#[derive(FromRegex)]
enum OnVariant {
    #[regex("a", longest)]
    A,
    #[regex("b", skip = " ")]
    B,
}

#[derive(FromRegex)]
#[regex(skip)]
enum NoPattern {
    #[regex("a")]
    A,
}

#[derive(FromRegex)]
#[regex(skip = "(", longest = true)]
enum BadPattern {
    #[regex("a")]
    A,
}

#[derive(FromRegex)]
#[regex(skip = " ", skip = b"\t")]
enum Twice {
    #[regex("a")]
    A,
}

fn main() {
    regex!("a|ab", longest);
    BadPattern::tokens("").count();
}
