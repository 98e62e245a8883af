//! Copies standard input to standard output with its mail and IPv4 addresses hidden. Each line is written
//! as soon as it has arrived, and the input can be of any size.
//!
//!     tail -f access.log | cargo run --example redact

use std::io::{self, BufRead, ErrorKind};
use std::process::ExitCode;

use regex_typed::regex;

// A byte pattern, since a log need not be UTF-8. Bytes outside ASCII count as letters.
regex! {
    const ADDRESS: Regex<Address> = br"(?x)
        [\w.+\x80-\xFF-]+ @ (?<domain> [\w\x80-\xFF-]+ (?: \. [\w\x80-\xFF-]+ )+ )
      | \b (?<network> \d{1,3} ) (?: \. \d{1,3} ){3} \b
    ";
}

fn hidden(address: &Address<'_>) -> Vec<u8> {
    match (address.domain, address.network) {
        (Some(domain), _) => [b"***@", domain].concat(),
        (None, network) => [network.unwrap_or_default(), b".*.*.*"].concat(),
    }
}

fn redact() -> io::Result<u64> {
    let mut input = io::stdin().lock();
    // No address would be found in such a text, and so none would be hidden.
    if let [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, ..] | [_, 0, ..] = input.fill_buf()? {
        return Err(io::Error::other(
            "the input is UTF-16 or UTF-32; convert it to UTF-8",
        ));
    }
    ADDRESS.replace_all_to(input, io::stdout().lock(), hidden)
}

fn main() -> ExitCode {
    match redact() {
        Ok(count) => eprintln!("addresses hidden: {count}"),
        // The program that reads the output, such as `head`, has seen enough.
        Err(error) if error.kind() == ErrorKind::BrokenPipe => {}
        Err(error) => {
            eprintln!("cannot redact: {error}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}
