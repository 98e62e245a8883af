fn main() {
    regex_typed::regex!(r"</\k<tag>>", inputs(tag)).is_match("</b>");
}
