use regex_typed::{pattern, regex};

pattern! { DIGIT = r"\d"; }

fn main() {
    regex!("(?&DIGIT)");
    regex!("(?&DIGIT)", flavor = python);
    regex!("(?&DIGIT)", flavor = rust);
    regex!("(?&DIGTI)", use(DIGIT));
    regex!(r"\g<DIGIT>", use(DIGIT));
}
