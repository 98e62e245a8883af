use regex_typed::{FromRegex, pattern, regex, regex_match};

pattern! {
    DATE = r"(?<year>\d{4})-(?<month>\d\d";
    STAMP = r"(?&DATE)T(?<hour>\d\d)", use(DATE);
}

regex! { const DUE: Regex<Due> = r"due (?&at)", use(STAMP as at); }

#[derive(FromRegex)]
#[regex("(?&DATE)", use(DATE))]
struct Month {
    year: u16,
}

fn hour(due: &Due<'_>) -> usize {
    due.at_hour.len() + due.at_year.len()
}

fn main() {
    hour(&DUE.captures("").unwrap());
    let _: &str = regex!(b"(?&DATE)", use(DATE)).captures("").unwrap().year;
    let _ = "".parse::<Month>().unwrap().year;
    let _ = regex_match!("", { "(?&DATE)", use(DATE) => year.len(), _ => 0 });
}
