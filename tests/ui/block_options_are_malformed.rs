use regex_typed::regex;

regex! {
    #![regex(flavor = rsut)]
    const A = r"\b{start}a";
    const B = "b";
}

regex! {
    #![allow(dead_code)]
    const C = "c";
}

regex! {
    const D = "d";
    #![regex(unicode)]
    const E = "e";
    #[regex(unicode)]
    const F = "f";
}

fn main() {
    assert!(A.is_match("a") && B.is_match("b") && C.is_match("c") && D.is_match("d"));
}
