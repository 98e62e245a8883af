use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<timeout>\d+)")]
struct Setting {
    timeout: std::time::Duration,
}

fn main() {}
