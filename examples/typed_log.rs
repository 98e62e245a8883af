//! Parses a service's log into typed records, and reports on them.
//!
//!     cargo run --example typed_log [FILE | -]

mod input;

use std::net::IpAddr;
use std::process::ExitCode;
use std::time::Duration;

use regex_typed::{FromRegex, ParseError};

#[derive(FromRegex)]
#[regex(
    r"(?<time>\S+) \s+ (?<level>\w+) \s+ (?<peer>\S+) \s+ (?<message>.*?)
      (?: \s+ took=(?<took>\S+)ms )? (?: \s+ \#(?<tags>\w+) )*",
    ignore_whitespace
)]
struct Record<'a> {
    time: &'a str,
    level: Level,
    peer: IpAddr,
    message: &'a str,
    #[regex(with = milliseconds)]
    took: Option<Duration>,
    tags: Vec<&'a str>,
}

#[derive(FromRegex, Debug, PartialEq, PartialOrd)]
enum Level {
    #[regex("info", case_insensitive)]
    Info,
    #[regex("warn(?:ing)?", case_insensitive)]
    Warning,
    #[regex("error", case_insensitive)]
    Error,
}

fn milliseconds(text: &str) -> Result<Duration, std::num::ParseIntError> {
    text.parse().map(Duration::from_millis)
}

fn report(total: &mut Duration, line: &str) -> Result<(), ParseError> {
    let Record {
        time,
        level,
        peer,
        message,
        took,
        tags,
    } = Record::from_regex(line)?;
    *total = total.saturating_add(took.unwrap_or_default());
    if level >= Level::Warning {
        println!("{time} {level:?} from {peer}: {message} {tags:?}");
    }
    Ok(())
}

fn main() -> ExitCode {
    let finish = |total| println!("time spent: {total:?}");
    input::run(
        include_str!("data/service.log"),
        Duration::ZERO,
        report,
        finish,
    )
}
