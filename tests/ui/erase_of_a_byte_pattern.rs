fn main() {
    let _: regex_typed::DynRegex = regex_typed::regex!(b"a").erase();
}
