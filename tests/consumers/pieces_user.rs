//! A program that uses the pieces of `pieces.rs`, and knows both crates by other names.

#![forbid(warnings, clippy::all)]

use other_crate::*;
use typed::{FromRegex, pattern, regex};

pattern! { LEASE = r"(?<host>(?&IPV4)) (?&until)", use(IPV4, american::DATE as until); }

mod own {
    // Its text and its name are those of a piece that the glob import brings.
    typed::pattern! { pub DATE = r"(?<year>\d{4}) - (?<month>\d\d)", ignore_whitespace; }
}

regex! { const DUE = r"(?&DATE) (?&b)", use(DATE, own::DATE as b); }

#[derive(FromRegex)]
#[regex(r"(?&LEASE)", use(LEASE), crate = typed)]
struct Lease {
    host: std::net::Ipv4Addr,
    until_year: u16,
}

fn main() {
    assert_eq!(regex!(r"due (?&DATE)", use(other_crate::DATE)).captures("due 2026-12").unwrap().year, "2026");
    assert_eq!(DUE.captures("2026-12 2027-01").unwrap().b_year, "2027");
    let lease: Lease = "10.0.0.1 12/2026".parse().unwrap();
    assert!(lease.host.is_private() && lease.until_year == 2026 && has_digit("1"));
}
