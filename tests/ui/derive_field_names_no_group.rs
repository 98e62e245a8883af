use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<width>\d+)x(\d+)")]
struct Size {
    #[regex(group = "widht")]
    across: u32,
    #[regex(group = 3)]
    down: u32,
    #[regex(group = 0)]
    texts: Vec<String>,
}

fn main() {}
