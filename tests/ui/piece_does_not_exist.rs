use regex_typed::{pattern, regex};

pattern! { DIGIT = r"\d"; }

fn main() {
    regex!("(?<n>(?&DIGTI)+)", use(DIGTI)).captures("1").unwrap().n.len();
}
