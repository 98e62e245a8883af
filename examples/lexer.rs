//! Splits source code into typed tokens.
//!
//!     cargo run --example lexer [FILE | -]

mod input;

use std::process::ExitCode;

use regex_typed::FromRegex;

/// With `longest`, `letters` is a name. `let` is a keyword, because that comes first.
#[derive(FromRegex, Debug)]
#[regex(longest, unicode, skip = r"\s+|//.*")]
#[expect(dead_code, reason = "only `Debug` reads the fields")]
enum Token<'a> {
    #[regex("let")]
    Let,
    #[regex("if")]
    If,
    #[regex("else")]
    Else,
    #[regex(r"([\p{L}_]\w*)")]
    Name(&'a str),
    #[regex(r"([0-9]+(?:\.[0-9]+)?)")]
    Number(f64),
    #[regex(r#""((?:[^"\\]|\\.)*)""#)]
    Text(&'a str),
    #[regex(r##"r(?<fence>#*)"(?<text>.*?)"\k<fence>"##)]
    RawText { text: &'a str },
    #[regex(r"([<>=!]=|[-+*/<>=(){};,])")]
    Symbol(&'a str),
}

fn print_tokens((): &mut (), line: &str) -> Result<(), String> {
    let shown = Token::tokens(line).map(|(token, range)| match token {
        Ok(token) => Ok(format!("{token:?}")),
        Err(_) => Err(format!(
            "{:?}, at byte {}, is no token",
            &line[range.clone()],
            range.start + 1
        )),
    });
    println!("{}", shown.collect::<Result<Vec<_>, _>>()?.join(" "));
    Ok(())
}

fn main() -> ExitCode {
    input::run(include_str!("data/program.txt"), (), print_tokens, drop)
}
