//! Whole expansions, formatted. After a change to the emitter, run with `INSTA_UPDATE=always`
//! and read the difference.

use quote::quote;
use regex_typed_compiler::{Checked, Options, Source, emit};

fn expansion(pattern: &str) -> String {
    let options = Options::default();
    let checked = Checked::read(Source::Text(pattern), &options).unwrap();
    let expression = emit::expression(&checked, &quote!(runtime));
    prettyplease::unparse(&syn::parse_quote!(fn regex() #expression))
}

#[test]
fn straight_line() {
    insta::assert_snapshot!(expansion(r"(?<key>\w+)=(?<value>[^;]+)?"));
}

#[test]
fn backtracking_loop() {
    insta::assert_snapshot!(expansion("(?:a|ab)*c"));
}

#[test]
fn an_expansion_is_deterministic_and_needs_no_exemption() {
    let pattern = r"(?J)(?<a>\p{L}+|x|yz)(?<b>[^,]*?),(?<a>(?&b))*\k<a>\b";
    let first = expansion(pattern);
    assert_eq!(first, expansion(pattern));
    assert!(
        !first.contains("unsafe") && !first.contains("allow("),
        "{first}"
    );
}
