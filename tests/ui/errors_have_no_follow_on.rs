use regex_typed::{regex, regex_match, replace_all, template};

regex! {
    const DATE: Regex<Date> = r"(?<year>\d{4})(?<day>\d\d)?(?<year>\d\d)\k<mnth>", multiline;
}

#[derive(Debug, Clone)]
struct Entry<'t>(Date<'t>);

impl Date<'_> {
    fn day_or_first(&self) -> &str {
        self.day.unwrap_or("01")
    }
}

fn parse(text: &str) -> Option<Entry<'_>> {
    DATE.captures(text).map(Entry)
}

fn main() {
    let Entry(date) = parse("").unwrap();
    println!("{} {:?} {}", date.year.len(), date.tuple().1, date.day_or_first());
    DATE.replace_all("", template!(DATE, "$year"));

    let c = regex!("(?<a>x)?(").captures("").unwrap();
    println!("{} {}", c.a.unwrap(), &c[0]);
    replace_all!("(?<a>[)", "", "$a");
    regex_match!("", { "(?<n>x){2,1}" => n.len(), _ => 0 });
}
