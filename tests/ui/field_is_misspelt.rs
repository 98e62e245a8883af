fn main() {
    let c = regex_typed::regex!(r"(?<month>\d+)").captures("12").unwrap();
    let _ = c.mont;
}
