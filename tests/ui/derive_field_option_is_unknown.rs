use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct Number(#[regex(parse = str::parse)] u32);

fn main() {}
