//! Matches text again by name: in the same pattern, and in another.

use regex_typed::{regex, replace_all};

fn main() {
    let text = "Paris in the the spring";
    println!(
        "{}",
        replace_all!(r"\b(?<word>\w+) \k<word>\b", text, "$word")
    );

    let html = "<b>bold <i>and italic</i></b> plain";
    let element = regex!(r"<(?<tag>\w+)>(?<inside>.*?)</\k<tag>>");
    let Some(outer) = element.captures(html) else {
        return;
    };
    println!("<{}> holds {}", outer.tag, outer.inside);

    // An input is a group whose text comes from elsewhere.
    let same_tag = regex!(r"</?\k<tag>>", inputs(tag)).with([outer.tag]);
    println!("without it: {}", same_tag.replace_all(html, ""));
}
