use regex_typed::{regex, replace_all, template};

regex! { const PAIR: Regex<Pair> = r"(?<key>\w+)=(?<value>\w+)"; }

fn main() {
    PAIR.replace("a=b", template!(PAIR, "$key_x"));
    replace_all!(r"(\w+)", "a", "$1st", flavor = rust);
}
