use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(\d+),\d+")]
struct Point(u32, u32);

fn main() {}
