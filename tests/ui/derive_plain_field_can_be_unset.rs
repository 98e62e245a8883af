use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<major>\d+)(?:\.(?<minor>\d+))?")]
struct Version {
    major: u32,
    minor: u32,
}

fn main() {}
