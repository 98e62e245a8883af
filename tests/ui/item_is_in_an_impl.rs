struct Parser;

impl Parser {
    regex_typed::regex! {
        pub const DATE: Regex<Date> = r"(?<year>\d{4})";
    }

    fn is_date(text: &str) -> bool {
        regex_typed::regex! { const YEAR: Regex<Year> = r"\d{4}"; }
        Self::DATE.is_match(text) && YEAR.is_match(text)
    }
}

fn main() {
    Parser::is_date("");
}
