use regex_typed::{pattern, regex};

pattern! {
    HIGH = br"[\x80-\xFF]";
    CLUSTER = r"\X";
    AFTER = r"=\K\d";
    DOUBLED = r"(\w)\1";
    CLOSE = r"</\k<tag>>", inputs(tag);
    HALF = ".", flavor = dotnet;
    LAZY = "(?:a*?)*", flavor = rust;
    NESTED = r"(?<list>\((?&list)*\))";
}

fn main() {
    regex!("(?&HIGH)", use(HIGH));
    regex!(b"(*UTF)(?&HIGH)", use(HIGH));
    regex!(b"(?&CLUSTER)", use(CLUSTER));
    regex!("(?=(?&AFTER))", use(AFTER));
    regex!("(?<=(?&DOUBLED))", use(DOUBLED), flavor = dotnet);
    regex!("(?&DOUBLED)", use(DOUBLED), linear);
    regex!("(?&CLOSE)", use(CLOSE));
    regex!(r"(?&HALF)\X", use(HALF));
    regex!("(?&LAZY){2}", use(LAZY));
    regex!("(?|(?<list>a)|(?&NESTED))", use(NESTED));
}
