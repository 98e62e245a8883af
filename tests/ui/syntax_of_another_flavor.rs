use regex_typed::regex;

fn main() {
    regex!(r"(?<n>a)\k<n>", flavor = python);
    regex!(r"(?P<n>a)", flavor = java);
    regex!(r"(?<a-b>x)(?<b>y)");
    regex!(r"\u00e9");
}
