fn main() {
    let c = regex_typed::regex!(r"(?<year>\d+)(?:-(?<month>\d+))?").captures("2026").unwrap();
    let _: &str = c.month;
}
