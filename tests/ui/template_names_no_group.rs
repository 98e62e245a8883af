use regex_typed::replace;

fn main() {
    replace!(r"(?<year>\d+)", "2026", "${yaer}");
    replace!(r"(\d+)", "2026", "$2", flavor = dotnet);
    replace!(r"(?P<year>\d+)", "2026", "$1", flavor = powergrep);
}
