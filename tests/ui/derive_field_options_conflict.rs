use regex_typed::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<a>a)(?<b>b)?(?<c>c)(?<d>d)(?<e>e)(?<f>f)(?<g>g)")]
struct Letters {
    #[regex(skip, group = 1)]
    a: String,
    #[regex(flag, default)]
    b: bool,
    #[regex(span, nested)]
    c: String,
    #[regex(group = 1, group = 2)]
    d: String,
    #[regex(group = e)]
    e: String,
    #[regex(flag = true)]
    f: bool,
    #[regex(default =)]
    g: String,
}

fn main() {}
