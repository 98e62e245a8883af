use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<major>\d+)\.(?<minor>\d+)")]
struct Version {
    major: u32,
    minro: u32,
    patch: u32,
}

fn main() {
    let _: Version = "1.2".parse().unwrap();
    let _ = Version::find_iter("1.2");
}
