//! Shows how several engines number the groups of one pattern.

use regex_typed::{DynRegex, regex};

macro_rules! in_flavors {
    ($pattern:literal: $($flavor:ident)*) => {
        [$((stringify!($flavor), regex!($pattern, flavor = $flavor).erase())),*]
    };
}

static FLAVORS: [(&str, DynRegex); 5] =
    in_flavors!("(a)(?<x>b)(c)(?<y>d)": pcre java dotnet jgsoft ruby);

fn main() {
    println!("{} on abcd", FLAVORS[0].1);
    for (flavor, regex) in FLAVORS {
        for c in regex.captures_iter("abcd") {
            let groups = (1..c.len()).map(|number| format!("{number}={}", &c[number]));
            println!("{flavor:8}{}", groups.collect::<Vec<_>>().join(" "));
        }
    }
}
