//! A program that reaches the macros only through `wrapper.rs`.

#[derive(wrapper::FromRegex)]
#[regex(r"(\d+)%", crate = wrapper::patterns)]
struct Percent(u8);

fn main() {
    assert_eq!(wrapper::word!(r"(?<n>\d+)").captures("a1 22").unwrap().n, "22");
    assert_eq!("5%".parse::<Percent>().unwrap().0, 5);
    let swap = wrapper::patterns::template!(wrapper::PAIR, "$value=$key");
    assert_eq!(wrapper::PAIR.replace("a=b", swap), "b=a");
}
