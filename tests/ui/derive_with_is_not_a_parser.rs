use regex_typed::FromRegex;

fn length(text: &str) -> usize {
    text.len()
}

#[derive(FromRegex)]
#[regex(r"(\w+)")]
struct Length(#[regex(with = length)] usize);

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct Number(#[regex(with = |text| text.parse())] u32);

fn main() {}
