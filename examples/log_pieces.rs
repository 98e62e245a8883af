//! Reads two log formats that are built from one library of pieces, and sums up each visitor.
//!
//!     cargo run --example log_pieces [FILE | -]

mod input;

use std::collections::BTreeMap;
use std::net::IpAddr;
use std::process::ExitCode;

use regex_typed::{FromRegex, ParseError};

use pieces::{ADDRESS, COMMON_TIME, QUOTED, SYSLOG_TIME};

/// What many logs have in common. It could as well be a crate of its own.
mod pieces {
    regex_typed::pattern! {
        OCTET = r"25[0-5]|2[0-4]\d|1?\d?\d";
        IPV4 = r"(?&OCTET)(?:\.(?&OCTET)){3}", use(OCTET);
        IPV6 = r"[0-9a-f]*(?::[0-9a-f.]*){2,7}", case_insensitive;
        pub ADDRESS = r"(?&IPV4)|(?&IPV6)", use(IPV4, IPV6);

        MONTH = r"[A-Z][a-z]{2}";
        CLOCK = r"(?<clock>\d\d:\d\d:\d\d)";
        /// `03/Mar/2026:09:12:01 +0000`
        pub COMMON_TIME = r"\d\d/(?&MONTH)/\d{4}:(?&CLOCK) [+-]\d{4}", use(MONTH, CLOCK);
        /// `Mar  3 09:12:01`
        pub SYSLOG_TIME = r"(?&MONTH) [ \d]\d (?&CLOCK)", use(MONTH, CLOCK);

        /// A string in double quotes, in which a backslash escapes the next character.
        pub QUOTED = r#""(?<text>(?:[^"\\]|\\.)*)""#;
    }
}

/// A line of a web server's log, in the Common or the Combined Log Format.
#[derive(FromRegex)]
#[regex(
    r"(?<peer>(?&ADDRESS)) \S+ \S+ \[(?&COMMON_TIME)\] (?&request) (?<status>\d{3}) \S+(?: (?&referrer) (?&agent))?",
    use(ADDRESS, COMMON_TIME, QUOTED as request, QUOTED as referrer, QUOTED as agent)
)]
struct Request<'a> {
    peer: IpAddr,
    clock: &'a str,
    #[regex(group = "request_text")]
    line: &'a str,
    status: u16,
    #[regex(group = "agent_text", default = "an unknown agent")]
    agent: &'a str,
}

/// A login, as `sshd` reports it to syslog.
#[derive(FromRegex)]
#[regex(
    r"(?&SYSLOG_TIME) \S+ sshd\[\d+\]: (?:Accepted|(?<failed>Failed)) \S+ for .+ from (?<peer>(?&ADDRESS)) port .*",
    use(ADDRESS, SYSLOG_TIME)
)]
struct Login<'a> {
    clock: &'a str,
    #[regex(flag)]
    failed: bool,
    peer: IpAddr,
}

#[derive(Default)]
struct Visitor {
    requests: u64,
    failed_logins: u64,
    last_seen: String,
}

type Visitors = BTreeMap<IpAddr, Visitor>;

fn note(visitors: &mut Visitors, line: &str) -> Result<(), ParseError> {
    match Request::from_regex(line) {
        Ok(request) => {
            if request.status >= 500 {
                println!(
                    "{} for {} by {}",
                    request.status, request.line, request.agent
                );
            }
            let visitor = visitors.entry(request.peer).or_default();
            visitor.requests += 1;
            visitor.last_seen = request.clock.into();
        }
        Err(ParseError::NoMatch) => {
            let login = Login::from_regex(line)?;
            let visitor = visitors.entry(login.peer).or_default();
            visitor.failed_logins += u64::from(login.failed);
            visitor.last_seen = login.clock.into();
        }
        Err(error) => return Err(error),
    }
    Ok(())
}

fn report(visitors: Visitors) {
    let count = |count, noun| format!("{count} {noun}{}", if count == 1 { "" } else { "s" });
    for (peer, visitor) in visitors {
        let requests = count(visitor.requests, "request");
        let failures = count(visitor.failed_logins, "failed login");
        println!(
            "{peer:16} {requests}, {failures}, last seen at {}",
            visitor.last_seen
        );
    }
}

fn main() -> ExitCode {
    input::run(
        include_str!("data/mixed.log"),
        Visitors::new(),
        note,
        report,
    )
}
