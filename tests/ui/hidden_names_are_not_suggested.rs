use regex_typed::{Regex, regex};

regex! { const DATE: Regex<Date> = r"(?<year>\d{4})"; }

fn main() {
    let _ = DATE.captures("").unwrap().groups;
    let _ = regex!("(?<a>a)(?<b>b)").captures("").unwrap().groups;
    let _ = Regex::new("a");
}
