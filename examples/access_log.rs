//! Sums up a web server's access log, in the Common or Combined Log Format.
//!
//!     cargo run --example access_log [FILE | -]

mod input;

use std::collections::BTreeMap;
use std::process::ExitCode;

use regex_typed::regex;

regex! {
    const REQUEST: Regex<Request> = r#"
        ^ \S+ [ ] \S+ [ ] \S+ [ ] \[ [^\]]+ \] [ ]
        " (?<method> [A-Z]+ ) [ ] (?<path> [^ ?"]+ ) (?: [^"\\] | \\. )* " [ ]
        (?<status> \d{3} ) [ ] (?: (?<size> \d+ ) | - ) (?: [ ] | $ )
    "#, ignore_whitespace;
}

#[derive(Default)]
struct Totals {
    requests: u64,
    errors: u64,
    bytes: u128,
}

type Summary = BTreeMap<String, Totals>;

fn count(summary: &mut Summary, line: &str) -> Result<(), String> {
    let request = REQUEST
        .captures(line)
        .ok_or("not a request in the Common Log Format")?;
    // `size` is an `Option`, because the pattern lets a `-` stand in its place.
    let size = request.size.unwrap_or("0");
    let size: u64 = size
        .parse()
        .map_err(|error| format!("the size {size}: {error}"))?;

    let totals = summary
        .entry(format!("{} {}", request.method, request.path))
        .or_default();
    totals.requests += 1;
    totals.errors += u64::from(request.status >= "400");
    totals.bytes += u128::from(size);
    Ok(())
}

fn print(summary: Summary) {
    let mut rows: Vec<_> = summary.into_iter().collect();
    rows.sort_by_key(|(_, totals)| std::cmp::Reverse(totals.requests));
    println!("requests  errors       bytes  resource");
    for (
        resource,
        Totals {
            requests,
            errors,
            bytes,
        },
    ) in rows
    {
        println!("{requests:8}{errors:8}{bytes:12}  {resource}");
    }
}

fn main() -> ExitCode {
    input::run(
        include_str!("data/access.log"),
        Summary::new(),
        count,
        print,
    )
}
