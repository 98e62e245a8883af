use regex_typed::FromRegex;

#[derive(FromRegex)]
enum Command {
    #[regex("go")]
    Go,
    Stop,
}

fn main() {}
