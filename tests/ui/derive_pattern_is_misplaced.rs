use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex("go|stop")]
enum Command {
    #[regex("go")]
    #[regex("start")]
    Go,
}

fn main() {}
