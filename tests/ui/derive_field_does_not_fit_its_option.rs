use regex_typed::FromRegex;

struct Unit;

#[derive(FromRegex)]
#[regex(r"(?<a>a)?(?<b>b)(?<c>c)(?<d>d)?")]
struct Letters {
    #[regex(flag)]
    a: u8,
    #[regex(span)]
    b: (usize, usize),
    #[regex(nested)]
    c: Unit,
    #[regex(default = "none")]
    d: u8,
    #[regex(skip)]
    e: Unit,
}

fn main() {}
