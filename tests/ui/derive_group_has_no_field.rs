use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<key>\w+)=(?<value>\w+)")]
struct Setting {
    key: String,
}

fn main() {}
