regex_typed::regex! {
    const DATE: Regex = r"\d+";
}

fn main() {}
