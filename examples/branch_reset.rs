//! Reads an attribute's value into one group, however it is quoted.

use regex_typed::regex;

fn main() {
    // The branches of `(?|...)` number their groups from the same start.
    let attribute =
        regex!(r#"(?<key>\w+)=(?|"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>[^\s>]+))"#);
    println!("`value` is group {:?}", attribute.group_numbers("value"));

    for c in attribute.captures_iter(r#"<img src="a b.png" alt='a "b"' width=40>"#) {
        let (key, value) = c.tuple();
        println!("{key} is {value}");
    }
}
