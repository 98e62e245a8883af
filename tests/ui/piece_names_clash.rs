use regex_typed::{pattern, regex};

pattern! {
    DATE = r"(?<year>\d{4})-(?<month>\d\d)";
    TIME = r"(?<hour>\d\d)";
}

fn main() {
    regex!(r"(?&DATE)\.\.(?&DATE)", use(DATE));
    regex!(r"(?&DATE) (?<year>\d+)", use(DATE), flavor = rust);
    regex!(r"(?&at) (?&at)", use(TIME as at));
    regex!(r"(?<at>(?&at))", use(TIME as at));
    regex!(r"(?&at)", use(DATE as at, TIME as at));
    regex!(r"(?|(?<minute>\d+)|(?&TIME))", use(TIME));
}
