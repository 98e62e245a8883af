regex_typed::pattern! {
    LIST = r"\[(?&VALUE)*\]", use(VALUE);
    VALUE = r"\d+|(?&LIST)", use(LIST);
    NESTED = r"\((?&NESTED)*\)", use(NESTED);
}

fn main() {
    regex_typed::regex!("(?&VALUE)", use(VALUE)).is_match("1");
}
