//! `inputs(...)` and `with`.

use regex_typed::{regex, template};

#[test]
fn text_from_one_pattern_serves_in_another() {
    let text = "<b>x</i></b>";
    let open = regex!(r"<(?<tag>\w+)>").captures(text).unwrap();
    let close = regex!(r"</\k<tag>>", inputs(tag)).with([open.tag]);
    assert_eq!(close.find(text).unwrap().range(), 8..12);
}

#[test]
fn inputs_are_literal_and_in_the_order_of_the_option() {
    let regex = regex!(r"\k<b>+(?<n>\d)\k<a>", inputs(a, b));
    assert_eq!(all!(regex.with(["$", ".*"]), "x1$ .*.*2$"), [".*.*2$"]);
    assert_eq!(regex.with(["", ""]).captures("7").unwrap().n, "7");
    assert_eq!(regex.captures_len(), 2);
}

#[test]
fn an_input_follows_the_case_option() {
    assert!(
        regex!(r"\k<w>", inputs(w), case_insensitive)
            .with(["été"])
            .is_match("ÉTÉ")
    );
}

#[test]
fn captures_outlive_the_inputs() {
    regex! { const SETTING: Regex<Setting> = r"\k<key>=(?<value>\w+)", inputs(key); }
    let c = {
        let key = String::from("b");
        SETTING.with([&key]).captures("a=1 b=2").unwrap()
    };
    let mut output = String::new();
    c.expand("$key is $value", &mut output);
    assert_eq!(output, "b is 2");
    assert_eq!(
        SETTING
            .with(["$1"])
            .replace("$1=x", template!(SETTING, "<$key>")),
        "<$1>"
    );
}

#[test]
fn inputs_work_on_bytes_and_in_other_flavors() {
    assert!(
        regex!(br"^\k<magic>", inputs(magic))
            .with([b"\x89P"])
            .is_match(b"\x89PNG")
    );
    let python = regex!("(?P=word)!", flavor = python, inputs(word)).with(["hi"]);
    assert_eq!(python.replace("hi!", r"\g<word>?"), "hi?");
    assert_eq!(python.with_limit(1000).is_match("ho!"), Ok(false));
}

#[test]
fn every_flavor_takes_inputs() {
    macro_rules! check {
        ($flavor:ident) => {
            let regex = regex!(
                r"<\k<my_tag>>+|\\k<my_tag>",
                inputs(my_tag),
                flavor = $flavor
            );
            assert_eq!(
                all!(regex.with(["a."]), r"<ab> <a.>> \k<my_tag>"),
                ["<a.>>", r"\k<my_tag>"]
            );
        };
    }
    in_every_flavor!(check);
}

#[test]
fn the_rust_flavor_compares_an_input_by_the_modes_around_it() {
    let regex = regex!(r"^\k<a>(?i)\k<a>(?-u)\k<a>(\d)", inputs(a), flavor = rust).with(["éa"]);
    assert_eq!(regex.captures("éaÉAéA1").unwrap().tuple(), ("1",));
    assert!(!regex.is_match("Éaéaéa1") && !regex.is_match("éaéaÉa1"));
    let bytes = regex!(br"\k<a>", inputs(a), flavor = rust).with([b"\xA9"]);
    assert_eq!(spans!(bytes, "é".as_bytes()), [(1, 2)]);
    let caseless = regex!(br"(?i)\b\k<a>\b", inputs(a), flavor = rust).with(["é".as_bytes()]);
    assert_eq!(spans!(caseless, "É aé".as_bytes()), [(0, 2)]);
}
