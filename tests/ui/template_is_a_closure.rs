fn main() {
    regex_typed::replace_all!("(?<n>a)", "a", |c| c.n.to_uppercase());
    regex_typed::replace!("a", "a", move |_| "b");
}
