use regex_typed::{pattern, regex};

pattern! {
    const DIGIT: &str = r"\d";
    #[derive(Debug)]
    LETTER = "[a-z]";
    SOME = "(*NOTEMPTY)a*";
    SPACE = " ";
}

struct Line;

impl Line {
    pattern! { END = r"\n"; }
}

fn main() {
    regex!("(?&SPACE)", use SPACE);
    regex!("(?&SPACE)", use("SPACE"));
    regex!("(?&SPACE)(?&s)", use(SPACE), use(SPACE as s));
    SPACE!();
}
