use regex_typed::{FromRegex, pattern, regex};

pattern! { DIGIT = r"\d"; }

regex! {
    #![regex(use(DIGIT))]
    const A = "a";
}

#[derive(FromRegex)]
#[regex(use(DIGIT as d))]
enum Letter {
    #[regex("a")]
    A,
}

fn main() {
    regex!("a", use(DIGIT));
    regex!("[(?&DIGIT)]", use(DIGIT), flavor = rust);
}
