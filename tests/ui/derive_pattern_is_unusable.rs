use regex_typed::FromRegex;

#[derive(FromRegex)]
enum Packet {
    #[regex(b"a")]
    Bytes,
    #[regex(r"\k<n>", inputs(n))]
    Input,
    #[regex("(")]
    Unclosed,
}

fn main() {}
