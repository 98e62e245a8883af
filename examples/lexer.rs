//! Splits source code into tokens with a table of rules.
//!
//!     cargo run --example lexer [FILE | -]

mod input;

use std::process::ExitCode;

use regex_typed::{DynRegex, regex};

/// The first rule that matches at a position gives the token. None can match the empty string.
static RULES: [(Option<&str>, DynRegex); 6] = [
    (None, regex!(r"\s+|//.*", unicode).erase()),
    (
        Some("keyword"),
        regex!(r"(?:let|if|else)\b", unicode).erase(),
    ),
    (Some("name"), regex!(r"[\p{L}_]\w*", unicode).erase()),
    (Some("number"), regex!(r"\d+(?:\.\d+)?").erase()),
    (Some("string"), regex!(r#""(?:[^"\\]|\\.)*""#).erase()),
    (Some("symbol"), regex!(r"[<>=!]=|[-+*/<>=(){};,]").erase()),
];

fn tokens(line: &str) -> Result<Vec<String>, String> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < line.len() {
        let (kind, token) = RULES
            .iter()
            .find_map(|(kind, rule)| Some((kind, rule.match_at(line, at)?.get_match())))
            .ok_or_else(|| format!("no token starts at byte {}", at + 1))?;
        tokens.extend(kind.map(|kind| format!("{kind}:{}", token.as_str())));
        at = token.end();
    }
    Ok(tokens)
}

fn main() -> ExitCode {
    let print =
        |(): &mut (), line: &str| tokens(line).map(|tokens| println!("{}", tokens.join(" ")));
    input::run(include_str!("data/program.txt"), (), print, drop)
}
