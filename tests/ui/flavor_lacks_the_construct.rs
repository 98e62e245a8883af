use regex_typed::regex;

fn main() {
    regex!(r"(a)\1", flavor = rust);
    regex!(r"(?|(a)|(b))", flavor = dotnet);
    regex!(r"(?<n>a)(?<n>b)", flavor = java);
}
